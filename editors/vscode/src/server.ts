// Starts and stops the language server, and keeps the status item up to date.

import { type LogOutputChannel, window, workspace } from "vscode";
import {
  CloseAction,
  type DocumentSelector,
  ErrorAction,
  LanguageClient,
  type LanguageClientOptions,
} from "vscode-languageclient/node";
import { chooseProgram, type Program } from "./program.ts";
import type { StatusItem } from "./status.ts";

// The last two are matched by name, so they keep their own language, and Markdown its preview.
const DOCUMENTS: DocumentSelector = [
  { scheme: "file", language: "trlc" },
  { scheme: "file", pattern: "**/*.trlc.md" },
  { scheme: "file", pattern: "**/trlc.toml" },
];

export class Server {
  readonly #extensionFolder: string;
  readonly #status: StatusItem;
  readonly #log: LogOutputChannel;
  #client: LanguageClient | undefined;

  constructor(extensionFolder: string, status: StatusItem, log: LogOutputChannel) {
    this.#extensionFolder = extensionFolder;
    this.#status = status;
    this.#log = log;
  }

  /** Replaces the running server, if there is one. It does not wait for the new one, which may never answer. */
  async restart(): Promise<void> {
    while (this.#client !== undefined) await this.stop();
    try {
      this.#start(this.#chooseProgram());
    } catch (error) {
      this.#showStopped(error instanceof Error ? error.message : String(error));
    }
  }

  async stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    // This fails if the server has ended or does not answer. The client then ends the process itself.
    await client?.dispose().catch(() => undefined);
  }

  #chooseProgram(): Program {
    const settings = workspace.getConfiguration("trlc.server");
    const folders = (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === "file");
    return chooseProgram({
      extensionFolder: this.#extensionFolder,
      workspaceFolders: folders.map(({ uri }) => uri.fsPath),
      isTrusted: workspace.isTrusted,
      path: settings.get("path", ""),
      arguments: settings.get("arguments", []),
    });
  }

  #start({ description, ...executable }: Program): void {
    const running = `Running ${description}.`;
    const show: StatusItem["show"] = (state, details) => {
      if (this.#client === client) this.#status.show(state, details);
    };
    const giveUp = (reason: string): void => {
      if (this.#client !== client) return;
      void this.stop();
      this.#showStopped(reason);
    };
    const options: LanguageClientOptions = {
      documentSelector: DOCUMENTS,
      outputChannel: this.#log,
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed() {
          giveUp(`${description} has ended`);
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
      middleware: {
        // The status item shows the progress in place of the editor's own display.
        handleWorkDoneProgress(token, progress, next) {
          if (progress.kind !== "end") {
            show(progress.message?.startsWith("verifying") === true ? "verifying" : "checking", running);
            return;
          }
          show("ready", running);
          next(token, progress);
        },
      },
    };

    const client = new LanguageClient("trlc", "TRLC", executable, options);
    this.#client = client;
    this.#log.info(running);
    show("starting", running);
    client.start().then(
      () => show("ready", running),
      () => giveUp(`${description} could not be started`),
    );
  }

  /** A stopped server leaves no diagnostics behind, so the files would seem to pass if nothing were said. */
  #showStopped(reason: string): void {
    // The reason may quote a path, and a notification makes a link of `[text](command:…)`.
    const message = `TRLC files are not checked: ${reason.replaceAll("](", "] (")}.`;
    this.#log.error(message);
    this.#status.show("stopped", message);
    void window.showErrorMessage(message, "Restart", "Show the Log").then((choice) => {
      if (choice === "Restart") void this.restart();
      if (choice === "Show the Log") this.#log.show();
    });
  }
}
