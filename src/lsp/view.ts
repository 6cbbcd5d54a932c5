import type { Analysis } from "../engine/engine.ts";
import type { Parser } from "../syntax/parser.ts";
import type { LoadedProject } from "../workspace/projects.ts";
import type { Documents } from "./documents.ts";

/** All that is known about one state of the editor and the disk. */
export interface View {
  readonly documents: Documents;
  readonly projects: readonly CheckedProject[];
  readonly failures: readonly Failure[];
  /** The packages for which folders were checked apart. */
  readonly contested: readonly string[];
  readonly parser: Parser;
}

export interface CheckedProject extends Pick<LoadedProject, "snapshot" | "options" | "errorOnWarnings"> {
  readonly analysis: Analysis;
}

/** Why nothing in a folder could be checked. */
export interface Failure {
  readonly folder: string;
  readonly message: string;
}
