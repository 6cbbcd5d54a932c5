/** This error ends the parse of a pattern. `parsePattern` catches it and returns its message. */
export class PatternSyntaxError extends Error {}

/** A reader is a cursor in the source of a pattern, and counts in code points. */
export class Reader {
  position = 0;
  readonly #characters: readonly string[];

  constructor(source: string) {
    this.#characters = Array.from(source);
  }

  /** Returns a coming character without consuming it, or "" past the end. */
  peek(ahead = 0): string {
    return this.#characters[this.position + ahead] ?? "";
  }

  next(): string {
    const character = this.peek();
    if (character !== "") this.position++;
    return character;
  }

  /** Steps over the given ASCII text, if it comes next. */
  take(text: string): boolean {
    for (let index = 0; index < text.length; index++) if (this.peek(index) !== text[index]) return false;
    this.position += text.length;
    return true;
  }

  takeWhile(character: RegExp, max = Infinity): string {
    const start = this.position;
    while (this.position - start < max && this.peek() !== "" && character.test(this.peek())) this.position++;
    return this.since(start);
  }

  /**
   * Steps past the next `end` that has no backslash before it, and gives the text up to there. Returns null if there is
   * none.
   */
  takeUntil(end: string): string | null {
    const start = this.position;
    for (let character = this.next(); character !== end; character = this.next()) {
      if (character === "") return null;
      if (character === "\\" && this.next() === "") this.failAtLastBackslash();
    }
    return this.since(start).slice(0, -1);
  }

  since(start: number): string {
    return this.#characters.slice(start, this.position).join("");
  }

  fail(at: number, cause: string): never {
    throw new PatternSyntaxError(`${cause} (character ${at + 1} of the pattern)`);
  }

  failAtLastBackslash(): never {
    this.fail(this.position - 1, "nothing follows the backslash; write \\\\ to match one");
  }
}
