import type { Group, Pattern } from "./pattern.ts";
import type { Reader } from "./reader.ts";
import { category, contains } from "./sets.ts";
import { walk } from "./walk.ts";
import { type Width, widthOf } from "./width.ts";

const MAX_LOOKBEHIND = 2 ** 32 - 1;

/** Tracks the capturing groups of a pattern during the parse, and validates the references to them. */
export class Groups {
  #count = 0;
  readonly #names = new Map<string, number>();
  /** A group gets its width here once its closing bracket has been read. */
  readonly #widths = new Map<number, Width>();
  /** While a lookbehind is open, this field counts the groups before the outermost one. */
  #beforeLookbehind: number | null = null;
  readonly #references: { index: number; at: number }[] = [];
  readonly #inPossessiveRepeat = new Set<number>();
  readonly #reader: Reader;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  capture(name: string | null, at: number, readBody: () => Pattern): Group {
    const index = ++this.#count;
    if (name !== null) {
      if (!isName(name)) this.#reader.fail(at, `"${name}" cannot be the name of a group`);
      if (this.#names.has(name)) this.#reader.fail(at, `there already is a group named "${name}"`);
      this.#names.set(name, index);
    }
    const body = readBody();
    this.#widths.set(index, widthOf(body, this.#widths));
    return { kind: "group", index, body };
  }

  lookbehind(at: number, readBody: () => Pattern): { body: Pattern; behind: number } {
    const outer = this.#beforeLookbehind;
    this.#beforeLookbehind ??= this.#count;
    const body = readBody();
    this.#beforeLookbehind = outer;
    const [min, max] = widthOf(body, this.#widths);
    if (min !== max) this.#reader.fail(at, "a lookbehind must always match the same number of characters");
    if (min > MAX_LOOKBEHIND) this.#reader.fail(at, "this lookbehind is too long");
    return { body, behind: min };
  }

  named(name: string, at: number): number {
    return this.#names.get(name) ?? this.#reader.fail(at, `no group before here is named "${name}"`);
  }

  backreference(index: number, at: number): number {
    if (index > this.#count) this.#reader.fail(at, `there is no group ${index} before here`);
    return this.condition(index, at);
  }

  /** Unlike a backreference, a condition may name a later group. */
  condition(index: number, at: number): number {
    if (index === 0) this.#reader.fail(at, "groups are numbered from 1");
    if (index <= this.#count && !this.#widths.has(index))
      this.#reader.fail(at, `group ${index} cannot refer to itself`);
    if (this.#beforeLookbehind !== null && index > this.#beforeLookbehind) {
      this.#reader.fail(at, "a lookbehind can refer only to the groups before it");
    }
    this.#references.push({ index, at });
    return index;
  }

  /** In a possessive repeat Python leaves in a group what a failed attempt put there, so reading it is refused. */
  repeatedPossessively(pattern: Pattern): void {
    walk(pattern, (part) => {
      if (part.kind === "group") this.#inPossessiveRepeat.add(part.index);
    });
  }

  checkReferences(): void {
    for (const { index, at } of this.#references) {
      if (index > this.#count) this.#reader.fail(at, `there is no group ${index}`);
      if (this.#inPossessiveRepeat.has(index))
        this.#reader.fail(at, "referring to a group inside a possessive repeat is not supported");
    }
  }
}

function isName(name: string): boolean {
  const word = category("word", false);
  return (
    /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name) &&
    Array.from(name).every((character) => contains(word, character.codePointAt(0) ?? 0))
  );
}
