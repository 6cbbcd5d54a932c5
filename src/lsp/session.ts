import { setImmediate as nextTurn } from "node:timers/promises";
import { ErrorCodes, ResponseError } from "vscode-languageserver";
import { changesBetween } from "../daemon/changes.ts";
import { Watcher } from "../daemon/watcher.ts";
import type { Engine } from "../engine/engine.ts";
import type { Progress } from "../engine/snapshot.ts";
import type { Source } from "../syntax/source.ts";
import { CONFIG_NAME } from "../workspace/projects.ts";
import type { Request } from "../workspace/request.ts";
import type { FileSource } from "../workspace/source.ts";
import { documentOf, type Documents, isOurs, pathOf, withDocuments } from "./documents.ts";
import { findRoots, type Root } from "./roots.ts";
import { checkRoots, type Round } from "./round.ts";
import type { View } from "./view.ts";

export interface SessionOptions {
  readonly engine: Engine;
  readonly disk: FileSource;
  readonly request: Request;
  /** Gets each view that is still current: first without what waits for the solver, and then with it. */
  readonly onView: (view: View) => void;
  /** Gets null when all is done. */
  readonly onProgress: (progress: Progress | null) => void;
  readonly onNotice: (message: string) => void;
  readonly onFault: (errorNode: unknown) => void;
}

// Joins the changes that an editor sends at once, as after a rename or a macro. No one types this fast.
const QUIET_MS = 2;
// The longest that a keystroke waits behind a check that it makes useless.
const GIVE_WAY_EVERY_MS = 25;

interface Running {
  readonly roots: readonly Root[];
  readonly documents: Documents;
  readonly round: Promise<Round>;
  readonly controller: AbortController;
  /** A request is about this state, so a change must not end the check before its early view. */
  isAwaited: boolean;
}

/** Checks again after every change in the editor or on the disk. */
export class Session {
  readonly #options: SessionOptions;
  #folders: readonly string[] = [];
  #documents: Documents = new Map();
  #watcher: Watcher | undefined;
  #running: Running | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(options: SessionOptions) {
    this.#options = options;
  }

  get documents(): Documents {
    return this.#documents;
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    const gone = removed.map(pathOf);
    const kept = this.#folders.filter((folder) => !gone.includes(folder));
    this.#folders = [...kept, ...added.flatMap((uri) => pathOf(uri) ?? [])];
    this.#lookSoon();
  }

  setDocument(uri: string, version: number, text: string): void {
    const file = pathOf(uri);
    if (file === null || !isOurs(file)) return;
    const document = documentOf(uri, version, text, this.#options.disk.kind(file) === "absent");
    this.#documents = new Map(this.#documents).set(file, document);
    this.#lookSoon();
  }

  closeDocument(uri: string): void {
    this.#documents = new Map([...this.#documents].filter(([, document]) => document.uri !== uri));
    this.#lookSoon();
  }

  #lookSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#lookNow(), QUIET_MS);
  }

  /** The view of the editor and the disk as they are now. It does not wait for the solver. */
  async view(): Promise<View> {
    this.#refuseIfClosed();
    this.#lookNow();
    if (this.#running === undefined) throw new Error("no file could be read");
    this.#running.isAwaited = true;
    return (await this.#running.round).early;
  }

  /** The syntax of one file as it is now, whether or not a project has it. */
  async sourceOf(uri: string): Promise<Source | undefined> {
    this.#refuseIfClosed();
    const key = pathOf(uri);
    if (key === null || !isOurs(key) || key.endsWith(CONFIG_NAME)) return undefined;
    const { engine, disk } = this.#options;
    const content = this.#documents.get(key)?.content ?? disk.read(key);
    return (await engine.parse({ project: "", files: [{ path: key, key, include: false, content }] })).get(key);
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#watcher?.close();
    this.#running?.controller.abort();
    this.#running = undefined;
  }

  #refuseIfClosed(): void {
    if (this.#isClosed) throw new ResponseError(ErrorCodes.InvalidRequest, "the server is shut down");
  }

  #lookNow(): void {
    clearTimeout(this.#timer);
    if (this.#isClosed) return;
    const { disk, onNotice } = this.#options;
    this.#watcher?.lookNow();
    this.#watcher ??= new Watcher({ disk, poll: false, look: (source) => this.#look(source), onNotice });
  }

  /** Tells the watcher whether the disk has changed. */
  #look(disk: FileSource): boolean {
    const [documents, before] = [this.#documents, this.#running];
    try {
      const roots = findRoots(this.#options.request, this.#folders, documents.keys(), withDocuments(disk, documents));
      if (before?.documents === documents && areSame(before.roots, roots)) return false;
      this.#running = this.#start(roots, documents);
    } catch (errorNode) {
      this.#running = undefined;
      this.#options.onFault(errorNode);
    }
    const abort = (): void => before?.controller.abort();
    if (before?.isAwaited === true) before.round.then(abort, abort);
    else abort();
    return before?.documents === documents;
  }

  #start(roots: readonly Root[], documents: Documents): Running {
    const { engine, onView, onProgress, onFault } = this.#options;
    const controller = new AbortController();
    const isCurrent = (): boolean => this.#running?.controller === controller;
    let gaveWayAt = performance.now();

    const round = checkRoots(engine, roots, documents, {
      signal: controller.signal,
      async onProgress(progress) {
        if (isCurrent()) onProgress(progress);
        if (performance.now() - gaveWayAt < GIVE_WAY_EVERY_MS) return;
        await nextTurn();
        gaveWayAt = performance.now();
      },
    });
    round
      .then(async ({ early, complete }) => {
        if (isCurrent()) onView(early);
        const whole = complete === null ? null : await complete;
        if (isCurrent() && whole !== null) onView(whole);
        if (isCurrent()) onProgress(null);
      })
      .catch((errorNode: unknown) => isCurrent() && onFault(errorNode));
    return { roots, documents, round, controller, isAwaited: false };
  }
}

function areSame(before: readonly Root[], after: readonly Root[]): boolean {
  const layout = (roots: readonly Root[]): string =>
    JSON.stringify(
      roots.map(({ folder, configured, loaded }) => [
        folder,
        configured,
        loaded.kind === "projects" && loaded.projects.map(({ config }) => config),
      ]),
    );
  const isUnchanged = ({ loaded }: Root, index: number): boolean =>
    changesBetween(before[index]?.loaded ?? loaded, loaded) === null;
  return layout(before) === layout(after) && after.every(isUnchanged);
}
