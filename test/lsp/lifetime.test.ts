import assert from "node:assert/strict";
import { test } from "node:test";
import { ErrorCodes } from "vscode-languageserver";
import { ENVIRONMENT, folderWith } from "../support/command.ts";
import { Editor } from "../support/editor.ts";

test("a request that is too early, unknown or too late gets the error that the protocol prescribes", async (t) => {
  const editor = new Editor(folderWith({ "m.rsl": "package P" }), { env: ENVIRONMENT });
  t.after(() => editor.stop({ politely: false }));
  const params = { textDocument: { uri: editor.uriOf("m.rsl") }, position: { line: 0, character: 0 } };
  const refuses = (method: string, code: number) => assert.rejects(editor.request(method, params), { code });

  await refuses("textDocument/hover", ErrorCodes.ServerNotInitialized);
  await editor.request("initialize", { processId: null, rootUri: null, capabilities: {} });
  await refuses("textDocument/documentColor", ErrorCodes.MethodNotFound);
  await editor.connection.sendRequest("shutdown");
  await refuses("textDocument/hover", ErrorCodes.InvalidRequest);
  await refuses("textDocument/documentSymbol", ErrorCodes.InvalidRequest);
});
