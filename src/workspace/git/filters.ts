/**
 * Converts blobs as a checkout would, many with one git process.
 *
 * `git cat-file --filters` takes attributes from the work tree, where they may be untracked, edited or left out. So it
 * runs in an empty folder that holds just the attributes of the index. The filter must notice none of this: its command
 * is wrapped in one that goes back to the real work tree and restores the user's environment.
 */
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describeSystemError } from "../errors.ts";
import type { Conversion, Filter } from "./conversions.ts";
import { gitPath } from "./repository.ts";
import { FIXED_VARIABLES, type GitContext, GitError, isGitFailure, streamGit } from "./run.ts";
import { shellPath, shellWord } from "./shell.ts";
import type { IndexEntry } from "./staged.ts";

export type Converted =
  /** A filter that is not marked as required may fail, and git then only warns and gives the stored bytes. */
  | { readonly kind: "bytes"; readonly bytes: Buffer; readonly warned: boolean }
  | { readonly kind: "failed"; readonly message: string };

const CHANGED_VARIABLES = [...Object.keys(FIXED_VARIABLES), "GIT_DIR", "GIT_WORK_TREE", "GIT_CONFIG_PARAMETERS"];
// A line of git's batch input cannot hold such a path.
const ODD_PATH = /^\s|[\r\n]/;

/** Converts entries that share one conversion. */
export async function convert(
  repository: GitContext,
  entries: readonly IndexEntry[],
  { attributes, filter }: Conversion,
): Promise<Map<IndexEntry, Converted>> {
  const GIT_DIR = gitPath(repository, "--absolute-git-dir");
  const folder = folderWithAttributes(attributes);
  try {
    const environment = { ...repository.environment, GIT_DIR, GIT_WORK_TREE: folder };
    const context = { cwd: folder, environment, signal: repository.signal };
    const settings = filter === null ? [] : ["-c", `${filter.key}=${wrapped(filter, repository)}`];
    const command = [...settings, "cat-file", "--filters"];
    const usual = entries.filter((entry) => !ODD_PATH.test(entry.path));
    const results = await convertBatch(context, command, usual);
    for (const entry of entries.filter((each) => !results.has(each))) {
      results.set(entry, await outcomeOf(context, [...command, `--path=${entry.path}`, entry.id]));
    }
    return results;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

async function convertBatch(
  context: GitContext,
  command: readonly string[],
  entries: readonly IndexEntry[],
): Promise<Map<IndexEntry, Converted>> {
  if (entries.length === 0) return new Map();
  // The size that git would announce is that before the conversion, so a random line parts the answers instead.
  const boundary = randomUUID();
  const input = entries.map((entry) => `${entry.id} ${entry.path}\n`).join("");
  const outcome = await outcomeOf(context, [...command, `--batch=${boundary}`], input);
  if (outcome.kind === "failed") return new Map(entries.map((entry) => [entry, outcome]));

  const { bytes, warned } = outcome;
  const header = `${boundary}\n`;
  let next = bytes.indexOf(header);
  return new Map(
    entries.map((entry) => {
      if (next < 0) throw new GitError(`git cat-file gave no answer for ${entry.path}`);
      const start = next + header.length;
      next = bytes.indexOf(header, start);
      // Git ends each answer with a line feed.
      return [entry, { kind: "bytes", bytes: bytes.subarray(start, (next < 0 ? bytes.length : next) - 1), warned }];
    }),
  );
}

async function outcomeOf(context: GitContext, args: readonly string[], input?: string): Promise<Converted> {
  const chunks: Buffer[] = [];
  try {
    const stderr = await streamGit(context, args, input, (chunk) => chunks.push(chunk));
    return { kind: "bytes", bytes: Buffer.concat(chunks), warned: stderr !== "" };
  } catch (error) {
    if (!isGitFailure(error)) throw error;
    // Git quotes the command that it ran, of which the user knows only the last part.
    return { kind: "failed", message: error.message.replace(/'cd '.*? # trlc; /gs, "'") };
  }
}

function wrapped({ key, command }: Filter, { cwd, environment }: GitContext): string {
  const restore = CHANGED_VARIABLES.map((name) => {
    const value = environment[name];
    return value === undefined ? `unset ${name}` : `export ${name}=${shellWord(value)}`;
  });
  const prologue = `cd ${shellPath(cwd)} || exit; ${restore.join("; ")} # trlc\n`;
  // In a smudge command, git replaces %f with the path and %% with a percent sign.
  return (key.endsWith(".smudge") ? prologue.replaceAll("%", "%%") : prologue) + withoutLfsSkipping(command);
}

/** Git LFS can be told in three ways to leave pointers in the work tree. A check needs the text all the same. */
function withoutLfsSkipping(command: string): string {
  const call = /^git[- ]lfs (smudge|filter-process)\b/;
  if (!call.test(command)) return command;
  const everything = "GIT_LFS_SKIP_SMUDGE=0 git -c lfs.fetchinclude= -c lfs.fetchexclude= lfs $1";
  return command.replace(/ (?:--skip|-s)(?= |$)/, "").replace(call, everything);
}

function folderWithAttributes(attributes: string): string {
  try {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-filter-"));
    fs.writeFileSync(path.join(folder, ".gitattributes"), `* ${attributes}\n`);
    return folder;
  } catch (error) {
    throw new GitError(`git's filters need a folder in ${os.tmpdir()}: ${describeSystemError(error)}`);
  }
}
