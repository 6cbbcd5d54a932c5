// Encodes the lengths of unknown strings.
//
// Z3's own `str.len` makes it build a string character by character: thirty take a second, and a hundred never finish.
// Regular expressions are quick at any size. So a length is only placed in an interval between the constants that it is
// compared with, by testing whether the string has at least so many characters. If the query only makes such
// comparisons, this encoding is exact. Otherwise the solver also chooses a length inside the interval. That choice adds
// solutions and loses none, and the string is stretched to the chosen length afterwards.

import { atLeast, exactly } from "./language.ts";
import type { Length, Term, Unknown } from "./term.ts";
import { apply, choose, postOrder, integer, integerOf, isApplication, read, clamp } from "./term.ts";

// Z3 takes a fifth of a second on an interval this high. At a thousand, beside a pattern, Z3 may never finish.
const MAX_INTERVAL_START = 300n;
// Z3 builds a string character by character if it is compared with another unknown string, so this limit is low.
const MAX_RELATED_INTERVAL_START = 12n;
const MAX_INTERVALS = 16;
const RELATIONS = ["str.contains", "str.prefixof", "str.suffixof", "str.++"];

export interface Lengths {
  /** Returns the term to write in place of a length, or of a comparison between a long string and a literal. */
  readonly lower: (term: Term) => Term;
  /** Maps the path of each string whose length the solver chooses to the starts of its intervals, from low to high. */
  readonly chosen: ReadonlyMap<string, readonly bigint[]>;
  readonly isExact: boolean;
}

interface Use {
  readonly starts: Set<bigint>;
  isComputedWith: boolean;
}

export function chosenLengthOf({ path, extent }: Unknown): Unknown {
  return { path: `${path}+`, sort: "Int", extent };
}

/** Chooses the encoding of each string length in a query. `terms` must list every subterm of the query. */
export function lengthsIn(terms: readonly Term[]): Lengths {
  const uses = usesIn(terms);
  const spelled = new Set(terms.flatMap((term) => (term.kind === "length" ? [] : term.parts.flatMap(pathOf))));
  const related = terms.filter(isRelation);
  const relatedPaths = new Set(postOrder(related).flatMap(pathOf));
  const literalLengths = terms.flatMap((term) =>
    term.kind === "constant" && typeof term.value === "string" ? [BigInt(term.value.length)] : [],
  );

  const intervals = new Map<string, readonly bigint[]>();
  const chosen = new Map<string, readonly bigint[]>();
  for (const [path, { starts, isComputedWith }] of uses) {
    const highest = !spelled.has(path) ? 0n : relatedPaths.has(path) ? MAX_RELATED_INTERVAL_START : MAX_INTERVAL_START;
    const isChosen = isComputedWith || starts.size > MAX_INTERVALS || [...starts].some((start) => start > highest);
    // A string that equals a literal must not be stretched.
    if (isChosen) for (const length of [0n, ...literalLengths]) starts.add(length).add(length + 1n);
    const kept = [...starts]
      .filter((start) => start > 0n && start <= highest)
      .sort((one, other) => Number(one - other));
    intervals.set(path, kept.slice(0, MAX_INTERVALS));
    if (isChosen || !spelled.has(path)) chosen.set(path, kept.slice(0, MAX_INTERVALS));
  }

  const lowerLength = ({ parts: [text] }: Length): Term => {
    const starts = intervals.get(text.unknown.path) ?? [];
    const choice = chosen.has(text.unknown.path) ? read(chosenLengthOf(text.unknown), text.parts) : null;
    const inside = (from: bigint, to: bigint | null): Term =>
      choice === null ? integer(from) : clamp(choice, from, to);
    return starts.reduceRight(
      (longer, start, index) =>
        choose(apply("Bool", "str.in_re", [text, atLeast(start)]), longer, inside(starts[index - 1] ?? 0n, start - 1n)),
      inside(starts.at(-1) ?? 0n, null),
    );
  };
  const isLong = (path: string): boolean => (intervals.get(path)?.at(-1) ?? 0n) > MAX_RELATED_INTERVAL_START;
  const lower = (term: Term): Term => {
    if (isLength(term)) return lowerLength(term);
    if (!isApplication(term, "=")) return term;
    const text = term.parts.find((part) => pathOf(part).some(isLong));
    const literal = term.parts.find((part) => part.kind === "constant");
    return text && literal ? apply("Bool", "str.in_re", [text, exactly(literal)]) : term;
  };
  return { lower, chosen, isExact: [...chosen.keys()].every((path) => !spelled.has(path)) };
}

/** Returns the length that `lengthsIn` gives a string of `actual` characters, for which the solver chose `choice`. */
export function chosenLength(starts: readonly bigint[], actual: bigint, choice: bigint): bigint {
  const end = starts.find((start) => actual < start);
  const length = clamp(
    integer(choice),
    starts.findLast((start) => start <= actual) ?? 0n,
    end === undefined ? null : end - 1n,
  );
  return integerOf(length) ?? actual;
}

function usesIn(terms: readonly Term[]): Map<string, Use> {
  const uses = new Map<string, Use>();
  const useOf = ({ parts: [{ unknown }] }: Length): Use => {
    const use = uses.get(unknown.path) ?? { starts: new Set(), isComputedWith: false };
    uses.set(unknown.path, use);
    return use;
  };
  if (!terms.some(isLength)) return uses;
  for (const term of terms) {
    const isComparison = isApplication(term, "<") || isApplication(term, "=");
    const [left = null, right = null] = term.parts.map(integerOf);
    const bound = isComparison ? (left ?? right) : null;
    const direct = [...term.parts].filter(isLength);
    for (const use of direct.map(useOf)) {
      if (bound === null) use.isComputedWith = true;
      else if (isApplication(term, "=")) use.starts.add(bound).add(bound + 1n);
      else use.starts.add(left === null ? bound : bound + 1n);
    }
    if (!isComparison || (bound !== null && direct.length > 0)) continue;
    const operands = postOrder(term.parts, (part) => (isCalculation(part) ? part.parts : []));
    const bounds = operands.flatMap((operand) => integerOf(operand) ?? []);
    for (const use of operands.filter(isLength).map(useOf)) {
      for (const each of bounds) use.starts.add(each).add(each + 1n);
    }
  }
  return uses;
}

function pathOf(term: Term): string[] {
  return term.kind === "read" && term.sort === "String" ? [term.unknown.path] : [];
}

function isRelation(term: Term): boolean {
  if (isApplication(term, "=")) return term.parts.every(({ sort, kind }) => sort === "String" && kind !== "constant");
  return RELATIONS.some((operator) => isApplication(term, operator));
}

function isLength(term: Term): term is Length {
  return term.kind === "length";
}

function isCalculation(term: Term): boolean {
  return term.kind === "application" && term.sort === "Int";
}
