/** This file finds the projects that a path in the repository affects. */
import path from "node:path";
import { fileKindOf, looksLikeTrlc } from "../file-names.ts";
import { relativePath } from "../paths.ts";
import type { LoadedProject } from "../projects.ts";
import type { Request } from "../request.ts";
import { wouldReach } from "../scope.ts";
import type { IndexSource } from "./index-source.ts";
import type { WorkTreeStatus } from "./load.ts";
import { isIgnoreFile } from "./relevance.ts";
import type { Change } from "./staged.ts";

type ChangedPath = Pick<Change, "path" | "indirect">;

export interface Scope {
  readonly top: string;
  readonly request: Request;
  readonly source: IndexSource;
}

/** `inputs` are the configuration files and exclude lists, on which every project depends. */
export function touchedProjects(
  projects: readonly LoadedProject[],
  inputs: readonly string[],
  changes: readonly ChangedPath[],
  scope: Scope,
): readonly LoadedProject[] {
  const changed = new Set(changes.map((change) => path.join(scope.top, change.path)));
  const isChanged = (absolute: string): boolean => scope.source.trail(absolute).some((each) => changed.has(each));
  if (inputs.some(isChanged)) return projects;

  // A deleted file is in no snapshot, and neither is a link or a submodule, so these changes are matched against the
  // projects' folders.
  const walked = changes.filter(
    ({ path: relative, indirect }) => indirect || looksLikeTrlc(relative) || fileKindOf(path.basename(relative)),
  );
  return projects.filter(
    (project) =>
      project.roots.some(isChanged) ||
      walked.some((change) => wouldWalk(project, path.join(scope.top, change.path), scope)) ||
      project.snapshot.files.some(({ key }) => isChanged(key)),
  );
}

/** A commit that changes a `.gitignore` may change which of the files that are not tracked are read. */
export async function withIgnoreChanges(
  changes: readonly Change[],
  status: WorkTreeStatus,
  { top }: Scope,
): Promise<readonly ChangedPath[]> {
  if (!changes.some((change) => isIgnoreFile(change.path))) return changes;
  const strays = [...status.ignored, ...(await status.untracked(false))];
  return [...changes, ...strays.map((real) => ({ path: relativePath(top, real), indirect: true }))];
}

/** Tells whether the project's folder walk would reach a real path, whether or not anything is there. */
export function wouldWalk(project: LoadedProject, real: string, { source }: Scope): boolean {
  return wouldReach(real, project.scope, source);
}
