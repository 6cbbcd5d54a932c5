// These functions inspect the text that is being matched. Positions count UTF-16 units and never split a code point.
import type { Anchor, CharacterSet, WordBoundary } from "./pattern.ts";
import { LINE_FEED, category, contains } from "./sets.ts";

/** A character test pairs a set with a lookup table for ASCII, of which most text is made. */
export interface CharacterTest {
  readonly ascii: Uint8Array;
  readonly set: CharacterSet;
}

export function characterTest(set: CharacterSet): CharacterTest {
  const ascii = new Uint8Array(0x80);
  for (const [first, last] of set) {
    if (first >= ascii.length) break;
    ascii.fill(1, first, last + 1);
  }
  return { ascii, set };
}

/** Returns the position after the character at `position` if it passes the test, and otherwise -1. */
export function stepOver(test: CharacterTest, text: string, position: number): number {
  if (position >= text.length) return -1;
  const unit = text.charCodeAt(position);
  if (unit < 0x80) return test.ascii[unit] === 1 ? position + 1 : -1;
  return contains(test.set, codeAt(text, position)) ? after(text, position) : -1;
}

export function codeAt(text: string, position: number): number {
  return text.codePointAt(position) ?? -1;
}

export function after(text: string, position: number): number {
  return position + (codeAt(text, position) > 0xffff ? 2 : 1);
}

export function before(text: string, position: number): number {
  return position - (position > 1 && codeAt(text, position - 2) > 0xffff ? 2 : 1);
}

/** Returns the position `count` code points back, or -1 if the text starts later than that. */
export function goBack(text: string, position: number, count: number): number {
  for (let gone = 0; gone < count && position >= 0; gone++) position = before(text, position);
  return position;
}

export function holds(assertion: Anchor | WordBoundary, text: string, position: number): boolean {
  if (assertion.kind === "word-boundary") {
    const { ascii } = assertion;
    const isBoundary = isWord(codeAt(text, before(text, position)), ascii) !== isWord(codeAt(text, position), ascii);
    return text !== "" && isBoundary !== assertion.negated;
  }
  switch (assertion.at) {
    case "start":
      return position === 0;
    case "end":
      return position === text.length;
    case "last-line-end":
      return position === text.length || (position === text.length - 1 && codeAt(text, position) === LINE_FEED);
    case "line-start":
      return position === 0 || codeAt(text, position - 1) === LINE_FEED;
    case "line-end":
      return position === text.length || codeAt(text, position) === LINE_FEED;
  }
}

function isWord(code: number, ascii: boolean): boolean {
  return contains(category("word", ascii || code < 0x80), code);
}
