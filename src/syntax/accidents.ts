// Finds merge conflicts and unclosed comments. The grammar cannot see these, as they may lie in a comment or a string.

import type { Nodes } from "./nodes.ts";
import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";

const MARKER_LENGTH = 7;
const HOW_TO_RESOLVE = "Keep the lines that should stay, and delete the <<<<<<<, ======= and >>>>>>> lines.";

/** Returns an error at the first of git's conflict markers, if all three stand at the start of a line, in order. */
export function conflictIn(text: string): SyntaxDiagnostic | null {
  if (!text.includes("<".repeat(MARKER_LENGTH))) return null;
  const find = (marker: RegExp, from: number): number => {
    marker.lastIndex = from;
    return from < 0 ? -1 : (marker.exec(text)?.index ?? -1);
  };
  const start = find(/^<{7}(?: |$)/gm, 0);
  if (find(/^>{7}(?: |$)/gm, find(/^={7}$/gm, start)) < 0) return null;
  return {
    start,
    end: start + MARKER_LENGTH,
    code: "merge-conflict",
    message: "this file has an unresolved merge conflict",
    details: HOW_TO_RESOLVE,
  };
}

/**
 * Returns an error if an unexpected token is part of a conflict marker. A marker without the other two counts only
 * then, as it may well be meant in a comment or a string.
 */
export function conflictMarkerAt(text: string, token: { start: number; end: number }): SyntaxDiagnostic | null {
  const before = text.slice(Math.max(0, token.start - MARKER_LENGTH), token.start);
  const lineStart = token.start - before.replace(/^[^]*\n/, "").length;
  const marker = /^(?:<{7}|={7}|>{7}|\|{7})(?=\s|$)/.exec(text.slice(lineStart, lineStart + MARKER_LENGTH + 1))?.[0];
  if (marker === undefined || token.start >= lineStart + MARKER_LENGTH) return null;
  const message = `the marker ${marker} is left over from a merge conflict`;
  return { ...token, code: "merge-conflict", message, details: HOW_TO_RESOLVE };
}

/** Finds a block comment that is never closed. It runs to the end of the file, so it must follow the last token. */
export function unclosedCommentIn(nodes: Nodes): SyntaxDiagnostic | null {
  const { text } = nodes;
  const last = nodes.tokenBefore(nodes.count);
  for (let start = text.indexOf("/", last < 0 ? 0 : nodes.end(last)); start >= 0;) {
    const isBlock = text[start + 1] === "*";
    const end = text.indexOf(isBlock ? "*/" : "\n", start + 1);
    if (end < 0 && !isBlock) break;
    if (end < 0) {
      return {
        start,
        end: start + 2,
        code: "unclosed-comment",
        message: "this comment is never closed with */, so it hides the rest of the file",
      };
    }
    start = text.indexOf("/", end + (isBlock ? 2 : 1));
  }
  return null;
}
