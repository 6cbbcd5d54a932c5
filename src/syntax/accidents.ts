// Finds merge conflicts and unclosed comments. The grammar cannot see these, as they may lie in a comment or a string.

import type { Nodes } from "./nodes.ts";
import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";

const MARKER_LENGTH = 7;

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
    details: "Keep the lines that should stay, and delete the <<<<<<<, ======= and >>>>>>> lines.",
  };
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
