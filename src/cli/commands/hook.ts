/**
 * `trlc hook`. This file runs before every commit, so it loads only what it needs to ask git and the daemon. Even its
 * arguments are parsed by whoever does the work.
 */
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { GitError, type GitContext } from "../../workspace/git/run.ts";
import { mayTouchProjects } from "../../workspace/git/relevance.ts";
import { findRepository } from "../../workspace/git/repository.ts";
import { listIndex, stagedChanges } from "../../workspace/git/staged.ts";
import type { HookAnswer, HookJob } from "../../hook/job.ts";
import { displayOf, fail, note, print } from "../output.ts";

const LOCAL_OPTIONS = ["-h", "--help", "--version"];

export async function run(args: readonly string[]): Promise<number> {
  // On Windows the working folder may go by a short name or another drive letter than the one that git gives.
  const start: GitContext = { cwd: realpathSync.native("."), environment: { ...process.env } };
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  try {
    if (args[0] === "install" || args[0] === "uninstall" || options.some((each) => LOCAL_OPTIONS.includes(each))) {
      return await (await import("../hook/setup.ts")).runHookSetup(args, start);
    }
    const index = indexToCheck(start, args);
    if (index === "untouched") return 0;
    const job: HookJob = { cwd: start.cwd, args, display: displayOf(process.stdout), index };
    return await show(await (await import("../hook/ask.ts")).answerOf(job, !options.includes("--no-daemon")));
  } catch (error) {
    if (error instanceof GitError) return fail(error.message);
    throw error;
  }
}

function indexToCheck(start: GitContext, args: readonly string[]): HookJob["index"] | "untouched" {
  const { GIT_INDEX_FILE, PRE_COMMIT } = start.environment;
  if (!GIT_INDEX_FILE) {
    if (PRE_COMMIT) return null;
    const repository = findRepository(start);
    return { repository, listing: listIndex(repository), changes: stagedChanges(repository), committing: false };
  }
  const listing = listIndex(start);
  const changes = stagedChanges(start);
  if (!mayTouchProjects(start, changes, listing, args)) return "untouched";
  const repository = findRepository(start);
  // Git takes a missing index for an empty one, and an empty project would pass.
  if (listing === "" && !existsSync(path.resolve(repository.cwd, GIT_INDEX_FILE))) {
    throw new GitError(`GIT_INDEX_FILE names ${GIT_INDEX_FILE}, which does not exist`);
  }
  return { repository, listing, changes, committing: true };
}

async function show(answer: HookAnswer): Promise<number> {
  const status = answer.kind === "checked" ? await print(answer.output, answer.status) : fail(answer.message);
  for (const each of answer.notes) note(each);
  return status;
}
