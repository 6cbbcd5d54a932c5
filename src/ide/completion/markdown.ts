// Finds out what may be written at the cursor in a Markdown file, mostly from the text of the cursor's line.

import { MARKUP_STRING, type Type } from "../../model/types.ts";
import { readObject } from "../../objects/read-object.ts";
import { layoutOf } from "../../syntax/markdown/layout.ts";
import { linesOf } from "../../syntax/markdown/lines.ts";
import { lineAround } from "../names/models.ts";
import { scopeOf } from "../names/semantics.ts";
import { associationsIn } from "../names/recovery.ts";
import { endsInLinks, extentAt } from "../names/tokens.ts";
import type { FilePosition } from "../navigation.ts";
import { type Expectation, unsetComponents } from "./expectation.ts";

/** `offset` is where the name at the cursor begins. */
export function expectationInMarkdown(
  { file: { source }, models }: FilePosition,
  offset: number,
): Expectation | undefined {
  const { syntax } = source;
  const { nodes } = syntax;
  const line = lineAround(nodes.text, offset);
  const before = nodes.text.slice(line.start, offset);
  if (/^import\s+$/.test(before)) return { kind: "import" };
  const key = /^\s*\|\s*(\w+)\s*\|/.exec(before)?.[1];
  if (key === "type") return { kind: "type row" };

  const extent = extentAt(syntax, offset);
  if (extent?.declaration.kind !== "object" || nodes.end(extent.declaration.base) < line.start) return undefined;
  const { type } = readObject(source, extent.declaration, scopeOf(source, models));
  if (type === null) return undefined;
  const associations = associationsIn(syntax, extent);
  const { field: fieldLevel } = layoutOf(nodes.text, linesOf(nodes.text));
  const beginsKey = /^\s*\|\s*$/.test(before) || /^(#+)\s+$/.exec(before)?.[1]?.length === fieldLevel;
  if (beginsKey) return unsetComponents(nodes, type, associations, offset);

  // An unfinished table row has no syntax nodes, so its key comes from the line. A text field does have nodes.
  const field = associations.findLast((node) => nodes.start(node) < offset);
  const isInField = field !== undefined && nodes.kind(field + 2) === "text";
  const expected = type.componentsByName.get(isInField ? nodes.textOf(field) : (key ?? ""))?.type;
  const written = isInField ? nodes.text.slice(nodes.end(field), offset) : before;
  if (expected === MARKUP_STRING) return endsInLinks(written) ? { kind: "link" } : undefined;
  // The target of a link, as in `[a](other.md#a)`, is no value.
  if (written.endsWith("](")) return undefined;
  const beginsValue = /(?:^|[|,[(>\n])$/.test(written.replace(/[ \t]+$/, ""));
  return expected !== undefined && beginsValue ? { kind: "value", type: firstPartOf(expected) } : undefined;
}

/** Returns the type of the first thing written in a value. In Markdown an array needs no brackets. */
function firstPartOf(type: Type): Type {
  const element = type.kind === "array" ? type.element : type;
  return (element.kind === "tuple" && element.separators.length > 0 ? element.components[0]?.type : null) ?? element;
}
