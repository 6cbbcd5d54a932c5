// These are the git queries that loading the index needs for every commit.

import { hasTrlcName } from "./relevance.ts";
import { type GitContext, keyOfQuery, type GitQuery, streamGit } from "./run.ts";
import { type Change, type IndexEntry, LINK_MODE } from "./staged.ts";

export const STATUS: GitQuery = {
  args: [
    "status",
    "--porcelain",
    "-z",
    "--untracked-files=all",
    "--ignored=matching",
    "--ignore-submodules=all",
    "--no-renames",
  ],
};

export function attributesOf(paths: readonly string[]): GitQuery {
  return { args: ["check-attr", "-z", "--stdin", "--all"], input: `${paths.join("\0")}\0` };
}

export function blobsOf(ids: Iterable<string>): GitQuery {
  return { args: ["cat-file", "--batch", "--buffer"], input: `${[...new Set(ids)].join("\n")}\n` };
}

export function trlcEntries(entries: readonly IndexEntry[]): IndexEntry[] {
  return entries.filter((entry) => entry.mode !== LINK_MODE && hasTrlcName(entry.path));
}

// An ordinary commit stays far below both limits. Sending a larger answer costs the daemon more than starting git does.
const MOST_BLOBS = 50;
const LONGEST_ANSWER = 4 * 2 ** 20;

/**
 * Runs these queries ahead of the daemon. Starting a program takes time with the size of the process that starts
 * it, so the hook's client does it several times as fast. What fails here, or is left out, the daemon asks again.
 */
export async function withAnswers(
  repository: GitContext,
  entries: readonly IndexEntry[],
  changes: readonly Change[],
): Promise<GitContext> {
  const named = trlcEntries(entries);
  const changed = new Set(changes.map(({ path }) => path));
  const ids = named.filter(({ path }) => changed.has(path)).map(({ id }) => id);
  const queries = [
    STATUS,
    ...(named.length > 0 ? [attributesOf(named.map(({ path }) => path))] : []),
    ...(ids.length > 0 && ids.length <= MOST_BLOBS ? [blobsOf(ids)] : []),
  ];
  const answers: Record<string, string> = {};
  await Promise.allSettled(
    queries.map(async (query) => {
      const chunks: Buffer[] = [];
      let size = 0;
      await streamGit(repository, query.args, query.input, (chunk) => {
        if ((size += chunk.length) <= LONGEST_ANSWER) chunks.push(chunk);
      });
      if (size <= LONGEST_ANSWER) answers[keyOfQuery(query)] = Buffer.concat(chunks).toString("base64");
    }),
  );
  return { ...repository, answers };
}
