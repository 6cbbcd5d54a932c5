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
  /** True of exactly those values for which evaluation gets to this place, and goes wrong there. */
  readonly goal: Term;
}

/**
 * A stretch of a check's evaluation, and the obligations met on it. A branch is a run of its own that is joined to
 * its parent afterwards, so the terms grow with the size of the check and not with the number of its paths.
 *
 * The order of the obligations is that in which the reference reports them. It walks each path depth first and
 * reports on the way back, so `late` ones come after all that follows them. The body of a quantifier is a side path
 * that it takes first, which makes those `early`.
 */
export class EvaluationPath {
  /** Nothing on this run went wrong, given that it was entered. */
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

  /** States that none of these faults happens here, and goes on as if that were so. */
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

  /** `onFirstPath` says that the reference gets to what follows through this branch before any other. */
  join(condition: Term, branch: EvaluationPath, onFirstPath: boolean): void {
    this.assume(implies(condition, branch.safe));
    if (onFirstPath) this.early.push(...branch.early);
    this.late = [...(onFirstPath ? branch.late : branch.obligations), ...this.late];
  }
}
