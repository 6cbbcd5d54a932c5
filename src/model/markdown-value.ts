import type { Kind } from "../syntax/kinds.ts";
import type { Nodes } from "../syntax/nodes.ts";
import { isString, type Type } from "./types.ts";

/** Picks the child of a Markdown value's node that reads it as this type. Without one, the value is a plain string. */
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

/**
 * Whether the type is a tuple with separators whose first field is a string, which takes a whole text, separators too.
 */
function beginsWithString(type: Type): boolean {
  const first = type.kind === "tuple" && type.separators.length > 0 ? type.components[0] : undefined;
  return first !== undefined && isString(first.type);
}
