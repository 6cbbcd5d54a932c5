// A `trlc-allow` comment applies to a line. If that line were split or joined to another, the comment would silence
// something else, so the line keeps its tokens.

import { findAllowComments } from "../syntax/allow-comments.ts";
import { countWhile } from "../syntax/binary-search.ts";
import type { SyntaxFile } from "../syntax/file.ts";

export class KeptLines {
  /** The lines are in order. */
  readonly #lines: readonly { readonly start: number; readonly end: number }[];

  constructor(syntax: SyntaxFile) {
    const { nodes } = syntax;
    // A comment covers a whole check however that is broken into lines, so a line within one check may change.
    const isWithinCheck = (check: number, start: number, end: number): boolean =>
      nodes.end(nodes.tokenBefore(check)) <= start && nodes.start(nodes.tokenFrom(nodes.next(check))) >= end;
    this.#lines = findAllowComments(syntax)
      .filter(({ checks, line }) => !checks.some((check) => isWithinCheck(check, line.start, line.end)))
      .map(({ line }) => line)
      .sort((a, b) => a.start - b.start);
  }

  /** Says whether the gap between two tokens reaches the start of a kept line, or else lies on one. */
  relationOf(gapStart: number, gapEnd: number): "reaches its start" | "lies on it" | null {
    const lines = this.#lines;
    if (lines.length === 0) return null;
    const line = lines[countWhile(lines.length, (index) => (lines[index]?.start ?? 0) <= gapEnd) - 1];
    if (line === undefined || line.end < gapStart) return null;
    return line.start > gapStart ? "reaches its start" : "lies on it";
  }
}
