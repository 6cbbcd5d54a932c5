// Runs the language server, from `initialize` to `shutdown`.

import { pathToFileURL } from "node:url";
import {
  type Connection,
  ErrorCodes,
  type InitializeParams,
  MessageType,
  ResponseError,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { describeFailure } from "../workspace/failure.ts";
import { capabilitiesFor, registerFormatting } from "./capabilities.ts";
import { Publisher } from "./publisher.ts";
import { createRefresher } from "./refresh.ts";
import { answerRequests } from "./requests.ts";
import { Session, type SessionOptions } from "./session.ts";

export interface ServerOptions extends Pick<SessionOptions, "engine" | "disk" | "request"> {
  readonly version: string;
  readonly onShutdown: () => Promise<void>;
}

/** The connection ends the process when the editor says `exit`, or is gone. */
export function serve(connection: Connection, options: ServerOptions): void {
  const publisher = new Publisher(connection);
  let refresh: (() => void) | undefined;
  const session = new Session({
    ...options,
    onView(view) {
      publisher.publish(view);
      refresh?.();
    },
    onProgress: (progress) => publisher.progress(progress),
    onNotice: (message) => connection.console.warn(message),
    onInternalError: (thrown) => publisher.show(MessageType.Error, describeFailure(thrown)),
  });

  const texts = new TextDocuments(TextDocument);
  texts.onDidChangeContent(({ document }) => session.setDocument(document.uri, document.version, document.getText()));
  texts.onDidSave(({ document }) => session.setDocument(document.uri, document.version, document.getText()));
  texts.onDidClose(({ document }) => session.closeDocument(document.uri));
  texts.listen(connection);

  let isInitialized = false;
  connection.onRequest((method) =>
    isInitialized
      ? new ResponseError(ErrorCodes.MethodNotFound, `the server does not offer ${method}`)
      : new ResponseError(ErrorCodes.ServerNotInitialized, "the first request must be initialize"),
  );
  connection.onInitialize((params) => {
    isInitialized = true;
    const { capabilities } = params;
    refresh = createRefresher(connection, capabilities);
    answerRequests(connection, session, options.engine, capabilities);
    connection.onInitialized(() => {
      session.changeFolders(foldersOf(params), []);
      registerFormatting(connection, capabilities);
      if (capabilities.workspace?.workspaceFolders !== true) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        session.changeFolders(
          added.map(({ uri }) => uri),
          removed.map(({ uri }) => uri),
        ),
      );
    });
    return { capabilities: capabilitiesFor(capabilities), serverInfo: { name: "trlc", version: options.version } };
  });
  connection.onShutdown(() => {
    session.close();
    return options.onShutdown();
  });
  connection.listen();
}

/* eslint-disable @typescript-eslint/no-deprecated -- older editors send nothing else */
function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [pathToFileURL(rootPath).href] : [];
}
