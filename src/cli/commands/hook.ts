/**
 * `trlc hook`. This file runs before every commit, so it loads only what it needs to ask git and the daemon. Even its
 * arguments are parsed by whoever does the work.
 */
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { GitError, type GitContext } from "../../workspace/git/run.ts";
import { mayTouchProjects } from "../../workspace/git/relevance.ts";
import { findRepositoryAndHead } from "../../workspace/git/repository.ts";
import { readStaged, type Staged } from "../../workspace/git/staged.ts";
import type { HookAnswer, HookJob } from "../../hook/job.ts";
import { displayOf, fail, note, print, printAside } from "../output.ts";

const ACTIONS = ["install", "uninstall", "status", "--status"];
const LOCAL_OPTIONS = ["-h", "--help", "--version"];

export async function run(args: readonly string[]): Promise<number> {
  // On Windows the working folder may go by a short name or another drive letter than the one that git gives.
  const start: GitContext = { cwd: realpathSync.native("."), environment: { ...process.env } };
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (ACTIONS.includes(args[0] ?? "") || options.some((each) => LOCAL_OPTIONS.includes(each))) {
    const status = await (await import("../hook/setup.ts")).runHookSetup(args, start);
    if (status !== "path") return status;
  }
  const status = await check(start, args, !options.includes("--no-daemon")).catch((error: unknown) => {
    if (error instanceof GitError) return fail(error.message);
    throw error;
  });
  if (status !== 0 && start.environment.GIT_INDEX_FILE) {
    const cause = status === 1 ? "fix what is listed above and stage it" : "it could not be checked";
    printAside(`trlc: the commit was refused; ${cause} (--no-verify skips this check)\n`);
  }
  return status;
}

async function check(start: GitContext, args: readonly string[], useDaemon: boolean): Promise<number> {
  const answer = async (index: HookJob["index"]): Promise<number> => {
    const job: HookJob = { cwd: start.cwd, args, display: displayOf(process.stdout), index };
    return show(await (await import("../hook/ask.ts")).answerOf(job, useDaemon));
  };
  const { GIT_INDEX_FILE, PRE_COMMIT } = start.environment;
  if (!GIT_INDEX_FILE && PRE_COMMIT) return answer(null);

  const read = GIT_INDEX_FILE ? await readCommit(start, args, GIT_INDEX_FILE) : await readIndex(start);
  if (read === "untouched") return 0;
  const { repository, entries, changes } = read;
  return answer({ repository, entries, changes, committing: Boolean(GIT_INDEX_FILE) });
}

type Read = Staged & { readonly repository: GitContext };

async function readIndex(start: GitContext): Promise<Read> {
  const staged = readStaged(start);
  // Outside a repository both fail, and the second says why.
  staged.catch(() => undefined);
  return { repository: findRepositoryAndHead(start), ...(await staged) };
}

async function readCommit(start: GitContext, args: readonly string[], indexFile: string): Promise<Read | "untouched"> {
  const staged = await readStaged(start);
  if (!mayTouchProjects(start, staged, args)) return "untouched";
  const repository = findRepositoryAndHead(start);
  // Git takes a missing index for an empty one, and an empty project would pass.
  if (staged.entries.length === 0 && !existsSync(path.resolve(repository.cwd, indexFile))) {
    throw new GitError(`GIT_INDEX_FILE names ${indexFile}, which does not exist`);
  }
  return { repository, ...staged };
}

async function show(answer: HookAnswer): Promise<number> {
  const status = answer.kind === "checked" ? await print(answer.output, answer.status) : fail(answer.message);
  for (const each of answer.notes) note(each);
  return status;
}
