import type { CheckedProject, CheckedWorkspace } from "../ide/workspace.ts";
import type { LoadedProject } from "../workspace/projects.ts";
import type { ErrorPlace } from "../workspace/usage-error.ts";
import type { Documents } from "./documents.ts";

/** The result of checking one state of the editor's documents and the disk. */
export interface View extends CheckedWorkspace {
  readonly projects: readonly ViewedProject[];
  readonly documents: Documents;
  readonly failures: readonly Failure[];
  /** The packages that have models in several folders, which were therefore checked as separate projects. */
  readonly duplicatePackages: readonly string[];
}

export type ViewedProject = LoadedProject & CheckedProject;

/** The reason why nothing in a folder could be checked. */
export interface Failure {
  readonly folder: string;
  readonly message: string;
  readonly place?: ErrorPlace;
}
