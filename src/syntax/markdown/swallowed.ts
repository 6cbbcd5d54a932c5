// A text field runs to the next heading that ends it, so it swallows an object whose heading is slightly wrong.
// This file finds what looks like an object in a text. Whether its type exists is for the engine to say.

import type { MarkdownDiagnostic } from "../file.ts";
import { hashes, type Layout } from "./layout.ts";
import { type Line, startOfLine, textOf } from "./lines.ts";
import { isDelimiter } from "./rows.ts";

const FENCE = /^(`{3,}(?!.*`)|~{3,})/;
const TYPE_ROW = /^\|?\s*type\s*\|\s*([a-z][\w.]*)\s*(\||$)/i;
const TRLC_OBJECT = /^([a-zA-Z][\w.]*)\s+[a-zA-Z]\w*\s*(?:\{|$)/;

// Markdown shows a line with this much indentation as code.
const CODE_INDENT = /^(?: {4}| {0,3}\t)/;

export function swallowedObjects(text: string, field: readonly Line[], layout: Layout): MarkdownDiagnostic[] {
  const lines = withoutCode(text, field);
  const written = (index: number): string => (lines[index] === undefined ? "" : textOf(text, lines[index]));
  const found: MarkdownDiagnostic[] = [];
  const warn = ({ start, end }: Line, details: string, ifRecordType: string, mayBeMisspelled: boolean): void => {
    const message = "this looks like an object, but it is part of the text above it, so it is not checked";
    const condition = { name: ifRecordType, mayBeMisspelled };
    found.push({ kind: "warning", code: "object-in-text", start, end, message, details, ifRecordType: condition });
  };

  lines.forEach((line, index) => {
    const [head = "", objectType] = TRLC_OBJECT.exec(written(index)) ?? [];
    if (objectType !== undefined && (head.endsWith("{") || written(index + 1).startsWith("{"))) {
      warn(line, "Put a line '<hr>' above it. If it is only a sample, put it between lines of ```.", objectType, false);
    }

    const rowType = TYPE_ROW.exec(written(index))?.[1];
    const next = lines[index + 1];
    if (rowType === undefined || (next !== undefined && isDelimiter(text, next) && !/^#/.test(written(index - 1)))) {
      return;
    }
    let top = index;
    while (written(top - 1).includes("|")) top--;
    const heading = /^#+\s*\w+$/.test(written(top - 1)) ? lines[top - 1] : undefined;
    const isMisplaced = heading?.level === 0 && /^#+/.exec(written(top - 1))?.[0].length === layout.object;
    const advice = `An object begins with ${hashes(layout.object)} in column 1, a space and its name.`;
    warn(heading ?? lines[top] ?? line, advice, rowType, isMisplaced);
  });
  return found;
}

/** Leaves out indented code, and the code between fences. A fence that is never closed hides nothing. */
function withoutCode(text: string, lines: readonly Line[]): Line[] {
  const prose: Line[] = [];
  let code: { readonly fence: string; readonly lines: Line[] } | undefined;
  for (const line of lines) {
    const written = textOf(text, line);
    const fence = FENCE.exec(written)?.[1];
    if (code === undefined && fence !== undefined) code = { fence, lines: [] };
    else if (code !== undefined && fence === written && fence.startsWith(code.fence)) code = undefined;
    else if (!CODE_INDENT.test(text.slice(startOfLine(text, line.start), line.start)))
      (code?.lines ?? prose).push(line);
  }
  return [...prose, ...(code?.lines ?? [])];
}
