import type { LoadedProject } from "../workspace/projects.ts";

// Below this a run is mostly start-up, which the settings would slow.
const LARGE_CHARACTERS = 2_000_000;

/** A large single run is over before V8's defaults pay: its code is cold, and most of what it allocates stays alive. */
export async function tuneForSize(projects: readonly LoadedProject[]): Promise<void> {
  const files = projects.flatMap(({ snapshot }) => snapshot.files);
  const characters = files.reduce((sum, { content }) => sum + (content.kind === "text" ? content.text.length : 0), 0);
  if (characters < LARGE_CHARACTERS) return;
  (await import("node:v8")).setFlagsFromString("--always-sparkplug --semi-space-growth-factor=16");
}
