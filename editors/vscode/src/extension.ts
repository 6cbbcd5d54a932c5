// VS Code calls `activate` when a window has TRLC files, and `deactivate` when the window closes.

import { commands, type ExtensionContext, Range, Uri, window, workspace } from "vscode";
import type { Position } from "vscode-languageclient";
import { Server } from "./server.ts";
import { StatusItem } from "./status.ts";

let server: Server | undefined;

export function activate(context: ExtensionContext): void {
  const status = new StatusItem();
  const log = window.createOutputChannel("TRLC", { log: true });
  server = new Server(context.extensionPath, status, log);
  const restart = (): void => void server?.restart();

  context.subscriptions.push(
    status,
    log,
    commands.registerCommand("trlc.restart", restart),
    commands.registerCommand("trlc.showLog", () => log.show()),
    commands.registerCommand("trlc.showReferenceTree", showReferenceTree),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("trlc.server")) restart();
    }),
  );
  restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

/** The server attaches this command to the counts above each record object. */
async function showReferenceTree(uri: string, { line, character }: Position): Promise<void> {
  await window.showTextDocument(Uri.parse(uri), { selection: new Range(line, character, line, character) });
  await commands.executeCommand("editor.showCallHierarchy");
}
