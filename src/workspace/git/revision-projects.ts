// Loads the projects of a revision, under the configuration that it holds.

import type { Engine, Analysis, Hooks } from "../../engine/engine.ts";
import { type LoadedProject, loadProjects } from "../projects.ts";
import type { Request } from "../request.ts";
import type { FileSource } from "../source.ts";

export interface SideProjects {
  readonly projects: readonly LoadedProject[];
  /** If set, the side's own configuration cannot be used for this reason, and it has the files of the other side. */
  readonly failure: string | null;
}

/** Neither a baseline nor a base revision bears on what a side declares. */
export function loadSide(request: Request, source: FileSource): SideProjects {
  const loaded = loadProjects({ ...request, baseline: false, versionRules: false }, source);
  return loaded.kind === "error" ? { projects: [], failure: loaded.message } : { ...loaded, failure: null };
}

/** Gives the same projects with the contents that their files have in `source`. */
export function withFilesFrom(projects: readonly LoadedProject[], source: FileSource): LoadedProject[] {
  return projects.map((project) => {
    const present = project.snapshot.files.filter(({ key }) => source.kind(key) === "file");
    const files = present.map((file) => ({ ...file, content: source.read(file.key) }));
    return { ...project, snapshot: { ...project.snapshot, files } };
  });
}

/** Reads all that can be read of a project, whatever errors it has. */
export function readProject(engine: Engine, { snapshot, options }: LoadedProject, hooks: Hooks): Promise<Analysis> {
  const reading = { lint: false, verify: false, staged: false, errorRecovery: true, modelsOnly: false };
  return engine.check(snapshot, { ...options, ...reading }, hooks);
}
