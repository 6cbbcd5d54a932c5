/**
 * The index holds a pointer for each unlocked file of git-annex. Its filter passes all files through unchanged, and a
 * hook puts the text in place after the checkout. So the filter is not run, and the text is read from the annex.
 */
import fs from "node:fs";
import path from "node:path";
import { type Content, contentOfBytes, LARGEST_FILE_BYTES, TOO_LARGE, unreadable } from "../../syntax/content.ts";
import { describeSystemError } from "../errors.ts";
import type { Conversion } from "./conversions.ts";
import { git, type GitContext } from "./run.ts";

const POINTER = /^\/annex\/objects\/([^\n]+)\n?$/;

export function isAnnex({ filter }: Conversion): boolean {
  return filter !== null && /^git[- ]annex (?:smudge|filter-process)\b/.test(filter.command);
}

/** Returns the contents with each pointer replaced by what it points to. */
export async function followPointers(repository: GitContext, contents: readonly Content[]): Promise<Content[]> {
  const keys = contents.map((content) => (content.kind === "text" ? POINTER.exec(content.text)?.[1] : undefined));
  const input = keys.flatMap((key) => (key === undefined ? [] : `${key}\n`)).join("");
  const locations =
    input === "" ? [] : (await git(repository, ["annex", "contentlocation", "--batch"], input)).split("\n");
  let next = 0;
  return contents.map((content, i) => (keys[i] === undefined ? content : read(repository, locations[next++] ?? "")));
}

function read({ cwd }: GitContext, location: string): Content {
  if (location === "") return unreadable("git-annex does not have the text of this file here; run: git annex get");
  const file = path.resolve(cwd, location);
  try {
    return fs.statSync(file).size > LARGEST_FILE_BYTES ? TOO_LARGE : contentOfBytes(fs.readFileSync(file));
  } catch (error) {
    return unreadable(`${location} cannot be read: ${describeSystemError(error)}`);
  }
}
