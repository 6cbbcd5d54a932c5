/**
 * Finds the symbolic links and submodules of the index. They may have any name, and no pathspec selects by mode, so git
 * would have to list the whole index for every commit. They are those of HEAD, with the staged changes applied. Those
 * of HEAD are kept, and follow HEAD by the difference between two trees.
 */
import { HEAD_TREE } from "./repository.ts";
import { git, type GitContext, isGitFailure } from "./run.ts";
import { type Change, changesIn, type IndexEntry, isIndirect, RAW_DIFF } from "./staged.ts";

// ls-tree prints MODE TYPE ID<tab>PATH.
const INDIRECT_RECORD = /\0(1[26]0000) \w+ (\w+)\t([^\0]*)/g;

export class IndirectEntries {
  /** A tree's id is the hash of all that it holds, so this is never out of date. */
  #kept: { readonly tree: string; readonly entries: readonly IndexEntry[] } | null = null;

  async ofIndex(repository: GitContext, staged: readonly Change[]): Promise<IndexEntry[]> {
    const tree = (await git(repository, HEAD_TREE.args)).trim();
    if (tree === "") return applied([], staged);
    const entries = await this.#ofTree(repository, tree);
    this.#kept = { tree, entries };
    return applied(entries, staged);
  }

  async #ofTree(repository: GitContext, tree: string): Promise<readonly IndexEntry[]> {
    const kept = this.#kept;
    if (kept?.tree === tree) return kept.entries;
    try {
      const difference = kept && (await git(repository, ["diff-tree", "-r", ...RAW_DIFF, kept.tree, tree, "--"]));
      if (kept && difference !== null) return applied(kept.entries, changesIn(difference));
    } catch (error) {
      // The earlier tree may have been pruned.
      if (!isGitFailure(error)) throw error;
    }
    const listing = await git(repository, ["ls-tree", "-r", "-z", "--full-tree", tree]);
    return Array.from(`\0${listing}`.matchAll(INDIRECT_RECORD), ([, mode = "", id = "", path = ""]) =>
      // A copy does not keep the whole listing in memory, as a part of that string would.
      structuredClone({ path, mode, id, unmerged: false }),
    );
  }
}

function applied(entries: readonly IndexEntry[], changes: readonly Change[]): IndexEntry[] {
  const changed = new Set(changes.map(({ path }) => path));
  const added = changes.filter(({ mode }) => isIndirect(mode));
  return [
    ...entries.filter(({ path }) => !changed.has(path)),
    ...added.map(({ path, mode, id }) => ({ path, mode, id, unmerged: false })),
  ];
}
