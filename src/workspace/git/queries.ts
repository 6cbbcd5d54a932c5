// These are the git queries that loading the index needs for every commit.

import { type GitContext, type GitQuery, isGitFailure, keyOfQuery, streamGit } from "./run.ts";
import { hasTrlcName, type IndexEntry, isAttributesFile, LINK_MODE, type Staged } from "./staged.ts";

export function attributesOf(paths: readonly string[]): GitQuery {
  // In a sparse checkout, some versions of git pass over the attribute files of the folders that are left out.
  const settings = ["-c", "core.sparseCheckout=false", "-c", "index.sparse=false"];
  return { args: [...settings, "check-attr", "--cached", "-z", "--stdin", "--all"], input: `${paths.join("\0")}\0` };
}

/** Where the index holds no attribute file, this spares git the reading of it. Git takes a missing index for empty. */
export function attributesContext(repository: GitContext, entries: readonly IndexEntry[]): GitContext {
  if (entries.some(({ path }) => isAttributesFile(path))) return repository;
  return { ...repository, environment: { ...repository.environment, GIT_INDEX_FILE: ".trlc-no-such-index" } };
}

export function blobsOf(ids: Iterable<string>): GitQuery {
  return { args: ["cat-file", "--batch", "--buffer"], input: `${[...new Set(ids)].join("\n")}\n` };
}

export function trlcEntries(entries: readonly IndexEntry[]): IndexEntry[] {
  return entries.filter((entry) => entry.mode !== LINK_MODE && hasTrlcName(entry.path));
}

/** A partial clone may not have the blobs of these files, and git would fetch them one by one. */
export function sparseAttributeFiles(entries: readonly IndexEntry[]): IndexEntry[] {
  return entries.filter(({ path, sparse }) => sparse && isAttributesFile(path));
}

// An ordinary commit stays far below these limits. Sending a larger answer costs the daemon more than starting git does.
const MOST_BLOBS = 50;
const LONGEST_ANSWER = 4 * 2 ** 20;

/**
 * Runs these queries ahead of the daemon. Starting a program takes time with the size of the process that starts
 * it, so the hook's client does it several times as fast. What fails here, or is left out, the daemon asks again.
 */
export async function withAnswers(repository: GitContext, { entries, changes }: Staged): Promise<GitContext> {
  const answers: Record<string, string> = { ...repository.answers };
  const ask = async (context: GitContext, query: GitQuery): Promise<void> => {
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      await streamGit(context, query.args, query.input, (chunk) => {
        if ((size += chunk.length) <= LONGEST_ANSWER) chunks.push(chunk);
      });
      if (size <= LONGEST_ANSWER) answers[keyOfQuery(query)] = Buffer.concat(chunks).toString("base64");
    } catch (error) {
      if (!isGitFailure(error)) throw error;
    }
  };

  const named = trlcEntries(entries);
  const changed = new Set(changes.map(({ path }) => path));
  const ids = named.filter(({ path, sparse }) => changed.has(path) && !sparse).map(({ id }) => id);
  const asksAttributes = named.length > 0 && sparseAttributeFiles(entries).length === 0;
  await Promise.all([
    asksAttributes && ask(attributesContext(repository, entries), attributesOf(named.map(({ path }) => path))),
    ids.length > 0 && ids.length <= MOST_BLOBS && ask(repository, blobsOf(ids)),
  ]);
  return { ...repository, answers };
}
