// The reporting phase gives diagnostics their paths, lines and columns.

import { isTag } from "../diagnostics/codes.ts";
import { memoize } from "./cache/memoize.ts";
import { NO_SUBJECT, subjectOf } from "./subject.ts";
import type { ReportedDiagnostic, ReportedFix, Excerpt } from "../report/report.ts";
import type { SyntaxFile } from "../syntax/file.ts";
import { Lines } from "../syntax/lines.ts";
import { isTripleQuoted } from "../syntax/literals.ts";
import type { Places } from "../syntax/markdown/places.ts";
import { type Diagnostic, fileEditsOf, type Fix } from "../diagnostics/diagnostic.ts";
import type { Span } from "../syntax/source.ts";
import type { AnyDiagnostic } from "./phases/files.ts";

// No hand-written line is this long. Of a longer one, each message shows only its own surroundings.
const LONGEST_LINE = 4096;
const SURROUNDINGS = 60;

export const linesOf = memoize((syntax: SyntaxFile) => new Lines(syntax.nodes.text));

/** One diagnostic in both of its forms. */
export interface DiagnosticPair {
  readonly diagnostic: AnyDiagnostic;
  readonly reported: ReportedDiagnostic;
}

export function toReported(diagnostic: AnyDiagnostic, pathOf: (key: string) => string): ReportedDiagnostic {
  const common = {
    kind: diagnostic.kind,
    code: diagnostic.code,
    tag: isTag(diagnostic.code) ? diagnostic.code : null,
    message: diagnostic.message,
    project: null,
  };
  if ("path" in diagnostic)
    return { file: diagnostic.path, range: null, excerpt: null, details: null, ...NO_SUBJECT, ...common };

  const { span, related, fixes = [] } = diagnostic;
  const lines = linesOf(span.source.syntax);
  const places = span.source.syntax.markdown?.places;
  const { line, column, excerpt } =
    places === undefined ? shownAt(diagnostic, lines) : shownInMarkdown(diagnostic, lines, places);
  const endLine = lines.lineAt(span.end);
  const endColumn = lines.codePointsBetween(lines.startOf(endLine), span.end) + 1;
  const see = related && ` (see ${pathOf(related.source.key)}:${linesOf(related.source.syntax).lineAt(related.start)})`;
  return {
    file: pathOf(span.source.key),
    range: { line, column, endLine, endColumn: endLine === line ? Math.max(column, endColumn) : endColumn },
    excerpt,
    ...subjectOf(diagnostic),
    details: diagnostic.details ?? null,
    ...common,
    message: diagnostic.message + (see ?? ""),
    ...(fixes.length > 0 && { fixes: fixes.map((fix) => toReportedFix(diagnostic, fix, pathOf)) }),
  };
}

function toReportedFix(diagnostic: Diagnostic, fix: Fix, pathOf: (key: string) => string): ReportedFix {
  const edits = fileEditsOf(diagnostic, fix).flatMap(({ source, edits }) => {
    const lines = linesOf(source.syntax);
    const columnAt = (line: number, offset: number): number => lines.codePointsBetween(lines.startOf(line), offset) + 1;
    return edits.map(({ start, end, text }) => {
      const [line, endLine] = [lines.lineAt(start), lines.lineAt(end)];
      const range = { line, column: columnAt(line, start), endLine, endColumn: columnAt(endLine, end) };
      return { file: pathOf(source.key), ...range, text };
    });
  });
  const deletes = fix.deletesFile ? pathOf(diagnostic.span.source.key) : null;
  return { title: fix.title, safe: fix.safe ?? false, edits, deletes };
}

interface Shown {
  readonly line: number;
  readonly column: number;
  readonly excerpt: Excerpt | null;
}

function shownAt({ span, columnAt = span.start }: Diagnostic, lines: Lines): Shown {
  const line = lines.lineAt(span.start);
  const excerpt = span.end === 0 ? null : excerptOf(span, lines, lines.startOf(line), lines.endOf(line));
  return { line, column: lines.codePointsBetween(lines.startOf(line), columnAt) + 1, excerpt };
}

function shownInMarkdown(diagnostic: Diagnostic, lines: Lines, places: Places): Shown {
  const { span, within, columnAt = span.start } = diagnostic;
  const offset = places.reportedAt(within?.start ?? columnAt);
  const line = lines.lineAt(offset ?? span.start);
  const column = offset === null ? 1 : lines.codePointsBetween(lines.startOf(line), offset) + 1;
  if (within === undefined) {
    const excerpt = places.showsLine(span.start) ? shownAt(diagnostic, lines).excerpt : null;
    return { line, column, excerpt: excerpt && { ...excerpt, length: 1 } };
  }

  // Markup is shown as if its value stood alone in triple quotes.
  const { text } = span.source.syntax.nodes;
  const isQuoted = places.isExact(within.start);
  const quotes = !isQuoted ? 0 : isTripleQuoted(text.slice(within.start, within.end)) ? 3 : 1;
  const own = lines.lineAt(span.start);
  const [from, to] = [
    Math.max(within.start + quotes, lines.startOf(own)),
    Math.min(within.end - quotes, lines.endOf(own)),
  ];
  const [before, after] = [
    own === lines.lineAt(within.start) ? '"""' : "",
    own === lines.lineAt(within.end) ? '"""' : "",
  ];
  const excerpt = excerptOf(span, lines, from, to);
  return {
    line: own,
    column: before === "" ? lines.codePointsBetween(from, span.start) + 1 : column + before.length,
    excerpt: { text: before + excerpt.text + after, start: before.length + excerpt.start, length: excerpt.length },
  };
}

function excerptOf({ source, start, end }: Span, lines: Lines, from: number, to: number): Excerpt {
  const { text } = source.syntax.nodes;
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
