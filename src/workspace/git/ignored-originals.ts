// Asks git for the TRLC files that an ignored file could be a copy of.

import { createHash } from "node:crypto";
import { contentOfText } from "../../syntax/content.ts";
import type { WorkTree } from "../source.ts";
import { records } from "./run.ts";
import { storedAmong } from "./work-trees.ts";

/** One version of a file that git has stored. The path is relative to the top of the work tree. */
export interface StoredFile {
  readonly path: string;
  readonly id: string;
}

const TRLC_FILES = ["--", "*.rsl", "*.trlc", "*.trlc.md"];
const RAW_DIFF = ["--raw", "-r", "-z", "--no-renames", "--no-abbrev"];

// Git compares this many commits in well under a second, and a copy is seldom older.
const COMMITS_SEARCHED = 5000;
// The search for deleted files is shorter, because every generated requirement file causes it.
const COMMITS_SEARCHED_FOR_DELETIONS = 1000;

/** Lists the tracked files, and the versions in HEAD of those that the commit changes or deletes. */
export function currentVersions(tree: WorkTree): StoredFile[] {
  // MODE ID STAGE<tab>PATH
  const tracked = records(tree.ask(["ls-files", "--stage", "-z", ...TRLC_FILES]) ?? "").map((record) => {
    const tab = record.indexOf("\t");
    return { path: record.slice(tab + 1), id: record.slice(7, tab - 2) };
  });
  return [...tracked, ...replacedIn(tree.ask(["diff-index", "--cached", ...RAW_DIFF, "HEAD", ...TRLC_FILES]))];
}

/** Lists the versions that earlier commits have changed or deleted, as far as they have one of these ids. */
export function formerVersions(tree: WorkTree, ids: readonly string[]): StoredFile[] {
  // Git has seldom stored the text of a generated file, which spares the search.
  const stored = new Set(storedAmong(ids, tree));
  return stored.size === 0 ? [] : replacedLately(tree, COMMITS_SEARCHED, []).filter(({ id }) => stored.has(id));
}

/** Lists the last versions of the files that earlier commits have deleted or renamed. */
export function deletedVersions(tree: WorkTree): StoredFile[] {
  // A clone without trees would fetch those of each commit, one after the other.
  if (tree.ask(["config", "--get-regexp", "partialclonefilter$", "tree:"]) !== null) return [];
  return replacedLately(tree, COMMITS_SEARCHED_FOR_DELETIONS, ["--diff-filter=D"]);
}

function replacedLately(tree: WorkTree, commitCount: number, options: readonly string[]): StoredFile[] {
  const commits = tree.ask(["rev-list", `--max-count=${commitCount}`, "HEAD", "--"]);
  if (commits === null) return [];
  return replacedIn(
    tree.ask(["diff-tree", "--stdin", "--no-commit-id", ...RAW_DIFF, ...options, ...TRLC_FILES], commits),
  );
}

/** Returns the old side of each change in a raw diff. */
function replacedIn(diff: string | null): StoredFile[] {
  // :OLD-MODE NEW-MODE OLD-ID NEW-ID STATUS, then the path
  const changes = (diff ?? "").matchAll(/:(?!0{6})\d+ \d+ (\w+) \w+ \w+\0([^\0]*)\0/g);
  return Array.from(changes, ([, id = "", path = ""]) => ({ path, id }));
}

/** Returns the texts by id. */
export function textsOf(tree: WorkTree, ids: readonly string[]): Map<string, string> {
  const texts = new Map<string, string>();
  if (ids.length === 0) return texts;
  const output = tree.ask(["cat-file", "--batch=\x01%(objectname)"], `${[...new Set(ids)].join("\n")}\n`) ?? "";
  // eslint-disable-next-line no-control-regex -- no TRLC text has this character, so it can mark where one begins
  for (const [, id = "", text = ""] of output.matchAll(/\x01(\w+)\n([^\x01]*)/g)) {
    const content = contentOfText(text);
    if (content.kind === "text") texts.set(id, content.text);
  }
  return texts;
}

/** Returns the ids that git would give the text, with either line end, and with or without a byte-order mark. */
export function blobIdsOf(text: string, algorithm: "sha1" | "sha256"): string[] {
  const forms = [text, text.replaceAll("\n", "\r\n")].flatMap((form) => [form, `\uFEFF${form}`]);
  return forms.map((form) =>
    createHash(algorithm)
      .update(`blob ${Buffer.byteLength(form)}\0${form}`)
      .digest("hex"),
  );
}
