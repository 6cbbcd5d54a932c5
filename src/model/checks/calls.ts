import { parsePattern } from "../../pattern/parse.ts";
import type { Call, Expression } from "../expression.ts";
import { type FunctionName, FUNCTIONS, isFunction } from "../names.ts";
import { type Place, spanAt } from "../place.ts";
import { placeOf } from "../reading.ts";
import { readMember, bailAtName } from "../scope.ts";
import { BOOLEAN, DECIMAL, INTEGER, isString, type Type } from "../types.ts";
import {
  type Context,
  deeper,
  exactly,
  expect,
  NUMBER,
  type Operand,
  bailAtOperand,
  type TypeConstraint,
  TEXT,
} from "./context.ts";
import { constantOf } from "./operators.ts";
import { readNext } from "./tokens.ts";

const SEQUENCE: TypeConstraint = {
  description: "a String or an array",
  accepts: (type) => isString(type) || type.kind === "array",
};

/** All arguments of a function have the same constraint. A function without an arity takes one or more arguments. */
const SIGNATURES: Record<
  FunctionName,
  { readonly arity?: number; readonly takes: TypeConstraint; readonly gives: Type }
> = {
  len: { arity: 1, takes: SEQUENCE, gives: INTEGER },
  startswith: { arity: 2, takes: TEXT, gives: BOOLEAN },
  endswith: { arity: 2, takes: TEXT, gives: BOOLEAN },
  matches: { arity: 2, takes: TEXT, gives: BOOLEAN },
  oneof: { takes: exactly(BOOLEAN), gives: BOOLEAN },
  Integer: { arity: 1, takes: NUMBER, gives: INTEGER },
  Decimal: { arity: 1, takes: NUMBER, gives: DECIMAL },
};

export function readCall(context: Context, node: number): Expression {
  const { cursor } = context;
  const name = readFunctionName(context, node + 1);
  const at = placeOf(context);
  const [first, ...rest] = readArguments(context);
  const { arity, takes, gives } = SIGNATURES[name];
  if (first === undefined || (arity !== undefined && rest.length + 1 !== arity)) {
    const wanted = arity === undefined ? "at least 1 argument" : arity === 1 ? "1 argument" : `${arity} arguments`;
    return cursor.bail(
      spanAt(at),
      "invalid-call",
      `${name} takes ${wanted}, but is given ${first === undefined ? 0 : rest.length + 1}`,
    );
  }
  if (name === "matches") return matches(context, first, rest[0] ?? first, at);
  const typed = (argument: Operand): Expression => expect(context, argument, takes, name);
  const args: Call["args"] = [typed(first), ...rest.map(typed)];
  return { kind: "call", type: gives, at, name, args };
}

/** Components do not hide functions: a name before a bracket is looked up among the builtins only. */
function readFunctionName(context: Context, node: number): FunctionName {
  const { cursor, scope } = context;
  const name = readMember(cursor, scope, "a function");
  const isWhole = cursor.node >= cursor.nodes.next(node);
  if (isFunction(name.name) && isWhole) return name.name;
  if (isWhole && !context.owner.componentsByName.has(name.name)) {
    bailAtName(cursor, scope, name, { what: "a function", others: FUNCTIONS, fits: () => false });
  }
  const message = `only the builtin functions can be called: ${FUNCTIONS.join(", ")}`;
  if (isWhole) cursor.bailAtLast("invalid-call", message);
  // The call is like `s.len()`. Read `s.len` as a name first, so that an error in it comes before the one at the `(`.
  cursor.moveTo(node);
  context.read(context, node);
  return cursor.bailAt(cursor.node, "invalid-call", message);
}

function readArguments(context: Context): Operand[] {
  const { cursor } = context;
  cursor.need();
  const inner = deeper(context);
  const operands = [];
  while (cursor.nodes.kind(cursor.node) !== ")") {
    operands.push(readNext(inner));
    cursor.accept(",");
  }
  cursor.need();
  return operands;
}

function matches(context: Context, text: Operand, source: Operand, at: Place): Expression {
  const value = constantOf(context, source, "a pattern");
  const argument = expect(context, source, TEXT, "matches");
  const parsed = parsePattern(typeof value === "string" ? value : "");
  if ("error" in parsed)
    return bailAtOperand(context, source, "invalid-pattern", `this pattern cannot be used: ${parsed.error}`);
  const subject = expect(context, text, TEXT, "matches");
  return { kind: "matches", type: BOOLEAN, at, subject, argument, pattern: parsed.pattern };
}
