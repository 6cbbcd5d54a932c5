// Decides in which Z3 context, and with which solver, a query is answered.
//
// A reused context answers ten times as fast as a new one, but its answer can depend on earlier queries. So that answer
// is trusted only where a new context would lead to the same report: an "unsat" of a simple query, and a "sat" of a
// query that asks for no values.

import type { Answer, Query } from "../verify/smt/query.ts";
import { LIMITS } from "./limits.ts";
import { smallValues } from "./small-values.ts";
import type { Z3 } from "./z3.ts";
import { Session } from "./z3.ts";

// A Z3 context never frees memory, so it is replaced after this many queries.
const QUERIES_PER_CONTEXT = 500;

export class Procedure {
  readonly #z3: Z3;
  #reused: { readonly session: Session; queries: number } | null = null;

  constructor(z3: Z3) {
    this.#z3 = z3;
  }

  answer(query: Query): Answer {
    const { text, isSimple, wanted } = query;
    const quick = isSimple || wanted === null ? this.#checkInReusedContext(text) : "unknown";
    if (quick === "unsat" && isSimple) return { verdict: "unsat" };
    if (quick === "sat" && wanted === null) return { verdict: "sat", values: null };

    for (const kind of ["plain", "rewriting"] as const) {
      const session = new Session(this.#z3, kind);
      session.add(text);
      const verdict = session.check(query.hasSmallBudget ? LIMITS.smallSteps : LIMITS.steps);
      const values = verdict === "sat" && wanted !== null ? smallValues(session, wanted) : null;
      session.close();
      if (verdict !== "unknown") return verdict === "sat" ? { verdict, values } : { verdict };
    }
    return { verdict: "unknown" };
  }

  #checkInReusedContext(text: string): Answer["verdict"] {
    const reused = this.#reused ?? { session: new Session(this.#z3, "no-relevancy"), queries: 0 };
    this.#reused = null;
    reused.session.push();
    reused.session.addIsolated(text);
    const verdict = reused.session.check(LIMITS.quickSteps);
    // A solver that hit its step limit is not trusted with another query.
    if (verdict === "unknown" || ++reused.queries === QUERIES_PER_CONTEXT) reused.session.close();
    else {
      reused.session.pop();
      this.#reused = reused;
    }
    return verdict;
  }
}
