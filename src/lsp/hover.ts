// Writes the result of a hover as Markdown or plain text, whichever the editor prefers.

import { type ClientCapabilities, type Hover, MarkupKind } from "vscode-languageserver";
import type { HoverResult } from "../ide/hover.ts";
import type { Documents } from "./documents.ts";
import { rangeOf } from "./positions.ts";

export function hoverOf(documents: Documents, { span, entries }: HoverResult, client: ClientCapabilities): Hover {
  const isMarkdown = client.textDocument?.hover?.contentFormat?.[0] === MarkupKind.Markdown;
  const parts = entries.flatMap(({ code, description }) => [
    isMarkdown ? fenced(code) : code,
    ...(description === null ? [] : [isMarkdown ? escaped(description) : description]),
  ]);
  return {
    contents: { kind: isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: parts.join("\n\n") },
    range: rangeOf(documents, span),
  };
}

/** Puts code in a fence that is longer than any run of backticks in it, so the code cannot close it. */
function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}trlc\n${code}\n${fence}`;
}

/** Escapes only the characters that Markdown could act on, because some editors show the backslashes. */
function escaped(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&~|$@]|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replace(/^[ \t]+/gm, "")
    .replace(/^(\d*)([-+#=.)])/gm, "$1\\$2");
}
