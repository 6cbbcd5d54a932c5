// A document says where lines may break, and leaves the choice to the printer. It is Wadler's and Prettier's model, kept
// as one flat table in place of a tree, so that a large file makes no garbage.

import { widthOf } from "./width.ts";

/** The kinds of element. `first` and `second` are an element's two arguments. */
export const Element = {
  /** The source text from `first` to `second`, on one line. */
  text: 0,
  /** Source text that holds line breaks. Its width is that of its first line. */
  lines: 1,
  space: 2,
  /** Spaces up to `first` columns past the indentation. */
  pad: 3,
  /** A line break if its group is broken. Otherwise it is `width` spaces. */
  line: 4,
  /** A space, or a line break if its group is broken and the text up to the next break does not fit. */
  fill: 5,
  /** `first` line breaks, after which the line is indented by `second` further levels. */
  newline: 6,
  /** Begins a group, which is printed on one line if it fits. `first` is 1 if it must be broken. */
  begin: 7,
  end: 8,
  /** Changes the indentation by `first` levels. */
  indent: 9,
} as const;

export type Element = (typeof Element)[keyof typeof Element];

/** An element takes four numbers: its kind, its two arguments, and the width that counts when a group is measured. */
export const ELEMENT_SIZE = 4;

export class Document {
  table = new Int32Array(1024 * ELEMENT_SIZE);
  /** The number of entries of the table that are in use. */
  length = 0;
  readonly #source: string;
  /** The positions of the groups that are open, the outermost first. */
  readonly #groups: number[] = [];

  constructor(source: string) {
    this.#source = source;
  }

  get isInGroup(): boolean {
    return this.#groups.length > 0;
  }

  add(kind: Element, first = 0, second = 0, width = 0): void {
    if (this.length === this.table.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.table);
      this.table = larger;
    }
    const { table, length } = this;
    table[length] = kind;
    table[length + 1] = first;
    table[length + 2] = second;
    table[length + 3] = width;
    this.length += ELEMENT_SIZE;
  }

  /** Adds a string or a comment. Text that is not `measured` never makes a group too wide. */
  addFreeText(start: number, end: number, measured: boolean): void {
    const text = this.#source.slice(start, end);
    const lineEnd = text.indexOf("\n");
    const width = measured ? widthOf(lineEnd < 0 ? text : text.slice(0, lineEnd)) : 0;
    this.add(lineEnd < 0 ? Element.text : Element.lines, start, end, width);
    if (lineEnd >= 0) this.#breakGroups();
  }

  addNewline(count: number, furtherLevels = 0): void {
    this.add(Element.newline, count, furtherLevels);
    this.#breakGroups();
  }

  begin(): void {
    this.#groups.push(this.length);
    this.add(Element.begin);
  }

  end(): void {
    this.#groups.pop();
    this.add(Element.end);
  }

  #breakGroups(): void {
    for (let depth = this.#groups.length - 1; depth >= 0; depth--) {
      const flag = (this.#groups[depth] ?? 0) + 1;
      if (this.table[flag] === 1) return;
      this.table[flag] = 1;
    }
  }
}
