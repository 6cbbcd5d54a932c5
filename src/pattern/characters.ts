// Reads what stands for one character of the text: a literal, an escape or a class.
import { ignoresCaseReliably, inEitherCase } from "./letter-case.ts";
import type { CharacterSet, Range } from "./pattern.ts";
import type { Reader } from "./reader.ts";
import { type Category, LAST_CODE_POINT, negatedCategory, category, complement, union } from "./sets.ts";
import unicode from "./unicode.json" with { type: "json" };

export interface CharacterFlags {
  readonly ascii: boolean;
  readonly ignoreCase: boolean;
}

const CONTROLS: Partial<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const HEX_DIGITS: Partial<Record<string, number>> = { x: 2, u: 4, U: 8 };
const CATEGORIES: Partial<Record<string, Category>> = { d: "digit", s: "space", w: "word" };
const NAMES: Partial<Record<string, number>> = unicode.names;

/** Reads a class, an escape or a literal. Outside a class, the caller has already handled `\b` and backreferences. */
export function readCharacters(reader: Reader, flags: CharacterFlags): CharacterSet {
  const start = reader.position;
  if (reader.take("[")) return readClass(reader, flags, start);
  const member = readMember(reader, flags);
  return typeof member === "number" ? withCase(reader, [member, member], flags, start) : member;
}

function readClass(reader: Reader, flags: CharacterFlags, opening: number): CharacterSet {
  const negated = reader.take("^");
  const parts = new Set<CharacterSet>();
  do {
    if (reader.peek() === "") reader.fail(opening, "this [ is never closed; write \\[ to match a bracket");
    parts.add(readRange(reader, flags));
  } while (!reader.take("]"));
  const set = union([...parts].flat());
  return negated ? complement(set) : set;
}

function readRange(reader: Reader, flags: CharacterFlags): CharacterSet {
  const start = reader.position;
  const first = readMember(reader, flags);
  const isRange = reader.peek(1) !== "]" && reader.peek(1) !== "" && reader.take("-");
  if (!isRange) return typeof first === "number" ? withCase(reader, [first, first], flags, start) : first;

  const last = readMember(reader, flags);
  if (typeof first !== "number" || typeof last !== "number") {
    reader.fail(start, `${reader.since(start)} is not a range of characters; write \\- to match a dash`);
  }
  if (first > last) reader.fail(start, `the range ${reader.since(start)} runs backwards`);
  return withCase(reader, [first, last], flags, start);
}

function withCase(reader: Reader, range: Range, flags: CharacterFlags, start: number): CharacterSet {
  if (!flags.ignoreCase) return [range];
  if (!ignoresCaseReliably(range)) {
    reader.fail(start, `ignoring case is not supported for ${reader.since(start)}, which reaches past U+FFFF`);
  }
  return inEitherCase(range, flags.ascii);
}

/** Reads one code point, or the set that an escape like `\d` stands for. */
function readMember(reader: Reader, flags: CharacterFlags): number | CharacterSet {
  const start = reader.position;
  if (!reader.take("\\")) return codeOf(reader.next());
  if (/[0-7]/.test(reader.peek())) return readOctal(reader, start);

  const letter = reader.next();
  if (letter === "") reader.failAtLastBackslash();
  if (!/[0-9a-zA-Z]/.test(letter)) return codeOf(letter);
  if (letter === "N") return readNamed(reader, start);

  const digits = HEX_DIGITS[letter];
  if (digits !== undefined) return readHex(reader, digits, start);

  const name = CATEGORIES[letter.toLowerCase()];
  if (name === undefined) return CONTROLS[letter] ?? reader.fail(start, unknownEscape(letter));
  return letter in CATEGORIES ? category(name, flags.ascii) : negatedCategory(name, flags.ascii);
}

function unknownEscape(letter: string): string {
  if (letter === "z") return "\\z is not an escape here; the end of the text is \\Z";
  if (letter === "p" || letter === "P")
    return `there are no Unicode properties like \\${letter}{L}; try \\w or a range`;
  return `\\${letter} is not an escape here; write \\\\ to match a backslash`;
}

function readOctal(reader: Reader, start: number): number {
  const code = parseInt(reader.takeWhile(/[0-7]/, 3), 8);
  return code <= 0o377 ? code : reader.fail(start, `the octal escape ${reader.since(start)} is above \\377`);
}

function readHex(reader: Reader, count: number, start: number): number {
  const escape = reader.since(start);
  const digits = reader.takeWhile(/[0-9a-fA-F]/, count);
  if (digits.length < count) reader.fail(start, `${escape} needs ${count} hexadecimal digits`);
  const code = parseInt(digits, 16);
  return code <= LAST_CODE_POINT ? code : reader.fail(start, `${reader.since(start)} is past the last code point`);
}

function readNamed(reader: Reader, start: number): number {
  const name = reader.take("{") ? reader.takeUntil("}") : null;
  if (name === null) reader.fail(start, "\\N needs a name in braces, as in \\N{DEGREE SIGN}");
  return (
    NAMES[name.replace(/[a-z]+/g, (letters) => letters.toUpperCase())] ??
    reader.fail(start, `no character is known by the name "${name}"; write the character itself, or its \\u escape`)
  );
}

function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}
