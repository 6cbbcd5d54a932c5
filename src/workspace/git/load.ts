import path from "node:path";
import { type Content, unreadable } from "../../syntax/content.ts";
import { isWithin, relativePath } from "../paths.ts";
import { type Loaded, loadProjects } from "../projects.ts";
import type { Request } from "../request.ts";
import type { FileSource } from "../source.ts";
import type { BlobStore } from "./blobs.ts";
import { conversionsOf } from "./conversions.ts";
import { createIndexSource, type IndexSource } from "./index-source.ts";
import { trlcEntries } from "./queries.ts";
import { hasTrlcName } from "./relevance.ts";
import type { GitContext } from "./run.ts";
import { type Change, type IndexEntry, LINK_MODE } from "./staged.ts";
import { workTreeStatus, type WorkTreeStatus } from "./status.ts";
import { buildTree } from "./tree.ts";

export interface Index {
  readonly repository: GitContext;
  /** None of the entries is unmerged. */
  readonly entries: readonly IndexEntry[];
  /** The changes are only a hint here: their blobs are probably new, and are fetched early. */
  readonly changes: readonly Change[];
}

export interface LoadedIndex {
  readonly loaded: Loaded;
  readonly source: IndexSource;
  readonly status: WorkTreeStatus;
}

const NOT_READ_YET = unreadable("this file has not been read from the index");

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
  const { repository, entries } = index;
  const named = trlcEntries(entries);
  const changed = new Set(index.changes.map((change) => change.path));
  const early = [
    ...entries.filter(({ mode }) => mode === LINK_MODE),
    ...named.filter((entry) => changed.has(entry.path)),
  ];
  const [status, conversions, stored] = await Promise.all([
    workTreeStatus(repository, entries),
    conversionsOf(repository, pathsOf(named)),
    blobs.stored(repository, early),
  ]);

  const linkTarget = ({ id }: IndexEntry): string => {
    const content = stored.get(id);
    return content?.kind === "text" ? content.text : "";
  };
  const committed = entries.filter((entry) => !status.placeholders.has(entry.path));
  const top = repository.cwd;
  const tree = {
    top,
    root: buildTree(
      committed,
      linkTarget,
      [".git", ...status.ignored],
      isWithin(request.cwd, top) && request.cwd !== top ? relativePath(top, request.cwd) : "",
    ),
    foldsCase: disk.kind(path.join(top, ".GIT")) !== "absent",
  };

  // A source is synchronous and git is not. So the projects are loaded again until they ask for nothing new: once for
  // the configuration and once for the files that it selects. With a warm store, the first round is the only one.
  const contents = new Map<IndexEntry, Content>();
  const wanted = new Set<IndexEntry>();
  const source = createIndexSource(tree, disk, (entry) => {
    const kept =
      contents.get(entry) ?? (hasTrlcName(entry.path) ? blobs.kept(entry, conversions.get(entry.path)) : undefined);
    if (kept === undefined) wanted.add(entry);
    else contents.set(entry, kept);
    return kept ?? NOT_READ_YET;
  });
  for (;;) {
    const loaded = loadProjects(request, source);
    if (wanted.size === 0) return { loaded, source, status };
    const others = pathsOf([...wanted]).filter((each) => !hasTrlcName(each));
    for (const [each, conversion] of await conversionsOf(repository, others)) conversions.set(each, conversion);
    const plain = await blobs.stored(repository, [...wanted]);
    for (const entry of wanted) {
      const conversion = conversions.get(entry.path);
      const content =
        conversion === undefined ? plain.get(entry.id) : await blobs.converted(repository, entry, conversion);
      contents.set(entry, content ?? NOT_READ_YET);
    }
    wanted.clear();
  }
}

function pathsOf(entries: readonly IndexEntry[]): string[] {
  return entries.map((entry) => entry.path);
}
