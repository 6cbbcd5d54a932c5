// Exact arithmetic on Integers and Decimals. Both operands of an operation have the same type.

import type { ArithmeticStep } from "../model/expression.ts";
import { MOST_DIGITS } from "../model/limits.ts";
import { decimal, type Decimal } from "../model/value.ts";

export type Numeric = bigint | Decimal;

const MOST_BITS = Math.ceil(MOST_DIGITS * Math.log2(10));
const SMALL = 1n << 256n;

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

/**
 * Returns the size of a number in bits, rounded up to whole hexadecimal digits, or 0 if it is small enough to be cheap.
 */
export function costlyBits(value: Numeric): number {
  if (typeof value !== "bigint") return Math.max(costlyBits(value.numerator), costlyBits(value.denominator));
  return magnitude(value) < SMALL ? 0 : magnitude(value).toString(16).length * 4;
}

export function isTooLarge(bits: number): boolean {
  return bits > MOST_BITS + 4;
}

export function signOf(value: Numeric): number {
  const numerator = typeof value === "bigint" ? value : value.numerator;
  return numerator < 0n ? -1 : numerator > 0n ? 1 : 0;
}

export function negate(value: Numeric): Numeric {
  return typeof value === "bigint"
    ? -value
    : { kind: "decimal", numerator: -value.numerator, denominator: value.denominator };
}

export function isLess(left: Numeric, right: Numeric): boolean {
  if (typeof left === "bigint" && typeof right === "bigint") return left < right;
  const [a, b] = [toDecimal(left), toDecimal(right)];
  return a.numerator * b.denominator < b.numerator * a.denominator;
}

/** A divisor must not be zero. Integer division rounds down, but the remainder has the sign of the dividend. */
export function calculate(left: Numeric, operator: ArithmeticStep["operator"], right: Numeric): Numeric {
  if (typeof left !== "bigint" || typeof right !== "bigint") {
    return calculateDecimals(toDecimal(left), operator, toDecimal(right));
  }
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right - (left % right !== 0n && left < 0n !== right < 0n ? 1n : 0n);
    case "%":
      return left % right;
  }
}

function calculateDecimals(left: Decimal, operator: ArithmeticStep["operator"], right: Decimal): Decimal {
  const denominator = left.denominator * right.denominator;
  const [a, b] = [left.numerator * right.denominator, right.numerator * left.denominator];
  switch (operator) {
    case "+":
      return decimal(a + b, denominator);
    case "-":
      return decimal(a - b, denominator);
    case "*":
      return decimal(left.numerator * right.numerator, denominator);
    case "/":
      return decimal(a, b);
    case "%":
      throw new Error("Decimals have no remainder");
  }
}

/** Raises a number to a power, or returns null if the result is sure to be too large. */
export function power(base: Numeric, times: bigint): Numeric | null {
  if (typeof base === "bigint") return integerPower(base, times);
  const [numerator, denominator] = [integerPower(base.numerator, times), integerPower(base.denominator, times)];
  return numerator === null || denominator === null ? null : { kind: "decimal", numerator, denominator };
}

function integerPower(base: bigint, times: bigint): bigint | null {
  return isTooLarge((magnitude(base).toString(2).length - 1) * Number(times)) ? null : base ** times;
}

export function toDecimal(value: Numeric): Decimal {
  return typeof value === "bigint" ? { kind: "decimal", numerator: value, denominator: 1n } : value;
}

/** Rounds to the nearest Integer, and halves away from zero. */
export function toInteger(value: Numeric): bigint {
  if (typeof value === "bigint") return value;
  const rounded = (2n * magnitude(value.numerator) + value.denominator) / (2n * value.denominator);
  return value.numerator < 0n ? -rounded : rounded;
}
