// Lays out the values of record objects and of `freeze`. The table of nodes holds only their tokens.

import type { Kind } from "../syntax/kinds.ts";
import type { Gap } from "./gap.ts";
import { checkDepth, Refusal } from "./refusal.ts";
import type { Writer } from "./writer.ts";

// prettier-ignore
const VALUE_STARTS: ReadonlySet<Kind> = new Set([
  "integer", "decimal", "+", "-", "string", "true", "false", "identifier", "[", "(",
]);
const IN_NUMBER_ARRAY: ReadonlySet<Kind> = new Set(["integer", "decimal", "+", "-", ","]);

/** Writes a value, whose tokens end before the node `end` at the latest. */
export function writeValue(out: Writer, before: Gap, end: number, depth = 0): void {
  writeSimpleValue(out, before, end, depth);
  while (out.next < end) {
    const kind = out.peek();
    const isWord = kind === "identifier" && VALUE_STARTS.has(out.nodes.kind(out.next + 1));
    if (!isWord && kind !== "@" && kind !== ":" && kind !== ";") return;
    // Without the spaces, `0 x 10` would be a hexadecimal number.
    const gap = isWord ? "space" : "none";
    out.token(gap);
    writeSimpleValue(out, gap, end, depth);
  }
}

/** Writes a name such as `Base.Status.draft`, or `Base.*` in an import. */
export function writeDottedName(out: Writer, before: Gap): void {
  out.token(before);
  while (out.peek() === ".") {
    out.token();
    out.token();
  }
}

/** Writes `[ a, b ]`, or one item on each line if that is too wide. */
export function writeList(out: Writer, writeItem: (before: Gap) => void, between: Gap = "line"): void {
  out.begin();
  out.token();
  out.indent();
  const isEmpty = out.peek() === "]" && !out.isAtComment();
  for (let before: Gap = "line"; out.peek() !== "]"; before = between) {
    writeItem(before);
    if (out.peek() === ",") out.token();
    else if (out.peek() !== "]") refuseAtLastToken(out, "a ',' is missing after this element of the array");
  }
  out.closingBracket(isEmpty ? "none" : "line");
  out.end();
}

function writeSimpleValue(out: Writer, before: Gap, end: number, depth: number): void {
  out.gap(before);
  const kind = out.peek();
  if (kind === "[" || kind === "(") checkDepth(out, depth);
  if (kind === "[") {
    writeList(out, (gap) => writeValue(out, gap, end, depth + 1), holdsOnlyNumbers(out) ? "fill" : "line");
  } else if (kind === "(") {
    writeTuple(out, end, depth + 1);
  } else if (kind === "identifier") {
    writeDottedName(out, before);
  } else {
    out.token();
    if (kind === "+" || kind === "-") out.token();
  }
}

function writeTuple(out: Writer, end: number, depth: number): void {
  out.begin();
  out.token();
  out.indent();
  writeValue(out, "softline", end, depth);
  while (out.peek() === ",") {
    out.token();
    writeValue(out, "line", end, depth);
  }
  out.closingBracket("softline");
  out.end();
}

function holdsOnlyNumbers({ nodes, next }: Writer): boolean {
  let node = next + 1;
  while (IN_NUMBER_ARRAY.has(nodes.kind(node))) node++;
  return nodes.kind(node) === "]";
}

function refuseAtLastToken({ nodes, next }: Writer, message: string): never {
  const last = nodes.tokenBefore(next);
  throw new Refusal({ start: nodes.start(last), end: nodes.end(last), code: "syntax-error", message });
}
