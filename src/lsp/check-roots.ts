// Checks all the projects of all roots once.

import { checkProject } from "../workspace/check.ts";
import type { LoadedProject } from "../workspace/projects.ts";
import { describeFailure } from "../workspace/failure.ts";
import type { Analysis, Engine, Hooks } from "../engine/engine.ts";
import type { Snapshot } from "../engine/snapshot.ts";
import { Parser } from "../syntax/parser.ts";
import type { Documents } from "./documents.ts";
import { splitSnapshot } from "./inferred-projects.ts";
import type { Root } from "./roots.ts";
import type { Failure, View, ViewedProject } from "./view.ts";

export interface CheckResult {
  /** This view lacks the verifier's diagnostics if those have to wait for the solver. */
  readonly partialView: View;
  /** This is null if the partial view is already complete. */
  readonly completeView: Promise<View> | null;
}

/** The promise rejects only when the signal is aborted. Any other error becomes the failure of one root. */
export async function checkRoots(
  engine: Engine,
  roots: readonly Root[],
  documents: Documents,
  hooks: Omit<Hooks, "onPartial">,
): Promise<CheckResult> {
  const failures: Failure[] = [];
  const lateFailures: Failure[] = [];
  const duplicatePackages: string[] = [];
  const early: ViewedProject[] = [];
  const late: Promise<ViewedProject>[] = [];
  const failureOf = ({ folder }: Root, thrown: unknown): Failure => ({
    folder,
    message: describeFailure(thrown),
  });

  async function start(root: Root, project: LoadedProject): Promise<void> {
    let onPartial: (analysis: Analysis) => void = () => undefined;
    const partial = new Promise<Analysis>((resolve) => (onPartial = resolve));
    const whole = checkProject(engine, project, { ...hooks, onPartial });
    const checked = { ...project, analysis: await Promise.race([partial, whole]) };
    const keepEarly = (thrown: unknown): ViewedProject => {
      lateFailures.push(failureOf(root, thrown));
      return checked;
    };
    early.push(checked);
    late.push(whole.then((analysis) => ({ ...project, analysis }), keepEarly));
  }

  for (const root of roots) {
    const { folder, loaded } = root;
    if (loaded.kind === "error") failures.push({ folder, message: loaded.message, place: loaded.place });
    try {
      for (const project of loaded.kind === "error" ? [] : loaded.projects) {
        const { snapshot, config, options } = project;
        const split = config === null ? splitSnapshot(snapshot, root, await engine.parse(snapshot, hooks)) : null;
        duplicatePackages.push(...(split?.duplicatePackages ?? []));
        for (const each of split?.snapshots ?? [snapshot]) {
          await start(root, { ...project, snapshot: identified(each, root), options: { ...options, staged: false } });
        }
      }
    } catch (thrown) {
      hooks.signal?.throwIfAborted();
      failures.push(failureOf(root, thrown));
    }
  }

  const view: View = { documents, projects: early, failures, duplicatePackages, parser: await Parser.load() };
  const completed = (projects: ViewedProject[]): View => ({
    ...view,
    projects,
    failures: [...failures, ...lateFailures],
  });
  const isComplete = early.every(({ analysis }) => analysis.report.complete);
  return { partialView: view, completeView: isComplete ? null : Promise.all(late).then(completed) };
}

/** Makes each file's identity its key. If a project reaches one file twice, the other spelling keeps its own key. */
function identified(snapshot: Snapshot, { identities }: Root): Snapshot {
  if (identities.size === 0) return snapshot;
  const taken = new Set(snapshot.files.map(({ key }) => key));
  const files = snapshot.files.map((file) => {
    const key = identities.get(file.key);
    if (key === undefined || taken.has(key)) return file;
    taken.add(key);
    return { ...file, key };
  });
  return { ...snapshot, files };
}
