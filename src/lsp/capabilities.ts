// Tells the editor what the server can do.

import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  DocumentFormattingRequest,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { messageOf } from "../workspace/errors.ts";
import { FIX_ALL } from "./fix-all.ts";
import { LEGEND } from "./semantic-tokens.ts";

export function capabilitiesFor(client: ClientCapabilities): ServerCapabilities {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: { includeText: false } },
    definitionProvider: true,
    referencesProvider: true,
    callHierarchyProvider: true,
    codeLensProvider: { resolveProvider: false },
    hoverProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true, range: true },
    completionProvider: { triggerCharacters: [".", "["] },
    renameProvider: client.textDocument?.rename?.prepareSupport === true ? { prepareProvider: true } : true,
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
    documentFormattingProvider: !registersFormatting(client),
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** Offers formatting for some files only, where the editor allows that. Markdown and TOML keep their own formatters. */
export function registerFormatting(connection: Connection, client: ClientCapabilities): void {
  if (!registersFormatting(client)) return;
  const documentSelector = [{ language: "trlc" }, { pattern: "**/*.{rsl,trlc}" }];
  connection.client
    .register(DocumentFormattingRequest.type, { documentSelector })
    .catch((thrown: unknown) => connection.console.warn(`trlc: the editor refused formatting: ${messageOf(thrown)}`));
}

function registersFormatting(client: ClientCapabilities): boolean {
  return client.textDocument?.formatting?.dynamicRegistration === true;
}
