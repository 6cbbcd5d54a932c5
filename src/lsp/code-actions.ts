import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionContext,
} from "vscode-languageserver";
import { fileEditsOf } from "../diagnostics/diagnostic.ts";
import { linesOf } from "../engine/reporting.ts";
import { allowFixes } from "../ide/allow-fix.ts";
import { quickFixes } from "../ide/fixes.ts";
import type { FilePosition } from "../ide/navigation.ts";
import { lspDiagnosticOf } from "./diagnostics.ts";
import type { Documents } from "./documents.ts";
import { workspaceEditOf } from "./edits.ts";

/** Whether the editor wants actions of this kind. A kind also stands for those that extend it after a dot. */
export function isWanted(kind: string, { only }: CodeActionContext): boolean {
  return only?.some((each) => each === "" || `${kind}.`.startsWith(`${each}.`)) ?? true;
}

/** Lists the quick fixes on the lines from the cursor's to `lastLine`, which counts from 0. */
export function quickFixActions(
  documents: Documents,
  { workspace, file: { source }, offset }: FilePosition,
  lastLine: number,
  client: ClientCapabilities,
): CodeAction[] {
  const lines = linesOf(source.syntax);
  const span = { source, start: lines.startOf(lines.lineAt(offset)), end: lines.endOf(lastLine + 1) };
  return [...quickFixes(workspace, span), ...allowFixes(workspace, span)].map(({ fix, diagnostic, project }) => ({
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    isPreferred: fix.safe,
    diagnostics: [lspDiagnosticOf(documents, { diagnostic, project })],
    edit: workspaceEditOf(documents, fileEditsOf(diagnostic, fix), client, fix.deletesFile && source.key),
  }));
}
