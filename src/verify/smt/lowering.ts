// Lowers the two constructs that have more than one SMT-LIB encoding: the length of a string, and a quantifier.

import type { Lengths } from "./lengths.ts";
import { lengthsIn } from "./lengths.ts";
import type { Every, Term } from "./term.ts";
import { and, apply, implies, postOrder, integer, integerOf, less, not, rebind } from "./term.ts";

export interface Strategy {
  /** Arrays under a quantifier have at most so many elements. The bound loses solutions, so "unsat" proves nothing. */
  readonly elements?: bigint;
  /** Z3's own `str.len` is used where intervals of lengths are not exact, if the query is small enough for it. */
  readonly ownLengths?: true;
}

// Z3 takes about a second to build a string of this length.
const MAX_EXACT_STRING_LENGTH = 24n;
// Unrolling a quantifier makes a query decidable. This limit bounds the copies of its body, nested ones multiplied.
const MAX_COPIES = 64n;

export interface Lowering {
  /** Returns the term to write in place of the given one. */
  readonly lower: (term: Term) => Term;
  /** These bounds on array lengths must be asserted too, except those that mention a bound variable. */
  readonly limits: readonly Term[];
  readonly lengths: Omit<Lengths, "lower">;
}

export function lowering(roots: readonly Term[], strategy: Strategy): Lowering {
  const terms = postOrder(roots);
  const byIntervals = lengthsIn(terms);
  const lengths = strategy.ownLengths && !byIntervals.isExact && terms.every(isSmall) ? EXACT_LENGTHS : byIntervals;
  const limits: Term[] = [];
  const lowered = new Map<Term, Term>();
  const copies = new Map<Term, bigint>();
  for (const term of terms) {
    let count = term.parts.reduce((upperBound, part) => maximum(upperBound, copies.get(part) ?? 1n), 1n);
    const replacement = lengths.lower(term);
    if (replacement !== term) lowered.set(term, replacement);
    if (term.kind === "every") {
      const fits = term.upperBound !== null && term.upperBound * count <= MAX_COPIES;
      const upperBound = fits ? term.upperBound : count <= MAX_COPIES ? (strategy.elements ?? null) : null;
      if (upperBound !== null) lowered.set(term, unrolled(term, upperBound));
      if (upperBound !== null && !fits) limits.push(not(less(integer(upperBound), term.parts[0])));
      count *= upperBound ?? 1n;
    }
    if (count > 1n) copies.set(term, count);
  }
  return { lower: (term) => lowered.get(term) ?? term, limits, lengths };
}

const EXACT_LENGTHS: Lengths = {
  lower: (term) => (term.kind === "length" ? apply("Int", "str.len", term.parts) : term),
  chosen: new Map(),
  isExact: true,
};

function isSmall(term: Term): boolean {
  if (term.kind === "constant" && typeof term.value === "string") return term.value.length <= MAX_EXACT_STRING_LENGTH;
  const repeats = term.kind === "application" ? /re\.loop (\d+)/.exec(term.operator)?.[1] : undefined;
  return BigInt(repeats ?? integerOf(term) ?? 0) <= MAX_EXACT_STRING_LENGTH;
}

function unrolled({ variable, parts: [count, body] }: Every, upperBound: bigint): Term {
  const indexes = Array.from({ length: Number(upperBound) }, (_, index) => integer(index));
  const parts = indexes.map((index) => implies(less(index, count), rebind(variable, index, body)));
  // The conjunction is wrapped, so that the result is a term of its own even when it is a single part that is lowered
  // in its turn.
  return apply("Bool", "and", [and(parts)]);
}

function maximum(one: bigint, other: bigint): bigint {
  return one > other ? one : other;
}
