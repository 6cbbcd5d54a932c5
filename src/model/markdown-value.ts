import type { Kind } from "../syntax/kinds.ts";
import type { Nodes } from "../syntax/nodes.ts";
import { isString, type Type } from "./types.ts";

/** Of the ways to read the text of a Markdown value, the one for this type. Undefined leaves it a string. */
export function readingFor(nodes: Nodes, text: number, type: Type): number | undefined {
  if (isString(type)) return undefined;
  const wanted: readonly Kind[] =
    type.kind === "array"
      ? ["array_reading"]
      : beginsWithString(type)
        ? ["plain_reading"]
        : ["plain_reading", "wider_reading"];
  return nodes.children(text).find((child) => wanted.includes(nodes.kind(child)));
}

/** The first field of such a tuple takes a whole text, separators included. */
function beginsWithString(type: Type): boolean {
  const first = type.kind === "tuple" && type.separators.length > 0 ? type.components[0] : undefined;
  return first !== undefined && isString(first.type);
}
