import { parse } from "smol-toml";

/** The way to a value from the top of a document: keys, and indexes into arrays. */
export type TomlPath = readonly (string | number)[];

/**
 * This regular expression matches a TOML string or comment. A string that is not closed runs to the end of its line or
 * text, so that nothing is read twice.
 */
export const STRING_OR_COMMENT =
  /#[^\n]*|"""(?:\\[^]|[^\\])*?(?:"{3,5}|\\?$)|'''[^]*?(?:'{3,5}|$)|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?/.source;

const TOKEN = new RegExp(`${STRING_OR_COMMENT}|[[\\]{}\\n]`, "g");

/**
 * The line on which a value of a valid document begins. The parser keeps no positions, so this looks for the shortest
 * beginning of the document that holds the value.
 */
export function lineOfValue(text: string, path: TomlPath): number {
  const cuts: { readonly end: number; readonly closers: string }[] = [];
  let closers = "";
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "\n") cuts.push({ end: index + 1, closers });
    else if (token === "[" || token === "{") closers = (token === "[" ? "]" : "}") + closers;
    else if (token === "]" || token === "}") closers = closers.slice(1);
  }
  cuts.push({ end: text.length + 1, closers: "" });

  let low = 0;
  for (let high = cuts.length - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (holds(text.slice(0, cuts[middle]?.end) + (cuts[middle]?.closers ?? ""), path)) high = middle;
    else low = middle + 1;
  }
  return text.slice(0, cuts[low - 1]?.end ?? 0).split("\n").length;
}

function holds(text: string, path: TomlPath): boolean {
  try {
    let value: unknown = parse(text);
    for (const step of path) {
      if (typeof value !== "object" || value === null || !Object.hasOwn(value, step)) return false;
      value = Reflect.get(value, step);
    }
    return true;
  } catch {
    return false;
  }
}
