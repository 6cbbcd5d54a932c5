import fs from "node:fs";
import path from "node:path";
import { type Content, unreadable } from "../../syntax/content.ts";
import { isSkippedFolder } from "../file-names.ts";
import { relativePath } from "../paths.ts";
import { type Loaded, loadProjects } from "../projects.ts";
import type { Request } from "../request.ts";
import { wouldReach } from "../scope.ts";
import type { FileSource } from "../source.ts";
import { type BlobStore, isSameContentCached } from "./blobs.ts";
import { conversionsOf } from "./conversions.ts";
import type { IndexSource } from "./index-source.ts";
import { IndexView, type Reader } from "./index-view.ts";
import { attributesContext, sparseAttributeFiles, trlcEntries } from "./queries.ts";
import { git, type GitContext, records } from "./run.ts";
import { type Change, hasTrlcName, type IndexEntry, LINK_MODE } from "./staged.ts";
import type { Enters } from "./strays.ts";

export interface Index {
  readonly repository: GitContext;
  /** What `readStaged` gives. None of the entries is unmerged. */
  readonly entries: readonly IndexEntry[];
  readonly changes: readonly Change[];
}

export interface LoadedIndex {
  readonly loaded: Loaded;
  readonly source: IndexSource;
  readonly status: WorkTreeStatus;
}

/** How the work tree differs from the index, where the projects have looked. All paths are real paths. */
export interface WorkTreeStatus {
  /** Tells whether a file that was read from the index is changed or missing on disk. */
  differs(real: string): boolean;
  /**
   * Lists files that could be added and have not been. Those of `git add -N` are among them. Under `gitignore = true`
   * the load has not walked the disk, and only `everywhere` finds the files in new folders.
   */
  untracked(everywhere: boolean): Promise<string[]>;
  /** The files and folders that were taken from the disk, because git ignores them. */
  readonly ignored: readonly string[];
}

const NOT_READ_YET = unreadable("this file has not been read from the index");
const TRLC_PATHSPECS = ["*.rsl", "*.trlc", "*.trlc.md"];

/**
 * Loads the projects as `trlc` would find them if the work tree were reset to the index and its untracked files
 * removed.
 */
export async function loadIndex(
  request: Request,
  index: Index,
  disk: FileSource,
  blobs: BlobStore,
): Promise<LoadedIndex> {
  const { repository } = index;
  const indirect = await blobs.indirect.ofIndex(repository, index.changes);
  const entries = [...index.entries, ...indirect.filter((entry) => !hasTrlcName(entry.path))];
  const top = repository.cwd;
  const view = new IndexView(repository, disk);
  const named = trlcEntries(entries);
  const changed = new Set(index.changes.map((change) => change.path));
  const onDisk = (entry: IndexEntry): Content => disk.read(path.join(top, entry.path));
  for (const entry of named) if (changed.has(entry.path)) blobs.offer(entry, () => onDisk(entry));
  const [stored] = await Promise.all([
    blobs.stored(repository, [...entries.filter(({ mode }) => mode === LINK_MODE), ...sparseAttributeFiles(entries)]),
    view.add(entries),
  ]);
  const forAttributes = attributesContext(repository, entries);
  const conversions = await conversionsOf(forAttributes, pathsOf(named));

  const contents = new Map<IndexEntry, Content>();
  const wanted = new Set<IndexEntry>();
  const reader: Reader = {
    linkTarget({ id }) {
      const content = stored.get(id);
      return content?.kind === "text" ? content.text : "";
    },
    contentOf(entry) {
      let content = contents.get(entry);
      if (hasTrlcName(entry.path)) content ??= blobs.kept(entry, conversions.get(entry.path), () => onDisk(entry));
      if (content === undefined) wanted.add(entry);
      else contents.set(entry, content);
      return content ?? NOT_READ_YET;
    },
  };

  function differs(real: string): boolean {
    const entry = view.entries.get(relativePath(top, real));
    // Of a link it is not known whether a sparse checkout leaves it out.
    if (entry === undefined || ((entry.sparse ?? true) && disk.kind(real) === "absent")) return false;
    if (entry.mode === LINK_MODE) return linkOnDisk(real, disk) !== reader.linkTarget(entry);
    const checked = contents.get(entry);
    if (checked === undefined) return false;
    // Git LFS may have left the stored pointer on disk.
    const current = onDisk(entry);
    return !isSameContentCached(current, checked) && !isSameContentCached(current, blobs.kept(entry));
  }

  async function untracked(walksDisk: boolean): Promise<string[]> {
    const args = ["ls-files", "--others", "--exclude-standard", "-z", "--", ...TRLC_PATHSPECS];
    const further = walksDisk ? records(await git(repository, args)) : [];
    return [...new Set([...view.strays.untracked, ...further])].sort().map((each) => path.join(top, each));
  }

  // A source is synchronous and git is not. So the projects are loaded again until they ask for nothing new: once for
  // the configuration and once for the files that it selects. With a warm store, the first round is usually the only one.
  const isWalked: Enters = (_, name) => !isSkippedFolder(name, request.enterBazelFolders);
  let source = view.source(request.cwd, reader);
  for (;;) {
    const loaded = loadProjects(request, source);
    if (wanted.size > 0) {
      const others = pathsOf([...wanted]).filter((each) => !hasTrlcName(each));
      for (const [each, conversion] of await conversionsOf(forAttributes, others)) conversions.set(each, conversion);
      for (const [entry, content] of await blobs.checkedOut(repository, [...wanted], conversions)) {
        contents.set(entry, content);
      }
      wanted.clear();
      continue;
    }
    const projects = loaded.kind === "projects" ? loaded.projects : [];
    const readers = projects.filter(({ gitignore }) => !gitignore);
    const mayHoldIgnored: Enters = (folder, name) =>
      isWalked(folder, name) && readers.some(({ scope }) => wouldReach(folder, scope, source));
    // If the load failed, a pattern that matches nothing so far may match an ignored file or one with another name.
    const hasFailed = loaded.kind === "error";
    const hasGrown =
      (await view.grow(hasFailed ? isWalked : mayHoldIgnored, isWalked)) || (hasFailed && (await view.addAll()));
    if (!hasGrown) {
      const hasWalked = readers.length === projects.length;
      const status: WorkTreeStatus = {
        differs,
        untracked: (everywhere) => untracked(everywhere && !hasWalked),
        ignored: Array.from(view.strays.ignored, (each) => path.join(top, each)),
      };
      return { loaded, source, status };
    }
    source = view.source(request.cwd, reader);
  }
}

/** With core.symlinks off, git writes a link as a file that holds its target. */
function linkOnDisk(real: string, disk: FileSource): string | null {
  try {
    return fs.readlinkSync(real).replaceAll(path.sep, "/");
  } catch {
    const content = disk.read(real);
    return content.kind === "text" ? content.text : null;
  }
}

function pathsOf(entries: readonly IndexEntry[]): string[] {
  return entries.map((entry) => entry.path);
}
