// The quick fix that silences one diagnostic of a rule with a `trlc-allow` comment.

import { isTag } from "../diagnostics/codes.ts";
import type { Diagnostic, Fix, TextEdit } from "../diagnostics/diagnostic.ts";
import { applyEdits, offsetAfterEdits } from "../edit/text-edits.ts";
import { findAllowComments } from "../syntax/allow-comments.ts";
import type { Parser } from "../syntax/parser.ts";
import type { Span } from "../syntax/source.ts";
import type { QuickFix } from "./fixes.ts";
import { lineAround } from "./names/models.ts";
import { extentAt } from "./names/tokens.ts";
import type { CheckedWorkspace } from "./workspace.ts";

// Each fix costs a parse of the file, and a selection may hold any number of diagnostics.
const MAX_FIXES = 10;

/** Lists the fixes for the diagnostics of rules that touch a span. Markdown has no comments, and so gets none. */
export function allowFixes({ projects, parser }: CheckedWorkspace, { source, start, end }: Span): QuickFix[] {
  if (source.syntax.markdown !== undefined) return [];
  const byEdit = new Map<string, QuickFix>();
  for (const project of projects) {
    for (const diagnostic of project.analysis.diagnostics) {
      if ("path" in diagnostic || byEdit.size === MAX_FIXES) continue;
      const { code, span } = diagnostic;
      // `unformatted` is about a whole file, so it would only move on to the next line.
      if (!isTag(code) || code === "unformatted") continue;
      const fix =
        span.source.key === source.key && span.end >= start && span.start <= end && allowFix(diagnostic, parser);
      if (fix) byEdit.set(JSON.stringify(fix.edits), { fix, diagnostic, project });
    }
  }
  return [...byEdit.values()];
}

function allowFix({ code, span }: Diagnostic, parser: Parser): Fix | undefined {
  const { text } = span.source.syntax.nodes;
  // A comment without a reason silences nothing.
  const comment = `// trlc-allow ${code}: TODO say why`;
  const { start } = lineAround(text, checkAround(span) ?? span.start);
  const indent = /^[ \t]*/.exec(text.slice(start, span.start))?.[0] ?? "";
  const { end } = lineAround(text, span.start);
  const above = { start, end: start, text: `${indent}${comment}\n` };
  const behind = { start: end, end, text: ` ${comment}` };

  // A line may begin or end inside a string or a comment, so each place is tried out.
  const edit = [above, behind].find((each) => silences(each, span, parser));
  return edit && { title: `Allow ${code} here`, edits: [edit], hasPlaceholders: true };
}

/** Returns the offset at which the check that holds the span begins. */
function checkAround({ source: { syntax }, start }: Span): number | undefined {
  const { nodes } = syntax;
  const block = extentAt(syntax, start)?.declaration;
  const check = (block?.kind === "checks" ? nodes.children(block.base) : []).find(
    (node) => nodes.kind(node) === "check_declaration" && nodes.start(node) <= start && start < nodes.end(node),
  );
  return check === undefined ? undefined : nodes.start(check);
}

function silences(edit: TextEdit, { source, start }: Span, parser: Parser): boolean {
  const syntax = parser.parseWithSeparators(applyEdits(source.syntax.nodes.text, [edit]), []);
  const commentStart = edit.start + edit.text.indexOf("//");
  const moved = offsetAfterEdits(start, [edit]);
  return findAllowComments(syntax).some(
    (comment) => comment.start === commentStart && comment.scope.start <= moved && moved < comment.scope.end,
  );
}
