import type { Group, Pattern } from "./pattern.ts";
import type { Reader } from "./reader.ts";
import { category, contains } from "./sets.ts";
import { walk } from "./walk.ts";
import { type Width, widthOf } from "./width.ts";

const LONGEST_LOOKBEHIND = 2 ** 32 - 1;

/** The capturing groups of a pattern that is being read, and the rules for referring to them. */
export class Groups {
  private count = 0;
  private readonly names = new Map<string, number>();
  /** Of the groups that are closed. */
  private readonly widths = new Map<number, Width>();
  /** How many groups came before the outermost lookbehind that is open. */
  private beforeLookbehind: number | null = null;
  private readonly references: { index: number; at: number }[] = [];
  private readonly possessed = new Set<number>();
  private readonly reader: Reader;

  constructor(reader: Reader) {
    this.reader = reader;
  }

  capture(name: string | null, at: number, readBody: () => Pattern): Group {
    const index = ++this.count;
    if (name !== null) {
      if (!isName(name)) this.reader.fail(at, `"${name}" cannot be the name of a group`);
      if (this.names.has(name)) this.reader.fail(at, `there already is a group named "${name}"`);
      this.names.set(name, index);
    }
    const body = readBody();
    this.widths.set(index, widthOf(body, this.widths));
    return { kind: "group", index, body };
  }

  lookbehind(at: number, readBody: () => Pattern): { body: Pattern; behind: number } {
    const outer = this.beforeLookbehind;
    this.beforeLookbehind ??= this.count;
    const body = readBody();
    this.beforeLookbehind = outer;
    const [least, most] = widthOf(body, this.widths);
    if (least !== most) this.reader.fail(at, "a lookbehind must always match the same number of characters");
    if (least > LONGEST_LOOKBEHIND) this.reader.fail(at, "this lookbehind is too long");
    return { body, behind: least };
  }

  named(name: string, at: number): number {
    return this.names.get(name) ?? this.reader.fail(at, `no group before here is named "${name}"`);
  }

  backreference(index: number, at: number): number {
    if (index > this.count) this.reader.fail(at, `there is no group ${index} before here`);
    return this.condition(index, at);
  }

  /** Unlike a backreference, a condition may name a later group. */
  condition(index: number, at: number): number {
    if (index === 0) this.reader.fail(at, "groups are numbered from 1");
    if (index <= this.count && !this.widths.has(index)) this.reader.fail(at, `group ${index} cannot refer to itself`);
    if (this.beforeLookbehind !== null && index > this.beforeLookbehind) {
      this.reader.fail(at, "a lookbehind can refer only to the groups before it");
    }
    this.references.push({ index, at });
    return index;
  }

  /** In a possessive repeat Python leaves in a group what a failed attempt put there, so reading it is refused. */
  repeatedPossessively(pattern: Pattern): void {
    walk(pattern, (part) => {
      if (part.kind === "group") this.possessed.add(part.index);
    });
  }

  checkReferences(): void {
    for (const { index, at } of this.references) {
      if (index > this.count) this.reader.fail(at, `there is no group ${index}`);
      if (this.possessed.has(index))
        this.reader.fail(at, "referring to a group inside a possessive repeat is not supported");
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
