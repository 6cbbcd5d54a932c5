// Converts completions to the protocol's types.

import { CompletionItemKind, type CompletionList, InsertTextFormat } from "vscode-languageserver";
import type { CompletionKind } from "../ide/completion/candidates.ts";
import type { Completions } from "../ide/completion/complete.ts";
import { startOf } from "../ide/describe.ts";
import type { Documents } from "./documents.ts";
import { rangeOf, textEditsOf } from "./positions.ts";

// With a longer text beside it, VS Code cuts the name short.
const MAX_BESIDE_LABEL = 30;

const ITEM_KINDS: Record<CompletionKind, CompletionItemKind> = {
  enum: CompletionItemKind.Enum,
  tuple: CompletionItemKind.Struct,
  record: CompletionItemKind.Class,
  component: CompletionItemKind.Field,
  literal: CompletionItemKind.EnumMember,
  object: CompletionItemKind.Reference,
  "builtin type": CompletionItemKind.Struct,
  package: CompletionItemKind.Module,
  variable: CompletionItemKind.Variable,
  function: CompletionItemKind.Function,
  keyword: CompletionItemKind.Keyword,
};

export function completionListOf(documents: Documents, { items, isIncomplete }: Completions): CompletionList {
  return {
    isIncomplete,
    items: items.map(({ label, kind, detail, description, preview, span, text, isSnippet, importEdits }, index) => ({
      label,
      kind: ITEM_KINDS[kind],
      detail,
      labelDetails: preview === undefined ? undefined : { description: startOf(preview, MAX_BESIDE_LABEL) },
      documentation: description ?? preview,
      // Editors sort the items by this text, so it must spell out their rank.
      sortText: String(index).padStart(String(items.length).length, "0"),
      insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range: rangeOf(documents, span), newText: text },
      additionalTextEdits: importEdits && textEditsOf(documents, span.source, importEdits),
    })),
  };
}
