import path from "node:path";
import { git, GitError, type GitContext } from "./run.ts";

/**
 * The context in which git sees the whole work tree: its `cwd` is the real path of the top folder, and git's own
 * variables no longer depend on where the command was started.
 */
export async function findRepository(start: GitContext): Promise<GitContext> {
  const { GIT_DIR, GIT_WORK_TREE, ...others } = start.environment;
  if (GIT_DIR === undefined && GIT_WORK_TREE === undefined) return { ...start, cwd: await topFolder(start) };

  const [named, gitFolder] = await Promise.all([topFolder(start), gitPath(start, "--absolute-git-dir")]);
  // In a linked worktree or a submodule, git gives its hooks GIT_DIR alone, which makes any working folder count as the
  // top. A hook manager that changes folder must not shift the paths of the index.
  const found = GIT_WORK_TREE === undefined ? await topOwning(gitFolder, { ...start, environment: others }) : null;
  const top = found ?? named;
  return { cwd: top, environment: { ...others, GIT_DIR: gitFolder, GIT_WORK_TREE: top } };
}

/** An absolute path, from an option of `git rev-parse` that prints one. */
export async function gitPath(context: GitContext, ...option: string[]): Promise<string> {
  return path.resolve(context.cwd, (await git(context, ["rev-parse", ...option])).slice(0, -1));
}

function topFolder(context: GitContext): Promise<string> {
  return gitPath(context, "--show-toplevel");
}

async function topOwning(gitFolder: string, context: GitContext): Promise<string | null> {
  try {
    const [top, own] = await Promise.all([topFolder(context), gitPath(context, "--absolute-git-dir")]);
    return own === gitFolder ? top : null;
  } catch (error) {
    if (error instanceof GitError) return null;
    throw error;
  }
}
