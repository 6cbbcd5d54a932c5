// Reads the revisions of `trlc diff` as `git diff` does.

import type { SideName } from "../../diff/types.ts";
import { findCommit, mergeBases, requireCommit } from "./revision-names.ts";
import { type GitContext, GitError } from "./run.ts";

export interface SideChoice extends SideName {
  /** "nothing" is HEAD before the first commit. */
  readonly kind: "commit" | "index" | "work tree" | "nothing";
}

/** Throws a `GitError` if a revision is unknown, or if the arguments do not name two sides. */
export function chooseSides(
  repository: GitContext,
  revisions: readonly string[],
  staged: boolean,
): [before: SideChoice, after: SideChoice] {
  const commit = (name: string): SideChoice & { commit: string } => ({
    kind: "commit",
    name,
    commit: requireCommit(repository, name),
  });
  const [first, second] = revisions;
  // The dots of `:/text` and `@{date}` belong to the one revision.
  const range =
    first === undefined || first.startsWith(":") ? null : /^((?:[^{]|\{[^}]*\})*?)(\.\.\.?)(.*)$/s.exec(first);
  if (revisions.length > 2 || (range !== null && second !== undefined))
    throw new GitError("give at most two revisions");
  if (staged && (range !== null || second !== undefined)) throw new GitError("--staged takes at most one revision");

  if (range !== null) {
    const [, left, dots, right] = range.map((part) => (part === "" ? "HEAD" : part));
    const [from, to] = [commit(left ?? "HEAD"), commit(right ?? "HEAD")];
    if (dots === "..") return [from, to];
    const names = `${from.name} and ${to.name}`;
    const [base = null] = mergeBases(repository, from.commit, [to.commit], names);
    return [{ kind: "commit", name: `the merge base of ${names}`, commit: base }, to];
  }
  const isUnborn = first === undefined && findCommit(repository, "HEAD") === null;
  const before: SideChoice = isUnborn ? { kind: "nothing", name: "HEAD", commit: null } : commit(first ?? "HEAD");
  if (second !== undefined) return [before, commit(second)];
  const kind = staged ? "index" : "work tree";
  return [before, { kind, name: `the ${kind}`, commit: null }];
}
