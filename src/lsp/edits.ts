import type { ClientCapabilities, WorkspaceEdit } from "vscode-languageserver";
import type { FileEdit } from "../diagnostics/diagnostic.ts";
import { type Documents, uriOf } from "./documents.ts";
import { textEditsOf } from "./positions.ts";

/** The edit names document versions if the editor supports that, so it can reject an edit to a changed text. */
export function workspaceEditOf(
  documents: Documents,
  changes: readonly FileEdit[],
  client: ClientCapabilities,
): WorkspaceEdit {
  const documentChanges = changes.map(({ source, edits }) => ({
    textDocument: { uri: uriOf(documents, source.key), version: documents.get(source.key)?.version ?? null },
    edits: textEditsOf(documents, source, edits),
  }));
  if (client.workspace?.workspaceEdit?.documentChanges === true) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
