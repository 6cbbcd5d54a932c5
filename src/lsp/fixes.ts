import { type ClientCapabilities, type CodeAction, CodeActionKind } from "vscode-languageserver";
import { linesOf } from "../engine/reporting.ts";
import { diagnosticOf } from "./diagnostics.ts";
import { workspaceEditOf } from "./edits.ts";
import type { Spot } from "./navigation.ts";

/** The fixes of the findings on the lines from the cursor to `lastLine`, which counts from 0. */
export function quickFixes(spot: Spot, lastLine: number, client: ClientCapabilities): CodeAction[] {
  const { documents, projects } = spot.view;
  const { key, syntax } = spot.file.source;
  const lines = linesOf(syntax);
  const [from, to] = [lines.startOf(lines.lineAt(spot.offset)), lines.endOf(lastLine + 1)];
  const actions = new Map<string, CodeAction>();
  for (const project of projects) {
    for (const finding of project.analysis.findings) {
      if ("path" in finding) continue;
      const { source, start, end } = finding.span;
      if (source.key !== key || end < from || start > to) continue;
      for (const { title, edits } of finding.fixes ?? []) {
        actions.set(JSON.stringify(edits), {
          title,
          kind: CodeActionKind.QuickFix,
          diagnostics: [diagnosticOf(documents, { finding, project })],
          edit: workspaceEditOf(documents, [{ source, edits }], client),
        });
      }
    }
  }
  return [...actions.values()];
}
