import { readCharacters } from "./characters.ts";
import { type Flags, NO_FLAGS, changeFlags, readFlagChange } from "./flags.ts";
import { Groups } from "./groups.ts";
import { type Backreference, MAX_GROUP_DEPTH, type Pattern } from "./pattern.ts";
import { PatternSyntaxError, Reader } from "./reader.ts";
import { LINE_FEED, complement } from "./sets.ts";

/** A class can expand to hundreds of ranges, so this limit on the source's code points bounds the parsed pattern. */
export const MAX_PATTERN_LENGTH = 20_000;

/** Python refuses a larger repeat count too. */
const MAX_REPEATS = 2 ** 32 - 2;

const ANY_CHARACTER = complement([]);
const ANY_BUT_LINE_FEED = complement([[LINE_FEED, LINE_FEED]]);

/** Reads a regular expression in the dialect of Python 3.11. An error names its cause and its place in the source. */
export function parsePattern(source: string): { pattern: Pattern } | { error: string } {
  if (source.length > 2 * MAX_PATTERN_LENGTH || Array.from(source).length > MAX_PATTERN_LENGTH) {
    return { error: `a pattern may be at most ${MAX_PATTERN_LENGTH} characters long` };
  }
  try {
    return { pattern: new Parser(source).whole() };
  } catch (error) {
    if (error instanceof PatternSyntaxError) return { error: error.message };
    throw error;
  }
}

interface Quantifier {
  readonly min: number;
  readonly max: number | null;
}

class Parser {
  readonly #reader: Reader;
  readonly #groups: Groups;
  #depth = 0;

  constructor(source: string) {
    this.#reader = new Reader(source);
    this.#groups = new Groups(this.#reader);
  }

  whole(): Pattern {
    const pattern = this.#choice(this.#leadingFlags());
    if (this.#reader.peek() === ")")
      this.#reader.fail(this.#reader.position, "this ) closes nothing; write \\) to match one");
    this.#groups.checkReferences();
    return pattern;
  }

  #leadingFlags(): Flags {
    const reader = this.#reader;
    let flags = NO_FLAGS;
    for (let on = ""; ;) {
      this.#skipComments(flags);
      const start = reader.position;
      const letters = reader.take("(?") ? reader.takeWhile(/[aimsux]/) : "";
      if (letters === "" || !reader.take(")")) {
        reader.position = start;
        return flags;
      }
      on += letters;
      flags = changeFlags(reader, start, NO_FLAGS, { on, off: "" });
    }
  }

  #skipComments(flags: Flags): void {
    const reader = this.#reader;
    for (;;) {
      if (flags.verbose) reader.takeWhile(/[ \t-\r]/);
      const start = reader.position;
      if (flags.verbose && reader.take("#")) reader.takeUntil("\n");
      else if (!reader.take("(?#")) return;
      else if (reader.takeUntil(")") === null) reader.fail(start, "this comment is never closed");
    }
  }

  #choice(flags: Flags): Pattern {
    const first = this.#sequence(flags);
    const options = [first];
    while (this.#reader.take("|")) options.push(this.#sequence(flags));
    return options.length === 1 ? first : { kind: "choice", options };
  }

  #sequence(flags: Flags): Pattern {
    const items: Pattern[] = [];
    for (;;) {
      this.#skipComments(flags);
      if (["", "|", ")"].includes(this.#reader.peek())) break;
      items.push(this.#item(flags));
    }
    return items.length === 1 && items[0] ? items[0] : { kind: "sequence", items };
  }

  #item(flags: Flags): Pattern {
    const reader = this.#reader;
    const start = reader.position;
    if (this.#quantifier()) {
      reader.fail(start, `${reader.since(start)} follows nothing that can be repeated; put a \\ before it to match it`);
    }
    const assertion = this.#assertion(flags);
    if (assertion) return assertion;

    const body = this.#atom(flags);
    this.#skipComments(flags);
    const count = this.#quantifier();
    if (!count) return body;
    if (!reader.take("+")) return { kind: "repeat", body, ...count, lazy: reader.take("?") };

    this.#groups.repeatedPossessively(body);
    // Python does not go back into an earlier iteration of a possessive repeat, even to reach the minimum count.
    const iteration: Pattern = body.kind === "characters" ? body : { kind: "atomic", body };
    return { kind: "atomic", body: { kind: "repeat", body: iteration, ...count, lazy: false } };
  }

  /** Reads a quantifier, if one comes next. Braces that hold anything but a count are ordinary characters. */
  #quantifier(): Quantifier | null {
    const reader = this.#reader;
    if (reader.take("*")) return { min: 0, max: null };
    if (reader.take("+")) return { min: 1, max: null };
    if (reader.take("?")) return { min: 0, max: 1 };

    const start = reader.position;
    if (reader.peek(1) === "}" || !reader.take("{")) return null;
    const low = reader.takeWhile(/[0-9]/);
    const high = reader.take(",") ? reader.takeWhile(/[0-9]/) : low;
    if (!reader.take("}")) {
      reader.position = start;
      return null;
    }
    const min = Number(low);
    const max = high === "" ? null : Number(high);
    if (Math.max(min, max ?? 0) > MAX_REPEATS) reader.fail(start, `a count may be at most ${MAX_REPEATS}`);
    if (max !== null && max < min) reader.fail(start, `the count ${reader.since(start)} runs backwards`);
    return { min, max };
  }

  #assertion({ multiline, ascii }: Flags): Pattern | null {
    const reader = this.#reader;
    if (reader.take("^")) return { kind: "anchor", at: multiline ? "line-start" : "start" };
    if (reader.take("$")) return { kind: "anchor", at: multiline ? "line-end" : "last-line-end" };
    if (reader.take("\\A")) return { kind: "anchor", at: "start" };
    if (reader.take("\\Z")) return { kind: "anchor", at: "end" };
    if (reader.take("\\b")) return { kind: "word-boundary", negated: false, ascii };
    if (reader.take("\\B")) return { kind: "word-boundary", negated: true, ascii };
    return null;
  }

  #atom(flags: Flags): Pattern {
    const reader = this.#reader;
    const start = reader.position;
    if (reader.take(".")) return { kind: "characters", set: flags.dotMatchesAll ? ANY_CHARACTER : ANY_BUT_LINE_FEED };
    if (reader.take("(?P="))
      return this.#backreference(this.#groups.named(this.#name(")", start), start), flags, start);
    if (reader.take("(")) {
      if (++this.#depth > MAX_GROUP_DEPTH) reader.fail(start, `groups may be nested at most ${MAX_GROUP_DEPTH} deep`);
      const group = this.#group(flags, start);
      this.#depth--;
      return reader.take(")") ? group : reader.fail(start, "this ( is never closed; write \\( to match one");
    }
    // Three octal digits, or a leading 0, make a character; any other number is that of a group.
    if (/^\\(?![0-7]{3})[1-9]/.test(reader.peek() + reader.peek(1) + reader.peek(2) + reader.peek(3))) {
      reader.next();
      return this.#backreference(Number(reader.takeWhile(/[0-9]/, 2)), flags, start);
    }
    return { kind: "characters", set: readCharacters(reader, flags) };
  }

  #backreference(index: number, flags: Flags, start: number): Backreference {
    const ignoreCase = !flags.ignoreCase ? "no" : flags.ascii ? "ascii" : "unicode";
    return { kind: "backreference", index: this.#groups.backreference(index, start), ignoreCase };
  }

  /** Reads the contents of a group, without its brackets. */
  #group(flags: Flags, start: number): Pattern {
    const reader = this.#reader;
    const groups = this.#groups;
    const body = (): Pattern => this.#choice(flags);
    if (!reader.take("?")) return groups.capture(null, start, body);
    if (reader.take("P<")) return groups.capture(this.#name(">", start), start, body);
    if (reader.take(":")) return body();
    if (reader.take(">")) return { kind: "atomic", body: body() };
    if (reader.take("(")) return this.#ifGroup(flags, start);

    const backwards = reader.take("<");
    const negated = reader.take("!");
    if (negated || reader.take("=")) {
      const inside = backwards ? groups.lookbehind(start, body) : { body: body(), behind: 0 };
      return { kind: "lookaround", negated, ...inside };
    }
    if (backwards) reader.fail(start, "a named group is written (?P<name>...)");

    const change = readFlagChange(reader, start);
    if (!reader.take(":")) reader.fail(start, `${reader.since(start)}) must stand at the very start`);
    return this.#choice(changeFlags(reader, start, flags, change));
  }

  #ifGroup(flags: Flags, start: number): Pattern {
    const reader = this.#reader;
    const groups = this.#groups;
    const name = this.#name(")", start);
    const index = groups.condition(/^[0-9]+$/.test(name) ? Number(name) : groups.named(name, start), start);
    const yes = this.#sequence(flags);
    const no: Pattern = reader.take("|") ? this.#sequence(flags) : { kind: "sequence", items: [] };
    if (reader.peek() === "|") reader.fail(reader.position, "a conditional group has at most two branches");
    return { kind: "if-group", index, yes, no };
  }

  #name(end: string, start: number): string {
    return this.#reader.takeUntil(end) ?? this.#reader.fail(start, `a ${end} must follow the name of the group`);
  }
}
