import type { ClientCapabilities, WorkspaceEdit } from "vscode-languageserver";
import type { Fix } from "../diagnostics/diagnostic.ts";
import type { Source } from "../syntax/source.ts";
import { type Documents, uriOf } from "./documents.ts";
import { textEditsOf } from "./positions.ts";

export interface FileChange {
  readonly source: Source;
  readonly edits: Fix["edits"];
}

/** With versions if the editor takes them, so that it can refuse an edit to a text that has changed since. */
export function workspaceEditOf(
  documents: Documents,
  changes: readonly FileChange[],
  client: ClientCapabilities,
): WorkspaceEdit {
  const documentChanges = changes.map(({ source, edits }) => ({
    textDocument: { uri: uriOf(documents, source.key), version: documents.get(source.key)?.version ?? null },
    edits: textEditsOf(documents, source, edits),
  }));
  if (client.workspace?.workspaceEdit?.documentChanges === true) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
