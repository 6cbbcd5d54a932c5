import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Range,
} from "vscode-languageserver";
import { fileEditsOf } from "../diagnostics/diagnostic.ts";
import type { Engine } from "../engine/engine.ts";
import { linesOf } from "../engine/reporting.ts";
import { allowFixes } from "../ide/allow-fix.ts";
import { quickFixes } from "../ide/fixes.ts";
import { locate } from "../ide/names/semantics.ts";
import type { Source } from "../syntax/source.ts";
import { lspDiagnosticOf } from "./diagnostics.ts";
import { workspaceEditOf } from "./edits.ts";
import { FIX_ALL, fixAllActions } from "./fix-all.ts";
import type { View } from "./view.ts";

/** Lists the actions for the file with this key. */
export async function codeActions(
  view: View,
  key: string,
  { range, context: { only, triggerKind } }: CodeActionParams,
  engine: Engine,
  client: ClientCapabilities,
): Promise<CodeAction[]> {
  const source = locate(view, key)[0]?.file.source;
  if (source === undefined) return [];
  // A kind also stands for those that extend it after a dot.
  const isAskedFor = (kind: string): boolean | undefined =>
    only?.some((each) => each === "" || `${kind}.`.startsWith(`${each}.`));
  // An editor may ask by itself at each move of the cursor, which is too often to check the project again.
  const wantsFixAll = isAskedFor(FIX_ALL) ?? triggerKind === CodeActionTriggerKind.Invoked;
  return [
    ...(isAskedFor(CodeActionKind.QuickFix) === false ? [] : quickFixActions(view, source, range, client)),
    ...(wantsFixAll ? await fixAllActions(view, source, engine, client) : []),
  ];
}

/** Lists the quick fixes on the lines that the range touches. */
function quickFixActions(view: View, source: Source, { start, end }: Range, client: ClientCapabilities): CodeAction[] {
  const lines = linesOf(source.syntax);
  const span = { source, start: lines.startOf(start.line + 1), end: lines.endOf(end.line + 1) };
  return [...quickFixes(view, span), ...allowFixes(view, span)].map(({ fix, diagnostic, project }) => ({
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    isPreferred: fix.safe,
    diagnostics: [lspDiagnosticOf(view.documents, { diagnostic, project })],
    edit: workspaceEditOf(view.documents, fileEditsOf(diagnostic, fix), client),
  }));
}
