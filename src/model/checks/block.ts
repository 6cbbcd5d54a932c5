import { NO_ERROR_NODE } from "../../syntax/file.ts";
import { stringValue } from "../../syntax/literals.ts";
import { softError } from "../../diagnostics/diagnostic.ts";
import { operatorMistake } from "../../syntax/common-mistakes.ts";
import type { TypeDraft } from "../drafts.ts";
import type { Check, Expression } from "../expression.ts";
import type { Draft, DeclarationContext } from "../reading.ts";
import { readComponentName } from "../records.ts";
import { isDeclaredBefore, bailAtName } from "../scope.ts";
import { BOOLEAN, type CompositeType, type RecordType, type TupleType } from "../types.ts";
import { type Context, exactly, expect, bailAtOperand } from "./context.ts";
import { readExpression } from "./expressions.ts";

type CompositeDraft = Draft<RecordType> | Draft<TupleType>;

/** Reads the heading of a check block. */
export function readCheckedType(
  { cursor, scope }: DeclarationContext,
  types: ReadonlyMap<string, TypeDraft>,
): CompositeDraft {
  cursor.take();
  scope.observer?.expects(cursor, { kind: "checked type" });
  const name = cursor.nodes.textOf(cursor.need());
  scope.observer?.resolved(cursor.span(), { kind: "member", package: scope.package, name });
  const type = types.get(name);
  if (type === undefined || type.kind === "enum") {
    // Treating the name as prefixed suppresses the advice to import a type, as an imported type cannot be given checks.
    return bailAtName(
      cursor,
      scope,
      { package: scope.package, name, hasPrefix: true },
      {
        what: "a record or tuple type of this package",
        fits: ({ kind }) => kind === "record" || kind === "tuple",
      },
    );
  }
  if (!isDeclaredBefore(type, cursor))
    cursor.bailAtLast("used-before-declaration", `${name} is declared further down; its checks must follow it`);
  return type;
}

/** Adds the checks of a block to their type, up to the first error. */
export function readCheckBlock(reading: DeclarationContext, type: CompositeDraft): void {
  const { cursor } = reading;
  const checks = [...type.checks];
  const wasIncomplete = type.incomplete;
  [type.checks, type.incomplete] = [checks, true];
  cursor.need();
  for (const node of cursor.nodes.children(cursor.declaration.base)) {
    if (cursor.nodes.kind(node) === "check_declaration") checks.push(readCheck(reading, type, node));
  }
  cursor.need();
  type.incomplete = wasIncomplete;
}

function readCheck(reading: DeclarationContext, owner: CompositeType, node: number): Check {
  const { cursor } = reading;
  const end = cursor.nodes.next(node);
  const condition = readCondition({ ...reading, owner, variables: [], depth: 0, read: readExpression }, node + 1);
  cursor.need();
  const severity = (["warning", "error", "fatal"] as const).find((keyword) => cursor.accept(keyword)) ?? "error";
  const message = stringValue(cursor.nodes.textOf(cursor.need()));
  if (message.includes("\n")) {
    const details = "Put the rest in a second string after it, which is shown as the details.";
    reading.events.push(
      softError(cursor.span(), "multiline-message", "the message of a check must be a single line", { details }),
    );
  }

  let details = null;
  let anchor = null;
  while (cursor.node < end) {
    cursor.need();
    if (cursor.peek() === "identifier") anchor = readComponentName(cursor, reading.scope, owner, "a component");
    else details = stringValue(cursor.nodes.textOf(cursor.need()));
  }
  return { condition, severity, message: message.replaceAll("\n", " "), details, anchor };
}

function readCondition(context: Context, node: number): Expression {
  const { cursor } = context;
  const condition = readExpression(context, node);
  const { errorNode } = cursor.declaration;
  if (
    errorNode !== NO_ERROR_NODE &&
    cursor.node === errorNode &&
    (condition.kind === "null" || condition.type !== BOOLEAN)
  ) {
    const mistake = operatorMistake(cursor.nodes, errorNode);
    if (mistake !== null) bailAtOperand(context, condition, "syntax-error", mistake.message, { fixes: mistake.fixes });
  }
  return expect(context, condition, exactly(BOOLEAN), "a check");
}
