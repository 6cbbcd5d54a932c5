// Validates the names in headings. Unlike in a .trlc file, a keyword is a valid name.

import type { SyntaxDiagnostic } from "../../diagnostics/diagnostic.ts";
import { type Extent, textOf } from "./lines.ts";

/** Returns an error if the name is invalid. `what` says what is being named, such as "an object". */
export function nameError(text: string, name: Extent, what: string): SyntaxDiagnostic | null {
  const start = name.start + (/^[a-zA-Z]\w*/.exec(textOf(text, name))?.[0].length ?? 0);
  if (start === name.end) return null;
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const rule = start === name.start ? "begins with an ASCII letter" : "is one word of ASCII letters, digits and _";
  return {
    start,
    end: start + character.length,
    code: "invalid-heading",
    message: `the name of ${what} ${rule}, but here is '${character}'`,
  };
}

export function dottedNameError(text: string, name: Extent, what: string): SyntaxDiagnostic | null {
  let { start } = name;
  for (const { length } of textOf(text, name).split(".")) {
    if (length === 0)
      return { start, end: start, code: "invalid-heading", message: `a word is missing here in the name of ${what}` };
    const syntaxError = nameError(text, { start, end: start + length }, what);
    if (syntaxError !== null) return syntaxError;
    start += length + 1;
  }
  return null;
}
