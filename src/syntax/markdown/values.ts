// What a cell or a text field means depends on the type of its component, which syntax does not know. So its text
// is one token, and each other way in which it can be read is a child of that token:
//
//   plain_reading   a number, a name, true or false, numbers joined by separators, or `(x, y)`
//   wider_reading   a signed number or a separator tuple with names. A string field may take such a text too.
//   array_reading   the elements of an array, between brackets that need not be written
//
// Each reading holds the tokens that the same value has in a .trlc file, and then an `end`.

import { type Extent, textOf, trimmed } from "./lines.ts";
import type { Table } from "./table.ts";
import { type Token, tokensOf, tokensWithLinks } from "./tokens.ts";

// Only tuples of one field can nest in a Markdown value, and no real model nests them this deep.
const DEEPEST_TUPLE = 50;

export function addValue(table: Table, kind: "cell" | "text", extent: Extent): void {
  const node = table.add(kind, extent.start, extent.end);
  const tokens = tokensOf(table.text, extent);
  addSingleReading(table, extent, tokens, 0);
  const elements = tokens ?? tokensWithLinks(table.text, extent);
  if (elements !== null) addArrayReading(table, extent, elements);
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

/** Adds a tuple, split at every comma, because quotes and inner brackets may be part of a string's text. */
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

/** Returns the kind of reading that tokens without brackets have, or null if they have none. */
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
