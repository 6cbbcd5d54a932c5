// One check of all the projects.

import { messageOf } from "../workspace/errors.ts";
import type { Analysis, Engine, Hooks } from "../engine/engine.ts";
import { Parser } from "../syntax/parser.ts";
import type { Documents } from "./documents.ts";
import { splitIntoIslands } from "./islands.ts";
import type { Root } from "./roots.ts";
import type { CheckedProject, Failure, View } from "./view.ts";

export interface Round {
  /** It lacks the verifier's findings if those need the solver. */
  readonly early: View;
  /** Null if the early view lacks nothing. */
  readonly complete: Promise<View> | null;
}

/** It rejects only when the signal is aborted. A bug of ours becomes the failure of one root. */
export async function checkRoots(
  engine: Engine,
  roots: readonly Root[],
  documents: Documents,
  hooks: Omit<Hooks, "onPartial">,
): Promise<Round> {
  const failures: Failure[] = [];
  const lateFailures: Failure[] = [];
  const contested: string[] = [];
  const early: CheckedProject[] = [];
  const late: Promise<CheckedProject>[] = [];
  const failureOf = ({ folder }: Root, errorNode: unknown): Failure => ({
    folder,
    message: `internal error: ${messageOf(errorNode)}`,
  });

  async function start(root: Root, project: Omit<CheckedProject, "analysis">): Promise<void> {
    let onPartial: (analysis: Analysis) => void = () => undefined;
    const partial = new Promise<Analysis>((resolve) => (onPartial = resolve));
    const whole = engine.check(project.snapshot, project.options, { ...hooks, onPartial });
    const checked = { ...project, analysis: await Promise.race([partial, whole]) };
    const keepEarly = (errorNode: unknown): CheckedProject => {
      lateFailures.push(failureOf(root, errorNode));
      return checked;
    };
    early.push(checked);
    late.push(whole.then((analysis) => ({ ...project, analysis }), keepEarly));
  }

  for (const root of roots) {
    const { folder, loaded } = root;
    if (loaded.kind === "error") failures.push({ folder, message: loaded.message });
    try {
      for (const { snapshot, config, options, errorOnWarnings } of loaded.kind === "error" ? [] : loaded.projects) {
        const split = config === null ? splitIntoIslands(snapshot, root, await engine.parse(snapshot, hooks)) : null;
        contested.push(...(split?.contested ?? []));
        for (const each of split?.snapshots ?? [snapshot]) {
          await start(root, { snapshot: each, options: { ...options, staged: false }, errorOnWarnings });
        }
      }
    } catch (errorNode) {
      hooks.signal?.throwIfAborted();
      failures.push(failureOf(root, errorNode));
    }
  }

  const view: View = { documents, projects: early, failures, contested, parser: await Parser.load() };
  const completed = (projects: CheckedProject[]): View => ({
    ...view,
    projects,
    failures: [...failures, ...lateFailures],
  });
  const isComplete = early.every(({ analysis }) => analysis.report.complete);
  return { early: view, complete: isComplete ? null : Promise.all(late).then(completed) };
}
