// The two constructs that have more than one encoding: the length of a string, and a quantifier.

import type { Lengths } from "./lengths.ts";
import { lengthsIn } from "./lengths.ts";
import type { Every, Term } from "./term.ts";
import { and, apply, implies, inOrder, integer, integerOf, less, not, rebind } from "./term.ts";

export interface Strategy {
  /** Arrays under a quantifier have at most so many elements. This loses solutions, so "unsat" proves nothing. */
  readonly elements?: bigint;
  /** Z3's own `str.len` is used where brackets are not exact, if the query is small enough for it. */
  readonly ownLengths?: true;
}

// Z3 takes about a second to build a string of this length.
const LONGEST_EXACT_STRING = 24n;
// Spelling a quantifier out makes a query decidable. This bounds the copies of its body, nested ones multiplied.
const MOST_COPIES = 64n;

export interface Lowering {
  /** The term to write in place of this one. */
  readonly lower: (term: Term) => Term;
  /** To be asserted as well, as far as their variables are not bound. */
  readonly limits: readonly Term[];
  readonly lengths: Omit<Lengths, "lower">;
}

export function lowering(roots: readonly Term[], strategy: Strategy): Lowering {
  const terms = inOrder(roots);
  const bracketed = lengthsIn(terms);
  const lengths = strategy.ownLengths && !bracketed.isExact && terms.every(isSmall) ? EXACT_LENGTHS : bracketed;
  const limits: Term[] = [];
  const lowered = new Map<Term, Term>();
  const copies = new Map<Term, bigint>();
  for (const term of terms) {
    let count = term.parts.reduce((most, part) => maximum(most, copies.get(part) ?? 1n), 1n);
    const replacement = lengths.lower(term);
    if (replacement !== term) lowered.set(term, replacement);
    if (term.kind === "every") {
      const fits = term.most !== null && term.most * count <= MOST_COPIES;
      const most = fits ? term.most : count <= MOST_COPIES ? (strategy.elements ?? null) : null;
      if (most !== null) lowered.set(term, spelledOut(term, most));
      if (most !== null && !fits) limits.push(not(less(integer(most), term.parts[0])));
      count *= most ?? 1n;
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
  if (term.kind === "constant" && typeof term.value === "string") return term.value.length <= LONGEST_EXACT_STRING;
  const repeats = term.kind === "application" ? /re\.loop (\d+)/.exec(term.operator)?.[1] : undefined;
  return BigInt(repeats ?? integerOf(term) ?? 0) <= LONGEST_EXACT_STRING;
}

function spelledOut({ variable, parts: [count, body] }: Every, most: bigint): Term {
  const indexes = Array.from({ length: Number(most) }, (_, index) => integer(index));
  const parts = indexes.map((index) => implies(less(index, count), rebind(variable, index, body)));
  // Wrapped, so that the result is a term of its own even when it is a single part that is lowered in its turn.
  return apply("Bool", "and", [and(parts)]);
}

function maximum(one: bigint, other: bigint): bigint {
  return one > other ? one : other;
}
