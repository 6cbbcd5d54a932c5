import type { Expression, Variable } from "../model/expression.ts";
import type { Place } from "../model/place.ts";
import { printExpression } from "../model/print.ts";
import type { TypeTable } from "../model/types.ts";
import type { ArrayValue, Reference, TupleValue, Value } from "../model/value.ts";
import { type Evaluate, type Origin, RunTimeError } from "./frame.ts";
import type { Numeric } from "./numbers.ts";

/** The state shared by the functions that each compile one kind of expression into a closure. */
export interface Compiler {
  readonly types: TypeTable;
  readonly compile: (expression: Expression) => Evaluate;
  readonly origin: Origin;
  readonly bindingOf: (variable: Variable) => Binding;
}

/** The element that a quantified variable stands for at the moment. */
export interface Binding {
  array: Expression | null;
  index: number;
  value: Value | null;
}

/** The JavaScript type of an operand's value, by the category of its TRLC type. */
interface ValueByCategory {
  any: Value;
  boolean: boolean;
  integer: bigint;
  number: Numeric;
  string: string;
  array: ArrayValue;
  sequence: string | ArrayValue;
  composite: TupleValue | Reference;
}

/**
 * Compiles an operand that must not be null. The model is well typed, so its value is of the category asked for. A null
 * is reported where it came from, unless `at` says otherwise.
 */
export function operand<Category extends keyof ValueByCategory>(
  compiler: Compiler,
  expression: Expression,
  _category: Category,
  at?: Place,
): Evaluate<ValueByCategory[Category]> {
  const evaluate = compiler.compile(expression);
  return (frame) => {
    const value = evaluate(frame);
    if (value !== null) return value as ValueByCategory[Category];
    throw new RunTimeError(at ?? compiler.origin(expression, frame), "null-value", nullMessage(expression));
  };
}

export function nullMessage(expression: Expression): string {
  return `a check needs the value of '${quote(expression)}', which is null`;
}

const LONGEST_QUOTE = 60;

export function quote(expression: Expression): string {
  const text = printExpression(expression).replaceAll("\n", " ");
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
}
