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
import type { Source } from "../syntax/source.ts";
import { complete } from "./completion/complete.ts";
import { type Documents, pathOf } from "./documents.ts";
import { workspaceEditOf } from "./edits.ts";
import { quickFixes } from "./fixes.ts";
import { hover } from "./hover.ts";
import { locate } from "./names/names.ts";
import { definition, references, type Spot } from "./navigation.ts";
import { documentSymbols, flattened, foldingRanges, workspaceSymbols } from "./outline.ts";
import { offsetOf, rangeOf } from "./positions.ts";
import { Refused, rename, renameTarget } from "./rename.ts";
import type { Session } from "./session.ts";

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
  /** The answer is null in a file that no project has. */
  async function at<Answer>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (spot: Spot) => Answer | Promise<Answer>,
  ): Promise<Answer | null> {
    const key = pathOf(textDocument.uri);
    if (key === null) return null;
    const view = await session.view();
    const [located] = locate(view, key);
    if (located === undefined) return null;
    try {
      return await answer({ ...located, view, offset: offsetOf(view.documents, located.file.source, position) });
    } catch (thrown) {
      throw thrown instanceof Refused ? new ResponseError(LSPErrorCodes.RequestFailed, thrown.message) : thrown;
    }
  }

  /** These answers do not wait for a check. */
  async function bySyntax<Answer>(
    { uri }: TextDocumentIdentifier,
    answer: (source: Source, documents: Documents) => Answer,
  ): Promise<Answer | null> {
    const { documents } = session;
    const source = await session.sourceOf(uri);
    return source === undefined ? null : answer(source, documents);
  }

  connection.onDefinition((params) => at(params, definition));
  connection.onReferences((params) => at(params, (spot) => references(spot, params.context.includeDeclaration)));
  connection.onHover((params) => at(params, (spot) => hover(spot, client)));
  connection.onCompletion((params) => at(params, (spot) => complete(spot, client)));
  connection.onWorkspaceSymbol(async ({ query }) => workspaceSymbols(await session.view(), query));
  connection.onFoldingRanges(({ textDocument }) => bySyntax(textDocument, foldingRanges));

  connection.onDocumentSymbol(({ textDocument }) =>
    bySyntax(textDocument, (source, documents) => {
      const symbols = documentSymbols(documents, source);
      const takesTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true;
      return takesTree ? symbols : flattened(documents, source, symbols);
    }),
  );

  connection.onCodeAction(({ textDocument, range, context }) => {
    if (context.only?.includes(CodeActionKind.QuickFix) === false) return [];
    return at({ textDocument, position: range.start }, (spot) => quickFixes(spot, range.end.line, client));
  });

  connection.onPrepareRename((params) =>
    at(params, (spot) => rangeOf(spot.view.documents, renameTarget(spot).mention.span)),
  );

  connection.onRenameRequest((params) =>
    at(params, async (spot) => {
      const changes = await rename(spot, params.newName, engine);
      if ((await session.view()) !== spot.view) throw new Refused("a file changed meanwhile; rename again");
      return workspaceEditOf(spot.view.documents, changes, client);
    }),
  );
}
