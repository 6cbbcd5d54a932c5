// A small editor that talks to the built `trlc lsp` over its wire protocol.

import { type ChildProcess, spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type ClientCapabilities,
  createMessageConnection,
  type Diagnostic,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const TRLC = path.join(import.meta.dirname, "../../dist/trlc.js");

// Only an answer that never comes takes this long.
const PATIENCE_MS = 120_000;

const CAPABILITIES: ClientCapabilities = {
  window: { workDoneProgress: true },
  workspace: { workspaceFolders: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ["markdown"] },
    rename: { prepareSupport: true },
  },
};

export interface EditorOptions {
  readonly args?: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  readonly capabilities?: ClientCapabilities;
  /** The folders of the workspace, if not just `cwd`. */
  readonly folders?: readonly string[];
}

/** Files are named by their paths from `cwd`. */
export class Editor {
  readonly cwd: string;
  readonly connection: MessageConnection;
  /** The latest, for each file that has any. */
  readonly diagnostics = new Map<string, Diagnostic[]>();
  /** What the server asked to show. */
  readonly messages: string[] = [];
  /** Each step of work in progress: its message, or else "begin" or "end". */
  readonly progress: string[] = [];
  /** What the server asked of the editor. */
  readonly requests: { method: string; params: unknown }[] = [];
  readonly #child: ChildProcess;
  readonly #exit: Promise<number | null>;
  readonly #documents = new Map<string, TextDocument>();
  readonly #answered = new Map<string, number | undefined>();
  readonly #news = new EventEmitter();

  /** The server has had no `initialize` yet. */
  constructor(cwd: string, { args = [], env }: EditorOptions) {
    const child = spawn(process.execPath, [TRLC, "lsp", ...args], { cwd, env, stdio: ["pipe", "pipe", "inherit"] });
    this.cwd = cwd;
    this.#child = child;
    this.connection = createMessageConnection(child.stdout, child.stdin);
    this.#exit = once(child, "close").then(([status]) => {
      this.connection.dispose();
      this.#news.emit("news");
      return status;
    });
    const on = <Params>(method: string, note: (params: Params) => unknown): unknown =>
      this.connection.onNotification(method, (params: Params) => void (note(params), this.#news.emit("news")));
    on("window/showMessage", ({ message }: { message: string }) => this.messages.push(message));
    on("textDocument/publishDiagnostics", ({ uri, version, diagnostics }: PublishDiagnosticsParams) => {
      this.#answered.set(this.fileOf(uri), version);
      if (diagnostics.length > 0) this.diagnostics.set(this.fileOf(uri), diagnostics);
      else this.diagnostics.delete(this.fileOf(uri));
    });
    on("$/progress", ({ value }: { value: { kind: string; message?: string } }) =>
      this.progress.push(value.message ?? value.kind),
    );
    this.connection.onRequest((method, params) => {
      this.requests.push({ method, params });
      this.#news.emit("news");
      return null;
    });
    this.connection.listen();
  }

  static async start(cwd: string, options: EditorOptions = {}): Promise<Editor> {
    const editor = new Editor(cwd, options);
    await editor.request("initialize", {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: (options.folders ?? ["."]).map((name) => ({ name, uri: editor.uriOf(name) })),
      capabilities: options.capabilities ?? CAPABILITIES,
    });
    await editor.connection.sendNotification("initialized", {});
    return editor;
  }

  uriOf(file: string): string {
    return pathToFileURL(path.resolve(this.cwd, file)).href;
  }

  fileOf(uri: string): string {
    return path.relative(this.cwd, fileURLToPath(uri)).replaceAll(path.sep, "/");
  }

  /** The open document, or else the file on the disk. */
  document(file: string): TextDocument {
    const read = (): string => fs.readFileSync(path.resolve(this.cwd, file), "utf8");
    return this.#documents.get(file) ?? TextDocument.create(this.uriOf(file), "trlc", 0, read());
  }

  /** Opens the file with this text, or changes it to that. Does not wait for the server. */
  type(file: string, text = this.document(file).getText()): void {
    const [uri, old] = [this.uriOf(file), this.#documents.get(file)];
    const version = (old?.version ?? 0) + 1;
    this.#documents.set(file, TextDocument.create(uri, "trlc", version, text));
    void (old === undefined
      ? this.connection.sendNotification("textDocument/didOpen", {
          textDocument: { uri, languageId: "trlc", version, text },
        })
      : this.connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [changeBetween(old, text)],
        }));
  }

  /** Like `type`, but waits for the diagnostics of the new version. Those of the other files come before them. */
  async edit(file: string, text?: string): Promise<void> {
    this.type(file, text);
    await this.until(() => this.#answered.get(file) === this.#documents.get(file)?.version);
  }

  async close(file: string): Promise<void> {
    this.#documents.delete(file);
    this.#answered.delete(file);
    await this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uriOf(file) } });
  }

  async apply({ changes = {}, documentChanges = [] }: WorkspaceEdit): Promise<void> {
    const versioned = documentChanges.flatMap((each) =>
      "edits" in each ? [[each.textDocument.uri, each.edits] as const] : [],
    );
    for (const [uri, edits] of [...Object.entries(changes), ...versioned]) {
      const file = this.fileOf(uri);
      this.type(
        file,
        TextDocument.applyEdits(
          this.document(file),
          edits.filter((edit) => "newText" in edit),
        ),
      );
    }
    await this.settle();
  }

  /** Writes the open documents to the disk. */
  saveAll(): void {
    for (const [file, document] of this.#documents) fs.writeFileSync(path.resolve(this.cwd, file), document.getText());
  }

  request<Answer>(method: string, params: object): Promise<Answer> {
    return this.connection.sendRequest(method, params);
  }

  /** Any request is answered after the diagnostics of the present state, but for those that wait for the solver. */
  async settle(): Promise<void> {
    await this.request("textDocument/hover", {
      textDocument: { uri: this.uriOf(".") },
      position: { line: 0, character: 0 },
    });
  }

  async until(holds: () => boolean): Promise<void> {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!holds()) {
      if (this.#child.exitCode !== null || this.#child.signalCode !== null) throw new Error("trlc lsp has ended");
      await once(this.#news, "news", { signal });
    }
  }

  /** Gives the server's exit status. `politely: false` only closes its input. */
  async stop({ politely = true } = {}): Promise<number | null> {
    if (politely && this.#child.exitCode === null) {
      await this.connection.sendRequest("shutdown");
      await this.connection.sendNotification("exit");
    } else this.#child.stdin?.end();
    return this.#exit;
  }
}

/** The smallest change that splits neither a CRLF nor a surrogate pair. */
function changeBetween(old: TextDocument, text: string): object {
  const before = old.getText();
  const most = Math.min(before.length, text.length);
  const splits = (offset: number): boolean =>
    /^(?:\r.|.[\udc00-\udfff])/s.test(before.slice(Math.max(0, offset - 1), offset + 1));
  let [head, tail] = [0, 0];
  while (head < most && before[head] === text[head]) head++;
  if (head > 0 && splits(head)) head--;
  while (tail < most - head && before.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (tail > 0 && splits(before.length - tail)) tail--;
  const range = { start: old.positionAt(head), end: old.positionAt(before.length - tail) };
  return { range, text: text.slice(head, text.length - tail) };
}
