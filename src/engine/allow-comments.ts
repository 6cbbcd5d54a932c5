// Finds the `trlc-allow` comments of a file, and the text that each applies to.

import type { AllowComment } from "../diagnostics/allow.ts";
import { countWhile } from "../syntax/binary-search.ts";
import { endOfLine } from "../syntax/markdown/lines.ts";
import type { Nodes } from "../syntax/nodes.ts";
import type { Source, Span } from "../syntax/source.ts";
import { memoize } from "./cache/memoize.ts";
import { textOfSource } from "./summaries/lazy-syntax.ts";

const MARKER = "trlc-allow";
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const ALLOW = /^\/\/[ \t]*trlc-allow(?![\w-])(.*)/;
// Several comments may stand one above the other.
const FURTHER_COMMENTS = /(?:\n[ \t]*\/\/[ \t]*trlc-allow\b.*)*\n?/y;

export const allowCommentsIn = memoize((source: Source): readonly AllowComment[] => {
  if (!textOfSource(source).includes(MARKER)) return [];
  const { nodes } = source.syntax;
  const comments: AllowComment[] = [];
  // The table of nodes leaves comments out, so they are the text between its tokens.
  let gapStart = 0;
  for (let token = nodes.tokenFrom(0); ; token = nodes.tokenFrom(token + 1)) {
    const isPastEnd = token >= nodes.count;
    const gap = nodes.text.slice(gapStart, isPastEnd ? undefined : nodes.start(token));
    for (const { 0: comment, index } of gap.includes(MARKER) ? gap.matchAll(COMMENT) : []) {
      const argument = ALLOW.exec(comment)?.[1];
      const span = { source, start: gapStart + index, end: gapStart + index + comment.length };
      if (argument !== undefined) comments.push({ span, argument, scope: scopeOf(span) });
    }
    if (isPastEnd) return comments;
    gapStart = Math.max(gapStart, nodes.end(token));
  }
});

/** A comment after code applies to its own line, and one that stands alone to the next. */
function scopeOf({ source, start, end }: Span): AllowComment["scope"] {
  const { nodes, declarations } = source.syntax;
  const { text } = nodes;
  let lineStart = text.lastIndexOf("\n", start) + 1;
  if (text.slice(lineStart, start).trim() === "") {
    FURTHER_COMMENTS.lastIndex = end;
    lineStart = end + (FURTHER_COMMENTS.exec(text)?.[0].length ?? 0);
  }
  const line = { start: lineStart, end: endOfLine(text, lineStart) };

  // The scope takes in the whole of each check on that line, so that it survives when a long check is broken into lines.
  const before = countWhile(declarations.length, (index) => nodes.start(declarations[index]?.base ?? 0) < line.end);
  const block = declarations[before - 1];
  const checks = block?.kind === "checks" ? checksOverlapping(nodes, block.base, line) : [];
  return {
    start: Math.min(line.start, ...checks.map((check) => nodes.start(check))),
    end: Math.max(line.end, ...checks.map((check) => nodes.end(check))),
  };
}

function checksOverlapping(nodes: Nodes, block: number, { start, end }: AllowComment["scope"]): number[] {
  return nodes
    .children(block)
    .filter((node) => nodes.kind(node) === "check_declaration" && nodes.start(node) < end && nodes.end(node) > start);
}
