import { git, records, type GitContext } from "./run.ts";
import type { IndexEntry } from "./staged.ts";

// These are the ids of the empty blob and the empty tree under SHA-1 and SHA-256. Git knows the empty tree without
// having stored it.
const EMPTY = [
  { blob: "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391", tree: "4b825dc642cb6eb9a060e54bf8d69288fbee4904" },
  {
    blob: "473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813",
    tree: "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321",
  },
];
// A command line on Windows ends at 32,000 characters.
const MOST_PATHSPECS = 50;

/** Returns the entries that `git add -N` made. They look like empty files, but are not committed. */
export async function placeholdersAmong(entries: readonly IndexEntry[], repository: GitContext): Promise<IndexEntry[]> {
  const empty = EMPTY.find(({ blob }) => entries.some(({ id }) => id === blob));
  if (empty === undefined) return [];
  const suspects = entries.filter(({ id }) => id === empty.blob);
  // A name with U+FFFD has lost bytes in decoding, and matches nothing as a pathspec.
  const isNameable = suspects.length <= MOST_PATHSPECS && !suspects.some(({ path }) => path.includes("\uFFFD"));
  const pathspecs = isNameable ? suspects.map(({ path }) => `:(literal)${path}`) : [];
  const args = ["diff-index", "--cached", "--ita-invisible-in-index", "--name-only", "-z", empty.tree, "--"];
  const committed = new Set(records(await git(repository, [...args, ...pathspecs])));
  return suspects.filter(({ path }) => !committed.has(path));
}
