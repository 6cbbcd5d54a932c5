import type { Expression } from "../expression.ts";
import { adviceOnLiteral } from "../literals.ts";
import { type Place, spanAt } from "../place.ts";
import { placeOf } from "../reading.ts";
import { BOOLEAN, isString, isSubtype, type RecordType, STRING, type Type } from "../types.ts";
import {
  aValueOf,
  type Context,
  conversionAdvice,
  exactly,
  expect,
  NUMBER,
  type Operand,
  type TypeConstraint,
  TEXT,
} from "./context.ts";
import { readNext, takeOperator } from "./tokens.ts";

const CONTAINER: TypeConstraint = {
  description: "a String, an array or a range",
  accepts: (type) => isString(type) || type.kind === "array",
};

export function readComparison(context: Context, node: number): Expression {
  const first = context.read(context, node + 1);
  const { operator, at } = takeOperator(context, ["==", "!=", "<", "<=", ">", ">="]);
  const second = readNext(context);
  if (operator === "==" || operator === "!=") return equality(context, first, operator, second, at);
  const left = expect(context, first, NUMBER, `'${operator}'`);
  const right = expect(context, second, exactly(left.type), `'${operator}'`);
  return { kind: "comparison", type: BOOLEAN, at, operator, left, right };
}

function equality(context: Context, left: Operand, operator: "==" | "!=", right: Operand, at: Place): Expression {
  if (left.kind === "null")
    return { kind: "nullTest", type: BOOLEAN, at, operator, operand: right.kind === "null" ? null : right };
  if (right.kind === "null") return { kind: "nullTest", type: BOOLEAN, at, operator, operand: left };
  if (areComparable(left.type, right.type)) return { kind: "comparison", type: BOOLEAN, at, operator, left, right };

  const [a, b] = [aValueOf(left.type), aValueOf(right.type)];
  const { hint, fixes } = conversionAdvice(right, exactly(left.type));
  let reason = a === b ? ": they are of different types" : hint;
  if (isString(left.type) && isString(right.type)) reason = '; add + "" to the Markup_String to make it a String';
  if (left.type.kind === "enum" && right.kind === "literal" && typeof right.value === "string") {
    reason = `; ${adviceOnLiteral(left.type, right.value, context.scope.package).hint}`;
  }
  const followOn = [left.type, right.type].flatMap(recordsOf).some(({ broken }) => broken);
  return context.cursor.bail(spanAt(at), "type-mismatch", `'${operator}' cannot compare ${a} with ${b}${reason}`, {
    fixes,
    followOn,
  });
}

/** As in the reference implementation, a record type and its extension are comparable only if one side is a union. */
function areComparable(left: Type, right: Type): boolean {
  if (left.kind !== "union" && right.kind !== "union") return left === right;
  return recordsOf(left).some((a) => recordsOf(right).some((b) => isSubtype(a, b) || isSubtype(b, a)));
}

function recordsOf(type: Type): readonly RecordType[] {
  return type.kind === "union" ? type.members : type.kind === "record" ? [type] : [];
}

export function readMembership(context: Context, node: number): Expression {
  const { cursor } = context;
  const subject = context.read(context, node + 1);
  const negation = cursor.accept("not") ? placeOf(context) : null;
  const keyword = takeOperator(context, ["in"]).at;
  const second = readNext(context);
  const at = negation ?? keyword;
  const isRange = cursor.node < cursor.nodes.next(node) && cursor.accept("..");
  const test = isRange
    ? range(context, subject, second, readNext(context), at)
    : membership(context, subject, second, at);
  return negation === null ? test : { kind: "unary", type: BOOLEAN, at, operator: "not", operand: test };
}

function range(context: Context, value: Operand, from: Operand, to: Operand, at: Place): Expression {
  const subject = expect(context, value, NUMBER, "a range test");
  const lower = expect(context, from, exactly(subject.type), "the range");
  const upper = expect(context, to, exactly(subject.type), "the range");
  return { kind: "range", type: BOOLEAN, at, subject, lower, upper };
}

function membership(context: Context, value: Operand, holder: Operand, at: Place): Expression {
  const container = expect(context, holder, CONTAINER, "'in'");
  const subject = expect(
    context,
    value,
    container.type.kind === "array" ? elementOf(container.type.element) : TEXT,
    "'in'",
  );
  return { kind: "membership", type: BOOLEAN, at, subject, container };
}

/**
 * Returns the constraint on `x` in `x in array`. As in the reference implementation, an enumeration, record, union or
 * tuple only has to be of the same kind as the elements, not of the same type.
 */
function elementOf(element: Type): TypeConstraint {
  if (element.kind === "builtin") return element === STRING ? TEXT : exactly(element);
  return { description: aValueOf(element), accepts: ({ kind }) => kind === element.kind };
}
