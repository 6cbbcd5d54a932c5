// Reads the rows of a record's table, and says why one cannot be used.

import type { SyntaxDiagnostic } from "../../diagnostics/diagnostic.ts";
import { type Extent, type Line, textOf, trimmed } from "./lines.ts";

export interface Row {
  /** The cells that are closed by a bar, without the white space around them. */
  readonly cells: readonly Extent[];
  /** Whether text follows the last bar. */
  readonly isOpen: boolean;
}

export const IN_TEXT_FIELD = "under a heading that names its component, with one '#' more than that of its object";

const BAR = 0x7c;
const BACKSLASH = 0x5c;

export function rowOf(text: string, { start, end }: Line): Row {
  const cells = [];
  let from = start + 1;
  for (let offset = from; offset < end; offset++) {
    if (text.charCodeAt(offset) !== BAR || text.charCodeAt(offset - 1) === BACKSLASH) continue;
    cells.push(trimmed(text, from, offset));
    from = offset + 1;
  }
  return { cells, isOpen: from < end };
}

/** Whether the line is the `|---|---|` row under the header, or an empty row. */
export function isDelimiter(text: string, line: Line): boolean {
  return /^[|:\s-]+$/.test(textOf(text, line));
}

/** The first row is the header whatever it holds. Without a delimiter under it, it was most likely meant as a value. */
export function headerError(text: string, header: Line, next: Line | undefined): SyntaxDiagnostic | null {
  if (isDelimiter(text, header) || (next?.kind === "row" && isDelimiter(text, next))) return null;
  if (/^\|\s*property\s*\|\s*value\s*\|/i.test(textOf(text, header))) return null;
  return {
    start: header.start,
    end: header.end,
    code: "ignored-table-text",
    message: "the first row of a table is its header, so this row sets nothing",
    details: "Put '| Property | Value |' and '|---|---|' above it.",
  };
}

/** Returns the error for a row that has no key or no value. */
export function unusableRowError({ start, end }: Line, { cells, isOpen }: Row): SyntaxDiagnostic {
  if (cells.length >= 2) {
    const details = `A value of several lines is written ${IN_TEXT_FIELD}.`;
    return { start, end, code: "invalid-table", message: "this row names no component in its first cell", details };
  }
  if (!isOpen || cells.length === 0) {
    return { start, end, code: "invalid-table", message: "this row needs two cells, as in '| component | value |'" };
  }
  const fixes = [{ title: "Close the row", edits: [{ start: end, end, text: " |" }] }];
  return { start, end, code: "invalid-table", message: "this row is not closed with '|'", fixes };
}

/** Text beyond the columns of the header is shown by no viewer, and mostly comes from a bar within the value. */
export function surplusCellsWarning(
  text: string,
  line: Line,
  { cells, isOpen }: Row,
  columns: number,
): SyntaxDiagnostic | null {
  const last = cells[columns - 1];
  if (last === undefined || (cells.length === columns && !isOpen)) return null;
  const bar = text.indexOf("|", last.end);
  if (/^[|\s]*$/.test(text.slice(bar, line.end))) return null;
  return {
    start: bar,
    end: line.end,
    code: "ignored-table-text",
    message: "this row has more cells than the header, and the rest is ignored",
    details: "A bar within a value is written '\\|'.",
  };
}
