import type { Kind } from "../../syntax/kinds.ts";
import type { Place } from "../place.ts";
import { placeOf } from "../reading.ts";
import type { Context, Operand } from "./context.ts";

/** Takes the next token, which the grammar guarantees to be one of `operators`. */
export function takeOperator<Operator extends Kind>(
  context: Context,
  operators: readonly Operator[],
): { readonly operator: Operator; readonly at: Place } {
  const { cursor } = context;
  const kind = cursor.nodes.kind(cursor.need());
  const operator = operators.find((each) => each === kind);
  if (operator === undefined) throw new Error(`${kind} is none of ${operators.join(" ")}`);
  return { operator, at: placeOf(context) };
}

/** Reads the expression that follows the token taken last. */
export function readNext(context: Context): Operand {
  return context.read(context, context.cursor.last + 1);
}
