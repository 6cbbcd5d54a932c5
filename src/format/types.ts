// Lays out the members of enumerations, tuples and record types, with their types in one column.

import type { Nodes } from "../syntax/nodes.ts";
import { writeDottedName, writeList, writeValue } from "./values.ts";
import { widthOf } from "./width.ts";
import type { Writer } from "./writer.ts";

const OPTIONAL = " optional".length;

/** The widths of the parts of a component or field. A part that is missing has none. */
interface Widths {
  readonly name: number;
  /** This includes the space before the description. It is infinite for a description of several lines. */
  readonly description: number;
  readonly optional: number;
  readonly type: number;
}

/** Returns the function that writes one of these members of a declaration. */
export function memberWriter(out: Writer, members: readonly number[]): (member: number) => void {
  const { nodes, style } = out;
  const columnAfter = (widths: readonly number[]): number =>
    Math.ceil((widths.reduce((most, each) => Math.max(most, each), 0) + 2) / style.indent) * style.indent;

  const typed = members.filter((member) => /^(?:component|field)_declaration$/.test(nodes.kind(member)));
  const widths = typed.map((member) => widthsOf(nodes, member));
  const wideColumn = columnAfter(widths.map(({ name, description, optional }) => name + description + optional));
  const fitsOneLine = widths.every(({ type }) => style.indent + wideColumn + type <= style.width);
  const typeColumn = fitsOneLine ? wideColumn : columnAfter(widths.map(({ name, optional }) => name + optional));

  const described = members.filter(
    (member) => nodes.kind(member) === "enumeration_literal" && nodes.next(member) > member + 2,
  );
  const descriptionColumn = columnAfter(described.map((literal) => nodes.textOf(literal + 1).length));

  return (member) => {
    const end = nodes.next(member);
    const kind = nodes.kind(member);
    out.token();
    if (kind === "separator_declaration") {
      out.token("space");
    } else if (kind === "component_freezing") {
      out.token("space");
      out.token("space");
      writeValue(out, "space", end);
    } else if (kind !== "enumeration_literal") {
      writeAfterName(out, end, typeColumn, fitsOneLine);
    } else if (out.next < end) {
      writeInColumn(out, "space", descriptionColumn);
      out.token();
    }
  };
}

/** If the descriptions leave no room for the types, each description stands in the column, with its type below it. */
function writeAfterName(out: Writer, end: number, column: number, fitsOneLine: boolean): void {
  const isStacked = out.peek() === "string" && !fitsOneLine;
  if (isStacked) writeInColumn(out, "space", column);
  if (out.peek() === "string") out.token("space");
  if (isStacked) writeInColumn(out, "newline", column);
  if (out.peek() === "optional") out.token("space");
  writeInColumn(out, "space", column);

  if (out.peek() === "[") writeList(out, (before) => writeDottedName(out, before));
  else writeDottedName(out, "none");
  if (out.next >= end) return;
  for (const gap of ["space", "none", "space", "space", "none"] as const) out.token(gap);
}

function writeInColumn(out: Writer, before: "space" | "newline", column: number): void {
  out.gap(before);
  out.padTo(column);
}

function widthsOf(nodes: Nodes, member: number): Widths {
  let node = member + 2;
  const text = nodes.kind(node) === "string" ? nodes.textOf(node++) : null;
  const optional = nodes.kind(node) === "optional" ? OPTIONAL : 0;
  let type = 0;
  for (node += Number(optional > 0); node < nodes.next(member); node++) {
    const kind = nodes.kind(node);
    if (nodes.isToken(node)) type += nodes.end(node) - nodes.start(node);
    type += kind === "union_type" || kind === ".." ? 2 : kind === "array_declaration" || kind === "," ? 1 : 0;
  }
  const description = text === null ? 0 : text.includes("\n") ? Infinity : 1 + widthOf(text);
  return { name: nodes.textOf(member + 1).length, description, optional, type };
}
