// Applies edits to a text. The offsets of all edits refer to the text as it is before any of them is applied.

import type { TextEdit } from "../diagnostics/diagnostic.ts";

/**
 * Returns the edited text. The edits may come in any order, and an edit that is listed twice is applied once.
 * Throws a RangeError if an edit lies outside the text or two edits overlap, since the result would be a guess.
 */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces: string[] = [];
  let copiedTo = 0;
  for (const { start, end, text: replacement } of sortedEdits(edits)) {
    if (start < 0 || end < start || end > text.length) {
      throw new RangeError(`the edit from ${start} to ${end} does not fit a text of length ${text.length}`);
    }
    if (start < copiedTo) throw new RangeError(`two edits overlap at offset ${start}`);
    pieces.push(text.slice(copiedTo, start), replacement);
    copiedTo = end;
  }
  return pieces.join("") + text.slice(copiedTo);
}

/** Returns where an offset lies after the edits. The offset must not lie strictly inside a replaced range. */
export function offsetAfterEdits(offset: number, edits: readonly TextEdit[]): number {
  const earlier = sortedEdits(edits).filter(({ end }) => end <= offset);
  return earlier.reduce((moved, { start, end, text }) => moved + text.length - (end - start), offset);
}

/** Sorts the edits by position and drops repeats. Insertions at one offset keep their order, before a replacement. */
export function sortedEdits(edits: readonly TextEdit[]): TextEdit[] {
  const distinct = new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit]));
  return [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end);
}
