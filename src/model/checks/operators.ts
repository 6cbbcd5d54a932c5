import { type ArithmeticStep, type Expression, operandsOf, type Unary } from "../expression.ts";
import { LARGEST_EXPONENT } from "../limits.ts";
import { BOOLEAN, INTEGER, isNumeric, isString, STRING } from "../types.ts";
import type { Value } from "../value.ts";
import {
  type Context,
  exactly,
  expect,
  NUMBER,
  type Operand,
  bailAtOperand,
  type TypeConstraint,
  TEXT,
} from "./context.ts";
import { readNext, takeOperator } from "./tokens.ts";

const SUMMAND: TypeConstraint = {
  description: "a number or a String",
  accepts: (type) => isNumeric(type) || isString(type),
};

export function readArithmetic(context: Context, node: number): Expression {
  const { cursor } = context;
  const left = context.read(context, node + 1);
  const steps: ArithmeticStep[] = [];
  for (;;) {
    const { operator, at } = takeOperator(context, ["+", "-", "*", "/", "%"]);
    const right = readNext(context);
    const user = `'${operator}'`;
    const constraint = operator === "+" ? SUMMAND : operator === "%" ? exactly(INTEGER) : NUMBER;
    // From the second operator on, the left operand is the chain so far, which is reported at its last operator.
    const first = expect(context, { ...left, at: steps.at(-1)?.at ?? left.at }, constraint, user);
    const type = isString(first.type) ? STRING : first.type;
    steps.push({ operator, at, operand: expect(context, right, type === STRING ? TEXT : exactly(type), user) });
    if (cursor.node >= cursor.nodes.next(node))
      return { kind: "arithmetic", type, at, first: { ...first, at: left.at }, steps };
  }
}

export function readUnary(context: Context, node: number): Expression {
  const { operator, at } = takeOperator(context, ["+", "-", "not", "abs"]);
  const bracketed = context.cursor.peek() === "(";
  const operand = expect(
    context,
    context.read(context, node + 2),
    operator === "not" ? exactly(BOOLEAN) : NUMBER,
    `'${operator}'`,
  );
  const expression: Unary = { kind: "unary", type: operand.type, at, operator, operand };
  if (operator === "+" || operator === "-") context.events.push({ kind: "sign", expression, bracketed });
  return expression;
}

export function readPower(context: Context, node: number): Expression {
  const left = context.read(context, node + 1);
  const { at } = takeOperator(context, ["**"]);
  const right = readNext(context);
  const times = constantOf(context, right, "an exponent");
  const base = expect(context, left, NUMBER, "'**'");
  const exponent = expect(context, right, exactly(INTEGER), "'**'");
  if (typeof times !== "bigint" || times < 0n)
    return bailAtOperand(context, right, "invalid-constant", "an exponent cannot be negative");
  if (times > LARGEST_EXPONENT)
    bailAtOperand(context, right, "limit-exceeded", `this exponent is above ${LARGEST_EXPONENT}, which is the limit`);
  return { kind: "power", type: base.type, at, base, exponent, times };
}

/** The value of an operand that must be the same for every object. */
export function constantOf(context: Context, operand: Operand, what: string): Value | null {
  if (operand.kind === "null") return null;
  const read = firstRead(operand);
  if (read === undefined) return context.constantValue(operand);
  return bailAtOperand(
    context,
    read,
    "invalid-constant",
    `${what} must be constant, so it cannot depend on a component`,
  );
}

function firstRead(expression: Expression): Expression | undefined {
  if (expression.kind === "component" || expression.kind === "variable") return expression;
  for (const operand of operandsOf(expression)) {
    const read = firstRead(operand);
    if (read !== undefined) return read;
  }
  return undefined;
}
