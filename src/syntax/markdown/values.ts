// What a cell or a text field means depends on the type of its component, which syntax does not know. So its text
// is one token, and each other way in which it can be read is a child of that token:
//
//   plain_reading   a number, a name, true or false, numbers joined by separators, or `(x, y)`
//   wider_reading   a signed number or a separator tuple with names. A string field may take such a text too.
//   array_reading   the elements of an array, between brackets that need not be written
//
// Each reading holds the tokens that the same value has in a .trlc file, and then an `end`.

import type { Kind } from "../kinds.ts";
import { type Extent, textOf, trimmed } from "./lines.ts";
import type { Table } from "./table.ts";

// Only tuples of one field can nest, and no model has so many of those.
const DEEPEST_TUPLE = 50;

const TOKEN = new RegExp(
  [
    /(,|\n|<[bB][rR] *\/?>)/,
    /(\d[\d_]*\.\d[\d_]*)/,
    /(0x[\da-fA-F][\da-fA-F_]*|0b[01][01_]*|\d[\d_]*)/,
    /([a-zA-Z_]\w*(?:\.[a-zA-Z_]\w*)*)/,
    /("[^\n]*?(?<!\\)")/,
    /[()[\]@:;+-]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "y",
);
const BLANKS = /[^\S\n]*/y;
const GROUPS = [",", "decimal", "integer", "identifier", "string"] as const;
const PUNCTUATION = ["(", ")", "[", "]", "@", ":", ";", "+", "-"] as const;
const CONSTANTS = ["true", "false", "null"] as const;

/** An identifier here is a whole dotted name, and a comma may be a line break. */
interface Token extends Extent {
  readonly kind: Kind;
}

export function addValue(table: Table, kind: "cell" | "text", extent: Extent): void {
  const node = table.add(kind, extent.start, extent.end);
  const tokens = tokensOf(table.text, extent);
  addSingleReading(table, extent, tokens, 0);
  if (tokens !== null) addArrayReading(table, extent, tokens);
  table.close(node);
}

function addSingleReading(table: Table, extent: Extent, tokens: readonly Token[] | null, depth: number): void {
  const isTuple = isBracketed(table.text, extent, depth);
  const kind = isTuple ? "plain_reading" : tokens && readingOf(table.text, tokens);
  if (kind === null) return;
  const node = table.add(kind, extent.start, extent.end);
  if (isTuple) addTuple(table, extent, depth);
  else addTokens(table, tokens ?? []);
  table.add("end", extent.end);
  table.close(node);
}

function isBracketed(text: string, { start, end }: Extent, depth: number): boolean {
  return text[start] === "(" && text[end - 1] === ")" && end - start > 2 && depth < DEEPEST_TUPLE;
}

/** Splits at every comma, as quotes and inner brackets may be part of a string's text. */
function addTuple(table: Table, { start, end }: Extent, depth: number): void {
  const { text } = table;
  table.add("(", start, start + 1);
  let comma = -1;
  for (let from = start + 1, offset = from; offset < end; offset++) {
    if (text[offset] !== "," && offset < end - 1) continue;
    const part = trimmed(text, from, offset);
    from = offset + 1;
    if (part.start === part.end) continue;
    if (comma >= 0) table.add(",", comma, comma + 1);
    addField(table, part, depth + 1);
    comma = offset;
  }
  table.add(")", end - 1, end);
}

function addField(table: Table, extent: Extent, depth: number): void {
  const tokens = tokensOf(table.text, extent);
  if (isBracketed(table.text, extent, depth)) {
    addTuple(table, extent, depth);
  } else if (tokens !== null && readingOf(table.text, tokens) === "plain_reading") {
    addTokens(table, tokens);
  } else {
    const node = table.add("text", extent.start, extent.end);
    addSingleReading(table, extent, tokens, depth);
    table.close(node);
  }
}

/** Which reading tokens without brackets have, if any. */
function readingOf(text: string, tokens: readonly Token[]): "plain_reading" | "wider_reading" | null {
  if (tokens.some(({ kind }) => kind === "," || kind === "string" || kind === "(" || kind === "[")) return null;
  if (tokens.length === 1) return "plain_reading";
  const operands = tokens.filter((_, index) => index % 2 === 0);
  if (!operands.every(({ kind }) => kind === "integer" || kind === "decimal")) return "wider_reading";
  if (tokens.some(({ kind }) => kind === "-" || kind === "+")) return "wider_reading";
  return operands.some((number) => /^[\d.]*_/.test(textOf(text, number))) ? null : "plain_reading";
}

function addArrayReading(table: Table, { start, end }: Extent, tokens: readonly Token[]): void {
  const node = table.add("array_reading", start, end);
  const isBare = tokens[0]?.kind !== "[";
  if (isBare) table.add("[", start, end);
  addTokens(table, tokens);
  if (isBare) table.add("]", end);
  table.add("end", end);
  table.close(node);
}

function addTokens(table: Table, tokens: readonly Token[]): void {
  for (const token of tokens) {
    if (token.kind === "identifier") table.addName(token);
    else table.add(token.kind, token.start, token.end);
  }
}

/** Null unless values and separators take turns, which ends the work on prose after a few words. */
function tokensOf(text: string, { start, end }: Extent): Token[] | null {
  const value = text.slice(start, end);
  const tokens: Token[] = [];
  let wantsValue = true;
  let comma: Token | undefined;
  let hasComma = false;
  for (let offset = 0; offset < value.length;) {
    BLANKS.lastIndex = offset;
    BLANKS.test(value);
    const from = (TOKEN.lastIndex = BLANKS.lastIndex);
    const match = TOKEN.exec(value);
    if (match === null) return null;
    offset = TOKEN.lastIndex;
    const token = { kind: kindOf(match, wantsValue || comma !== undefined), start: start + from, end: start + offset };
    const last = tokens.at(-1)?.kind;
    if (token.kind === ",") {
      // Commas and breaks in a row count as one, and as none beside a bracket or at either end.
      if (wantsValue && last !== undefined && last !== "(" && last !== "[") return null;
      if (!wantsValue && (comma === undefined || match[0] === ",")) comma = token;
      hasComma = true;
      continue;
    }
    if (comma !== undefined && token.kind !== ")" && token.kind !== "]") {
      tokens.push(comma);
      wantsValue = true;
    }
    comma = undefined;
    const next = wantsValueAfter(token.kind, wantsValue, last);
    if (next === null) return null;
    wantsValue = next;
    tokens.push(token);
  }
  // A comma that was left out above still makes a list of the text.
  if (hasComma && !wantsValue && tokens[0]?.kind !== "[") tokens.push({ kind: ",", start: end, end });
  return wantsValue ? null : tokens;
}

/** Null if a token of this kind cannot stand here. */
function wantsValueAfter(kind: Kind, wantsValue: boolean, last: Kind | undefined): boolean | null {
  if (kind === "(" || kind === "[" || kind === "-" || kind === "+") return wantsValue ? true : null;
  if (kind === ")" || kind === "]") return wantsValue && last !== "[" ? null : false;
  if (kind === "@" || kind === ":" || kind === ";") return wantsValue ? null : true;
  if (kind === "identifier") return !wantsValue;
  return wantsValue ? false : null;
}

function kindOf(match: RegExpExecArray, isValue: boolean): Kind {
  const [written] = match;
  const constant = isValue ? CONSTANTS.find((each) => each === written) : undefined;
  return (
    constant ??
    GROUPS.find((_, index) => match[index + 1] !== undefined) ??
    PUNCTUATION.find((each) => each === written) ??
    "nothing"
  );
}
