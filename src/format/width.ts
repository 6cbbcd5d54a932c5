import { eastAsianWidth } from "get-east-asian-width";

/** Counts the columns that one line of text takes in an editor. */
export function widthOf(line: string): number {
  // Every character before the first combining mark takes one column.
  if (!/[\u0300-\uffff]/.test(line)) return line.length;
  let width = 0;
  for (const character of line.replace(/\p{M}/gu, "")) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}
