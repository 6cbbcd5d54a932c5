// Classifies each line of a Markdown file by its look alone. The callers decide what a line means in its context.

import { isSpace } from "../literals.ts";

/** UTF-16 offsets into the text; the end is exclusive. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** The extent is that of the line without the white space around it. Blank lines are left out. */
export interface Line extends Extent {
  readonly kind: "heading" | "row" | "rule" | "other";
  /** The number of hashes of a heading, and otherwise 0. */
  readonly level: number;
}

const HASHES = /#+/y;
const RULE = /^(?:<[hb]r\/?>)+$/i;

export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (let from = 0; from < text.length;) {
    const to = endOfLine(text, from);
    const { start, end } = trimmed(text, from, to);
    if (start < end) {
      const level = start === from ? headingLevel(text, start, end) : 0;
      lines.push({ kind: level > 0 ? "heading" : kindOf(text, start, end), level, start, end });
    }
    from = to + 1;
  }
  return lines;
}

export function titleOf(text: string, { start, end, level }: Line): Extent {
  return trimmed(text, start + level, end);
}

export function trimmed(text: string, start: number, end: number): Extent {
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return { start, end };
}

export function textOf(text: string, { start, end }: Extent): string {
  return text.slice(start, end);
}

export function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

function headingLevel(text: string, start: number, end: number): number {
  HASHES.lastIndex = start;
  if (text[start] !== "#" || !HASHES.test(text)) return 0;
  return HASHES.lastIndex < end && isSpace(text.charCodeAt(HASHES.lastIndex)) ? HASHES.lastIndex - start : 0;
}

function kindOf(text: string, start: number, end: number): Line["kind"] {
  if (text[start] === "|") return "row";
  if (text[start] !== "<") return "other";
  const tags = text.slice(start, end).replace(/\s/g, "");
  return /h/i.test(tags) && RULE.test(tags) ? "rule" : "other";
}
