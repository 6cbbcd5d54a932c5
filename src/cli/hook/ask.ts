import { askDaemon } from "../../daemon/client.ts";
import type { Progress } from "../../engine/snapshot.ts";
import { withAnswers } from "../../workspace/git/queries.ts";
import { type HookAnswer, type HookJob, isHookAnswer } from "../../hook/job.ts";
import { createProgressLine } from "../progress.ts";

/**
 * Asks the daemon to do the job. If the daemon gives no answer, for whatever reason, the job is done in this process.
 * `listing` is that of the whole index.
 */
export async function answerOf(job: HookJob, listing: string, useDaemon: boolean): Promise<HookAnswer> {
  const progress = createProgressLine();
  try {
    if (useDaemon) {
      const onEvent = (event: unknown): void => progress.show(event as Progress);
      const response = await askDaemon(job.cwd, { command: "hook", body: await prepared(job, listing) }, { onEvent });
      if (response.answered && isHookAnswer(response.answer)) return response.answer;
    }
    return await (await import("./handler.ts")).answerHere(job, progress.show);
  } finally {
    progress.clear();
  }
}

async function prepared(job: HookJob, listing: string): Promise<HookJob> {
  if (job.index === null) return job;
  const repository = await withAnswers(job.index.repository, { ...job.index, listing });
  return { ...job, index: { ...job.index, repository } };
}
