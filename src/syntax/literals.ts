// Computes the values of string tokens.

/* eslint-disable no-control-regex -- TRLC counts U+001C to U+001F as white space, and some of them as line breaks */
const LINE_BREAK = /[\n\v\f\x1c-\x1e\x85\u2028\u2029]/;
const SPACE = /[\t-\r\x1c- \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;
/* eslint-enable no-control-regex */

export function isSpace(code: number): boolean {
  return code === 32 || ((code < 32 || code >= 0x85) && SPACE.test(String.fromCharCode(code)));
}

export function isTripleQuoted(token: string): boolean {
  return token.startsWith("'") || token.startsWith('"""');
}

export function stringValue(token: string): string {
  if (isTripleQuoted(token)) return dedent(trim(token, 3, token.length - 3));
  const value = token.slice(1, -1);
  return value.includes('\\"') ? value.replaceAll('\\"', '"') : value;
}

function trim(text: string, start: number, end: number): string {
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  return trimEnd(text.slice(start, end));
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Strips the common indentation and the trailing white space from every line but the first. */
function dedent(text: string): string {
  if (!LINE_BREAK.test(text)) return text;
  const lines = text.split(LINE_BREAK).map((line, index) => (index === 0 ? line : trimEnd(line)));
  const last = lines.at(-1) ?? "";
  let indent = 0;
  while (last[indent] === " " || last[indent] === "\t") indent++;
  lines.forEach((line, index) => {
    if (index === 0 || line === "") return;
    let common = 0;
    while (common < indent && line[common] === last[common]) common++;
    indent = common;
  });
  return lines.map((line, index) => (index === 0 ? line : line.slice(indent))).join("\n");
}
