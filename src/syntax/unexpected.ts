import { conflictMarkerAt } from "./accidents.ts";
import { NO_ERROR_NODE } from "./file.ts";
import { habitAt } from "./habits.ts";
import { KEYWORDS, type Kind } from "./kinds.ts";
import { lexicalErrorAt } from "./lexical.ts";
import type { Nodes } from "./nodes.ts";
import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";

// A quoted token is cut to this length, which keeps the message on one line.
const LONGEST_QUOTE = 40;

/** Returns the first node in a range at which the syntax breaks, or NO_ERROR_NODE. */
export function errorNodeIn(nodes: Nodes, from: number, to: number): number {
  for (let node = from; node < to; node++) {
    const kind = nodes.kind(node);
    if (kind === "malformed_number" || kind === "intruding_object") return node;
    if (nodes.isEmpty(node) && nodes.isToken(node)) return node;
  }
  return NO_ERROR_NODE;
}

/** Returns the error "expected ..., found ..." for the token at or after `node`, or that token's lexical error. */
export function unexpected(nodes: Nodes, node: number, expected: string): SyntaxDiagnostic {
  const token = nodes.tokenFrom(node);
  if (token === nodes.count) {
    const last = nodes.tokenBefore(nodes.count);
    if (last < 0)
      return { start: 0, end: 0, code: "syntax-error", message: `expected ${expected}, but the file is empty` };
    return {
      start: nodes.start(last),
      end: nodes.end(last),
      code: "syntax-error",
      message: `expected ${expected}, but the file ends here`,
    };
  }
  const [start, end, kind] = [nodes.start(token), nodes.end(token), nodes.kind(token)];
  const known = lexicalErrorAt(nodes, token) ?? conflictMarkerAt(nodes.text, { start, end });
  if (known !== null) return known;
  const habit = kind === "cell" || kind === "text" ? undefined : habitAt(nodes.text, start);
  const message = `expected ${expected}, found ${describe(kind, nodes.textOf(token))}${habit?.hint ?? ""}`;
  return { start, end, code: "syntax-error", message, ...(habit && { fixes: habit.fixes }) };
}

function describe(kind: Kind, token: string): string {
  if (kind === "end") return "nothing more";
  if (kind === "cell" || kind === "text") {
    const [shown = ""] = token
      .slice(0, LONGEST_QUOTE)
      .replace(/[\ud800-\udbff]$/, "")
      .split("\n");
    return token === "" ? "an empty value" : `the text '${shown}${shown === token ? "" : "..."}'`;
  }
  if (/^["']/.test(token)) return "a string";
  const quoted = `'${token.length > LONGEST_QUOTE ? `${token.slice(0, LONGEST_QUOTE)}...` : token}'`;
  return KEYWORDS.has(token) ? `the keyword ${quoted}` : quoted;
}
