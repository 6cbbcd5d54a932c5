import type { Analysis, Engine, Hooks } from "../engine/engine.ts";
import { applyFilter } from "../engine/filter.ts";
import type { CheckOptions, Progress } from "../engine/snapshot.ts";
import type { Result } from "../report/result.ts";
import { adviseOnProjects } from "./advice.ts";
import { explainIgnoredClashes } from "./git/ignored-clashes.ts";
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
    const first = await new Promise<Analysis>((resolve, reject) => {
      const run = checkProject(engine, project, { signal, onProgress, onPartial: onPartial && resolve });
      run.then(resolve, reject);
      const finished = run.then((analysis) => ({
        project,
        report: adviseOnProjects(project, analysis),
        baselined: analysis.baselined,
        analysis,
      }));
      // A failure of this project is thrown below, unless that of a later project comes first.
      finished.catch(() => undefined);
      runs.push(finished);
    });
    // A commit may be refused on the partial result alone, so that result has the advice too.
    const report = first.report.complete ? first.report : adviseOnProjects(project, first);
    early.push({ project, report, baselined: first.baselined });
  }
  if (early.some(({ report }) => !report.complete)) onPartial?.(mergeReports(early));
  const finished = await Promise.all(runs);
  return { result: mergeReports(finished), analyses: finished.map(({ analysis }) => analysis) };
}

/** Returns the notes which say that the version rules had nothing to compare, as in a fresh checkout. */
export function notesOnVersions(projects: readonly LoadedProject[], { analyses }: Checked): string[] {
  const reasons = analyses.filter((_, index) => projects[index]?.versions).map(({ uncompared }) => uncompared);
  return reasons.includes(undefined)
    ? []
    : [...new Set(reasons)].map((reason = "") => `no version was compared: ${reason}`);
}

/** Every command and the editor check a project through this function, so that they give one answer. */
export async function checkProject(engine: Engine, project: LoadedProject, hooks: Hooks = {}): Promise<Analysis> {
  if (project.options.exhaustive !== true && project.selection === undefined) return analyse(engine, project, hooks);
  const { onPartial } = hooks;
  const analysis = await analyseExhaustively(engine, project, {
    ...hooks,
    onPartial: onPartial && ((partial) => onPartial(applyFilter(partial, project))),
  });
  return applyFilter(analysis, project);
}

/** Lists every diagnostic of the project: none holds back or hides another, and the baseline is not applied. */
export function analyseExhaustively(engine: Engine, project: LoadedProject, hooks: Hooks = {}): Promise<Analysis> {
  const options: CheckOptions = { ...project.options, exhaustive: true, staged: false, errorRecovery: true };
  return analyse(engine, { ...project, options }, hooks);
}

async function analyse(engine: Engine, given: LoadedProject, hooks: Hooks): Promise<Analysis> {
  const project = given.errorOnWarnings ? { ...given, options: { ...given.options, warningsFail: true } } : given;
  const { snapshot, options, versions, ignored } = project;
  const { onPartial } = hooks;
  const inner: Hooks = {
    ...hooks,
    onPartial: onPartial && ((partial) => onPartial(explainIgnoredClashes(partial, ignored))),
  };
  const analysis = await (versions === undefined
    ? engine.check(snapshot, options, inner)
    : (await import("./check-versions.ts")).checkWithVersions(engine, project, versions, inner));
  return explainIgnoredClashes(analysis, ignored);
}
