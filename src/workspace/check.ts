import type { Analysis, Engine } from "../engine/engine.ts";
import type { Progress } from "../engine/snapshot.ts";
import type { Result } from "../report/result.ts";
import { adviseOnProjects } from "./advice.ts";
import { mergeReports, type ProjectReport } from "./merge.ts";
import type { LoadedProject } from "./projects.ts";

export interface CheckHooks {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void | Promise<void>;
  /**
   * Called at most once, if the solver is needed, with all the other diagnostics of every project and `complete:
   * false`.
   */
  readonly onPartial?: (result: Result) => void;
}

export interface Checked {
  readonly result: Result;
  /** There is one analysis for each project, in order. */
  readonly analyses: readonly Analysis[];
}

/** Checks one project after the other, but goes on to the next while one waits for the solver. */
export async function checkProjects(
  engine: Engine,
  projects: readonly LoadedProject[],
  { signal, onProgress, onPartial }: CheckHooks = {},
): Promise<Checked> {
  const early: ProjectReport[] = [];
  const runs: Promise<ProjectReport & { readonly analysis: Analysis }>[] = [];
  for (const project of projects) {
    const { report } = await new Promise<Analysis>((resolve, reject) => {
      const hooks = { signal, onProgress, onPartial: onPartial && resolve };
      const run = engine.check(project.snapshot, project.options, hooks);
      run.then(resolve, reject);
      const finished = run.then((analysis) => ({ project, report: adviseOnProjects(project, analysis), analysis }));
      // A failure of this project is thrown below, unless that of a later project comes first.
      finished.catch(() => undefined);
      runs.push(finished);
    });
    early.push({ project, report });
  }
  if (early.some(({ report }) => !report.complete)) onPartial?.(mergeReports(early));
  const finished = await Promise.all(runs);
  return { result: mergeReports(finished), analyses: finished.map(({ analysis }) => analysis) };
}
