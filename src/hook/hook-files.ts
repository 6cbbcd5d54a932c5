/** This file finds out where git takes its hooks from, and whose they are. */
import fs from "node:fs";
import path from "node:path";
import { findRepository, gitPath } from "../workspace/git/repository.ts";
import type { GitContext } from "../workspace/git/run.ts";
import { type Authorship, authorshipOf } from "./script.ts";

/** A merge without conflicts runs pre-merge-commit instead of pre-commit. */
export const COMMIT_HOOKS = ["pre-commit", "pre-merge-commit"];
/** `git am` runs this hook and neither of the others. Few teams use it, so it never decides an exit status. */
export const PATCH_HOOK = "pre-applypatch";
export const HOOKS = [...COMMIT_HOOKS, PATCH_HOOK];

export interface HookFolders {
  /** The top of the work tree. */
  readonly top: string;
  /** The repository's own hooks folder. Linked worktrees share it. */
  readonly own: string;
  /** The folder that git runs hooks from. It is another one if core.hooksPath says so. */
  readonly active: string;
}

// This matches "trlc hook", a path to the command or to its script, and the hook id of the pre-commit framework.
const RUNS_TRLC =
  /^[^#\n]*(?:\btrlc(?:\.cjs)?['"]* hook(?![\w-])(?! +(?:install|uninstall|status)\b)|\bid: *['"]?trlc(?![\w-]))/m;

export function findHookFolders(start: GitContext): HookFolders {
  const repository = findRepository(start);
  const own = path.join(gitPath(repository, "--git-common-dir"), "hooks");
  const active = gitPath(repository, "--git-path", "hooks");
  return { top: repository.cwd, own, active };
}

/** Returns null if nothing is there. trlc writes only plain files, so a link is someone else's, wherever it leads. */
export function authorshipAt(file: string): Authorship | null {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return null;
  return stats.isFile() ? authorshipOf(textOf(file)) : "foreign";
}

/** Tells whether a script or a hook manager's configuration has a line that runs the hook. */
export function runsTrlc(text: string): boolean {
  return RUNS_TRLC.test(text);
}

/** Git passes over a hook that is not executable. */
export function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Returns an empty text if there is no such file. */
export function textOf(file: string): string {
  return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, "utf8") : "";
}
