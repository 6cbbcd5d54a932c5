// A run is consecutive lines of ordinary TRLC in a Markdown file. The grammar parses each run, and this file copies the
// resulting nodes into the Markdown file's node table.

import { conflictMarkerAt } from "../accidents.ts";
import { type Declaration, NO_ERROR_NODE } from "../file.ts";
import type { Nodes } from "../nodes.ts";
import { declarationsOf } from "../outline.ts";
import type { SyntaxDiagnostic } from "../../diagnostics/diagnostic.ts";
import { errorNodeIn } from "../unexpected.ts";
import type { TrlcLines } from "./blocks.ts";
import { endOfLine, type Extent, startOfLine, textOf, trimmed } from "./lines.ts";
import { IN_TEXT_FIELD } from "./rows.ts";
import type { Table } from "./table.ts";

/**
 * The node where the syntax of an object breaks, and the error to report if the token there does not show the cause.
 */
export type Break = Pick<Declaration, "errorNode" | "errorAtNode">;

// Within a record, the lines are parsed as the inside of an object.
const OPENING = "T o {";
const OPENING_NODES = 4;

// Prose is recognised by three words in a row. Fewer words are more likely a component without its `=`.
const SENTENCE = /^\w+[,:]? \p{L}+,? \p{L}/u;

export function textToParse(text: string, run: TrlcLines, inRecord: boolean): string {
  return inRecord ? `${OPENING}${textOf(text, run)}\n}` : textOf(text, run);
}

/** Adds the components that a run within a record sets. Returns null if the run has no syntax error. */
export function addAssociations(table: Table, run: TrlcLines, nodes: Nodes): Break | null {
  const { text } = table;
  const shift = run.start - OPENING.length;
  const distance = table.count - OPENING_NODES;
  const closing = nodes.next(0) - 1;
  const errorNode = Math.min(
    errorNodeIn(nodes, OPENING_NODES, closing + 1),
    closing < nodes.count - 1 ? closing : NO_ERROR_NODE,
  );
  const isOpen = nodes.start(nodes.count - 1) + shift < run.end || nodes.isEmpty(nodes.count - 1);
  const multiline = firstMultilineToken(nodes, shift, run);
  const bad = nodes.tokenFrom(errorNode);
  if (
    multiline !== null &&
    (errorNode === NO_ERROR_NODE || isOpen || multiline.syntaxError.start <= nodes.start(bad) + shift)
  ) {
    table.copy(nodes, OPENING_NODES, Math.min(multiline.node, errorNode), shift);
    return { errorNode: table.add("end", multiline.syntaxError.start), errorAtNode: multiline.syntaxError };
  }
  if (errorNode === NO_ERROR_NODE) {
    table.copy(nodes, OPENING_NODES, closing, shift);
    return null;
  }

  table.copy(nodes, OPENING_NODES, errorNode, shift);
  const token = { start: nodes.start(bad) + shift, end: nodes.end(bad) + shift };
  const word = { start: nodes.start(errorNode - 1) + shift, end: nodes.end(errorNode - 1) + shift };
  if (token.start < run.end) table.copy(nodes, bad, bad + 1, shift);
  else table.add("end", run.next);

  if (nodes.kind(errorNode) === "intruding_object") {
    const message = "a new object begins here; end the one before it with a line '<hr>'";
    return { errorNode: errorNode + distance, errorAtNode: { ...token, code: "syntax-error", message } };
  }
  if (nodes.kind(errorNode) === "=" && beginsProse(text, word) && SENTENCE.test(text.slice(word.start, run.end))) {
    return { errorNode: errorNode - 1 + distance, errorAtNode: proseError(text, word) };
  }
  if (errorNode === closing && !nodes.isEmpty(errorNode)) {
    return {
      errorNode: errorNode + distance,
      errorAtNode: { ...token, code: "syntax-error", message: "an object under a heading has no brace" },
    };
  }
  const isProse = nodes.kind(errorNode) === "}" && token.start < run.end && beginsProse(text, token);
  return { errorNode: errorNode + distance, errorAtNode: isProse ? proseError(text, token) : undefined };
}

/**
 * Adds the objects of a run outside any record. Anything else in the run is an error, and only the first is reported.
 */
export function addObjects(table: Table, run: TrlcLines, nodes: Nodes, section: Declaration | null): Declaration[] {
  const distance = table.count;
  const multiline = firstMultilineToken(nodes, run.start, run);
  const last = nodes.tokenBefore(nodes.count);
  table.copy(nodes, 0, nodes.count, run.start);
  if (last >= 0) table.add("end", run.start + nodes.start(last), run.start + nodes.end(last));

  const declarations: Declaration[] = [];
  let hasNoError = true;
  for (const declaration of declarationsOf(nodes, 0)) {
    const { base, end, errorNode } = declaration;
    if (multiline !== null && end > multiline.node) break;
    if (!hasNoError && declaration.kind !== "object") continue;
    const syntaxError = nonObjectError(table.text, nodes, run.start, declaration);
    if (syntaxError !== null && !hasNoError) continue;
    hasNoError &&= syntaxError === null;
    const nodeRange = {
      base: base + distance,
      end: end + distance,
      errorNode: Math.min(errorNode + distance, NO_ERROR_NODE),
    };
    declarations.push({ kind: syntaxError === null ? "object" : "stray", ...nodeRange, section, syntaxError });
  }
  return multiline !== null && hasNoError
    ? [...declarations, stray(table, multiline.syntaxError, section)]
    : declarations;
}

export function stray(table: Table, syntaxError: SyntaxDiagnostic, section: Declaration | null): Declaration {
  const base = table.add("end", syntaxError.start);
  return { kind: "stray", base, end: base + 1, errorNode: base, section, syntaxError };
}

/** Returns the error for a declaration that is not even the beginning of an object, or else null. */
function nonObjectError(
  text: string,
  nodes: Nodes,
  shift: number,
  { kind, base, errorNode }: Declaration,
): SyntaxDiagnostic | null {
  const first = nodes.tokenFrom(base);
  const token = { start: nodes.start(first) + shift, end: nodes.end(first) + shift };
  if (kind === "object") {
    const hasBrace = nodes.children(base).some((child) => child < errorNode && nodes.kind(child) === "{");
    return hasBrace || !beginsProse(text, token, /\{|^\w+\.\w/) ? null : proseError(text, token);
  }
  if (kind === "section")
    return {
      ...token,
      code: "misplaced-declaration",
      message: "in a Markdown file, a section is a heading, '## Title', over objects that begin with '###'",
    };
  if (kind !== "stray" && errorNode === NO_ERROR_NODE)
    return { ...token, code: "misplaced-declaration", message: "types and checks belong in a .rsl file" };
  if (nodes.textOf(first) !== "import") return proseError(text, token);
  const message = "an import is a line 'import name' that follows the '#' heading, with only blank lines between";
  return { ...token, code: "misplaced-declaration", message };
}

function beginsProse(text: string, { start }: Extent, ofTrlc = /^\w+\s*=/): boolean {
  const line = trimmed(text, startOfLine(text, start), endOfLine(text, start));
  return line.start === start && !ofTrlc.test(textOf(text, line));
}

function proseError(text: string, { start }: Extent): SyntaxDiagnostic {
  const rest = trimmed(text, start, endOfLine(text, start));
  const marker = conflictMarkerAt(text, rest);
  if (marker !== null) return marker;
  const advice = ADVICE.find(([pattern]) => pattern.test(textOf(text, rest)));
  const details = advice?.[1] ?? `Text belongs ${IN_TEXT_FIELD}, or after '//'.`;
  return { ...rest, code: "misplaced-text", message: "free text cannot stand here", details };
}

const ADVICE: readonly (readonly [line: RegExp, advice: string])[] = [
  [/^#/, "A heading begins in column 1, and has a space and a text after its hashes."],
  [/^(?:---|\*\*\*|___|<\/?[hb]r)/i, "The only rule is '<hr>', on a line of its own."],
  [/^<!--/, "A comment begins with '//'."],
  [/^\w+\s*=/, "A line that sets a component follows the table of its object."],
  [/\|/, "Each row of a table begins and ends with '|'."],
];

/**
 * Finds the first comment or string that does not end on its line. The grammar allows that, but Markdown files do not.
 */
function firstMultilineToken(
  nodes: Nodes,
  shift: number,
  run: TrlcLines,
): { readonly node: number; readonly syntaxError: SyntaxDiagnostic } | null {
  const { text } = nodes;
  if (!/\/\*|"""|'''/.test(text)) return null;
  for (let from = 0, node = nodes.tokenFrom(0); ; from = nodes.end(node), node = nodes.tokenFrom(node + 1)) {
    const gap = text.slice(from, node < nodes.count ? nodes.start(node) : text.length);
    for (const { 0: comment, index } of gap.matchAll(/\/\/.*|\/(?=\*).*?(?:\*\/|$)/gm)) {
      if (comment.startsWith("//") || comment.endsWith("*/")) continue;
      const start = from + index + shift;
      return {
        node,
        syntaxError: {
          start,
          end: start + 2,
          code: "unclosed-comment",
          message: "in a Markdown file, a comment must end on its line",
        },
      };
    }
    if (node === nodes.count) return null;
    const start = nodes.start(node) + shift;
    if (/^(?:"""|''')[^]*\n/.test(nodes.textOf(node)) && start < run.end) {
      const message = "in a Markdown file, a string must end on its line";
      const details = `A text of several lines is written ${IN_TEXT_FIELD}.`;
      return { node, syntaxError: { start, end: start + 3, code: "invalid-string", message, details } };
    }
  }
}
