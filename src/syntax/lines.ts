import { countWhile } from "./binary-search.ts";

/** Turns offsets into a text into lines and columns, in logarithmic time however long the lines are. */
export class Lines {
  readonly #text: string;
  readonly #starts = [0];
  /** The offset of the second half of each surrogate pair, which does not count as a code point. */
  readonly #pairs: number[];

  constructor(text: string) {
    this.#text = text;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) this.#starts.push(end + 1);
    this.#pairs = Array.from(text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g), ({ index }) => index + 1);
  }

  /** Returns the number of the line that holds the offset, counted from 1. */
  lineAt(offset: number): number {
    return countBelow(this.#starts, offset + 1);
  }

  startOf(line: number): number {
    return this.#starts[line - 1] ?? this.#text.length;
  }

  /** The offset of the line's LF, or the end of the text. */
  endOf(line: number): number {
    return (this.#starts[line] ?? this.#text.length + 1) - 1;
  }

  codePointsBetween(start: number, end: number): number {
    return end - start - (countBelow(this.#pairs, end) - countBelow(this.#pairs, start));
  }
}

export function countBelow(sorted: readonly number[], limit: number): number {
  return countWhile(sorted.length, (index) => (sorted[index] ?? limit) < limit);
}
