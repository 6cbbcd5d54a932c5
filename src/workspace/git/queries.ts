// These are the git queries that loading the index needs for every commit.

import { type GitContext, type GitQuery, isGitFailure, keyOfQuery, gitSync } from "./run.ts";
import { hasTrlcName, type IndexEntry, isAttributesFile, LINK_MODE } from "./staged.ts";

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

export function trlcEntries(entries: readonly IndexEntry[]): IndexEntry[] {
  return entries.filter((entry) => entry.mode !== LINK_MODE && hasTrlcName(entry.path));
}

/** A partial clone may not have the blobs of these files, and git would fetch them one by one. */
export function sparseAttributeFiles(entries: readonly IndexEntry[]): IndexEntry[] {
  return entries.filter(({ path, sparse }) => sparse && isAttributesFile(path));
}

/**
 * Asks for the attributes ahead of the daemon. Starting a program takes time with the size of the process that starts
 * it, so the hook's client does it several times as fast. What fails here, or is left out, the daemon asks again.
 */
export function withAnswers(repository: GitContext, entries: readonly IndexEntry[]): GitContext {
  const named = trlcEntries(entries);
  if (named.length === 0 || sparseAttributeFiles(entries).length > 0) return repository;
  const query = attributesOf(named.map(({ path }) => path));
  try {
    const output = gitSync(attributesContext(repository, entries), query.args, query.input);
    return { ...repository, answers: { ...repository.answers, [keyOfQuery(query)]: output } };
  } catch (error) {
    if (isGitFailure(error)) return repository;
    throw error;
  }
}
