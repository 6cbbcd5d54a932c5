import { type Document, Element, ELEMENT_SIZE } from "./document.ts";
import type { Style } from "./style.ts";
import { widthOf } from "./width.ts";

const LF = 10;
const SPACE = 32;

/**
 * Turns documents into text. A group stays on one line if it fits there, and otherwise all its own lines break.
 * Where the source already has the right white space, it is copied in one piece with the tokens around it.
 */
export class Printer {
  readonly #source: string;
  readonly #style: Style;
  readonly #pieces: string[] = [];
  /** This range of the source has been printed, but is not yet among the pieces. */
  #copyStart = 0;
  #copyEnd = 0;
  #column = 0;
  #level = 0;
  // White space waits for the next text, so that no line ends in a space and breaks that meet are merged.
  #newlines = 0;
  #nextLevel = 0;
  #spaces = 0;
  #padding = 0;

  constructor(source: string, style: Style) {
    this.#source = source;
    this.#style = style;
  }

  /** Prints a document that has no open group, and empties it. */
  print(document: Document): void {
    const { table, length } = document;
    let flatGroups = 0;
    for (let at = 0; at < length; at += ELEMENT_SIZE) {
      const first = table[at + 1] ?? 0;
      const second = table[at + 2] ?? 0;
      const width = table[at + 3] ?? 0;
      switch (table[at] ?? Element.end) {
        case Element.text:
          this.#copy(first, second);
          this.#column += width === 0 ? second - first : width;
          break;
        case Element.lines:
          this.#copy(first, second);
          this.#column = widthOf(this.#source.slice(this.#source.lastIndexOf("\n", second - 1) + 1, second));
          break;
        case Element.space:
          this.#spaces = 1;
          break;
        case Element.pad:
          this.#padding = first;
          break;
        case Element.line:
          if (flatGroups === 0) this.#breakLine(1, 0);
          else this.#spaces ||= width;
          break;
        case Element.fill:
          this.#spaces = 1;
          if (flatGroups === 0 && !this.#fits(document, at + ELEMENT_SIZE, 0)) this.#breakLine(1, 0);
          break;
        case Element.newline:
          this.#breakLine(first, second);
          break;
        case Element.begin:
          if (flatGroups > 0 || (first === 0 && this.#fits(document, at + ELEMENT_SIZE, 1))) flatGroups++;
          break;
        case Element.end:
          if (flatGroups > 0) flatGroups--;
          break;
        case Element.indent:
          this.#level += first;
      }
    }
    document.length = 0;
  }

  /** Returns all that was printed, with one line break at its end. */
  finish(): string {
    const source = this.#source;
    const endsAlike = source.charCodeAt(this.#copyEnd) === LF;
    const last = endsAlike
      ? source.slice(this.#copyStart, this.#copyEnd + 1)
      : `${source.slice(this.#copyStart, this.#copyEnd)}\n`;
    this.#pieces.push(last);
    return this.#pieces.join("");
  }

  #breakLine(count: number, furtherLevels: number): void {
    this.#newlines = Math.max(this.#newlines, count);
    this.#nextLevel = this.#level + furtherLevels;
  }

  /** The column at which the next text will start. */
  #nextColumn(): number {
    const { indent } = this.#style;
    const column = this.#newlines > 0 ? this.#nextLevel * indent : this.#column + this.#spaces;
    return this.#padding === 0 ? column : Math.max(column, this.#level * indent + this.#padding);
  }

  /** Whether the line has room for the rest of `openGroups` groups, and for what follows them up to the next break. */
  #fits({ table, length }: Document, from: number, openGroups: number): boolean {
    let room = this.#style.width - this.#nextColumn();
    for (let at = from; at < length && room >= 0; at += ELEMENT_SIZE) {
      const kind = table[at];
      if (kind === Element.newline) return true;
      if (openGroups === 0 && (kind === Element.line || kind === Element.fill)) return true;
      room -= table[at + 3] ?? 0;
      if (kind === Element.lines) break;
      if (openGroups > 0) openGroups += kind === Element.begin ? 1 : kind === Element.end ? -1 : 0;
    }
    return room >= 0;
  }

  /** Prints the waiting white space, and then a range of the source. */
  #copy(start: number, end: number): void {
    const column = this.#nextColumn();
    const newlines = this.#newlines;
    const spaces = newlines > 0 ? column : column - this.#column;
    if (!this.#sourceHas(newlines, spaces, start)) {
      this.#pieces.push(this.#source.slice(this.#copyStart, this.#copyEnd), whiteSpace(newlines, spaces));
      this.#copyStart = start;
    }
    this.#copyEnd = end;
    this.#column = column;
    this.#newlines = this.#spaces = this.#padding = 0;
  }

  /** Whether exactly this white space lies between the text printed last and `start`. */
  #sourceHas(newlines: number, spaces: number, start: number): boolean {
    const from = this.#copyEnd;
    if (start - from !== newlines + spaces) return false;
    for (let offset = from; offset < start; offset++) {
      if (this.#source.charCodeAt(offset) !== (offset - from < newlines ? LF : SPACE)) return false;
    }
    return true;
  }
}

function whiteSpace(newlines: number, spaces: number): string {
  return newlines === 0 && spaces === 1 ? " " : "\n".repeat(newlines) + " ".repeat(spaces);
}
