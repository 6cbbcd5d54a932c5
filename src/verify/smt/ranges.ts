// Calculates a range that holds the result of an arithmetic operator, from ranges that hold its operands.

/** A bound is a whole number, or one of the two infinities. */
export type Bound = bigint | number;

export interface Range {
  readonly low: Bound;
  readonly high: Bound;
}

/** The operator is spelled as in SMT-LIB. Returns null if nothing is known of the result. */
export function rangeOf(operator: string, operands: readonly Range[]): Range | null {
  const [first, second] = operands;
  if (first === undefined) return null;
  switch (operator) {
    case "to_real":
      return first;
    case "+":
      return operands.reduce(added);
    case "-":
      return second === undefined ? negated(first) : added(first, negated(second));
    case "*":
      return operands.reduce(multiplied);
    case "mod":
      return second !== undefined && second.low > 0n ? { low: 0n, high: sum(second.high, -1n) } : null;
    case "div":
      if (second === undefined || second.low <= 0n || first.low < 0n) return null;
      return { low: quotient(first.low, second.high), high: quotient(first.high, second.low) };
    default:
      return null;
  }
}

/** Returns the smallest range that holds all the bounds. */
export function spanning(bounds: readonly Bound[]): Range {
  return {
    low: bounds.reduce((least, each) => (each < least ? each : least)),
    high: bounds.reduce((most, each) => (each > most ? each : most)),
  };
}

/** Opposite infinities never meet, because lower bounds are only added to lower bounds, and upper to upper. */
export function sum(one: Bound, other: Bound): Bound {
  if (typeof one === "number") return one;
  return typeof other === "number" ? other : one + other;
}

function added(one: Range, other: Range): Range {
  return { low: sum(one.low, other.low), high: sum(one.high, other.high) };
}

function negated({ low, high }: Range): Range {
  return { low: -high, high: -low };
}

// A chain of powers would make bounds with millions of digits. A product of factors beyond this is taken as unbounded.
const LARGEST_FACTOR = 10n ** 100n;

function multiplied(one: Range, other: Range): Range {
  const isHuge = (bound: Bound): boolean => typeof bound === "bigint" && (bound < 0n ? -bound : bound) > LARGEST_FACTOR;
  if ([one.low, one.high, other.low, other.high].some(isHuge)) return { low: -Infinity, high: Infinity };
  return spanning([one.low, one.high].flatMap((left) => [other.low, other.high].map((right) => product(left, right))));
}

function product(one: Bound, other: Bound): Bound {
  if (one === 0n || other === 0n) return 0n;
  if (typeof one === "bigint" && typeof other === "bigint") return one * other;
  return one > 0n === other > 0n ? Infinity : -Infinity;
}

/** Divides two bounds that are not negative, and rounds down. */
function quotient(dividend: Bound, divisor: Bound): Bound {
  if (typeof divisor === "number") return 0n;
  return typeof dividend === "number" ? dividend : dividend / divisor;
}
