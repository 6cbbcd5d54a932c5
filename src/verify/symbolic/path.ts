import type { Expression, IndexRead } from "../../model/expression.ts";
import type { Place } from "../../model/place.ts";
import type { Term } from "../smt/term.ts";
import { FALSE, TRUE, and, implies, not } from "../smt/term.ts";

export type RuntimeErrorSite =
  | { readonly kind: "null"; readonly expression: Expression }
  | { readonly kind: "zero"; readonly divisor: Expression; readonly at: Place }
  | { readonly kind: "below" | "beyond"; readonly access: IndexRead };

export interface Obligation {
  readonly site: RuntimeErrorSite;
  /** The goal is true of exactly those values for which evaluation reaches the site and fails there. */
  readonly goal: Term;
}

/**
 * An evaluation path is a part of a check's symbolic execution, with the proof obligations met on it. A branch is a
 * path of its own that is merged into its parent afterwards, so the terms grow with the size of the check and not with
 * the number of its paths.
 *
 * The obligations are in the order in which the reference implementation reports them. That implementation walks each
 * path depth first and reports on the way back, so `late` obligations come after all that follows them. It visits the
 * body of a quantifier first, which makes the body's obligations `early`.
 */
export class EvaluationPath {
  /** This term holds if no run-time error happened on the path, given that the path was entered. */
  safe: Term = TRUE;
  readonly early: Obligation[] = [];
  late: readonly Obligation[] = [];
  readonly #entered: Term;

  constructor(entered: Term = TRUE) {
    this.#entered = entered;
  }

  get obligations(): Obligation[] {
    return [...this.early, ...this.late];
  }

  /** Adds an obligation for each run-time error that can happen here, and then assumes that none happened. */
  forbid(...sites: readonly (readonly [RuntimeErrorSite, happens: Term])[]): void {
    const possible = sites.filter(([, happens]) => happens !== FALSE);
    if (possible.length === 0) return;
    const stated = possible.map(([site, happens]) => ({ site, goal: and([this.#entered, this.safe, happens]) }));
    this.late = [...stated, ...this.late];
    this.assume(and(possible.map(([, happens]) => not(happens))));
  }

  assume(safe: Term): void {
    this.safe = and([this.safe, safe]);
  }

  branch(condition: Term): EvaluationPath {
    return new EvaluationPath(and([this.#entered, this.safe, condition]));
  }

  /** Takes over the obligations of a quantifier's body, which is evaluated wherever `reached` holds. */
  visit(reached: Term, body: EvaluationPath): void {
    const entered = and([this.#entered, this.safe, reached]);
    this.early.push(...body.obligations.map(({ site, goal }) => ({ site, goal: and([entered, goal]) })));
  }

  /** Merges a branch back. `onFirstPath` says that the reference implementation continues through this branch first. */
  join(condition: Term, branch: EvaluationPath, onFirstPath: boolean): void {
    this.assume(implies(condition, branch.safe));
    if (onFirstPath) this.early.push(...branch.early);
    this.late = [...(onFirstPath ? branch.late : branch.obligations), ...this.late];
  }
}
