// Writes the record objects of an export as CSV (RFC 4180), with a row for each object and a column for each component.

import { printValue } from "../model/print-value.ts";
import { ancestorsAndSelf, type RecordType, type Type } from "../model/types.ts";
import type { Value } from "../model/value.ts";
import { positionOfObject, sectionTitles } from "../objects/describe.ts";
import type { Export } from "./export.ts";
import { listSome } from "./list-some.ts";

export type Table =
  { readonly kind: "text"; readonly text: string } | { readonly kind: "error"; readonly message: string };

// No component can have one of these names: each is a keyword or holds a space.
const FIRST_COLUMNS = ["qualified name", "type", "section"];
const LAST_COLUMNS = ["links to", "linked from", "source file", "source line"];

// Without this mark, Excel does not read the file as UTF-8.
const BYTE_ORDER_MARK = "\uFEFF";

// A spreadsheet may skip white space before a formula, and takes the full-width signs for the plain ones.
const FORMULA_START = /^(?:[\t\r\n]|[\s\p{Cc}]*[=+\-@＝＋－＠])/u;

/** `typeNames` limits the rows to the objects of those record types and their extensions, unless it is empty. */
export function exportAsCsv({ types, objects }: Export, typeNames: readonly string[]): Table {
  const records = [...types.values()].flatMap(({ type }) => (type.kind === "record" ? type : []));
  const chosen: RecordType[] = [];
  for (const name of typeNames) {
    const matches = records.filter((type) => type.qualifiedName === name || type.name === name);
    if (matches.length !== 1) {
      const names = listSome((matches.length === 0 ? records : matches).map(({ qualifiedName }) => qualifiedName));
      const problem = matches.length === 0 ? `no record type is named ${name}` : `several types are named ${name}`;
      return { kind: "error", message: names === "" ? problem : `${problem}; choose from ${names}` };
    }
    chosen.push(...matches);
  }
  const isChosen = (type: RecordType): boolean =>
    chosen.length === 0 ||
    ancestorsAndSelf(type).some((each) => chosen.some(({ qualifiedName }) => qualifiedName === each.qualifiedName));
  // The columns follow from the model alone, so they stay in place while objects come and go.
  const columns = [
    ...new Set(records.filter(isChosen).flatMap(({ components }) => components.map(({ name }) => name))),
  ];

  const rows = [...objects].flatMap(([name, exported]) => {
    const { object, type, project, links, backlinks } = exported;
    if (!isChosen(type)) return [];
    const values = columns.map((column) => {
      const component = type.componentsByName.get(column);
      return component === undefined ? "" : cellOf(object.values[component.index] ?? null, component.type);
    });
    const { file, line } = positionOfObject(project, exported);
    const first = [name, object.type, sectionTitles(exported).join(" / ")].map(textCell);
    return [[...first, ...values, ...[links.join(", "), backlinks.join(", "), file].map(textCell), String(line)]];
  });
  const lines = [[...FIRST_COLUMNS, ...columns, ...LAST_COLUMNS], ...rows].map((cells) => `${cells.join()}\r\n`);
  return { kind: "text", text: BYTE_ORDER_MARK + lines.join("") };
}

function cellOf(value: Value | null, type: Type): string {
  if (value === null) return "";
  // A negative number is no formula.
  if (typeof value === "bigint" || (typeof value === "object" && value.kind === "decimal"))
    return printValue(value, type);
  if (typeof value !== "object") return textCell(String(value));
  if (value.kind === "enum") return value.literal;
  if (value.kind !== "array" || type.kind !== "array") return textCell(printValue(value, type));
  const elements = value.values.map((each) =>
    typeof each === "object" && each.kind === "enum" ? each.literal : printValue(each, type.element),
  );
  return textCell(elements.join(", "));
}

/** A leading apostrophe makes a spreadsheet take the cell for text. Some spreadsheets also split at `;` and tabs. */
function textCell(text: string): string {
  const safe = FORMULA_START.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
