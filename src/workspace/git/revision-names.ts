// Turns the revisions that users type into the ids of commits.

import { type GitContext, GitError, gitSync, isGitFailure } from "./run.ts";

const DEEPEN = "run git fetch --unshallow, or check out with fetch-depth: 0";

/** Returns null if the revision names no commit, as HEAD does before the first one. */
export function findCommit(repository: GitContext, revision: string): string | null {
  if (revision === "" || revision.startsWith("-") || revision.startsWith("^")) return null;
  // The suffix is added in a second step, as it would become a part of the pattern in `:/text`.
  const id = outputOrNull(repository, ["rev-parse", "--verify", "--quiet", revision]);
  return id && outputOrNull(repository, ["rev-parse", "--verify", "--quiet", `${id}^{commit}`]);
}

/** Throws a `GitError` that says why the revision is unknown. */
export function requireCommit(repository: GitContext, revision: string): string {
  const id = findCommit(repository, revision);
  if (id !== null) return id;
  const message = `unknown revision ${JSON.stringify(revision)}`;
  if (isShallow(repository)) throw new GitError(`${message}: this is a shallow clone; ${DEEPEN}`);
  if (findCommit(repository, "HEAD") === null) throw new GitError(`${message}: this branch has no commit yet`);
  throw new GitError(`${message}: this repository has no such commit, branch or tag; check the name, or run git fetch`);
}

/**
 * Returns the best common ancestors of `commit` and a merge of `others`. There is at least one. `names` says in an
 * error what was asked for.
 */
export function mergeBases(repository: GitContext, commit: string, others: readonly string[], names: string): string[] {
  const output = outputOrNull(repository, ["merge-base", "--all", commit, ...others]);
  if (output !== null) return output.split("\n");
  const cause = isShallow(repository) ? ` in this shallow clone; ${DEEPEN}` : "";
  throw new GitError(`${names} have no common ancestor${cause}`);
}

function isShallow(repository: GitContext): boolean {
  return gitSync(repository, ["rev-parse", "--is-shallow-repository"]).trim() === "true";
}

function outputOrNull(repository: GitContext, args: readonly string[]): string | null {
  try {
    return gitSync(repository, args).trim();
  } catch (error) {
    if (isGitFailure(error)) return null;
    throw error;
  }
}
