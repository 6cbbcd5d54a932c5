// Tells which of the two layouts a Markdown file has.

import { type Line, textOf, titleOf } from "./lines.ts";
import { rowOf } from "./rows.ts";

/** The number of hashes of each kind of heading. */
export interface Layout {
  /** The newer layout has no sections. */
  readonly section: number | null;
  readonly object: number;
  readonly field: number;
}

const OLDER: Layout = { section: 2, object: 3, field: 4 };
const NEWER: Layout = { section: null, object: 2, field: 3 };

/** A file is in the newer layout if its first object, a heading over a table with a `type` row, has two hashes. */
export function layoutOf(text: string, lines: readonly Line[]): Layout {
  const isTypeRow = (line: Line): boolean => {
    const [key] = line.kind === "row" ? rowOf(text, line).cells : [];
    return key !== undefined && textOf(text, key) === "type";
  };
  const isObjectLevel = ({ level }: Line): boolean => level === NEWER.object || level === OLDER.object;
  const first = lines.findIndex(isObjectLevel);
  if (first < 0) return OLDER;
  const body = lines.slice(first);
  const typeRow = body.findIndex(isTypeRow);
  const row = typeRow >= 0 ? typeRow : body.findIndex(({ kind }) => kind === "row");
  if (row < 0) return OLDER;
  const before = body.slice(0, row);
  const heading = before.findLastIndex(isObjectLevel);
  if (before[heading]?.level === NEWER.object) return NEWER;

  // In the newer layout a text field may stand above the table. In the older one, prose there is an error.
  const next = before[heading + 1];
  const outer = before.findLast(({ level }) => level === NEWER.object);
  const isProse = next?.kind === "other" && !/^\/[/*]|[{=]/.test(textOf(text, next));
  return isProse && outer !== undefined && /^\w+$/.test(textOf(text, titleOf(text, outer))) ? NEWER : OLDER;
}

/** Quotes the hashes of a heading for a message. */
export function hashes(level: number): string {
  return `'${"#".repeat(level)}'`;
}
