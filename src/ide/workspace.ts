import type { Analysis } from "../engine/engine.ts";
import type { CheckOptions, Snapshot } from "../engine/snapshot.ts";
import type { Parser } from "../syntax/parser.ts";

/** All the projects that are open in an editor, as they were checked at one moment. */
export interface CheckedWorkspace {
  readonly projects: readonly CheckedProject[];
  readonly parser: Parser;
}

/** A project's input to the engine, with the result. */
export interface CheckedProject {
  readonly snapshot: Snapshot;
  readonly options: CheckOptions;
  readonly errorOnWarnings: boolean;
  readonly analysis: Analysis;
}
