// Gives findings their paths, lines and columns.

import type { Diagnostic, Excerpt } from "../report/report.ts";
import type { SyntaxFile } from "../syntax/file.ts";
import { Lines } from "../syntax/lines.ts";
import type { Span } from "../syntax/problem.ts";
import type { Finding } from "./files.ts";

// No hand-written line is this long. Of a longer one, each message shows only its own surroundings.
const LONGEST_LINE = 4096;
const SURROUNDINGS = 60;

const indexes = new WeakMap<SyntaxFile, Lines>();

export function linesOf(syntax: SyntaxFile): Lines {
  const lines = indexes.get(syntax) ?? new Lines(syntax.nodes.text);
  indexes.set(syntax, lines);
  return lines;
}

export function diagnosticOf(finding: Finding, pathOf: (key: string) => string): Diagnostic {
  const common = { kind: finding.kind, message: finding.message, project: null };
  if ("path" in finding) return { file: finding.path, range: null, excerpt: null, tag: null, details: null, ...common };

  const { span, related, columnAt = span.start } = finding;
  const lines = linesOf(span.source.syntax);
  const [line, endLine] = [lines.lineAt(span.start), lines.lineAt(span.end)];
  const column = lines.codePointsBetween(lines.startOf(line), columnAt) + 1;
  const endColumn = lines.codePointsBetween(lines.startOf(endLine), span.end) + 1;
  const see = related && ` (see ${pathOf(related.source.key)}:${linesOf(related.source.syntax).lineAt(related.start)})`;
  return {
    file: pathOf(span.source.key),
    range: { line, column, endLine, endColumn },
    excerpt: span.end === 0 ? null : excerptOf(span, lines, line),
    tag: finding.tag ?? null,
    details: finding.details ?? null,
    ...common,
    message: finding.message + (see ?? ""),
  };
}

function excerptOf({ source, start, end }: Span, lines: Lines, line: number): Excerpt {
  const { text } = source.syntax.nodes;
  let [from, to] = [lines.startOf(line), lines.endOf(line)];
  if (to - from > LONGEST_LINE) {
    const whole = (offset: number): number => offset - Number(/[\udc00-\udfff]/.test(text[offset] ?? ""));
    [from, to] = [whole(Math.max(from, start - SURROUNDINGS)), whole(Math.min(to, start + 2 * SURROUNDINGS))];
  }
  return {
    text: text.slice(from, to),
    start: lines.codePointsBetween(from, start),
    length: Math.max(1, lines.codePointsBetween(start, Math.min(end, to))),
  };
}
