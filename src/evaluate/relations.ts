import type { Comparison, Membership, NullTest, RangeTest } from "../model/expression.ts";
import { areEqual } from "./equality.ts";
import { type Evaluate, spendOn } from "./frame.ts";
import { isLess } from "./numbers.ts";
import { type Compiler, operand } from "./operands.ts";

export function compileComparison(compiler: Compiler, { operator, left, right, at }: Comparison): Evaluate {
  if (operator === "==" || operator === "!=") {
    const [a, b] = [compiler.compile(left), compiler.compile(right)];
    return (frame) => areEqual(spendOn(frame, a(frame), at), b(frame)) === (operator === "==");
  }
  const [a, b] = [operand(compiler, left, "number"), operand(compiler, right, "number")];
  const swapped = operator === ">" || operator === "<=";
  const strict = operator === "<" || operator === ">";
  return (frame) => {
    const first = a(frame);
    const second = b(frame);
    return (swapped ? isLess(second, first) : isLess(first, second)) === strict;
  };
}

export function compileNullTest(compiler: Compiler, test: NullTest): Evaluate {
  const evaluate = test.operand === null ? (): null => null : compiler.compile(test.operand);
  return (frame) => (evaluate(frame) === null) === (test.operator === "==");
}

export function compileRange(compiler: Compiler, test: RangeTest): Evaluate {
  const subject = operand(compiler, test.subject, "number");
  const lower = operand(compiler, test.lower, "number");
  const upper = operand(compiler, test.upper, "number");
  return (frame) => {
    const value = subject(frame);
    const from = lower(frame);
    const to = upper(frame);
    return !isLess(value, from) && !isLess(to, value);
  };
}

export function compileMembership(compiler: Compiler, test: Membership): Evaluate {
  if (test.container.type.kind !== "array") {
    const [part, whole] = [operand(compiler, test.subject, "string"), operand(compiler, test.container, "string")];
    return (frame) => {
      const text = part(frame);
      return spendOn(frame, whole(frame), test.at).includes(text);
    };
  }
  const [subject, array] = [operand(compiler, test.subject, "any"), operand(compiler, test.container, "array")];
  // The type checker lets `in` look for any tuple in an array of tuples, and a tuple's value does not record its type.
  const comparable = test.subject.type.kind !== "tuple" || test.subject.type === test.container.type.element;
  return (frame) => {
    const value = subject(frame);
    const { values } = spendOn(frame, array(frame), test.at);
    return comparable && values.some((element) => areEqual(value, element));
  };
}
