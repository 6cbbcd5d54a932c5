// Finds the links in a Markup_String. The token is scanned as it is written, so that positions are exact.

import type { Code } from "../diagnostics/codes.ts";
import type { Cursor } from "../syntax/cursor.ts";
import { isSpace, isTripleQuoted } from "../syntax/literals.ts";
import type { DiagnosticExtras } from "../diagnostics/diagnostic.ts";
import { bail } from "../diagnostics/bailout.ts";
import type { Span } from "../syntax/source.ts";
import { readName, type Scope, type Words } from "./scope.ts";
import type { Reference } from "./value.ts";

const BRACKETS = /\[\[|\]\]/g;
const ITEM = /[a-zA-Z][a-zA-Z0-9_]*|\[\[|\]\]|./suy;

/** The links of the string token that the cursor took last. */
export function readLinks(cursor: Cursor, scope: Scope): Reference[] {
  const token = cursor.nodes.textOf(cursor.last);
  if (!token.includes("[[") && !token.includes("]]")) return [];
  const scanner = new MarkupScanner(
    cursor.nodes.kind(cursor.last) === "string" ? withoutClosingQuotes(token) : token,
    cursor.span(),
  );
  const inMarkup = { ...scope, prefixes: new Set<string>() };
  const at = cursor.last - cursor.declaration.base;
  const links: Reference[] = [];
  while (scanner.openList()) {
    do {
      const { package: owner, name } = readName(scanner, inMarkup, "the name of an object");
      links.push({ kind: "reference", package: owner, name, at, expects: [], offset: scanner.lastOffset });
    } while (scanner.continuesList());
  }
  return links;
}

/** Returns the place at which a link, or anything else inside a string token, is reported. */
export function placeInString(token: Span, offset: number, length: number): { span: Span; advice: DiagnosticExtras } {
  const span = { source: token.source, start: token.start + offset, end: token.start + offset + length };
  const before = token.source.syntax.nodes.text.slice(token.start, span.start);
  // On the first line of a triple-quoted string, the reference implementation gives the column where the text begins.
  const column = isTripleQuoted(before) && !before.includes("\n") ? { columnAt: token.start + 3 } : {};
  return { span, advice: { within: token, ...column } };
}

function withoutClosingQuotes(token: string): string {
  return token.slice(0, isTripleQuoted(token) ? -3 : -1);
}

class MarkupScanner implements Words {
  lastOffset = 0;
  #lastItem = "";
  readonly #text: string;
  readonly #token: Span;

  constructor(text: string, span: Span) {
    this.#text = text;
    this.#token = span;
  }

  /** Moves past the next `[[`, and returns whether there was one. */
  openList(): boolean {
    BRACKETS.lastIndex = this.lastOffset + this.#lastItem.length;
    const found = BRACKETS.exec(this.#text);
    if (found === null) return false;
    [this.lastOffset, this.#lastItem] = [found.index, found[0]];
    return found[0] === "[[" || this.bail(this.span(), "invalid-markup", "this ']]' closes no '[[' in a Markup_String");
  }

  continuesList(): boolean {
    return this.#expect(/^(?:,|\]\])$/, "',' or ']]'") === ",";
  }

  word(expected: string): string {
    return this.#expect(/^[a-zA-Z]/, expected);
  }

  atDot(): boolean {
    return this.#text[this.#nextOffset()] === ".";
  }

  take(): number {
    ITEM.lastIndex = this.lastOffset = this.#nextOffset();
    this.#lastItem = ITEM.exec(this.#text)?.[0] ?? "";
    return this.lastOffset;
  }

  span(): Span {
    const start = this.#token.start + this.lastOffset;
    return { source: this.#token.source, start, end: start + this.#lastItem.length };
  }

  bail({ start, end }: Span, code: Code, message: string, advice?: DiagnosticExtras): never {
    const place = placeInString(this.#token, start - this.#token.start, end - start);
    return bail(place.span, code, message, { ...advice, ...place.advice });
  }

  #expect(wanted: RegExp, expected: string): string {
    if (this.#nextOffset() === this.#text.length) {
      this.bail(this.span(), "invalid-markup", "the Markup_String ends before this list of links is closed with ']]'");
    }
    this.take();
    if (wanted.test(this.#lastItem)) return this.#lastItem;
    const found = this.#lastItem === "[[" ? "another '[['; lists do not nest" : `'${this.#lastItem}'`;
    return this.bail(
      this.span(),
      "invalid-markup",
      `expected ${expected} in the [[ ]] of a Markup_String, found ${found}`,
    );
  }

  #nextOffset(): number {
    let offset = this.lastOffset + this.#lastItem.length;
    while (offset < this.#text.length && isSpace(this.#text.charCodeAt(offset))) offset++;
    return offset;
  }
}
