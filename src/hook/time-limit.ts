/** Keeps a commit from waiting for the solver when none of its findings could block that commit. */
import type { Result } from "../report/result.ts";
import type { Checked, CheckHooks } from "../workspace/check.ts";

// An ordinary edit of a model is verified within this time, even if Z3 has to be loaded first.
const WAIT_MS = 2000;

/**
 * Runs the check, and gives its result without the verifier's diagnostics if those are not ready in time. Everything
 * else is always waited for. In the daemon the verifier then goes on, so that its verdicts serve the next request.
 */
export async function checkWithTimeLimit(
  check: (hooks: CheckHooks) => Promise<Checked>,
  { signal, onProgress }: CheckHooks,
  inDaemon: boolean,
): Promise<Checked> {
  const controller = new AbortController();
  const abort = (): void => controller.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener("abort", abort);

  let timer: NodeJS.Timeout | undefined;
  let onPartial: (result: Result) => void = () => undefined;
  const partial = new Promise<Result>((resolve) => (onPartial = resolve));
  const late = new Promise((resolve) => (timer = setTimeout(resolve, WAIT_MS)));
  let isWaiting = true;
  try {
    return await Promise.race([
      check({
        signal: controller.signal,
        onPartial,
        onProgress: (step) => (isWaiting ? onProgress?.(step) : undefined),
      }),
      late.then(async () => ({ result: await partial, analyses: [] })),
    ]);
  } finally {
    isWaiting = false;
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
    if (!inDaemon) controller.abort();
  }
}

export function notesOnTimeLimit({ complete }: Result, inDaemon: boolean): string[] {
  if (complete) return [];
  const state = inDaemon ? "goes on in the daemon" : "was stopped, as no daemon is there to finish it";
  return [`verification ${state}; it cannot block this commit, and trlc hook lists what it finds`];
}
