// The table of nodes leaves comments out, so they are found in the text between its tokens.

import { isSpace } from "./literals.ts";
import type { Nodes } from "./nodes.ts";

export interface Comment {
  readonly start: number;
  /** A `//` comment ends before the white space at the end of its line. */
  readonly end: number;
}

/** Lists the comments in a range of the text that holds no token. */
export function commentsBetween(text: string, from: number, to: number): Comment[] {
  const comments: Comment[] = [];
  for (let start = from; start < to; start++) {
    if (text[start] !== "/") continue;
    const isBlock = text[start + 1] === "*";
    if (!isBlock && text[start + 1] !== "/") continue;
    // The star that opens a comment may also close it, as in `/*/`.
    const closer = text.indexOf(isBlock ? "*/" : "\n", start + 1);
    let end = Math.min(to, closer < 0 ? to : isBlock ? closer + 2 : closer);
    while (isSpace(text.charCodeAt(end - 1))) end--;
    comments.push({ start, end });
    start = end - 1;
  }
  return comments;
}

/** Lists all comments of a file, in order. */
export function commentsIn(nodes: Nodes): Comment[] {
  const { text } = nodes;
  const comments: Comment[] = [];
  let gapStart = 0;
  for (let token = nodes.tokenFrom(0), slash = text.indexOf("/"); slash >= 0; token = nodes.tokenFrom(token + 1)) {
    const gapEnd = token < nodes.count ? nodes.start(token) : text.length;
    if (slash < gapEnd) for (const comment of commentsBetween(text, gapStart, gapEnd)) comments.push(comment);
    if (token >= nodes.count) break;
    gapStart = Math.max(gapStart, nodes.end(token));
    if (slash < gapStart) slash = text.indexOf("/", gapStart);
  }
  return comments;
}
