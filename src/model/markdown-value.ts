import type { Kind } from "../syntax/kinds.ts";
import { stringValue } from "../syntax/literals.ts";
import type { Nodes } from "../syntax/nodes.ts";
import { type ArrayType, isString, type Type } from "./types.ts";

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

// An element is a quoted string, or else any text up to a separator. A list of markup links is never split.
const STRING_ELEMENT =
  /("(?:\\"|[^"\n])*(?<!\\)")(?=[^\S\n]*(?:$|[,\n]|<br *\/?>))|((?:\[\[[^[\]\n]*\]\]|(?!<br *\/?>)[^,\n])+)|<br *\/?>/giy;

/**
 * Gives the elements of an array that has no reading: strings without quotes, or none at all for a blank value.
 * Returns undefined if the value is not such an array.
 */
export function bareElements(nodes: Nodes, value: number, { element }: ArrayType): string[] | undefined {
  const text = nodes.textOf(value);
  if (text === "") return element.kind === "tuple" ? undefined : [];
  // Brackets around the whole value were meant as those of TRLC, where strings have quotes.
  if (!isString(element) || /^\[[^[\]]*\]$/.test(text)) return undefined;
  const reading = nodes.children(value).find((child) => nodes.kind(child) === "array_reading");
  const isQuoted = (token: number): boolean => ["[", "]", ",", "string", "end"].includes(nodes.kind(token));
  if (reading !== undefined && nodes.children(reading).every(isQuoted)) return undefined;

  const elements = [];
  for (let from = 0; from < text.length;) {
    STRING_ELEMENT.lastIndex = from;
    const [whole = ",", quoted, bare] = /[\s,]/.test(text.charAt(from)) ? [] : (STRING_ELEMENT.exec(text) ?? []);
    if (quoted !== undefined) elements.push(stringValue(quoted));
    // A quote that is never closed would silently turn the commas after it into separators.
    if (bare?.startsWith('"') === true && !/[^\\]"/.test(bare)) return undefined;
    if (bare !== undefined) elements.push(bare.trimEnd());
    from += whole.length;
  }
  return elements;
}
