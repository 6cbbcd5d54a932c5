// Connects each request of the protocol to the function that answers it.

import {
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  type Range,
  ResponseError,
  type SemanticTokens,
  type SemanticTokensParams,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import type { Engine } from "../engine/engine.ts";
import { complete } from "../ide/completion/complete.ts";
import { highlights } from "../ide/highlighting.ts";
import { hover } from "../ide/hover.ts";
import { type FileSemantics, locate } from "../ide/names/semantics.ts";
import { definition, type FilePosition, references } from "../ide/navigation.ts";
import { folds, outline, workspaceSymbols } from "../ide/outline.ts";
import { incoming, objectAt, outgoing, referenceCounts } from "../ide/reference-tree.ts";
import { rename, RenameError, renameTarget } from "../ide/rename.ts";
import type { Source } from "../syntax/source.ts";
import { codeActions } from "./code-actions.ts";
import { completionListOf } from "./completion.ts";
import type { Documents } from "./documents.ts";
import { workspaceEditOf } from "./edits.ts";
import { formattingEdits } from "./formatting.ts";
import { hoverOf } from "./hover.ts";
import { locationOf, offsetOf, rangeOf } from "./positions.ts";
import { codeLensOf, hierarchyItemOf, incomingCallOf, outgoingCallOf } from "./reference-tree.ts";
import { semanticTokensOf } from "./semantic-tokens.ts";
import type { Session } from "./session.ts";
import { foldingRangesOf, symbolInformationOf, symbolListOf, symbolTreeOf } from "./symbols.ts";
import type { View } from "./view.ts";

export function answerRequests(
  connection: Connection,
  session: Session,
  engine: Engine,
  client: ClientCapabilities,
): void {
  /** Answers a request about a file, given in each project that has it. The answer is null if no project does. */
  async function inFile<Answer>(
    { uri }: TextDocumentIdentifier,
    answer: (located: readonly [FileSemantics, ...FileSemantics[]], view: View) => Answer | Promise<Answer>,
  ): Promise<Answer | null> {
    const key = session.keyOf(uri);
    if (key === null) return null;
    const view = await session.view();
    const [first, ...others] = locate(view, key);
    try {
      return first === undefined ? null : await answer([first, ...others], view);
    } catch (thrown) {
      throw thrown instanceof RenameError ? new ResponseError(LSPErrorCodes.RequestFailed, thrown.message) : thrown;
    }
  }

  /** Answers a request about a position, in the first project that has the file. */
  function at<Answer>(
    { textDocument, position }: TextDocumentPositionParams,
    answer: (cursor: FilePosition, documents: Documents) => Answer | Promise<Answer>,
  ): Promise<Answer | null> {
    return inFile(textDocument, ([located], view) => {
      const offset = offsetOf(view.documents, located.file.source, position);
      return answer({ ...located, workspace: view, offset }, view.documents);
    });
  }

  /** Answers a request that needs only the file's syntax, without waiting for a check. */
  async function bySyntax<Answer>(
    { uri }: TextDocumentIdentifier,
    answer: (source: Source, documents: Documents) => Answer | Promise<Answer>,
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

  const { callHierarchy, semanticTokens } = connection.languages;
  callHierarchy.onPrepare((params) =>
    at(params, (cursor, documents) => {
      const object = objectAt(cursor);
      return object === undefined ? null : [hierarchyItemOf(documents, object)];
    }),
  );

  callHierarchy.onIncomingCalls(({ item }) =>
    inFile(item, (located, { documents }) =>
      incoming(located, item.name).map((each) => incomingCallOf(documents, each)),
    ),
  );

  callHierarchy.onOutgoingCalls(({ item }) =>
    inFile(item, (located, { documents }) =>
      outgoing(located, item.name).map((each) => outgoingCallOf(documents, each)),
    ),
  );

  connection.onCodeLens(({ textDocument }) =>
    inFile(textDocument, (located, { documents }) =>
      referenceCounts(located).map((each) => codeLensOf(documents, each)),
    ),
  );

  async function tokensIn({ textDocument, range }: SemanticTokensParams & { range?: Range }): Promise<SemanticTokens> {
    const tokens = await inFile(textDocument, ([located], { documents }) => {
      const { source } = located.file;
      const start = range === undefined ? 0 : offsetOf(documents, source, range.start);
      const end = range === undefined ? source.syntax.nodes.text.length : offsetOf(documents, source, range.end);
      return semanticTokensOf(documents, highlights(located, { start, end }));
    });
    return tokens ?? { data: [] };
  }
  semanticTokens.on(tokensIn);
  semanticTokens.onRange(tokensIn);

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

  connection.onDocumentFormatting(({ textDocument }) =>
    bySyntax(textDocument, (source, documents) => formattingEdits(documents, source, session.roots())),
  );

  connection.onCodeAction(async (params) => {
    const key = session.keyOf(params.textDocument.uri);
    return key === null ? null : codeActions(await session.publishedView(), key, params, engine, client);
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
