import { type Diagnostic, fileEditsOf, type Fix } from "../diagnostics/diagnostic.ts";
import type { Span } from "../syntax/source.ts";
import type { CheckedProject, CheckedWorkspace } from "./workspace.ts";

export interface QuickFix {
  readonly fix: Fix;
  readonly diagnostic: Diagnostic;
  readonly project: CheckedProject;
}

/** Lists the fixes of the diagnostics that touch a span. Fixes that make the same edits are listed once. */
export function quickFixes({ projects }: CheckedWorkspace, span: Span): QuickFix[] {
  const byEdits = new Map<string, QuickFix>();
  for (const project of projects) {
    for (const diagnostic of project.analysis.diagnostics) {
      if ("path" in diagnostic) continue;
      const { source, start, end } = diagnostic.span;
      if (source.key !== span.source.key || end < span.start || start > span.end) continue;
      for (const fix of diagnostic.fixes ?? []) {
        const edits = fileEditsOf(diagnostic, fix).map((file) => [file.source.key, file.edits]);
        byEdits.set(JSON.stringify(edits), { fix, diagnostic, project });
      }
    }
  }
  return [...byEdits.values()];
}
