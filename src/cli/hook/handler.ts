import { setImmediate } from "node:timers/promises";
import type { Handler } from "../../daemon/protocol.ts";
import { Services } from "../../daemon/services.ts";
import type { Progress } from "../../engine/snapshot.ts";
import type { CheckHooks } from "../../workspace/check.ts";
import { BlobStore } from "../../workspace/git/blobs.ts";
import { GitError, GitTimeout } from "../../workspace/git/run.ts";
import { checkHook, type HookTools } from "../../hook/check.ts";
import { type HookAnswer, type HookJob, isHookJob } from "../../hook/job.ts";
import { parseArguments } from "../arguments.ts";
import { commandAdvice } from "../mistyped.ts";
import { outputSettingsOf, requestOf } from "../settings.ts";
import { HOOK } from "../specs/hook.ts";

// Progress that changes faster than this cannot be read, and other clients should not wait longer for their turn.
const PROGRESS_EVERY_MS = 100;

/**
 * Serves `trlc hook` in the daemon. If git fails, so does the request, and the client then tries for itself. If git
 * stalls, a second try would only double the wait.
 */
export function hookHandler(services: Services): Handler {
  const tools = { services, blobs: new BlobStore(), inDaemon: true };
  return async (body, { signal, send }) => {
    if (!isHookJob(body)) throw new Error("the request of the hook is malformed");
    let sentAt = performance.now();
    const onProgress = async (progress: Progress): Promise<void> => {
      if (progress.slowCheck === undefined && performance.now() - sentAt < PROGRESS_EVERY_MS) return;
      void send(progress);
      await setImmediate();
      sentAt = performance.now();
    };
    try {
      return await parseAndCheck(body, tools, { signal, onProgress });
    } catch (error) {
      if (error instanceof GitTimeout) return { kind: "refused", message: error.message, notes: [] };
      throw error;
    }
  };
}

/** Does the job in the client's own process. */
export async function answerHere(job: HookJob, onProgress: (progress: Progress) => void): Promise<HookAnswer> {
  const services = new Services();
  try {
    return await parseAndCheck(job, { services, blobs: new BlobStore(), inDaemon: false }, { onProgress });
  } catch (error) {
    if (error instanceof GitError) return { kind: "refused", message: error.message, notes: [] };
    throw error;
  } finally {
    await services.close();
  }
}

async function parseAndCheck(job: HookJob, tools: HookTools, hooks: CheckHooks): Promise<HookAnswer> {
  // The client has done any action itself, so such a word names a path here.
  const parsed = parseArguments({ ...HOOK, actions: [] }, job.args);
  if (parsed.kind === "error") return { kind: "refused", message: parsed.message, notes: [] };
  if (parsed.kind === "text") return { kind: "checked", status: 0, output: parsed.text, notes: [] };
  const request = requestOf(parsed, { cwd: job.cwd, verifyByDefault: true });
  const options = {
    request,
    output: outputSettingsOf(parsed.flags),
    cache: !parsed.flags["no-cache"],
    adviceOnOperands: () => commandAdvice(HOOK, request, job.args),
  };
  return checkHook(job, options, tools, hooks);
}
