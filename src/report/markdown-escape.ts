// Puts users' text into Markdown so that it stays text: no markup, no HTML, no link and no mention.

import { escapeControls } from "./display.ts";

// A forge turns these into links, mentions and emoji after it has rendered the Markdown, unless they are code.
const LINKED_BY_FORGES =
  /(\b[a-z][\w+.-]{0,30}:\/\/\S+|\bwww\.\S+|[\w.+-]{0,64}@[\w./-]+|[#!]\d+|\bGH-\d+|:[\w+-]{1,40}:)/i;

/** The result is one line, for a table cell or the middle of a paragraph. */
export function markdownText(text: string): string {
  const lines = text.split("\n").map((line) =>
    escapeControls(line)
      .split(LINKED_BY_FORGES)
      .map((part, index) => (index % 2 === 0 ? escapePunctuation(part) : markdownCode(part)))
      .join(""),
  );
  return lines.join("<br>");
}

/** Backticks are used only around what needs no escaping, as they treat `|` differently inside a table. */
export function markdownCode(text: string): string {
  if (/^\w[\w./-]*(?::\d+)?$/.test(text) && !text.startsWith("www.")) return `\`${text}\``;
  return `<code>${escapePunctuation(escapeControls(text)).replace(/[:@]|(?<=www)\./gi, entity)}</code>`;
}

export function markdownFence(language: string, lines: readonly string[]): string {
  const body = lines.map(escapeControls).join("\n");
  const longest = (body.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${body}\n${fence}`;
}

/** Unlike a backslash, an entity means the same in Markdown and in HTML. An underscore within a word is no markup. */
function escapePunctuation(text: string): string {
  return text.replace(/[\\`*[\]<>&|~${}]|(?<![a-z\d])_|_(?![a-z\d])/gi, entity);
}

function entity(character: string): string {
  return { "<": "&lt;", ">": "&gt;", "&": "&amp;" }[character] ?? `&#${character.charCodeAt(0)};`;
}
