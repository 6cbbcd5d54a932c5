import {
  type Connection,
  type Diagnostic as LspDiagnostic,
  MessageType,
  ShowMessageNotification,
} from "vscode-languageserver";
import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import type { Progress } from "../engine/snapshot.ts";
import { listOf } from "../model/suggest.ts";
import { diagnosticsOf } from "./diagnostics.ts";
import { type OpenDocument, uriOf } from "./documents.ts";
import type { View } from "./view.ts";

// A check that ends sooner needs no progress report, and figures that change faster cannot be read.
const PROGRESS_EVERY_MS = 300;

interface Published {
  readonly uri: string;
  readonly document: OpenDocument | undefined;
  readonly json: string;
}

/** Sends the editor the diagnostics, messages and progress that have changed since it last got them. */
export class Publisher {
  readonly #connection: Connection;
  #published = new Map<string, Published>();
  #messages = new Set<string>();
  #progress: Promise<WorkDoneProgressServerReporter | null> | undefined;
  #progressAt: number | undefined;
  #shownStep: Progress["step"] | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** An edited document's diagnostics are sent even if they are unchanged, and after those of the other files. */
  publish(view: View): void {
    const { documents } = view;
    const byFile = diagnosticsOf(view);
    const before = this.#published;
    const isEdited = (file: string): number => Number(documents.get(file) !== before.get(file)?.document);
    const files = [...new Set([...before.keys(), ...byFile.keys(), ...documents.keys()])];
    this.#published = new Map();
    for (const file of files.sort((a, b) => isEdited(a) - isEdited(b))) {
      const diagnostics = byFile.get(file) ?? [];
      const now = { uri: uriOf(documents, file), document: documents.get(file), json: JSON.stringify(diagnostics) };
      const old = before.get(file);
      if (old !== undefined && old.uri !== now.uri) this.#send(old.uri, undefined, []);
      if (old?.json !== now.json || old.document !== now.document) this.#send(now.uri, now.document, diagnostics);
      if (diagnostics.length > 0 || now.document !== undefined) this.#published.set(file, now);
    }

    const messages = new Map<string, MessageType>(view.failures.map(({ message }) => [message, MessageType.Error]));
    if (view.duplicatePackages.length > 0)
      messages.set(duplicatePackagesMessage(view.duplicatePackages), MessageType.Warning);
    for (const [message, type] of messages) if (!this.#messages.has(message)) this.show(type, message);
    this.#messages = new Set(messages.keys());
  }

  show(type: MessageType, message: string): void {
    // A message may quote a file, and VS Code makes a link of `[text](command:…)`.
    const plain = `trlc: ${message.replaceAll("](", "] (")}`;
    void this.#connection.sendNotification(ShowMessageNotification.type, { type, message: plain });
  }

  progress(progress: Progress | null): void {
    if (progress === null) {
      void this.#progress?.then((reporter) => reporter?.done());
      [this.#progress, this.#progressAt, this.#shownStep] = [undefined, undefined, undefined];
      return;
    }
    const now = performance.now();
    // The start of verification is shown at once: until it ends, a model without diagnostics has not yet passed.
    const startsVerifying =
      progress.step === "verifying" && progress.done < progress.total && this.#shownStep !== "verifying";
    if (now - (this.#progressAt ??= now) < PROGRESS_EVERY_MS && !startsVerifying) return;
    [this.#progressAt, this.#shownStep] = [now, progress.step];
    this.#progress ??= this.#connection.window.createWorkDoneProgress().then(
      (reporter) => {
        reporter.begin("trlc");
        return reporter;
      },
      () => null,
    );
    void this.#progress.then((reporter) => reporter?.report(`${progress.step} ${progress.done}/${progress.total}`));
  }

  #send(uri: string, document: OpenDocument | undefined, diagnostics: LspDiagnostic[]): void {
    void this.#connection.sendDiagnostics({ uri, diagnostics, ...(document && { version: document.version }) });
  }
}

function duplicatePackagesMessage(duplicatePackages: readonly string[]): string {
  return (
    `several folders hold a model of the same package (${listOf(new Set(duplicatePackages))}), so they are checked apart. ` +
    "A run of trlc over them all would report duplicates; list them as projects in a trlc.toml."
  );
}
