import path from "node:path";
import { gitSync, isGitFailure, keyOfQuery, type GitContext, type GitQuery } from "./run.ts";

/**
 * The context in which git sees the whole work tree: its `cwd` is the real path of the top folder, and git's own
 * variables no longer depend on where the command was started.
 */
export function findRepository(start: GitContext): GitContext {
  const { GIT_DIR, GIT_WORK_TREE, ...others } = start.environment;
  if (GIT_DIR === undefined && GIT_WORK_TREE === undefined) return { ...start, cwd: topFolder(start) };

  const [named, gitFolder] = [topFolder(start), gitPath(start, "--absolute-git-dir")];
  // In a linked worktree or a submodule, git gives its hooks GIT_DIR alone, which makes any working folder count as the
  // top. A hook manager that changes folder must not shift the paths of the index.
  const found = GIT_WORK_TREE === undefined ? topOwning(gitFolder, { ...start, environment: others }) : null;
  const top = found ?? named;
  return { ...start, cwd: top, environment: { ...others, GIT_DIR: gitFolder, GIT_WORK_TREE: top } };
}

/** The answer is empty before the first commit. */
export const HEAD_TREE: GitQuery = { args: ["rev-parse", "--revs-only", "HEAD^{tree}"] };

/** Does what `findRepository` does. Where one start of git can answer `HEAD_TREE` too, the context holds that answer. */
export function findRepositoryAndHead(start: GitContext): GitContext {
  const { GIT_DIR, GIT_WORK_TREE } = start.environment;
  if (GIT_DIR !== undefined || GIT_WORK_TREE !== undefined) return findRepository(start);
  const output = gitSync(start, HEAD_TREE.args.toSpliced(1, 0, "--show-toplevel"));
  const [, top = "", tree = ""] = /^(.*?)\n([0-9a-f]{40,}\n)?$/s.exec(output) ?? [];
  const answers = { [keyOfQuery(HEAD_TREE)]: tree };
  return { ...start, cwd: path.resolve(start.cwd, top), answers };
}

/** Returns the absolute path that an option of `git rev-parse` prints. */
export function gitPath(context: GitContext, ...option: string[]): string {
  return path.resolve(context.cwd, gitSync(context, ["rev-parse", ...option]).slice(0, -1));
}

function topFolder(context: GitContext): string {
  return gitPath(context, "--show-toplevel");
}

function topOwning(gitFolder: string, context: GitContext): string | null {
  try {
    const [top, own] = [topFolder(context), gitPath(context, "--absolute-git-dir")];
    return own === gitFolder ? top : null;
  } catch (error) {
    if (isGitFailure(error)) return null;
    throw error;
  }
}
