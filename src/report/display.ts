import { eastAsianWidth } from "get-east-asian-width";

// This pattern matches control characters, and the characters that change the direction of writing.
// eslint-disable-next-line no-control-regex
const UNSAFE = /[\0-\x08\n-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

// A terminal does not break a line at these two characters, but some programs that read lines do.
const SEPARATORS = /[\u2028\u2029]/g;

let zeroWidth: RegExp | undefined;

/** Escapes line breaks and other control characters, so that a terminal shows them and does not obey them. Tabs stay. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, "0")}` : unicodeEscape(character);
  });
}

/** Returns one line of JSON that is as safe to show as it is to parse. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE, unicodeEscape).replace(SEPARATORS, unicodeEscape);
}

/** Writes one UTF-16 code unit as a JSON escape sequence. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Counts the columns that a text without control characters takes on a terminal. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    if (code < 0x300) width += 1;
    else if (!(zeroWidth ??= /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u).test(character)) width += eastAsianWidth(code);
  }
  return width;
}

const ANSI_STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export function paint(style: keyof typeof ANSI_STYLES, text: string, colour: boolean): string {
  return colour ? `\x1b[${ANSI_STYLES[style]}m${text}\x1b[0m` : text;
}
