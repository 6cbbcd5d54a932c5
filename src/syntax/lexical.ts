// Describes lexical errors: text that is not a valid token.

import type { Nodes } from "./nodes.ts";
import { type SyntaxDiagnostic, replacement } from "../diagnostics/diagnostic.ts";

/** What word processors put in place of ASCII: the character's name, and what to type. */
const LOOKALIKES: readonly (readonly [characters: string, name: string, meant: string])[] = [
  ["“”„‟", "curly quote", '"'],
  ["«»″＂", "typographic quote", '"'],
  ["‘’‚‛′´`", "curly or slanted single quote", '"'],
  ["–", "en dash", "-"],
  ["—", "em dash", "-"],
  ["‐‑‒―", "typographic hyphen", "-"],
  ["−", "typographic minus sign", "-"],
  ["…", "ellipsis", ".."],
  ["×", "multiplication sign", "*"],
  ["≤", "less-than-or-equal sign", "<="],
  ["≥", "greater-than-or-equal sign", ">="],
  ["≠", "not-equal sign", "!="],
  ["\u200b", "zero-width space", ""],
  ["\u200c", "zero-width non-joiner", ""],
  ["\u200d", "zero-width joiner", ""],
  ["\u2060", "zero-width word joiner", ""],
  ["\ufeff", "zero-width no-break space (byte-order mark)", ""],
  ["\u00ad", "soft hyphen", ""],
  ["\u200e\u200f", "zero-width direction mark", ""],
];

const FOREIGN_OPERATORS: Readonly<Record<string, string>> = { "&": "and", "|": "or", "!": "not", "^": "**" };

/** Returns the lexical error in a token, or null if the token is valid. */
export function lexicalErrorAt(nodes: Nodes, node: number): SyntaxDiagnostic | null {
  const kind = nodes.kind(node);
  if (kind !== "skipped" && kind !== "malformed_number") return null;
  const start = nodes.start(node);
  const end = nodes.end(node);
  const token = nodes.textOf(node);
  if (/^\d/.test(token)) return numberError(nodes.text, start, end);
  if (/^["']/.test(token)) return stringError(nodes.text, token, start, end);
  if (/^(?:[a-zA-Z()[\]{},.=*/%+\-<>@:;]|!=)/.test(token)) return null;
  return characterError(nodes.text, token, start, end);
}

/** The scanner ends a malformed number just before the character that is wrong. */
function numberError(text: string, start: number, end: number): SyntaxDiagnostic | null {
  const number = text.slice(start, end);
  const base = number.startsWith("0x") ? 16 : number.startsWith("0b") ? 2 : 10;
  const needsDigit = /[_.]$|^0[xb]$/.test(number);
  const next = text.slice(end, end + 1);

  let message;
  if (/[0-9a-fA-F]/.test(next)) {
    message = `'${next}' is not a base ${base} digit`;
    if (base === 10)
      message += /e/i.test(next) ? "; numbers have no exponent or unit" : "; a name must begin with a letter";
  } else if (needsDigit) {
    message = `a digit must follow '${/[_.]$/.test(number) ? number.slice(-1) : number}' in a number`;
  } else if (next === "." && text[end + 1] !== ".") {
    message = base === 10 ? "a number has at most one decimal point" : `a base ${base} number has no decimal point`;
  } else {
    return null;
  }
  return next === ""
    ? { start, end, code: "invalid-number", message }
    : { start: end, end: end + 1, columnAt: start, code: "invalid-number", message };
}

function stringError(text: string, token: string, start: number, end: number): SyntaxDiagnostic | null {
  const quotes = token.slice(0, 3);
  if (quotes === '"""' || quotes === "'''") {
    if (token.length >= 6 && token.endsWith(quotes)) return null;
    return { start, end, code: "invalid-string", message: `this string is never closed with ${quotes}` };
  }
  if (token.startsWith("'")) {
    const message = `a string is written "like this" or '''like this''', not in single quotes`;
    return { start, end: Math.min(end + 1, text.length), code: "invalid-string", message };
  }
  if (token.length >= 2 && token.endsWith('"') && !token.endsWith('\\"')) return null;

  let details = "A string of several lines is written in triple quotes.";
  if (token.includes('\\"'))
    details = "A backslash before a quote always escapes it. To end in a backslash, use triple quotes.";
  if (/[“”]/.test(token)) details = 'A curly quote (U+201C, U+201D) does not close a string: type " instead.';
  return {
    start,
    end,
    code: "invalid-string",
    message: "this string is not closed before the end of the line",
    details,
  };
}

function characterError(text: string, character: string, start: number, end: number): SyntaxDiagnostic {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  const lookalike = LOOKALIKES.find(([characters]) => characters.includes(character));
  if (lookalike !== undefined) {
    const [, name, meant] = lookalike;
    if (meant === "") {
      const fixes = [replacement({ start, end }, "", "Delete the invisible character")];
      return {
        start,
        end,
        code: "invalid-character",
        message: `there is an invisible ${name} (${code}) here; delete it`,
        fixes,
      };
    }
    const message = `the ${name} ${character} (${code}) cannot stand here; type ${meant} instead`;
    return { start, end, code: "invalid-character", message, fixes: [replacement({ start, end }, meant)] };
  }

  const meant = FOREIGN_OPERATORS[character];
  if (meant !== undefined) {
    const written = text[end] === character ? character + character : character;
    const fixes = [replacement({ start, end: start + written.length }, character === "!" ? "not " : meant)];
    return { start, end, code: "invalid-character", message: `TRLC has no '${written}'; write '${meant}'`, fixes };
  }

  const shown = /[\p{C}\p{M}]/u.test(character)
    ? code
    : character < "\x80"
      ? `'${character}'`
      : `'${character}' (${code})`;
  let advice = "";
  if (character === "#") advice = "; a comment begins with //";
  else if (character === "?") advice = "; write 'name optional Type' in a type, and (if a then b else c) in a check";
  else if (character === "_") advice = "; a name must begin with a letter";
  else if (/[\p{L}\p{M}\p{N}]/u.test(character)) advice = "; names are made of ASCII letters, digits and _";
  return {
    start,
    end,
    code: "invalid-character",
    message: `the character ${shown} cannot stand outside a string or comment${advice}`,
  };
}
