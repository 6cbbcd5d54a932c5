// Asks whether a goal can hold, one slice and one strategy at a time.

import type { Encoding } from "./encode.ts";
import { encode } from "./encode.ts";
import type { Strategy } from "./lowering.ts";
import type { Answer, Ask } from "./query.ts";
import { slice } from "./slice.ts";
import type { Solution } from "./solution.ts";
import type { Term } from "./term.ts";

export type Outcome<Witness> =
  | { readonly kind: "impossible" }
  | { readonly kind: "confirmed"; readonly witness: Witness }
  /** Z3 gave up, or none of its solutions stood up. */
  | { readonly kind: "undecided" | "unconfirmed" };

const STRATEGIES: readonly Strategy[] = ["open", "exact lengths", "short arrays"];

/** False also if Z3 cannot tell. */
export async function isImpossible(assumptions: readonly Term[], goal: Term, ask: Ask): Promise<boolean> {
  const slices = slice(assumptions, goal);
  if (slices === null) return true;
  // The others are asked with their values, which the example of any later finding needs.
  for (const group of [slices.main, ...slices.others].filter(({ length }) => length > 0)) {
    const open = encode(group, "open", group !== slices.main);
    if ((await ask(open.query)).verdict === "unsat") return true;
    const exact = open.lengths.isExact ? null : encode(group, "exact lengths", group !== slices.main);
    if (exact?.lengths.isExact && (await ask(exact.query)).verdict === "unsat") return true;
  }
  return false;
}

/** Looks for values that meet the goal and that `confirm` accepts. Only a proof makes the outcome "impossible". */
export async function search<Witness>(
  assumptions: readonly Term[],
  goal: Term,
  ask: Ask,
  confirm: (solutions: readonly Solution[]) => Witness | null,
): Promise<Outcome<Witness>> {
  const slices = slice(assumptions, goal);
  if (slices === null) return { kind: "impossible" };
  const groups = [slices.main, ...slices.others].filter((group) => group.length > 0);
  const latest = new Map<readonly Term[], { encoding: Encoding; answer: Answer }>();
  let isSatisfiable = false;
  for (const strategy of STRATEGIES) {
    let isNew = strategy === "open";
    for (const group of groups) {
      const encoding = encode(group, strategy, true);
      const before = latest.get(group);
      if (before?.encoding.query.text === encoding.query.text) continue;
      const answer = await ask(encoding.query);
      if (answer.verdict === "unsat" && strategy !== "short arrays") return { kind: "impossible" };
      if (answer.verdict !== "sat" && before !== undefined) continue;
      latest.set(group, { encoding, answer });
      isNew = true;
    }
    const answers = [...latest.values()];
    if (!isNew || answers.some(({ answer }) => answer.verdict !== "sat")) continue;
    isSatisfiable = true;
    const solutions = answers.flatMap(({ encoding, answer }) =>
      answer.verdict === "sat" && answer.values !== null ? [{ encoding, values: answer.values }] : [],
    );
    const witness = solutions.length === answers.length ? confirm(solutions) : null;
    if (witness !== null) return { kind: "confirmed", witness };
  }
  return { kind: isSatisfiable ? "unconfirmed" : "undecided" };
}
