import type { IndexEntry } from "./staged.ts";
import { STATUS } from "./queries.ts";
import { git, records, type GitContext } from "./run.ts";

/** How the work tree differs from the index. Paths are relative to its top, with forward slashes. */
export interface WorkTreeStatus {
  /** Files and folders that git will not stage. */
  readonly ignored: readonly string[];
  /** Files that could be added and have not been. Those of `git add -N` are among them. */
  readonly untracked: readonly string[];
  /** Entries made by `git add -N`. They look like empty files, but are not committed. */
  readonly placeholders: ReadonlySet<string>;
  /** Tracked files that are changed or missing on disk. */
  readonly differing: readonly string[];
}

// These are the ids of the empty blob and the empty tree under SHA-1 and SHA-256. Git knows the empty tree without
// having stored it.
const EMPTY = [
  { blob: "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391", tree: "4b825dc642cb6eb9a060e54bf8d69288fbee4904" },
  {
    blob: "473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813",
    tree: "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321",
  },
];

export async function workTreeStatus(repository: GitContext, entries: readonly IndexEntry[]): Promise<WorkTreeStatus> {
  const ignored: string[] = [];
  const untracked: string[] = [];
  const placeholders = new Set<string>();
  const differing: string[] = [];
  const missing = new Set<string>();
  for (const record of records(await git(repository, STATUS.args))) {
    // The second letter compares the disk with the index.
    const state = record[1];
    const path = record.slice(3).replace(/\/$/, "");
    if (state === "!") ignored.push(path);
    else if (state === "?" || state === "A") untracked.push(path);
    else if (state !== " ") differing.push(path);
    if (state === "A") placeholders.add(path);
    if (state === "D") missing.add(path);
  }
  const suspects = missing.size === 0 ? [] : entries.filter(({ path }) => missing.has(path));
  for (const path of await placeholdersAmong(suspects, repository)) placeholders.add(path);
  return { ignored, untracked, placeholders, differing };
}

/** Once its file is gone from the disk, the status shows a placeholder just as it shows an empty file. */
async function placeholdersAmong(suspects: readonly IndexEntry[], repository: GitContext): Promise<string[]> {
  const empty = EMPTY.find(({ blob }) => suspects.some(({ id }) => id === blob));
  if (empty === undefined) return [];
  const args = ["diff-index", "--cached", "--ita-invisible-in-index", "--name-only", "-z", empty.tree, "--"];
  const committed = new Set(records(await git(repository, args)));
  return suspects.filter(({ id, path }) => id === empty.blob && !committed.has(path)).map(({ path }) => path);
}
