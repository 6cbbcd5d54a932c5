// How one query is put to Z3.
//
// A context that is kept answers ten times as fast as a new one, but what it answers can depend on what it was asked
// before. So it is believed only where a new context would lead to the same report: an "unsat" of a simple query,
// and a "sat" where nothing but "unsat" matters.

import type { Answer, Query } from "../verify/smt/query.ts";
import { LIMITS } from "./limits.ts";
import { smallValues } from "./small-values.ts";
import type { Z3 } from "./z3.ts";
import { Session } from "./z3.ts";

// A context only ever grows.
const QUERIES_PER_CONTEXT = 500;

export class Procedure {
  readonly #z3: Z3;
  #kept: { readonly session: Session; queries: number } | null = null;

  constructor(z3: Z3) {
    this.#z3 = z3;
  }

  answer(query: Query): Answer {
    const { text, isSimple, wanted } = query;
    const quick = isSimple || wanted === null ? this.#quickly(text) : "unknown";
    if (quick === "unsat" && isSimple) return { verdict: "unsat" };
    if (quick === "sat" && wanted === null) return { verdict: "sat", values: null };

    for (const kind of ["plain", "rewriting"] as const) {
      const session = new Session(this.#z3, kind);
      session.add(text);
      const verdict = session.check(LIMITS.steps);
      const values = verdict === "sat" && wanted !== null ? smallValues(session, wanted) : null;
      session.close();
      if (verdict !== "unknown") return verdict === "sat" ? { verdict, values } : { verdict };
    }
    return { verdict: "unknown" };
  }

  #quickly(text: string): Answer["verdict"] {
    const kept = this.#kept ?? { session: new Session(this.#z3, "hasty"), queries: 0 };
    this.#kept = null;
    kept.session.push();
    kept.session.addApart(text);
    const verdict = kept.session.check(LIMITS.quickSteps);
    // A solver that was cut off is not trusted with another query.
    if (verdict === "unknown" || ++kept.queries === QUERIES_PER_CONTEXT) kept.session.close();
    else {
      kept.session.pop();
      this.#kept = kept;
    }
    return verdict;
  }
}
