import type { Progress, Snapshot } from "../engine/snapshot.ts";

// A run with less text than this is mostly start-up, which these settings of V8 would slow.
const LARGE_CHARACTERS = 2_000_000;

/** Tunes V8 for one large run, in which the code is cold and most allocations stay alive. */
export async function tuneForSize(projects: readonly { readonly snapshot: Pick<Snapshot, "files"> }[]): Promise<void> {
  const files = projects.flatMap(({ snapshot }) => snapshot.files);
  const characters = files.reduce((sum, { content }) => sum + (content.kind === "text" ? content.text.length : 0), 0);
  if (characters < LARGE_CHARACTERS) return;
  (await import("node:v8")).setFlagsFromString("--always-sparkplug --semi-space-growth-factor=16");
}

/**
 * Returns a listener that tunes V8 once most files turn out to need parsing. A run that the cache on disk answers is
 * mostly start-up too, and the code cache that a tuned run leaves is rejected by the next start.
 */
export function createTuner(projects: Parameters<typeof tuneForSize>[0]): (progress: Progress) => Promise<void> {
  const files = projects.reduce((sum, { snapshot }) => sum + snapshot.files.length, 0);
  let [parsed, isDecided] = [0, false];
  return async ({ step, done, total }) => {
    if (isDecided || step !== "parsing") return;
    isDecided = parsed + total > files / 2;
    if (done === total) parsed += total;
    if (isDecided) await tuneForSize(projects);
  };
}
