// The lengths of unknown strings.
//
// Z3's own `str.len` makes it build a string character by character: a second for thirty, and no end for a hundred.
// Regular expressions are quick at any size. So a length is only placed between the constants that it is compared
// with, by asking whether the string is among those of at least so many characters. Where that is all that the query
// asks, it is exact. Elsewhere the solver also chooses a length inside the bracket. That adds solutions and loses
// none, and the string is stretched to the chosen length afterwards.

import { atLeast, exactly } from "./language.ts";
import type { Length, Term, Unknown } from "./term.ts";
import { apply, choose, inOrder, integer, integerOf, isApplication, read, within } from "./term.ts";

// Z3 takes a fifth of a second over a bracket this high. At a thousand, beside a pattern, it may not come back.
const HIGHEST_BRACKET = 300n;
// A string that is compared with another unknown one is built character by character after all.
const HIGHEST_RELATED_BRACKET = 12n;
const MOST_BRACKETS = 16;
const RELATIONS = ["str.contains", "str.prefixof", "str.suffixof", "str.++"];

export interface Lengths {
  /** What to write in place of a length, or of a comparison between a long string and a literal. */
  readonly lower: (term: Term) => Term;
  /** By the path of each string whose length the solver chooses: where its brackets start, from low to high. */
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

/** `terms` holds every part of the query. */
export function lengthsIn(terms: readonly Term[]): Lengths {
  const uses = usesIn(terms);
  const spelled = new Set(terms.flatMap((term) => (term.kind === "length" ? [] : term.parts.flatMap(pathOf))));
  const related = terms.filter(isRelation);
  const relatedPaths = new Set(inOrder(related).flatMap(pathOf));
  const literalLengths = terms.flatMap((term) =>
    term.kind === "constant" && typeof term.value === "string" ? [BigInt(term.value.length)] : [],
  );

  const brackets = new Map<string, readonly bigint[]>();
  const chosen = new Map<string, readonly bigint[]>();
  for (const [path, { starts, isComputedWith }] of uses) {
    const highest = !spelled.has(path) ? 0n : relatedPaths.has(path) ? HIGHEST_RELATED_BRACKET : HIGHEST_BRACKET;
    const isChosen = isComputedWith || starts.size > MOST_BRACKETS || [...starts].some((start) => start > highest);
    // A string that equals a literal must not be stretched.
    if (isChosen) for (const length of [0n, ...literalLengths]) starts.add(length).add(length + 1n);
    const kept = [...starts]
      .filter((start) => start > 0n && start <= highest)
      .sort((one, other) => Number(one - other));
    brackets.set(path, kept.slice(0, MOST_BRACKETS));
    if (isChosen || !spelled.has(path)) chosen.set(path, kept.slice(0, MOST_BRACKETS));
  }

  const lowerLength = ({ parts: [text] }: Length): Term => {
    const starts = brackets.get(text.unknown.path) ?? [];
    const choice = chosen.has(text.unknown.path) ? read(chosenLengthOf(text.unknown), text.parts) : null;
    const inside = (from: bigint, to: bigint | null): Term =>
      choice === null ? integer(from) : within(choice, from, to);
    return starts.reduceRight(
      (longer, start, index) =>
        choose(apply("Bool", "str.in_re", [text, atLeast(start)]), longer, inside(starts[index - 1] ?? 0n, start - 1n)),
      inside(starts.at(-1) ?? 0n, null),
    );
  };
  const isLong = (path: string): boolean => (brackets.get(path)?.at(-1) ?? 0n) > HIGHEST_RELATED_BRACKET;
  const lower = (term: Term): Term => {
    if (isLength(term)) return lowerLength(term);
    if (!isApplication(term, "=")) return term;
    const text = term.parts.find((part) => pathOf(part).some(isLong));
    const literal = term.parts.find((part) => part.kind === "constant");
    return text && literal ? apply("Bool", "str.in_re", [text, exactly(literal)]) : term;
  };
  return { lower, chosen, isExact: [...chosen.keys()].every((path) => !spelled.has(path)) };
}

/** The length that `lengthsIn` gives a string of `actual` characters, for which the solver chose `choice`. */
export function chosenLength(starts: readonly bigint[], actual: bigint, choice: bigint): bigint {
  const end = starts.find((start) => actual < start);
  const length = within(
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
    const operands = inOrder(term.parts, (part) => (isCalculation(part) ? part.parts : []));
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
