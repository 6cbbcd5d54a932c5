import { askDaemon } from "../../daemon/client.ts";
import type { Progress } from "../../engine/snapshot.ts";
import { withAnswers } from "../../workspace/git/queries.ts";
import { type HookAnswer, type HookJob, isHookAnswer } from "../../hook/job.ts";
import { createProgressLine } from "../progress.ts";

/**
 * Asks the daemon to do the job. If the daemon gives no answer, for whatever reason, the job is done in this process.
 */
export async function answerOf(job: HookJob, useDaemon: boolean): Promise<HookAnswer> {
  const progress = createProgressLine();
  try {
    if (useDaemon) {
      const onEvent = (event: unknown): void => progress.show(event as Progress);
      const response = await askDaemon(job.cwd, { command: "hook", body: prepared(job) }, { onEvent });
      if (response.answered && isHookAnswer(response.answer)) return response.answer;
    }
    return await (await import("./handler.ts")).answerHere(job, progress.show);
  } finally {
    progress.clear();
  }
}

function prepared(job: HookJob): HookJob {
  if (job.index === null) return job;
  const repository = withAnswers(job.index.repository, job.index.entries);
  return { ...job, index: { ...job.index, repository } };
}
