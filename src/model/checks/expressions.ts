// Turns the syntax of an expression into a typed one. Operands are read before they are type-checked, the left one
// first, so that of several errors the one reported is the same as in the reference implementation.

import { stringValue } from "../../syntax/literals.ts";
import type { Expression, Literal } from "../expression.ts";
import { lastDecimal, lastInteger } from "../literals.ts";
import { placeOf } from "../reading.ts";
import { BOOLEAN, DECIMAL, INTEGER, STRING } from "../types.ts";
import { readCall } from "./calls.ts";
import { type Context, deeper, type Operand } from "./context.ts";
import { readConditional, readLogical, readQuantified } from "./logic.ts";
import { readNameExpression } from "./names.ts";
import { readArithmetic, readPower, readUnary } from "./operators.ts";
import { readComparison, readMembership } from "./relations.ts";

export function readExpression(context: Context, node: number): Operand {
  const { cursor } = context;
  switch (cursor.nodes.kind(node)) {
    case "logical_expression":
      return readLogical(context, node);
    case "comparison":
      return readComparison(context, node);
    case "membership_test":
      return readMembership(context, node);
    case "sum":
    case "product":
      return readArithmetic(context, node);
    case "signed_term":
    case "prefix_expression":
      return readUnary(context, node);
    case "power":
      return readPower(context, node);
    case "name":
      return readNameExpression(context, node);
    case "call":
      return readCall(context, node);
    case "bracketed_expression":
      return inBrackets(context, (inner) => readExpression(inner, node + 2));
    case "quantified_expression":
      return inBrackets(context, readQuantified);
    case "conditional_expression":
      return inBrackets(context, readConditional);
    default:
      return readLiteral(context);
  }
}

function inBrackets(context: Context, read: (inner: Context) => Operand): Operand {
  context.cursor.need();
  const operand = read(deeper(context));
  context.cursor.need();
  return operand;
}

function readLiteral(context: Context): Operand {
  const { cursor } = context;
  const at = placeOf(context, cursor.need());
  const literal = (type: Literal["type"], value: Literal["value"]): Expression => ({
    kind: "literal",
    type,
    at,
    value,
  });
  const kind = cursor.nodes.kind(cursor.last);
  switch (kind) {
    case "integer":
      return literal(INTEGER, lastInteger(cursor));
    case "decimal":
      return literal(DECIMAL, lastDecimal(cursor));
    case "string":
      return literal(STRING, stringValue(cursor.nodes.textOf(cursor.last)));
    case "true":
    case "false":
      return literal(BOOLEAN, kind === "true");
    case "null":
      return { kind, at };
    default:
      throw new Error(`no expression begins with ${kind}`);
  }
}
