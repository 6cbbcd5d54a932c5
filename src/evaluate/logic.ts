// Compiles the short-circuiting expressions, which decide which of their operands are evaluated.

import { type Conditional, type Expression, type Logical, operandsOf, type Quantified } from "../model/expression.ts";
import { type Evaluate, spend } from "./frame.ts";
import { type Compiler, operand } from "./operands.ts";

export function compileLogical(compiler: Compiler, { operator, operands }: Logical): Evaluate {
  if (operator === "xor") {
    const [left, right] = [operand(compiler, operands[0], "boolean"), operand(compiler, operands[1], "boolean")];
    return (frame) => left(frame) !== right(frame);
  }
  const leading = operands.slice(0, -1).map((each) => operand(compiler, each, "boolean"));
  // A null in the last operand is no error here: it becomes the result.
  const last = compiler.compile(operands.at(-1) ?? operands[1]);
  const decisive = operator === "or";
  return (frame) => {
    for (const each of leading) if (each(frame) === decisive) return operator !== "and";
    return last(frame);
  };
}

export function compileConditional(compiler: Compiler, conditional: Conditional): Evaluate {
  const branches = conditional.branches.map(({ condition, value }) => ({
    condition: operand(compiler, condition, "boolean"),
    value: compiler.compile(value),
  }));
  const otherwise = compiler.compile(conditional.otherwise);
  return (frame) => {
    for (const { condition, value } of branches) if (condition(frame)) return value(frame);
    return otherwise(frame);
  };
}

export function compileQuantified(compiler: Compiler, quantified: Quantified): Evaluate {
  const array = operand(compiler, quantified.array, "array");
  const predicate = operand(compiler, quantified.predicate, "boolean");
  const binding = compiler.bindingOf(quantified.variable);
  binding.array = quantified.array;
  const decisive = quantified.quantifier === "exists";
  const steps = sizeOf(quantified.predicate);
  return (frame) => {
    const { values } = array(frame);
    for (binding.index = 0; binding.index < values.length; binding.index++) {
      binding.value = values[binding.index] ?? null;
      spend(frame, steps, quantified.at);
      if (predicate(frame) === decisive) return decisive;
    }
    return !decisive;
  };
}

function sizeOf(expression: Expression): number {
  return operandsOf(expression).reduce((sum, each) => sum + sizeOf(each), 1);
}
