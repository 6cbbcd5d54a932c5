import type { Code } from "../../diagnostics/codes.ts";
import type { DiagnosticExtras } from "../../diagnostics/diagnostic.ts";
import { replacement } from "../../diagnostics/diagnostic.ts";
import type { Expression, Variable } from "../expression.ts";
import { DEEPEST_NESTING } from "../limits.ts";
import { commaFraction } from "../literals.ts";
import { type Place, spanAt } from "../place.ts";
import type { DeclarationContext } from "../reading.ts";
import { type CompositeType, DECIMAL, INTEGER, isNumeric, isString, type Type, typeName } from "../types.ts";

/** The state for reading one expression of a check. */
export interface Context extends DeclarationContext {
  readonly owner: CompositeType;
  readonly variables: readonly Variable[];
  readonly depth: number;
  /** Reads the expression at a node. This is a field so that the readers of each kind need not import each other. */
  readonly read: (context: Context, node: number) => Operand;
}

/** The literal `null` has no type, and is an operand of `==` and `!=` only. */
export type Operand = Expression | { readonly kind: "null"; readonly at: Place };

export function deeper(context: Context, levels = 1): Context {
  const depth = context.depth + levels;
  if (depth > DEEPEST_NESTING) {
    context.cursor.bailAtLast(
      "limit-exceeded",
      `this expression is nested more than ${DEEPEST_NESTING} deep, which is the limit`,
    );
  }
  return { ...context, depth };
}

export function bailAtOperand(
  { cursor }: Context,
  operand: Operand,
  code: Code,
  message: string,
  advice?: DiagnosticExtras,
): never {
  return cursor.bail(spanAt(operand.at), code, message, advice);
}

export function nonNull(context: Context, operand: Operand): Expression {
  return operand.kind === "null"
    ? bailAtOperand(context, operand, "type-mismatch", "null can only be compared, with == or !=")
    : operand;
}

/** A constraint on the type of an operand, with its description for messages. */
export interface TypeConstraint {
  readonly description: string;
  readonly accepts: (type: Type) => boolean;
}

export const NUMBER: TypeConstraint = { description: "an Integer or a Decimal", accepts: isNumeric };
export const TEXT: TypeConstraint = { description: "a String", accepts: isString };

export function exactly(wanted: Type): TypeConstraint {
  return { description: aValueOf(wanted), accepts: (type) => type === wanted };
}

/** Bails out unless the operand meets the constraint. `user` names what takes it, such as `'+'` or "an index". */
export function expect(context: Context, operand: Operand, constraint: TypeConstraint, user: string): Expression {
  const expression = nonNull(context, operand);
  if (constraint.accepts(expression.type)) return expression;
  const message = `${user} needs ${constraint.description} here, but this is ${aValueOf(expression.type)}`;
  const { hint, fixes } = conversionAdvice(expression, constraint);
  return bailAtOperand(context, operand, "type-mismatch", message + hint, { fixes });
}

export function conversionAdvice(
  found: Expression,
  constraint: TypeConstraint,
): Pick<DiagnosticExtras, "fixes"> & { readonly hint: string } {
  if (found.type === DECIMAL && constraint.accepts(INTEGER))
    return { hint: "; convert with Integer(...) or Decimal(...)" };
  if (found.type !== INTEGER || !constraint.accepts(DECIMAL)) return { hint: "" };
  if (found.kind !== "literal" || typeof found.value !== "bigint") return { hint: "; convert it with Decimal(...)" };
  const { source, start, end } = spanAt(found.at);
  const fraction = commaFraction(source.syntax.nodes.text, end) ?? "";
  const meant = `${found.value}.${fraction.slice(1) || "0"}`;
  return { hint: `; write ${meant}`, fixes: [replacement({ start, end: end + fraction.length }, meant)] };
}

export function aValueOf(type: Type): string {
  switch (type.kind) {
    case "builtin":
      return `${type === INTEGER ? "an" : "a"} ${type.name}`;
    case "enum":
      return `a literal of ${type.name}`;
    case "tuple":
      return `a tuple ${type.name}`;
    case "record":
    case "union":
      return `a reference to ${typeName(type)}`;
    case "array":
      return `an array of ${typeName(type.element)}`;
  }
}
