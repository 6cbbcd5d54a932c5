// Compares a formatted text with the original. Layout is not meant to change any of this, so a difference is a bug, and
// finding it here keeps the bug from damaging a file.

import { findAllowComments } from "../syntax/allow-comments.ts";
import { countWhile } from "../syntax/binary-search.ts";
import { commentsIn } from "../syntax/comments.ts";
import type { SyntaxFile } from "../syntax/file.ts";

// Which token a piece of text is does not depend on where it stands, and the same tokens always parse alike. So it is
// enough to split the result into tokens, which takes a tenth of the time of parsing it. This pattern follows
// grammar/src/tokens.h, but lets a number run on into letters, so that it errs on the side of refusing.
const TOKEN_OR_COMMENT =
  /\d\w*(?:\.\d\w*)?|\w+|"""[^]*?"""|'''[^]*?'''|"[^"\\\n]*(?:\\"?[^"\\\n]*)*"|\/\/[^\n]*|\/(?=\*)[^]*?\*\/|\*\*|[=<>!]=|=>|\.\.|[^]/y;

const LF = 10;
const SPACE = 32;
const SLASH = 47;

// Up to this length, a loop compares faster than making two strings does.
const SHORT_TOKEN = 32;

type ReadBack =
  /** `bodyStart` is the offset in the new text of the first token after the imports. */
  | { readonly kind: "same"; readonly bodyStart: number }
  /** The offset is in the original. */
  | { readonly kind: "different"; readonly offset: number };

/** Compares the tokens and the comments of a laid-out text, in which all white space is spaces and LF. */
export function readBack({ nodes, declarations }: SyntaxFile, text: string): ReadBack {
  const comments = commentsIn(nodes);
  const firstOfBody = nodes.tokenFrom(declarations[0]?.base ?? nodes.count);
  let [token, commentIndex, bodyStart] = [nodes.tokenFrom(0), 0, text.length];
  for (let start = 0; start < text.length; start++) {
    const first = text.charCodeAt(start);
    if (first === SPACE || first === LF) continue;
    TOKEN_OR_COMMENT.lastIndex = start;
    TOKEN_OR_COMMENT.test(text);
    const length = TOKEN_OR_COMMENT.lastIndex - start;

    const isComment = first === SLASH && length > 1;
    const comment = isComment ? comments[commentIndex++] : undefined;
    const from = isComment ? (comment?.start ?? 0) : nodes.start(token);
    const to = isComment ? (comment?.end ?? 0) : nodes.end(token);
    if (to - from !== length || !areEqual(nodes.text, from, text, start, length))
      return { kind: "different", offset: from };
    if (!isComment && token === firstOfBody) bodyStart = start;
    if (!isComment) token = nodes.tokenFrom(token + 1);
    start += length - 1;
  }
  if (token < nodes.count) return { kind: "different", offset: nodes.start(token) };
  const lost = comments[commentIndex];
  return lost === undefined ? { kind: "same", bodyStart } : { kind: "different", offset: lost.start };
}

/** Returns the offset of the first `trlc-allow` comment that would cover other tokens than it did, or null. */
export function firstChangedAllow(before: SyntaxFile, after: SyntaxFile): number | null {
  const [old, fresh] = [allowedTokensOf(before), allowedTokensOf(after)];
  return old.find(({ tokens }, index) => tokens !== fresh[index]?.tokens)?.start ?? null;
}

/** Whether two preambles have the same clauses and comments, in any order. */
export function haveSameImports(before: SyntaxFile, after: SyntaxFile): boolean {
  const partsOf = ({ nodes }: SyntaxFile): string => {
    const parts = commentsIn(nodes).map(({ start, end }) => nodes.text.slice(start, end));
    for (let node = 0; node < nodes.count; node = nodes.next(node))
      parts.push(nodes.tokensText(node, nodes.next(node)));
    return JSON.stringify(parts.sort());
  };
  return after.preamble.syntaxErrors.length === 0 && partsOf(before) === partsOf(after);
}

function areEqual(text: string, start: number, other: string, otherStart: number, length: number): boolean {
  if (length > SHORT_TOKEN) return text.slice(start, start + length) === other.slice(otherStart, otherStart + length);
  for (let index = 0; index < length; index++) {
    if (text.charCodeAt(start + index) !== other.charCodeAt(otherStart + index)) return false;
  }
  return true;
}

/** Describes each `trlc-allow` comment by the tokens that it covers. No diagnostic starts at a brace. */
function allowedTokensOf(syntax: SyntaxFile): { readonly start: number; readonly tokens: string }[] {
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
    return { start, tokens: tokens.join(" ") };
  });
}
