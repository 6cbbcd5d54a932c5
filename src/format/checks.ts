// Lays out checks and their expressions. A line breaks before an operator, and the loosest operator breaks first.

import type { Kind } from "../syntax/kinds.ts";
import type { Gap } from "./gap.ts";
import { checkDepth } from "./refusal.ts";
import type { Writer } from "./writer.ts";

/** The expressions in which operands and operators take turns. */
const CHAINS: ReadonlySet<Kind> = new Set(["logical_expression", "comparison", "membership_test", "sum", "product"]);

/** The message goes on a line of its own if the check is too wide, or if the author put it there. */
export function writeCheck(out: Writer, check: number): void {
  const end = out.nodes.next(check);
  out.begin();
  writeExpression(out, check + 1, "none", 0);
  out.token();
  out.indent();
  out.gap(out.isAtLineStart() ? "newline" : "line");
  out.begin();
  if (out.peek() !== "string") out.token();
  out.token("space");
  while (out.next < end) {
    out.token();
    if (out.peek() === "string") out.token(out.isAtLineStart() ? "newline" : "line");
    else out.token("space");
  }
  out.end();
  out.dedent();
  out.end();
}

function writeExpression(out: Writer, node: number, before: Gap, depth: number): void {
  const { nodes } = out;
  out.gap(before);
  if (nodes.isToken(node)) {
    out.token();
    return;
  }
  const kind = nodes.kind(node);
  const children = nodes.children(node);
  // A conditional has line breaks of its own, which read better than one before the operator that compares with it.
  const endsInConditional = kind === "comparison" && nodes.kind(children[2] ?? 0) === "conditional_expression";
  if (kind === "power" || kind === "prefix_expression" || endsInConditional) {
    writeChildren(out, children, depth, () => "space");
  } else if (CHAINS.has(kind)) {
    writeGroup(out, children, depth, (index) => (isBeforeOperator(out, children, index) ? "line" : "space"));
  } else if (kind === "name" || kind === "signed_term") {
    writeChildren(out, children, depth, () => "none");
  } else {
    checkDepth(out, depth);
    if (kind === "call") writeCall(out, children, depth + 1);
    else if (kind === "quantified_expression") writeQuantifier(out, children, depth + 1);
    else if (kind === "conditional_expression") writeConditional(out, children, depth + 1);
    else writeChildren(out, children, depth + 1, () => "none");
  }
}

/** A range and `not in` stay on one line. */
function isBeforeOperator({ nodes }: Writer, children: readonly number[], index: number): boolean {
  const kindAt = (at: number): Kind => nodes.kind(children[at] ?? 0);
  return kindAt(2) === "in" || kindAt(1) === "in" ? index === 1 : index % 2 === 1;
}

function writeChildren(out: Writer, children: readonly number[], depth: number, gapAt: (index: number) => Gap): void {
  children.forEach((child, index) => writeExpression(out, child, index === 0 ? "none" : gapAt(index), depth));
}

/** Writes the children as a group whose further lines are one level deeper. */
function writeGroup(out: Writer, children: readonly number[], depth: number, gapAt: (index: number) => Gap): void {
  out.begin();
  out.indent();
  writeChildren(out, children, depth, gapAt);
  out.dedent();
  out.end();
}

function writeCall(out: Writer, children: readonly number[], depth: number): void {
  const { nodes } = out;
  const followsComma = (index: number): boolean => nodes.kind(children[index - 1] ?? 0) === ",";
  writeGroup(out, children, depth, (index) => (followsComma(index) && index < children.length - 1 ? "line" : "none"));
}

/** Writes `(forall item in items => condition)`, which breaks after the arrow. */
function writeQuantifier(out: Writer, children: readonly number[], depth: number): void {
  const last = children.length - 1;
  writeGroup(out, children, depth, (index) =>
    index === 1 || index === last ? "none" : index === last - 1 ? "line" : "space",
  );
}

/** Each branch gets a line. One that is still too wide breaks before its `then`. */
function writeConditional(out: Writer, children: readonly number[], depth: number): void {
  out.begin();
  out.token();
  out.indent();
  for (let index = 1; index < children.length - 1; index += 4) {
    out.gap(index === 1 ? "none" : "line");
    const branch = children.slice(index, Math.min(index + 4, children.length - 1));
    writeGroup(out, branch, depth, (at) => (at === 2 ? "line" : "space"));
  }
  out.dedent();
  out.token();
  out.end();
}
