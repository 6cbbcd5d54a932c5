import type { Arithmetic, Power, Unary } from "../model/expression.ts";
import { MOST_DIGITS } from "../model/limits.ts";
import type { Place } from "../model/place.ts";
import { STRING } from "../model/types.ts";
import { type Evaluate, type Frame, RunTimeError, spend } from "./frame.ts";
import { calculate, costlyBits, isTooLarge, negate, type Numeric, power, signOf } from "./numbers.ts";
import { type Compiler, operand, quote } from "./operands.ts";

// This limit is well below the longest string that V8 can hold.
const LONGEST_STRING = 2 ** 26;

export function compileUnary(compiler: Compiler, unary: Unary): Evaluate {
  if (unary.operator === "not") {
    const truth = operand(compiler, unary.operand, "boolean");
    return (frame) => !truth(frame);
  }
  const number = operand(compiler, unary.operand, "number");
  if (unary.operator === "+") return number;
  return (frame) => {
    const value = number(frame);
    return unary.operator === "-" || signOf(value) < 0 ? negate(value) : value;
  };
}

export function compileArithmetic(compiler: Compiler, chain: Arithmetic): Evaluate {
  if (chain.type === STRING) return compileConcatenation(compiler, chain);
  const first = operand(compiler, chain.first, "number");
  const steps = chain.steps.map((step) => ({ ...step, evaluate: operand(compiler, step.operand, "number") }));
  return (frame) => {
    let result = first(frame);
    for (const { operator, at, operand: right, evaluate } of steps) {
      const value = evaluate(frame);
      if ((operator === "/" || operator === "%") && signOf(value) === 0) {
        throw new RunTimeError(
          compiler.origin(right, frame),
          "division-by-zero",
          `a check divides by '${quote(right)}', which is zero`,
        );
      }
      result = withinLimits(calculate(result, operator, value), frame, at);
    }
    return result;
  };
}

export function compilePower(compiler: Compiler, { base, times, at }: Power): Evaluate {
  const evaluate = operand(compiler, base, "number");
  return (frame) => withinLimits(power(evaluate(frame), times), frame, at);
}

function withinLimits(result: Numeric | null, frame: Frame, at: Place): Numeric {
  const bits = result === null ? Infinity : costlyBits(result);
  if (result === null || isTooLarge(bits)) {
    throw new RunTimeError(at, "limit-exceeded", `the result has more than ${MOST_DIGITS} digits, which is the limit`);
  }
  // Reducing a fraction takes time quadratic in its size.
  if (bits > 0) spend(frame, typeof result === "bigint" ? bits / 4 : (bits / 32) ** 2, at);
  return result;
}

function compileConcatenation(compiler: Compiler, chain: Arithmetic): Evaluate {
  const parts = [chain.first, ...chain.steps.map((step) => step.operand)].map((part) =>
    operand(compiler, part, "string"),
  );
  return (frame) => {
    let result = "";
    for (const part of parts) {
      const text = part(frame);
      if (result.length + text.length > LONGEST_STRING) {
        throw new RunTimeError(
          chain.at,
          "limit-exceeded",
          `the result has more than ${LONGEST_STRING} characters, which is the limit`,
        );
      }
      result += text;
    }
    return result;
  };
}
