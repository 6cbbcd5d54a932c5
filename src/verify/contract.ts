import type { CompositeType, TypeTable } from "../model/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";

export interface VerifyRequest {
  /** None of them is broken. A type keeps its identity for as long as its file and those it imports are unchanged. */
  readonly types: readonly CompositeType[];
  /** Every type of the project. It keeps its identity for as long as every model is unchanged. */
  readonly table: TypeTable;
  /** Findings with other tags are neither computed nor returned. */
  readonly isEnabled: (tag: string) => boolean;
  /** Once it is aborted no further query is started, and the promise rejects with its reason. */
  readonly signal: AbortSignal | undefined;
  /** Called for each query that goes to the solver and not to a cache, before it is asked. */
  readonly onSolverCall: () => void;
  /** Called as types are finished, and only while the solver is needed. */
  readonly onProgress: (done: number, total: number) => void;
}

/** What the engine asks of the verifier. */
export interface Verifier {
  /** The findings of each type, in the order in which they are printed. */
  verify(request: VerifyRequest): Promise<ReadonlyMap<CompositeType, readonly Diagnostic[]>>;
}
