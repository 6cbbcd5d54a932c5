// Sorts the imports of a text that has been laid out. Whole lines move, so each import keeps its comments.

import { commentsBetween } from "../syntax/comments.ts";
import type { Import, SyntaxFile } from "../syntax/file.ts";
import { newlinesIn, placeComments } from "./gap.ts";

export function areSorted(imports: readonly Import[]): boolean {
  return imports.every((each, index) => compareImports(imports[index - 1] ?? each, each) <= 0);
}

/** Returns the text with its imports in order. */
export function sortImports({ nodes, preamble: { imports } }: SyntaxFile): string {
  const { text } = nodes;
  let node = nodes.next(0);
  const start = startOfImports(text, nodes.end(0), nodes.start(node));
  if (start === null) return text;

  const blocks = [];
  let end = start;
  for (const clause of imports) {
    const from = nodes.end(node);
    node = nodes.next(node);
    const to = node < nodes.count ? nodes.start(node) : text.length;
    const { trailing, newlines } = placeComments(text, from, to, false);
    // A line that a `trlc-allow` comment applies to may hold more than one clause.
    if (newlines === 0) return text;
    const lineEnd = (trailing.at(-1)?.end ?? from) + 1;
    blocks.push({ clause, lines: text.slice(end, lineEnd) });
    end = lineEnd;
  }
  const sorted = blocks.sort((a, b) => compareImports(a.clause, b.clause)).map(({ lines }) => lines);
  return text.slice(0, start) + sorted.join("") + text.slice(end);
}

function compareImports(a: Import, b: Import): number {
  const [first, second] = [a.name.toLowerCase(), b.name.toLowerCase()];
  return first < second ? -1 : first > second ? 1 : Number(a.wildcard) - Number(b.wildcard);
}

/** The comments that a blank line sets apart from the first import are about all of them, and stay where they are. */
function startOfImports(text: string, from: number, to: number): number | null {
  const comments = commentsBetween(text, from, to);
  for (let index = comments.length; index >= 0; index--) {
    const next = comments[index]?.start ?? to;
    if (newlinesIn(text, comments[index - 1]?.end ?? from, next) > 1) return next;
  }
  return null;
}
