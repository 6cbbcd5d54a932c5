// Finds the commits that the version rules compare with.
//
// Watch and the editor load their projects at every keystroke, which is too often to start git. So an answer is kept
// for as long as the files that hold git's references are unchanged. They are read through the source of the load,
// which also has them watched.

import path from "node:path";
import type { FileSource } from "../source.ts";
import { findRepository, gitPath } from "./repository.ts";
import { findCommit, mergeBases, requireCommit } from "./revision-names.ts";
import { type GitContext, GitError } from "./run.ts";

export interface Base {
  readonly repository: GitContext;
  /** There is no commit before the first one is made, and there may be several during a merge. */
  readonly commits: readonly string[];
}

interface GitFolders {
  readonly top: string;
  readonly own: string;
  /** Linked worktrees share this folder. */
  readonly common: string;
}

interface Answer {
  readonly folders: GitFolders;
  readonly references: readonly (string | null)[];
  readonly commits: readonly string[];
}

// An editor has one answer for each open repository, and a daemon one for each set of arguments.
const MAX_ANSWERS = 64;
// Git itself follows no longer chain of symbolic references.
const MAX_SYMBOLIC_DEPTH = 5;

const answers = new Map<string, Answer>();

/** Throws a `GitError` if the folder is in no repository, or if `since` cannot be resolved. */
export function findBase(start: GitContext, since: string | null, source: FileSource): Base {
  const { environment } = start;
  // While git runs the pre-merge-commit hook it has not written MERGE_HEAD yet, but names the commits in this way.
  const merging = Object.keys(environment).flatMap((name) => /^GITHEAD_([0-9a-f]{40,})$/.exec(name)?.[1] ?? []);
  const holder = folderWithGit(start.cwd, source);
  if (holder === null && environment.GIT_DIR === undefined) throw new GitError("this is not a git repository");
  const key = JSON.stringify([start.cwd, holder, since, merging, environment.GIT_DIR, environment.GIT_WORK_TREE]);
  const contextOf = ({ top, own }: GitFolders): GitContext => ({
    cwd: top,
    environment: { ...environment, GIT_DIR: own, GIT_WORK_TREE: top },
  });

  const known = answers.get(key);
  if (known !== undefined && areSame(known.references, readReferences(known.folders, since, source))) {
    return { repository: contextOf(known.folders), commits: known.commits };
  }
  const folders = gitFolders(findRepository(start));
  const references = readReferences(folders, since, source);
  const mergeHead = textOf(path.join(folders.own, "MERGE_HEAD"), source)?.match(/^[0-9a-f]{40,}/gm);
  const commits = baseCommits(contextOf(folders), since, mergeHead ?? merging);
  if (answers.size >= MAX_ANSWERS) answers.clear();
  // A source may not show git's folder at all. If a reference moved while git ran, the answer may be for either state.
  const isSeen =
    references.some((text) => text !== null) && areSame(references, readReferences(folders, since, source));
  if (isSeen) answers.set(key, { folders, references, commits });
  return { repository: contextOf(folders), commits };
}

function baseCommits(repository: GitContext, since: string | null, merging: readonly string[]): string[] {
  const head = findCommit(repository, "HEAD");
  if (head === null) return [];
  if (since === null) return [head, ...merging];
  return mergeBases(repository, requireCommit(repository, since), [head, ...merging], `${since} and HEAD`);
}

function gitFolders(repository: GitContext): GitFolders {
  const [own, common] = [gitPath(repository, "--absolute-git-dir"), gitPath(repository, "--git-common-dir")];
  return { top: repository.cwd, own, common };
}

function folderWithGit(start: string, source: FileSource): string | null {
  for (let folder = start; ; folder = path.dirname(folder)) {
    if (source.kind(path.join(folder, ".git")) !== "absent") return folder;
    if (folder === path.dirname(folder)) return null;
  }
}

/** Reads every file on which it depends what HEAD and `since` are. A file that is missing gives null. */
function readReferences({ own, common }: GitFolders, since: string | null, source: FileSource): (string | null)[] {
  const texts: (string | null)[] = [];
  const read = (name: string, depth = 0): void => {
    for (const folder of new Set([own, common])) {
      const text = textOf(path.join(folder, name), source);
      texts.push(text);
      if (text?.startsWith("ref: ") && depth < MAX_SYMBOLIC_DEPTH) read(text.slice("ref: ".length).trim(), depth + 1);
    }
  };
  const readAll = (folder: string): void => {
    const listing = source.list(path.join(common, folder));
    for (const { name, kind } of listing.kind === "entries" ? listing.entries : []) {
      if (kind === "folder") readAll(`${folder}/${name}`);
      else read(`${folder}/${name}`);
    }
  };

  for (const name of ["HEAD", "MERGE_HEAD", "packed-refs", "reftable/tables.list", "shallow"]) read(name);
  if (since === null) return texts;
  if (/@\{|:/.test(since)) {
    // A revision such as @{upstream} may depend on any reference, and on the configuration.
    read("config");
    readAll("refs");
  }
  const name = since.replace(/(?:[~^:]|@\{).*/s, "");
  for (const prefix of ["", "refs/", "refs/tags/", "refs/heads/", "refs/remotes/"]) read(prefix + name);
  read(`refs/remotes/${name}/HEAD`);
  return texts;
}

function textOf(file: string, source: FileSource): string | null {
  const content = source.kind(file) === "file" ? source.read(file) : null;
  return content?.kind === "text" ? content.text : null;
}

function areSame(one: readonly (string | null)[], other: readonly (string | null)[]): boolean {
  return one.length === other.length && one.every((text, index) => text === other[index]);
}
