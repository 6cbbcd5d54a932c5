import type { Engine, Hooks } from "../engine/engine.ts";
import { applyFilter } from "../engine/filter.ts";
import { type Fixed, fixProjects } from "../ide/fix-loop.ts";
import { analyseExhaustively } from "./check.ts";
import type { LoadedProject } from "./projects.ts";

export interface FixRequest {
  readonly unsafe: boolean;
  /** If set, only the files with these keys are changed. */
  readonly selection?: ReadonlySet<string> | undefined;
}

/**
 * Works out the fixed texts, and writes nothing. What the baseline holds is left as it is, and so is a file that is
 * only included. Pass every project, so that a fix to a shared file is judged in each.
 */
export function fixLoadedProjects(
  engine: Engine,
  projects: readonly LoadedProject[],
  { unsafe, selection }: FixRequest,
  hooks: Hooks = {},
): Promise<Fixed> {
  const primary = new Set(
    projects.flatMap(({ snapshot }) => snapshot.files.flatMap(({ key, include }) => (include ? [] : key))),
  );
  // The verifier proposes no fix, and reports no error.
  const unverified = projects.map((project) => ({ ...project, options: { ...project.options, verify: false } }));
  return fixProjects(unverified, (project) => analyseExhaustively(engine, project, hooks), {
    unsafe,
    canWrite: (key) => primary.has(key) && selection?.has(key) !== false,
    reported: (project, analysis) => (project.baseline === null ? analysis : applyFilter(analysis, project)),
  });
}
