import { setImmediate } from "node:timers/promises";
import type { Handler } from "../daemon/protocol.ts";
import type { Progress } from "../engine/snapshot.ts";
import { BlobStore } from "../workspace/git/blobs.ts";
import { GitError } from "../workspace/git/run.ts";
import { checkHook } from "./check.ts";
import { type HookAnswer, type HookJob, isHookJob } from "./job.ts";
import { Services } from "../cli/services.ts";

// Figures that change faster cannot be read, and other clients should not wait longer for their turn.
const PROGRESS_EVERY_MS = 100;

/** If git fails here, so does the request: the client then tries for itself, and reports its own failure. */
export function hookHandler(services: Services): Handler {
  const tools = { services, blobs: new BlobStore(), inDaemon: true };
  return async (body, { signal, send }) => {
    if (!isHookJob(body)) throw new Error("the request of the hook is malformed");
    let sentAt = performance.now();
    const onProgress = async (progress: Progress): Promise<void> => {
      if (performance.now() - sentAt < PROGRESS_EVERY_MS) return;
      void send(progress);
      await setImmediate();
      sentAt = performance.now();
    };
    return checkHook(body, tools, { signal, onProgress });
  };
}

export async function answerHere(job: HookJob, onProgress: (progress: Progress) => void): Promise<HookAnswer> {
  const services = new Services();
  try {
    return await checkHook(job, { services, blobs: new BlobStore(), inDaemon: false }, { onProgress });
  } catch (error) {
    if (error instanceof GitError) return { kind: "refused", message: error.message, notes: [] };
    throw error;
  } finally {
    await services.close();
  }
}
