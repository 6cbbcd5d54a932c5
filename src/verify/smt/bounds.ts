// Refutes a formula without the solver where the bounds of its terms are enough, as for a divisor that an earlier fatal
// check keeps above zero. Loading Z3 takes longer than all the rest of a small run.
//
// Each term has an interval that holds its value in every solution; a Boolean is 0 or 1. The intervals are narrowed
// from the parts to the whole and back, and an empty one shows that there is no solution. An operator that is not
// named here narrows nothing.

import { type Bound, rangeOf, spanning, sum } from "./ranges.ts";
import type { Constant, Term } from "./term.ts";
import { postOrder } from "./term.ts";

/** One interval serves all the terms that are written alike. */
interface Interval {
  readonly term: Term;
  readonly parts: readonly Interval[];
  readonly id: number;
  low: Bound;
  high: Bound;
}

// Each round follows a chain of guards one link further. Longer chains are left to the solver.
const ROUNDS = 4;

/** Returns true only if the terms cannot all hold. */
export function boundsRefute(terms: readonly Term[]): boolean {
  const byTerm = intervalsOf(terms);
  const intervals = [...new Set(byTerm.values())];
  const backwards = intervals.toReversed();
  for (const term of terms) narrow(byTerm.get(term), 1n, 1n);
  for (let round = 0; round < ROUNDS; round++) {
    for (const interval of backwards) narrowParts(interval);
    for (const interval of intervals) {
      narrowWhole(interval);
      if (interval.low > interval.high) return true;
    }
  }
  return false;
}

/** The map lists the parts of a term before the term. */
function intervalsOf(roots: readonly Term[]): Map<Term, Interval> {
  const byTerm = new Map<Term, Interval>();
  const byText = new Map<string, Interval>();
  const partsOf = (term: Term): readonly Term[] => (headOf(term) === null ? [] : term.parts);
  for (const term of postOrder(roots, partsOf)) {
    const parts = partsOf(term).flatMap((part) => byTerm.get(part) ?? []);
    const id = byText.size;
    const text = `${term.sort} ${parts.map((part) => part.id).join()} ${headOf(term) ?? `unique ${id}`}`;
    const [low, high] = declaredBounds(term);
    const interval = byText.get(text) ?? { term, parts, id, low, high };
    byText.set(text, interval);
    byTerm.set(term, interval);
  }
  return byTerm;
}

/** Names a term apart from its parts. Null means that it equals only itself, and that its parts are not looked at. */
function headOf(term: Term): string | null {
  if (term.sort === "RegLan") return null;
  switch (term.kind) {
    case "constant": {
      const { value } = term;
      return `constant ${typeof value === "object" ? `${value.numerator}/${value.denominator}` : String(value)}`;
    }
    case "read":
      return `read ${term.unknown.path}`;
    case "application":
      return `apply ${term.operator}`;
    case "length":
      return "length";
    default:
      return null;
  }
}

function declaredBounds(term: Term): readonly [Bound, Bound] {
  if (term.kind === "constant") return boundsOfConstant(term.value);
  if (term.kind === "length") return [0n, Infinity];
  if (term.kind === "application" && term.bounds) return [term.bounds.lower, term.bounds.upper ?? Infinity];
  return term.sort === "Bool" ? [0n, 1n] : [-Infinity, Infinity];
}

function boundsOfConstant(value: Constant["value"]): readonly [Bound, Bound] {
  if (typeof value === "string") return [-Infinity, Infinity];
  if (typeof value !== "object") return [BigInt(value), BigInt(value)];
  const whole = value.numerator / value.denominator;
  if (value.denominator === 1n) return [whole, whole];
  return value.numerator < 0n ? [whole - 1n, whole] : [whole, whole + 1n];
}

function narrowWhole(whole: Interval): void {
  const { term, parts } = whole;
  const [first, second, third] = parts;
  if (term.kind !== "application" || first === undefined) return;
  const { operator } = term;
  const range = rangeOf(operator, parts);
  if (range !== null) narrow(whole, range.low, range.high);
  else if (operator === "not") narrow(whole, sum(1n, -first.high), sum(1n, -first.low));
  else if (operator === "and" || operator === "or") {
    const [decisive, neutral] = operator === "and" ? [0n, 1n] : [1n, 0n];
    if (parts.some((part) => is(part, decisive))) narrow(whole, decisive, decisive);
    if (parts.every((part) => is(part, neutral))) narrow(whole, neutral, neutral);
  } else if (second === undefined) return;
  else if (operator === "<") {
    if (first.high < second.low) narrow(whole, 1n, 1n);
    if (first.low >= second.high) narrow(whole, 0n, 0n);
  } else if (operator === "=") {
    if (first.high < second.low || second.high < first.low) narrow(whole, 0n, 0n);
    if (is(first, second.low) && is(second, first.low)) narrow(whole, 1n, 1n);
  } else if (operator === "ite" && third !== undefined) {
    const branches = [is(first, 0n) ? third : second, is(first, 1n) ? second : third];
    const { low, high } = spanning(branches.flatMap((branch) => [branch.low, branch.high]));
    narrow(whole, low, high);
  }
}

function narrowParts(whole: Interval): void {
  const { term, parts } = whole;
  const [first, second] = parts;
  if (term.kind !== "application" || first === undefined) return;
  const { operator } = term;
  if (operator === "not") narrow(first, sum(1n, -whole.high), sum(1n, -whole.low));
  else if (operator === "to_real") narrow(first, whole.low, whole.high);
  else if (operator === "and" || operator === "or") {
    const [decisive, neutral] = operator === "and" ? [0n, 1n] : [1n, 0n];
    if (is(whole, neutral)) for (const part of parts) narrow(part, neutral, neutral);
    const open = parts.filter((part) => !is(part, neutral));
    if (is(whole, decisive) && open.length === 1) narrow(open[0], decisive, decisive);
  } else if (second === undefined) return;
  else if (operator === "<") {
    if (is(whole, 1n)) keepApart(first, second, first.term.sort === "Int" ? 1n : 0n);
    if (is(whole, 0n)) keepApart(second, first, 0n);
  } else if (operator === "=" && is(whole, 1n)) {
    keepApart(first, second, 0n);
    keepApart(second, first, 0n);
  } else if (operator === "=" && is(whole, 0n) && first.term.sort === "Int") {
    if (first.low >= second.high) keepApart(second, first, 1n);
    else if (second.low >= first.high) keepApart(first, second, 1n);
  }
}

/** Narrows both intervals, given that `upper` exceeds `lower` by the distance or more. */
function keepApart(lower: Interval, upper: Interval, distance: bigint): void {
  narrow(lower, -Infinity, sum(upper.high, -distance));
  narrow(upper, sum(lower.low, distance), Infinity);
}

function narrow(interval: Interval | undefined, low: Bound, high: Bound): void {
  if (interval === undefined) return;
  if (low > interval.low) interval.low = low;
  if (high < interval.high) interval.high = high;
}

function is({ low, high }: Interval, value: Bound): boolean {
  return low === value && high === value;
}
