// What may be written at the cursor in a Markdown file. There, the line tells.

import { MARKUP_STRING, type Type } from "../../model/types.ts";
import { readObject } from "../../objects/read-object.ts";
import { lineAround } from "../names/models.ts";
import { scopeOf } from "../names/names.ts";
import { associationsIn } from "../names/salvage.ts";
import { endsInLinks, stretchAt } from "../names/tokens.ts";
import type { Spot } from "../navigation.ts";
import { type Need, unsetComponents } from "./need.ts";

/** `offset` is where the name at the cursor begins. */
export function needInMarkdown({ file: { source }, models }: Spot, offset: number): Need | undefined {
  const { syntax } = source;
  const { nodes } = syntax;
  const line = lineAround(nodes.text, offset);
  const before = nodes.text.slice(line.start, offset);
  if (/^import\s+$/.test(before)) return { kind: "import" };
  const key = /^\s*\|\s*(\w+)\s*\|/.exec(before)?.[1];
  if (key === "type") return { kind: "type row" };

  const stretch = stretchAt(syntax, offset);
  if (stretch?.declaration.kind !== "object" || nodes.end(stretch.declaration.base) < line.start) return undefined;
  const { type } = readObject(source, stretch.declaration, scopeOf(source, models));
  if (type === null) return undefined;
  const associations = associationsIn(syntax, stretch);
  if (/^(?:\s*\|\s*|####\s+)$/.test(before)) return unsetComponents(nodes, type, associations, offset);

  // A row that is not closed yet is not among the nodes, but a text field is.
  const field = associations.findLast((node) => nodes.start(node) < offset);
  const isInField = field !== undefined && nodes.kind(field + 2) === "text";
  const expected = type.componentsByName.get(isInField ? nodes.textOf(field) : (key ?? ""))?.type;
  const written = isInField ? nodes.text.slice(nodes.end(field), offset) : before;
  if (expected === MARKUP_STRING) return endsInLinks(written) ? { kind: "link" } : undefined;
  const beginsValue = /(?:^|[|,[(>\n])$/.test(written.replace(/[ \t]+$/, ""));
  return expected !== undefined && beginsValue ? { kind: "value", type: firstPartOf(expected) } : undefined;
}

/** An array needs no brackets here. */
function firstPartOf(type: Type): Type {
  const element = type.kind === "array" ? type.element : type;
  return (element.kind === "tuple" && element.separators.length > 0 ? element.components[0]?.type : null) ?? element;
}
