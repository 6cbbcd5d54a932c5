// The engine counts offsets in a text with LF line ends. The editor counts lines, and UTF-16 units within them.

import type { Location, Position, Range, TextEdit } from "vscode-languageserver";
import { linesOf } from "../engine/reporting.ts";
import type { Fix } from "../diagnostics/diagnostic.ts";
import type { Source, Span } from "../syntax/source.ts";
import { type Documents, uriOf } from "./documents.ts";

export function rangeOf(documents: Documents, { source, start, end }: Span): Range {
  return { start: positionOf(documents, source, start), end: positionOf(documents, source, end) };
}

export function locationOf(documents: Documents, span: Span): Location {
  return { uri: uriOf(documents, span.source.key), range: rangeOf(documents, span) };
}

export function textEditsOf(documents: Documents, source: Source, edits: Fix["edits"]): TextEdit[] {
  const lineEnd = documents.get(source.key)?.lineEnd ?? "\n";
  return edits.map(({ start, end, text }) => ({
    range: rangeOf(documents, { source, start, end }),
    newText: text.replaceAll("\n", lineEnd),
  }));
}

/** A position past the end of its line, or of the text, stands for that end. */
export function offsetOf(documents: Documents, source: Source, { line, character }: Position): number {
  const lines = linesOf(source.syntax);
  const column = Math.max(0, character - markWidth(documents, source, line));
  return Math.min(lines.startOf(line + 1) + column, lines.endOf(line + 1));
}

function positionOf(documents: Documents, source: Source, offset: number): Position {
  const lines = linesOf(source.syntax);
  const line = lines.lineAt(offset) - 1;
  return { line, character: offset - lines.startOf(line + 1) + markWidth(documents, source, line) };
}

function markWidth(documents: Documents, { key }: Source, line: number): number {
  return line === 0 && documents.get(key)?.hasByteOrderMark === true ? 1 : 0;
}
