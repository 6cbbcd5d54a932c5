import type { Pattern } from "../pattern/pattern.ts";
import type { Place } from "./place.ts";
import type { Component, Type } from "./types.ts";
import type { Decimal, EnumValue } from "./value.ts";

export interface Check {
  readonly condition: Expression;
  readonly severity: "warning" | "error" | "fatal";
  readonly message: string;
  readonly details: string | null;
  readonly anchor: Component | null;
}

/**
 * A well-typed expression. Brackets leave no trace, and `x not in y` is `not (x in y)`. A chain of operators is one
 * node with a list, so the depth of an expression is bounded by the nesting limit and not by its length.
 */
export type Expression =
  | Literal
  | ComponentRead
  | VariableRead
  | FieldRead
  | IndexRead
  | Unary
  | Arithmetic
  | Power
  | Comparison
  | NullTest
  | Logical
  | RangeTest
  | Membership
  | Call
  | Matches
  | Conditional
  | Quantified;

interface Typed {
  readonly type: Type;
  /** The one token at which the expression is reported. For a chain of operators it is the last operator. */
  readonly at: Place;
}

export interface Literal extends Typed {
  readonly kind: "literal";
  readonly value: boolean | bigint | string | Decimal | EnumValue;
}

/** A component of the record, or a field of the tuple, that is being checked. */
export interface ComponentRead extends Typed {
  readonly kind: "component";
  readonly component: Component;
}

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly at: Place;
}

export interface VariableRead extends Typed {
  readonly kind: "variable";
  readonly variable: Variable;
}

/** `prefix.name`, where the prefix is a tuple, a reference or a union. */
export interface FieldRead extends Typed {
  readonly kind: "field";
  readonly prefix: Expression;
  /** In a union, this is the component of the first member that has it. The object's own type decides at run time. */
  readonly component: Component;
}

export interface IndexRead extends Typed {
  readonly kind: "index";
  readonly prefix: Expression;
  readonly index: Expression;
}

export interface Unary extends Typed {
  readonly kind: "unary";
  readonly operator: "+" | "-" | "not" | "abs";
  readonly operand: Expression;
}

/** Left-associative operators of one precedence. On strings, `+` concatenates. */
export interface Arithmetic extends Typed {
  readonly kind: "arithmetic";
  readonly first: Expression;
  readonly steps: readonly ArithmeticStep[];
}

export interface ArithmeticStep {
  readonly operator: "+" | "-" | "*" | "/" | "%";
  readonly at: Place;
  readonly operand: Expression;
}

export interface Power extends Typed {
  readonly kind: "power";
  readonly base: Expression;
  /** A constant expression, whose value is `times`. */
  readonly exponent: Expression;
  readonly times: bigint;
}

export interface Comparison extends Typed {
  readonly kind: "comparison";
  readonly operator: "==" | "!=" | "<" | "<=" | ">" | ">=";
  readonly left: Expression;
  readonly right: Expression;
}

/** A comparison with the literal `null`, which can stand nowhere else. `null == null` has no operand. */
export interface NullTest extends Typed {
  readonly kind: "nullTest";
  readonly operator: "==" | "!=";
  readonly operand: Expression | null;
}

/** `xor` and `implies` have two operands, `and` and `or` two or more. */
export interface Logical extends Typed {
  readonly kind: "logical";
  readonly operator: "and" | "or" | "xor" | "implies";
  readonly operands: readonly [Expression, Expression, ...Expression[]];
}

export interface RangeTest extends Typed {
  readonly kind: "range";
  readonly subject: Expression;
  readonly lower: Expression;
  readonly upper: Expression;
}

/** `subject in container`, where the container is a string or an array. */
export interface Membership extends Typed {
  readonly kind: "membership";
  readonly subject: Expression;
  readonly container: Expression;
}

export interface Call extends Typed {
  readonly kind: "call";
  readonly name: "len" | "startswith" | "endswith" | "oneof" | "Integer" | "Decimal";
  readonly args: readonly [Expression, ...Expression[]];
}

export interface Matches extends Typed {
  readonly kind: "matches";
  readonly subject: Expression;
  /** A constant expression, whose value is the source of `pattern`. */
  readonly argument: Expression;
  readonly pattern: Pattern;
}

export interface Conditional extends Typed {
  readonly kind: "conditional";
  readonly branches: readonly { readonly condition: Expression; readonly value: Expression }[];
  readonly otherwise: Expression;
}

export interface Quantified extends Typed {
  readonly kind: "quantified";
  readonly quantifier: "forall" | "exists";
  readonly variable: Variable;
  readonly array: ComponentRead;
  readonly predicate: Expression;
}

/** The direct parts of an expression, in source order. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "literal":
    case "component":
    case "variable":
      return [];
    case "field":
      return [expression.prefix];
    case "index":
      return [expression.prefix, expression.index];
    case "unary":
      return [expression.operand];
    case "arithmetic":
      return [expression.first, ...expression.steps.map((step) => step.operand)];
    case "power":
      return [expression.base, expression.exponent];
    case "comparison":
      return [expression.left, expression.right];
    case "nullTest":
      return expression.operand === null ? [] : [expression.operand];
    case "logical":
      return expression.operands;
    case "range":
      return [expression.subject, expression.lower, expression.upper];
    case "membership":
      return [expression.subject, expression.container];
    case "call":
      return expression.args;
    case "matches":
      return [expression.subject, expression.argument];
    case "conditional":
      return [...expression.branches.flatMap(({ condition, value }) => [condition, value]), expression.otherwise];
    case "quantified":
      return [expression.array, expression.predicate];
  }
}
