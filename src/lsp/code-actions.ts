import { type ClientCapabilities, type CodeAction, CodeActionKind } from "vscode-languageserver";
import { linesOf } from "../engine/reporting.ts";
import { quickFixes } from "../ide/fixes.ts";
import type { FilePosition } from "../ide/navigation.ts";
import { lspDiagnosticOf } from "./diagnostics.ts";
import type { Documents } from "./documents.ts";
import { workspaceEditOf } from "./edits.ts";

/** Lists the quick fixes on the lines from the cursor's to `lastLine`, which counts from 0. */
export function codeActions(
  documents: Documents,
  { workspace, file: { source }, offset }: FilePosition,
  lastLine: number,
  client: ClientCapabilities,
): CodeAction[] {
  const lines = linesOf(source.syntax);
  const span = { source, start: lines.startOf(lines.lineAt(offset)), end: lines.endOf(lastLine + 1) };
  return quickFixes(workspace, span).map(({ fix: { title, edits }, diagnostic, project }) => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [lspDiagnosticOf(documents, { diagnostic, project })],
    edit: workspaceEditOf(documents, [{ source: diagnostic.span.source, edits }], client),
  }));
}
