import { Engine } from "../engine/engine.ts";
import { openSummaries } from "../store/open-summaries.ts";
import type { CheckHooks } from "../workspace/check.ts";
import type { LoadedProject } from "../workspace/projects.ts";
import { createProgressLine } from "./progress.ts";
import { createTuner, tuneForSize } from "./tuning.ts";

export interface EngineSettings {
  readonly cache: boolean;
  /** If given, it collects the text of each query to the solver. */
  readonly queries?: string[] | undefined;
}

/** Lends an engine to a command that runs once. It has a verifier only if a project needs one. */
export async function withEngine<Result>(
  projects: readonly LoadedProject[],
  { cache, queries }: EngineSettings,
  use: (engine: Engine, hooks: Pick<CheckHooks, "onProgress">) => Promise<Result>,
): Promise<Result> {
  const verifier = projects.some(({ options }) => options.verify && options.lint)
    ? (await import("../solver/service.ts")).createVerifier({
        // A stored verdict would leave no query to show.
        cache: cache && queries === undefined,
        debug: queries && ((query) => queries.push(`; query ${queries.length + 1}\n${query.trimEnd()}\n`)),
      })
    : undefined;
  const store = cache ? openSummaries() : undefined;
  const progress = createProgressLine();
  if (store === undefined) await tuneForSize(projects);
  const tune = store && createTuner(projects);
  const onProgress: CheckHooks["onProgress"] = (step) => {
    progress.show(step);
    return tune?.(step);
  };
  try {
    const result = await use(new Engine({ verifier, summaries: store && { store } }), { onProgress });
    store?.flush();
    return result;
  } finally {
    progress.clear();
    await verifier?.close();
  }
}
