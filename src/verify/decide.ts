// Decides whether a goal is satisfiable under assumptions, by asking about each independent slice of the formula with
// one encoding strategy after another.

import { boundsRefute } from "./smt/bounds.ts";
import type { Encoding } from "./smt/encode.ts";
import { encode } from "./smt/encode.ts";
import type { Strategy } from "./smt/lowering.ts";
import type { Ask, Values } from "./smt/query.ts";
import { slice, type Slices } from "./smt/slice.ts";
import type { Solution } from "./examples/solution.ts";
import type { Term } from "./smt/term.ts";

export type SearchResult<Witness> =
  | { readonly kind: "impossible" }
  | { readonly kind: "confirmed"; readonly witness: Witness }
  /** "undecided" means that Z3 gave up, and "unconfirmed" that `confirm` accepted none of its solutions. */
  | { readonly kind: "undecided" | "unconfirmed" };

// Z3 is quick to refute a quantifier but slow to satisfy one, and two array elements are enough for nearly every
// solution.
const FOR_A_PROOF: readonly Strategy[] = [{ elements: 2n }, {}, { ownLengths: true }];
const FOR_AN_EXAMPLE: readonly Strategy[] = [...FOR_A_PROOF, { elements: 6n }];

interface Candidate {
  readonly encoding: Encoding;
  readonly values: Values | null;
}

/**
 * Returns true only if it is proved that the goal cannot hold under the assumptions, and false if Z3 cannot tell. If
 * the assumptions are known to be satisfiable, those that do not bear on the goal need not be asked about.
 */
export async function isImpossible(
  assumptions: readonly Term[],
  goal: Term,
  ask: Ask,
  areSatisfiable = false,
): Promise<boolean> {
  const slices = slicesOf(assumptions, goal);
  if (slices === null) return true;
  for (const group of [slices.main, ...(areSatisfiable ? [] : slices.others)].filter(({ length }) => length > 0)) {
    for await (const candidate of candidatesOf(group, FOR_A_PROOF, false, ask)) {
      if (candidate === "impossible") return true;
      if (candidate.encoding.lengths.isExact) break;
    }
  }
  return false;
}

/** Looks for values that meet the goal and that `confirm` accepts. Only a proof makes the outcome "impossible". */
export async function search<Witness>(
  assumptions: readonly Term[],
  goal: Term,
  ask: Ask,
  confirm: (solutions: readonly Solution[]) => Witness | null,
): Promise<SearchResult<Witness>> {
  const slices = slicesOf(assumptions, goal);
  if (slices === null) return { kind: "impossible" };
  const groups = [slices.main, ...slices.others].filter(({ length }) => length > 0);
  const sources = groups.map((group) => candidatesOf(group, FOR_AN_EXAMPLE, true, ask));
  const latest = new Map<unknown, Candidate>();
  for (let isFirst = true; ; isFirst = false) {
    let isNew = isFirst;
    for (const source of sources) {
      const { done, value } = await source.next();
      if (done) continue;
      if (value === "impossible") return { kind: "impossible" };
      latest.set(source, value);
      isNew = true;
    }
    if (!isNew) return { kind: latest.size === sources.length ? "unconfirmed" : "undecided" };
    const solutions = [...latest.values()].flatMap(({ encoding, values }) => (values ? [{ encoding, values }] : []));
    const witness = solutions.length === sources.length ? confirm(solutions) : null;
    if (witness !== null) return { kind: "confirmed", witness };
  }
}

/** Puts the question to the solver however plain it is, for those who want to read the query. */
export async function askAnyway(assumptions: readonly Term[], goal: Term, ask: Ask): Promise<void> {
  const terms = slice(assumptions, goal)?.main ?? [];
  if (terms.length > 0) await ask(encode(terms, {}, false).query);
}

/** Tells whether the goal is ruled out so plainly that neither a search for a witness nor the solver is needed. */
export function isPlainlyImpossible(assumptions: readonly Term[], goal: Term): boolean {
  return slicesOf(assumptions, goal) === null;
}

/** Returns null if the terms are plainly contradictory. */
function slicesOf(assumptions: readonly Term[], goal: Term): Slices | null {
  const slices = slice(assumptions, goal);
  return slices === null || boundsRefute(slices.main) ? null : slices;
}

/** Yields the result of each strategy. One that repeats an earlier query is skipped, so most terms cost one query. */
async function* candidatesOf(
  terms: readonly Term[],
  strategies: readonly Strategy[],
  wantsValues: boolean,
  ask: Ask,
): AsyncGenerator<Candidate | "impossible", void> {
  const asked = new Set<string>();
  for (const strategy of strategies) {
    const encoding = encode(terms, strategy, wantsValues);
    if (asked.has(encoding.query.text)) continue;
    asked.add(encoding.query.text);
    const answer = await ask(encoding.query);
    if (answer.verdict === "sat") yield { encoding, values: answer.values };
    if (answer.verdict === "unsat" && encoding.losesNoSolution) yield "impossible";
  }
}
