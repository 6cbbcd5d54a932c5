// Compares a formatted text with the original. Layout is not meant to change any of this, so a difference is a bug, and
// finding it here keeps the bug from damaging a file.

import { findAllowComments } from "../syntax/allow-comments.ts";
import { countWhile } from "../syntax/binary-search.ts";
import { commentsIn } from "../syntax/comments.ts";
import type { SyntaxFile } from "../syntax/file.ts";
import type { Nodes } from "../syntax/nodes.ts";

/** Returns an offset in `before` at which the tokens, the comments or what a `trlc-allow` covers differ, or null. */
export function firstDifference(before: SyntaxFile, after: SyntaxFile): number | null {
  return (
    tokenDifference(before.nodes, after.nodes) ??
    listDifference(commentsOf(before.nodes), commentsOf(after.nodes)) ??
    listDifference(allowedTokensOf(before), allowedTokensOf(after))
  );
}

/** Whether two preambles have the same clauses and comments, in any order. */
export function haveSameImports(before: SyntaxFile, after: SyntaxFile): boolean {
  const partsOf = ({ nodes }: SyntaxFile): string => {
    const parts = commentsOf(nodes).map(({ value }) => value);
    for (let node = 0; node < nodes.count; node = nodes.next(node))
      parts.push(nodes.tokensText(node, nodes.next(node)));
    return JSON.stringify(parts.sort());
  };
  return after.preamble.syntaxErrors.length === 0 && partsOf(before) === partsOf(after);
}

function tokenDifference(before: Nodes, after: Nodes): number | null {
  let other = after.tokenFrom(0);
  for (let token = before.tokenFrom(0); token < before.count; token = before.tokenFrom(token + 1)) {
    const start = before.start(token);
    const length = before.end(token) - start;
    const otherStart = after.start(other);
    if (other === after.count || after.end(other) - otherStart !== length) return start;
    for (let index = 0; index < length; index++) {
      if (before.text.charCodeAt(start + index) !== after.text.charCodeAt(otherStart + index)) return start;
    }
    other = after.tokenFrom(other + 1);
  }
  return other === after.count ? null : 0;
}

interface Item {
  readonly start: number;
  readonly value: string;
}

function listDifference(before: readonly Item[], after: readonly Item[]): number | null {
  const different = before.find(({ value }, index) => value !== after[index]?.value);
  return different?.start ?? (before.length === after.length ? null : 0);
}

function commentsOf(nodes: Nodes): Item[] {
  return commentsIn(nodes).map(({ start, end }) => ({ start, value: nodes.text.slice(start, end) }));
}

/** Describes each `trlc-allow` comment by the tokens that it covers. No diagnostic starts at a brace. */
function allowedTokensOf(syntax: SyntaxFile): Item[] {
  const { nodes } = syntax;
  return findAllowComments(syntax).map(({ start, scope }) => {
    const tokens = [];
    let node = countWhile(nodes.count, (index) => nodes.start(index) < scope.start);
    for (
      node = nodes.tokenFrom(node);
      node < nodes.count && nodes.start(node) < scope.end;
      node = nodes.tokenFrom(node + 1)
    ) {
      if (nodes.kind(node) !== "{" && nodes.kind(node) !== "}") tokens.push(nodes.textOf(node));
    }
    return { start, value: tokens.join(" ") };
  });
}
