// Presents a commit, or the index, as a source of files, without a checkout.

import { hash } from "node:crypto";
import path from "node:path";
import { memoize } from "../../engine/cache/memoize.ts";
import { type Content, unreadable } from "../../syntax/content.ts";
import { createDiskSource } from "../disk.ts";
import { isWithin, relativePath } from "../paths.ts";
import type { LoadedProject } from "../projects.ts";
import type { FileSource } from "../source.ts";
import { BlobStore } from "./blobs.ts";
import { conversionsOf } from "./conversions.ts";
import { createIndexSource } from "./index-source.ts";
import { git, type GitContext, GitError, isGitFailure, records } from "./run.ts";
import { hasTrlcName, INDEX_LISTING, type IndexEntry, indexEntries, LINK_MODE, SUBMODULE_MODE } from "./staged.ts";
import { buildTree } from "./tree.ts";

export interface Revision {
  readonly repository: GitContext;
  readonly entries: readonly IndexEntry[];
  /** The absolute working folder, which exists in every revision. */
  readonly cwd: string;
  /** The projects as they are now. They show which ignored files matter, and their texts spare reading equal blobs. */
  readonly current: readonly LoadedProject[];
  /** Whether a submodule is read at the commit that the revision records. Otherwise it is read from the disk. */
  readonly entersSubmodules: boolean;
}

export interface RevisionRead<Value> {
  readonly value: Value;
  /** The files that git does not hold, and that were taken as they are now, by absolute path. */
  readonly untracked: ReadonlyMap<string, Content>;
  /** The submodules that were to be entered, but were read from the disk as their commit is not at hand. */
  readonly missingSubmodules: readonly string[];
}

/** Where the blob of an entry is stored: in the repository itself, or in a submodule under another path. */
interface Origin {
  readonly repository: GitContext;
  readonly entry: IndexEntry;
}

const NOT_READ_YET = unreadable("this file has not been read from git");

export async function listCommit(repository: GitContext, commit: string): Promise<IndexEntry[]> {
  // MODE TYPE ID<tab>PATH
  return records(await git(repository, ["ls-tree", "-r", "-z", "--full-tree", commit])).map((record) => {
    const tab = record.indexOf("\t");
    const id = record.slice(record.lastIndexOf(" ", tab) + 1, tab);
    return { path: record.slice(tab + 1), mode: record.slice(0, 6), id, unmerged: false };
  });
}

/** Lists what a commit would hold now. Throws a `GitError` if a conflict is unresolved. */
export async function listStaged(repository: GitContext): Promise<IndexEntry[]> {
  const [listing, announced] = await Promise.all([
    git(repository, INDEX_LISTING.args),
    // Only an entry of `git add -N` counts as added to the work tree. It looks like an empty file, but is not committed.
    git(repository, ["diff-files", "--name-only", "-z", "--diff-filter=A", "--ita-invisible-in-index"]),
  ]);
  const entries = indexEntries(listing);
  const conflict = entries.find(({ unmerged }) => unmerged);
  if (conflict !== undefined) throw new GitError(`${conflict.path} has a merge conflict; resolve it, and run git add`);
  const placeholders = new Set(records(announced));
  return entries.filter((entry) => !placeholders.has(entry.path));
}

/** Leaves out the files that a sparse checkout keeps off the disk, as they have not been removed. */
export async function withoutSparse(
  repository: GitContext,
  entries: readonly IndexEntry[],
  disk: FileSource,
): Promise<readonly IndexEntry[]> {
  const isMissing = (entry: IndexEntry): boolean =>
    hasTrlcName(entry.path) && disk.kind(path.join(repository.cwd, entry.path)) === "absent";
  if (!entries.some(isMissing)) return entries;
  const index = indexEntries(await git(repository, INDEX_LISTING.args));
  const sparse = new Set(index.filter((entry) => entry.sparse === true && isMissing(entry)).map((entry) => entry.path));
  return entries.filter((entry) => !sparse.has(entry.path));
}

/**
 * Calls `read` with the revision as its source. A source is synchronous and git is not, so `read` is called again until
 * it asks for nothing new.
 */
export async function readRevision<Value>(
  revision: Revision,
  read: (source: FileSource) => Value,
): Promise<RevisionRead<Value>> {
  const { repository, cwd } = revision;
  const top = repository.cwd;
  const disk = createDiskSource();
  const current = new Map(revision.current.flatMap(({ snapshot }) => snapshot.files.map((file) => [file.key, file])));
  const origins = new Map(revision.entries.map((entry) => [entry, { repository, entry }]));
  const contents = new Map<IndexEntry, Content>();
  const ignored = await ignoredPaths(revision, disk);
  const missingSubmodules = new Set<IndexEntry>();
  const fetch = (entries: readonly IndexEntry[]): Promise<void> =>
    fetchBlobs(entries, origins, contents, (entry) => current.get(path.join(top, entry.path))?.content);

  for (;;) {
    const entries = [...origins.keys()];
    await fetch(entries.filter((entry) => entry.mode === LINK_MODE && !contents.has(entry)));
    const linkTarget = (entry: IndexEntry): string => {
      const content = contents.get(entry);
      return content?.kind === "text" ? content.text : "";
    };
    const workingFolder = isWithin(cwd, top) && cwd !== top ? relativePath(top, cwd) : "";
    const root = buildTree(entries, linkTarget, [".git", ...ignored], workingFolder);
    const tree = { top, root, foldsCase: disk.kind(path.join(top, ".GIT")) !== "absent" };

    const untracked = new Map<string, Content>();
    const visited = new Set<string>();
    const outside: FileSource = {
      kind: (each) => (visited.add(each), disk.kind(each)),
      list: (folder) => (visited.add(folder), disk.list(folder)),
      realPath: (each) => disk.realPath(each),
      read(file) {
        const content = current.get(file)?.content ?? disk.read(file);
        untracked.set(file, content);
        return content;
      },
    };
    const wanted = new Set<IndexEntry>();
    const source = createIndexSource(tree, outside, (entry) => {
      if (!contents.has(entry)) wanted.add(entry);
      return contents.get(entry) ?? NOT_READ_YET;
    });
    let value = read(source);
    while (wanted.size > 0) {
      await fetch([...wanted]);
      wanted.clear();
      value = read(source);
    }

    const isVisited = ({ path: relative }: IndexEntry): boolean =>
      [...visited].some((each) => isWithin(each, path.join(top, relative)));
    const submodules = entries.filter(
      (entry) =>
        revision.entersSubmodules && entry.mode === SUBMODULE_MODE && !missingSubmodules.has(entry) && isVisited(entry),
    );
    if (submodules.length === 0) {
      const holdsFiles = (each: string): boolean =>
        [...untracked.keys()].some((file) => isWithin(file, path.join(top, each)));
      const missing = Array.from(missingSubmodules, (entry) => entry.path).filter(holdsFiles);
      return { value, untracked, missingSubmodules: missing };
    }
    for (const submodule of submodules) {
      const inner = await listSubmodule(repository, submodule, disk);
      if (inner === null) missingSubmodules.add(submodule);
      else origins.delete(submodule);
      for (const origin of inner ?? []) {
        origins.set({ ...origin.entry, path: `${submodule.path}/${origin.entry.path}` }, origin);
      }
    }
  }
}

async function listSubmodule(outer: GitContext, submodule: IndexEntry, disk: FileSource): Promise<Origin[] | null> {
  const cwd = path.join(outer.cwd, submodule.path);
  if (disk.kind(path.join(cwd, ".git")) === "absent") return null;
  const own = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const repository = { cwd, environment: { ...outer.environment, ...own } };
  try {
    return (await listCommit(repository, submodule.id)).map((entry) => ({ repository, entry }));
  } catch (error) {
    if (isGitFailure(error)) return null;
    throw error;
  }
}

/** A generated model, say, is in no revision, but the files that are need it. */
async function ignoredPaths({ repository, entries, current }: Revision, disk: FileSource): Promise<string[]> {
  const top = repository.cwd;
  const tracked = new Set(entries.map((entry) => entry.path));
  const used = current.flatMap(({ roots, excluded, snapshot }) => [
    ...roots,
    ...excluded,
    ...snapshot.files.map(({ key }) => key),
  ]);
  const candidates = new Set<string>();
  for (const absolute of used.filter((each) => each !== top && isWithin(each, top))) {
    let relative = relativePath(top, absolute);
    if (tracked.has(relative)) continue;
    // Git refuses a path that leads through a symbolic link or into another repository.
    const names = relative.split("/");
    for (let length = names.length - 1; length > 0; length--) {
      const folder = path.join(top, ...names.slice(0, length));
      const isBoundary = disk.realPath(folder) !== folder || disk.kind(path.join(folder, ".git")) !== "absent";
      if (isBoundary) relative = names.slice(0, length).join("/");
    }
    if (!tracked.has(relative)) candidates.add(`./${relative}`);
  }
  if (candidates.size === 0) return [];
  try {
    const output = await git(repository, ["check-ignore", "-z", "--stdin"], `${[...candidates].join("\0")}\0`);
    return records(output).map((each) => each.slice("./".length));
  } catch (error) {
    // This status says that none of the paths is ignored.
    if (error instanceof GitError && error.status === 1) return [];
    throw error;
  }
}

async function fetchBlobs(
  entries: readonly IndexEntry[],
  origins: ReadonlyMap<IndexEntry, Origin>,
  contents: Map<IndexEntry, Content>,
  contentNow: (entry: IndexEntry) => Content | undefined,
): Promise<void> {
  const blobs = new BlobStore();
  for (const repository of new Set(entries.flatMap((entry) => origins.get(entry)?.repository ?? []))) {
    const own = entries.flatMap((entry) => {
      const origin = origins.get(entry);
      return origin?.repository === repository ? { entry, stored: origin.entry } : [];
    });
    const files = own.filter(({ entry }) => entry.mode !== LINK_MODE).map(({ stored }) => stored.path);
    const conversions = await conversionsOf(repository, files);
    const wanted = new Map<IndexEntry, IndexEntry>();
    for (const { entry, stored } of own) {
      const now = conversions.has(stored.path) ? undefined : contentNow(entry);
      if (now !== undefined && blobIdOf(now) === entry.id) contents.set(entry, now);
      else wanted.set(entry, stored);
    }
    const fetched = await blobs.checkedOut(repository, [...wanted.values()], conversions);
    for (const [entry, stored] of wanted) contents.set(entry, fetched.get(stored) ?? NOT_READ_YET);
  }
}

/** Hashing a text is several times as fast as fetching it. Where the ids are not SHA-1, every blob is fetched. */
const blobIdOf = memoize((content: Content): string =>
  content.kind === "text" ? hash("sha1", `blob ${Buffer.byteLength(content.text)}\0${content.text}`) : "",
);
