import { ErrorCodes, ResponseError } from "vscode-languageserver";
import { changesBetween } from "../daemon/changes.ts";
import { createGiveWay } from "../daemon/give-way.ts";
import { Watcher } from "../daemon/watcher.ts";
import type { Engine } from "../engine/engine.ts";
import type { Progress } from "../engine/snapshot.ts";
import type { Source } from "../syntax/source.ts";
import { identityOf } from "../workspace/identity.ts";
import { CONFIG_NAME } from "../workspace/projects.ts";
import type { Request } from "../workspace/request.ts";
import type { FileSource } from "../workspace/source.ts";
import {
  documentOf,
  type Documents,
  identifyDocuments,
  isRelevantFile,
  NO_DOCUMENTS,
  type OpenDocument,
  pathOf,
} from "./documents.ts";
import { findRoots, type Root } from "./roots.ts";
import { checkRoots, type CheckResult } from "./check-roots.ts";
import { withTypedTexts } from "./typing.ts";
import type { View } from "./view.ts";

export interface SessionOptions {
  readonly engine: Engine;
  readonly disk: FileSource;
  readonly request: Request;
  /** Receives each view that is still current: first without the verifier's diagnostics, then with them. */
  readonly onView: (view: View) => void;
  /** Receives the progress of the current check, and null when it has ended. */
  readonly onProgress: (progress: Progress | null) => void;
  readonly onNotice: (message: string) => void;
  readonly onInternalError: (thrown: unknown) => void;
}

// This delay merges the changes that an editor sends at once, as after a rename or a macro. No one types this fast.
const DEBOUNCE_MS = 2;

interface RunningCheck {
  readonly roots: readonly Root[];
  readonly documents: Documents;
  readonly result: Promise<CheckResult>;
  readonly controller: AbortController;
  /** Whether a request waits for this check. If so, a change must not abort it before its partial view is ready. */
  isAwaited: boolean;
}

/** Checks again after every change in the editor or on the disk. */
export class Session {
  readonly #options: SessionOptions;
  #folders: readonly string[] = [];
  /** The open documents by URI, with the one that was edited last at the end. */
  readonly #opened = new Map<string, OpenDocument>();
  #documents = NO_DOCUMENTS;
  #watcher: Watcher | undefined;
  #running: RunningCheck | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;
  #loggedNotes = new Set<string>();

  constructor(options: SessionOptions) {
    this.#options = options;
  }

  get documents(): Documents {
    this.#documents = identifyDocuments(this.#opened.values(), this.#folders, this.#options.disk, this.#documents);
    return this.#documents;
  }

  /** Returns the key by which views and documents know the file, or null if the URI is not that of a local file. */
  keyOf(uri: string): string | null {
    const file = pathOf(uri);
    return file === null ? null : identityOf(file, this.#options.disk);
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    const gone = removed.map(pathOf);
    const kept = this.#folders.filter((folder) => !gone.includes(folder));
    this.#folders = [...kept, ...added.flatMap((uri) => pathOf(uri) ?? [])];
    this.#rescanSoon();
  }

  setDocument(uri: string, version: number, text: string): void {
    const file = pathOf(uri);
    const { disk } = this.#options;
    if (file === null || !isRelevantFile(identityOf(file, disk))) return;
    this.#opened.delete(uri);
    this.#opened.set(uri, documentOf(uri, file, version, text, disk.kind(file) === "absent"));
    this.#rescanSoon();
  }

  closeDocument(uri: string): void {
    this.#opened.delete(uri);
    this.#rescanSoon();
  }

  #rescanSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#passOnTyping() || this.#rescanNow(), DEBOUNCE_MS);
  }

  /** Starts a check at once if only texts were typed, and tells whether it did. A look at the disk follows. */
  #passOnTyping(): boolean {
    const [documents, before] = [this.documents, this.#running];
    const roots = before && withTypedTexts(before.roots, before.documents, documents);
    if (roots === undefined) return false;
    this.#running = this.#start(roots, documents);
    abortWhenUnwanted(before);
    this.#watcher?.lookSoon();
    return true;
  }

  /** Returns the view of the editor and the disk as they are now, without waiting for the solver. */
  async view(): Promise<View> {
    return (await this.#currentResult()).partialView;
  }

  /** Is like `view`, but has the verifier's diagnostics too if the solver has already answered. */
  async publishedView(): Promise<View> {
    const { partialView, completeView } = await this.#currentResult();
    return completeView === null ? partialView : Promise.race([completeView, Promise.resolve(partialView)]);
  }

  /** Returns the projects as they are now, without waiting for their check. */
  roots(): readonly Root[] {
    return this.#currentCheck().roots;
  }

  #currentResult(): Promise<CheckResult> {
    const check = this.#currentCheck();
    check.isAwaited = true;
    return check.result;
  }

  #currentCheck(): RunningCheck {
    this.#throwIfClosed();
    this.#rescanNow();
    if (this.#running === undefined) throw new Error("no file could be read");
    return this.#running;
  }

  /** Parses one file as it is now, whether or not it belongs to a project. */
  async sourceOf(uri: string): Promise<Source | undefined> {
    this.#throwIfClosed();
    const key = this.keyOf(uri);
    if (key === null || !isRelevantFile(key) || key.endsWith(CONFIG_NAME)) return undefined;
    const { engine, disk } = this.#options;
    const content = this.documents.get(key)?.content ?? disk.read(key);
    return (await engine.parse({ project: "", files: [{ path: key, key, include: false, content }] })).get(key);
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#watcher?.close();
    this.#running?.controller.abort();
    this.#running = undefined;
  }

  #throwIfClosed(): void {
    if (this.#isClosed) throw new ResponseError(ErrorCodes.InvalidRequest, "the server is shut down");
  }

  #rescanNow(): void {
    clearTimeout(this.#timer);
    if (this.#isClosed) return;
    const { disk, onNotice } = this.#options;
    this.#watcher?.lookNow();
    this.#watcher ??= new Watcher({ disk, poll: false, look: (source) => this.#rescan(source), onNotice });
  }

  /** Starts a check if anything has changed. Returns whether the change was on the disk, for the watcher. */
  #rescan(disk: FileSource): boolean {
    const [documents, before] = [this.documents, this.#running];
    try {
      const roots = findRoots(this.#options.request, documents, disk);
      this.#logNewNotes(roots);
      if (before?.documents === documents && areSame(before.roots, roots)) return false;
      this.#running = this.#start(roots, documents);
    } catch (thrown) {
      this.#running = undefined;
      this.#options.onInternalError(thrown);
    }
    abortWhenUnwanted(before);
    return before?.documents === documents;
  }

  #logNewNotes(roots: readonly Root[]): void {
    const notes = new Set(roots.flatMap(({ loaded }) => (loaded.kind === "error" ? [] : loaded.notes)));
    for (const note of notes) if (!this.#loggedNotes.has(note)) this.#options.onNotice(`trlc: note: ${note}`);
    this.#loggedNotes = notes;
  }

  #start(roots: readonly Root[], documents: Documents): RunningCheck {
    const { engine, onView, onProgress, onInternalError } = this.#options;
    const controller = new AbortController();
    const isCurrent = (): boolean => this.#running?.controller === controller;
    const giveWay = createGiveWay();
    let verifying: Progress | undefined;

    const result = checkRoots(engine, roots, documents, {
      signal: controller.signal,
      async onProgress(progress) {
        if (progress.step === "verifying") verifying = progress;
        if (isCurrent()) onProgress(progress);
        await giveWay();
      },
    });
    result
      .then(async ({ partialView, completeView }) => {
        if (isCurrent()) onView(partialView);
        // The verifier started beside the other phases, whose progress may have replaced its own.
        if (isCurrent() && completeView !== null && verifying !== undefined) onProgress(verifying);
        const whole = completeView === null ? null : await completeView;
        if (isCurrent() && whole !== null) onView(whole);
        if (isCurrent()) onProgress(null);
      })
      .catch((thrown: unknown) => isCurrent() && onInternalError(thrown));
    return { roots, documents, result, controller, isAwaited: false };
  }
}

function abortWhenUnwanted(check: RunningCheck | undefined): void {
  const abort = (): void => check?.controller.abort();
  if (check?.isAwaited === true) check.result.then(abort, abort);
  else abort();
}

function areSame(before: readonly Root[], after: readonly Root[]): boolean {
  const layout = (roots: readonly Root[]): string =>
    JSON.stringify(
      roots.map(({ folder, configured, identities, loaded }) => [
        folder,
        configured,
        [...identities],
        loaded.kind === "projects" && loaded.projects.map(({ config }) => config),
      ]),
    );
  const isUnchanged = ({ loaded }: Root, index: number): boolean =>
    changesBetween(before[index]?.loaded ?? loaded, loaded) === null;
  return layout(before) === layout(after) && after.every(isUnchanged);
}
