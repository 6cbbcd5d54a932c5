import type { Snapshot } from "../engine/snapshot.ts";

// A run with less text than this is mostly start-up, which these settings of V8 would slow.
const LARGE_CHARACTERS = 2_000_000;

/** Tunes V8 for one large run, in which the code is cold and most allocations stay alive. */
export async function tuneForSize(projects: readonly { readonly snapshot: Pick<Snapshot, "files"> }[]): Promise<void> {
  const files = projects.flatMap(({ snapshot }) => snapshot.files);
  const characters = files.reduce((sum, { content }) => sum + (content.kind === "text" ? content.text.length : 0), 0);
  if (characters < LARGE_CHARACTERS) return;
  (await import("node:v8")).setFlagsFromString("--always-sparkplug --semi-space-growth-factor=16");
}
