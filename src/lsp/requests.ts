// Connects each request of the protocol to the function that answers it.

import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import type { Engine } from "../engine/engine.ts";
import { complete } from "../ide/completion/complete.ts";
import { hover } from "../ide/hover.ts";
import { locate } from "../ide/names/semantics.ts";
import { definition, type FilePosition, references } from "../ide/navigation.ts";
import { folds, outline, workspaceSymbols } from "../ide/outline.ts";
import { rename, RenameError, renameTarget } from "../ide/rename.ts";
import type { Source } from "../syntax/source.ts";
import { codeActions } from "./code-actions.ts";
import { completionListOf } from "./completion.ts";
import type { Documents } from "./documents.ts";
import { workspaceEditOf } from "./edits.ts";
import { hoverOf } from "./hover.ts";
import { locationOf, offsetOf, rangeOf } from "./positions.ts";
import type { Session } from "./session.ts";
import { foldingRangesOf, symbolInformationOf, symbolListOf, symbolTreeOf } from "./symbols.ts";

export function capabilitiesFor(client: ClientCapabilities): ServerCapabilities {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
    definitionProvider: true,
    referencesProvider: true,
    hoverProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    completionProvider: { triggerCharacters: [".", "["] },
    renameProvider: client.textDocument?.rename?.prepareSupport === true ? { prepareProvider: true } : true,
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

export function answerRequests(
  connection: Connection,
  session: Session,
  engine: Engine,
  client: ClientCapabilities,
): void {
  /** Answers a request about a position. The answer is null in a file that belongs to no project. */
  async function at<Answer>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (cursor: FilePosition, documents: Documents) => Answer | Promise<Answer>,
  ): Promise<Answer | null> {
    const key = session.keyOf(textDocument.uri);
    if (key === null) return null;
    const view = await session.view();
    const [located] = locate(view, key);
    if (located === undefined) return null;
    try {
      const offset = offsetOf(view.documents, located.file.source, position);
      return await answer({ ...located, workspace: view, offset }, view.documents);
    } catch (thrown) {
      throw thrown instanceof RenameError ? new ResponseError(LSPErrorCodes.RequestFailed, thrown.message) : thrown;
    }
  }

  /** Answers a request that needs only the file's syntax, without waiting for a check. */
  async function bySyntax<Answer>(
    { uri }: TextDocumentIdentifier,
    answer: (source: Source, documents: Documents) => Answer,
  ): Promise<Answer | null> {
    const { documents } = session;
    const source = await session.sourceOf(uri);
    return source === undefined ? null : answer(source, documents);
  }

  connection.onDefinition((params) =>
    at(params, (cursor, documents) => definition(cursor).map((span) => locationOf(documents, span))),
  );

  connection.onReferences((params) =>
    at(params, (cursor, documents) =>
      references(cursor, params.context.includeDeclaration).map((span) => locationOf(documents, span)),
    ),
  );

  connection.onHover((params) =>
    at(params, (cursor, documents) => {
      const result = hover(cursor);
      return result && hoverOf(documents, result, client);
    }),
  );

  connection.onCompletion((params) => {
    const snippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
    return at(params, (cursor, documents) => completionListOf(documents, complete(cursor, { snippets })));
  });

  connection.onWorkspaceSymbol(async ({ query }) => {
    const view = await session.view();
    return workspaceSymbols(view, query).map((symbol) => symbolInformationOf(view.documents, symbol));
  });

  connection.onFoldingRanges(({ textDocument }) =>
    bySyntax(textDocument, (source) => foldingRangesOf(source, folds(source))),
  );

  connection.onDocumentSymbol(({ textDocument }) =>
    bySyntax(textDocument, (source, documents) => {
      const supportsTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true;
      return supportsTree ? symbolTreeOf(documents, outline(source)) : symbolListOf(documents, outline(source));
    }),
  );

  connection.onCodeAction(({ textDocument, range, context }) => {
    if (context.only?.includes(CodeActionKind.QuickFix) === false) return [];
    return at({ textDocument, position: range.start }, (cursor, documents) =>
      codeActions(documents, cursor, range.end.line, client),
    );
  });

  connection.onPrepareRename((params) =>
    at(params, (cursor, documents) => rangeOf(documents, renameTarget(cursor).occurrence.span)),
  );

  connection.onRenameRequest((params) =>
    at(params, async (cursor, documents) => {
      const changes = await rename(cursor, params.newName, engine);
      if ((await session.view()) !== cursor.workspace) throw new RenameError("a file changed meanwhile; rename again");
      return workspaceEditOf(documents, changes, client);
    }),
  );
}
