import type { Place } from "../model/place.ts";
import type { CompositeType, TypeTable } from "../model/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";

export interface VerifyRequest {
  /** The types to verify are free of errors. A type keeps its identity while its file and its imports are unchanged. */
  readonly types: readonly CompositeType[];
  /** The table holds every type of the project, and keeps its identity while every model is unchanged. */
  readonly table: TypeTable;
  /** Diagnostics with other tags are neither computed nor returned. */
  readonly isEnabled: (tag: string) => boolean;
  /** If true, a remark such as "always true" decides the exit code, so its proof gets the solver's whole budget. */
  readonly warningsFail?: boolean | undefined;
  /** Once the signal is aborted no further query is started, and the promise rejects with its reason. */
  readonly signal: AbortSignal | undefined;
  /** This callback runs before each query that goes to the solver and not to a cache. */
  readonly onSolverCall: () => void;
  /** This callback runs when there are so many checks to verify that the caller should not wait for them. */
  readonly onManyChecks?: (() => void) | undefined;
  /** This callback runs once for each check, or type as a whole, on which the solver has worked for long. */
  readonly onSlow?: ((at: Place) => void) | undefined;
  /** This callback runs as types are finished, but only once the solver has been needed or the checks are many. */
  readonly onProgress: (done: number, total: number) => void;
}

/** The engine uses the verifier through this interface alone. */
export interface Verifier {
  /** Returns the diagnostics of each type, in the order in which they are printed. */
  verify(request: VerifyRequest): Promise<ReadonlyMap<CompositeType, readonly Diagnostic[]>>;
}
