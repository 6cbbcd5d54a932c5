// Tells what git ignores on the disk. Git itself decides, but it is started only for a path that is not tracked, and
// its answers are kept until a file changes that they depend on.

import { LRUCache } from "lru-cache";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { WorkTree } from "../source.ts";
import { GitError, gitSync, records } from "./run.ts";
import { type IsTracked, trackedPathsIn } from "./tracked-paths.ts";

/** Returns a value that differs whenever the file does, or null if the file is too young for its times to tell. */
type StampOf = (file: string) => string | null;

/** What is known of one work tree. All of it is dropped when one of the stamps no longer holds. */
interface Knowledge {
  readonly stamps: Map<string, string | null>;
  readonly gitFolders: { readonly own: string; readonly common: string };
  readonly isTracked: IsTracked;
  /** Whether git ignores each untracked path that was asked about. A folder's path ends in a slash. */
  readonly verdicts: Map<string, boolean>;
  readonly answers: Map<string, string | null>;
}

// An editor may have several repositories open, each with its submodules.
const KEPT_WORK_TREES = 200;
const MOST_VERDICTS = 200_000;
const MOST_ANSWERS = 200;

// Git gives these to its hooks. They would point git at another repository than the one that the walk has found.
const LOCATING_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

export function createDiskWorkTrees(stampOf: StampOf): (top: string, onInput?: (file: string) => void) => WorkTree {
  const known = new LRUCache<string, Knowledge>({ max: KEPT_WORK_TREES });
  return (top, onInput = () => undefined) => {
    let knowledge = known.get(top);
    if (knowledge === undefined || !holds(knowledge, stampOf)) known.set(top, (knowledge = learn(top, stampOf)));
    for (const file of knowledge.stamps.keys()) onInput(file);
    const { stamps } = knowledge;
    return workTreeOf(top, knowledge, stampOf, (file) => {
      if (stamps.has(file)) return;
      stamps.set(file, stampOf(file));
      onInput(file);
    });
  };
}

function holds({ stamps, verdicts, answers }: Knowledge, stampOf: StampOf): boolean {
  if (verdicts.size > MOST_VERDICTS || answers.size > MOST_ANSWERS) return false;
  return [...stamps].every(([file, stamp]) => stamp !== null && stamp === stampOf(file));
}

function learn(top: string, stampOf: StampOf): Knowledge {
  // In a linked worktree or a submodule, .git is a file that names git's folder.
  const own = path.resolve(top, /^gitdir: (.*)/.exec(bytesOf(path.join(top, ".git")).toString())?.[1] ?? ".git");
  const common = path.resolve(own, bytesOf(path.join(own, "commondir")).toString().trimEnd());
  const index = path.join(own, "index");
  return {
    stamps: new Map([[index, stampOf(index)]]),
    gitFolders: { own, common },
    isTracked: trackedPathsIn(bytesOf(index)),
    verdicts: new Map(),
    answers: new Map(),
  };
}

function workTreeOf(top: string, knowledge: Knowledge, stampOf: StampOf, dependOn: (file: string) => void): WorkTree {
  const { gitFolders, isTracked, verdicts, answers } = knowledge;
  const foldersWithRules = new Set<string>();
  let listing: { readonly scope: string | null; readonly ignored: ReadonlySet<string> } | undefined;
  let failure: string | null = null;

  function run(args: readonly string[], input?: string): string | GitError {
    const variables = Object.entries(process.env).filter(([name]) => !LOCATING_VARIABLES.test(name));
    try {
      return gitSync({ cwd: top, environment: Object.fromEntries(variables) }, args, input);
    } catch (error) {
      if (error instanceof GitError) return error;
      throw error;
    }
  }

  function remembered(args: readonly string[], input?: string): string | null {
    const key = JSON.stringify([args, input]);
    if (!answers.has(key)) {
      const output = run(args, input);
      answers.set(key, typeof output === "string" ? output : null);
    }
    return answers.get(key) ?? null;
  }

  function dependOnGlobalRules(): void {
    const { XDG_CONFIG_HOME: configHome = "" } = process.env;
    const userFolder = path.join(configHome || path.join(os.homedir(), ".config"), "git");
    for (const name of ["config", "info/exclude"]) dependOn(path.join(gitFolders.common, name));
    for (const file of [path.join(os.homedir(), ".gitconfig"), path.join(userFolder, "config")]) dependOn(file);
    const named = remembered(["config", "--type=path", "--get", "core.excludesFile"])?.trimEnd() ?? "";
    dependOn(named === "" ? path.join(userFolder, "ignore") : path.resolve(top, named));
  }

  /** In a large repository, one folder of the top is much quicker to list than all, and is often all that is needed. */
  function ignoredNear(relative: string): ReadonlySet<string> {
    const [first = ""] = relative.split("/", 1);
    if (listing !== undefined && (listing.scope === null || listing.scope === first)) return listing.ignored;
    dependOnGlobalRules();
    // On macOS git may spell an accent otherwise than the disk does.
    const scope = listing === undefined && /^[ -~]+$/.test(first) ? first : null;
    const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory", "--"];
    const output = run(scope === null ? args : [...args, `:(literal)${scope}`]);
    if (typeof output !== "string") failure = output.message;
    listing = { scope, ignored: typeof output === "string" ? ignoredPathsIn(output) : new Set() };
    return listing.ignored;
  }

  function isIgnored(relative: string, kind: "file" | "folder"): boolean {
    if (isTracked(relative, kind)) return false;
    const key = kind === "folder" ? `${relative}/` : relative;
    let verdict = verdicts.get(key);
    if (verdict !== undefined) return verdict;
    const absolute = path.join(top, relative);
    // Git lists only what exists, which an editor's new file does not.
    if (!exists(absolute)) return false;

    const parts = relative.split("/");
    const ignored = ignoredNear(relative);
    verdict = false;
    for (let depth = 0; depth < parts.length && !verdict; depth++) {
      const folder = parts.slice(0, depth).join("/");
      if (!foldersWithRules.has(folder)) dependOn(path.join(top, folder, ".gitignore"));
      foldersWithRules.add(folder);
      verdict = ignored.has(spelled(parts.slice(0, depth + 1).join("/")));
    }
    // A young path may have come after git listed its folder.
    if (failure === null && (verdict || stampOf(absolute) !== null)) verdicts.set(key, verdict);
    return verdict;
  }

  return {
    isIgnored,
    failure: () => failure,
    ask(args, input) {
      for (const name of ["HEAD", "logs/HEAD"]) dependOn(path.join(gitFolders.own, name));
      return remembered(args, input);
    },
  };
}

/**
 * Git also lists a folder that no rule names, if all that is in it happens to be ignored. Such a folder is told by
 * its content, which is listed next. It does not count, as a file that is not ignored may appear in it at any time.
 */
function ignoredPathsIn(output: string): Set<string> {
  const listed = records(output);
  const named = listed.filter((each, index) => !each.endsWith("/") || listed[index + 1]?.startsWith(each) !== true);
  return new Set(named.map((each) => spelled(each.replace(/\/$/, ""))));
}

/** On macOS, git and the disk may differ in how they compose accents. */
function spelled(relative: string): string {
  return process.platform === "darwin" ? relative.normalize() : relative;
}

function exists(absolute: string): boolean {
  try {
    return fs.lstatSync(absolute, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** What is missing or no plain file counts as empty. */
function bytesOf(file: string): Buffer {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() === true ? fs.readFileSync(file) : Buffer.alloc(0);
  } catch {
    return Buffer.alloc(0);
  }
}
