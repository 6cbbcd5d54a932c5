export interface Point {
  readonly index: number;
  readonly row: number;
  readonly column: number;
}

/** The one replacement that turns a text into another. */
export interface Edit {
  readonly start: Point;
  readonly oldEnd: Point;
  readonly newEnd: Point;
}

// Comparing whole blocks lets V8 use memcmp, which is some fifty times faster than a loop over characters.
const BLOCK = 4096;

export function editBetween(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  const prefix = commonLength(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const suffix = commonLength(shorter - prefix, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));

  const start = advance(before, { index: 0, row: 0, column: 0 }, prefix);
  return {
    start,
    oldEnd: advance(before, start, before.length - suffix),
    newEnd: advance(after, start, after.length - suffix),
  };
}

function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = BLOCK; step >= 1; step >>= 2) {
    while (length + step <= most && agree(length, length + step)) length += step;
  }
  return length;
}

function advance(text: string, from: Point, index: number): Point {
  let { row } = from;
  let lineStart = from.index - from.column;
  for (let end = text.indexOf("\n", from.index); end >= 0 && end < index; end = text.indexOf("\n", end + 1)) {
    row++;
    lineStart = end + 1;
  }
  return { index, row, column: index - lineStart };
}
