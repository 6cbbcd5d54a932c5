import type { Engine } from "../engine/engine.ts";
import type { Progress } from "../engine/snapshot.ts";
import type { Result } from "../report/result.ts";
import type { Content } from "../syntax/content.ts";
import { checkProjects } from "../workspace/check.ts";
import { loadProjects, type Loaded, type LoadedProject } from "../workspace/projects.ts";
import type { Request } from "../workspace/request.ts";
import type { FileSource } from "../workspace/source.ts";
import { changesBetween, withContents } from "./changes.ts";
import { createGiveWay } from "./give-way.ts";
import { limitGarbage } from "./heap.ts";
import { Watcher } from "./watcher.ts";

export type WatchEvent =
  | { readonly kind: "progress"; readonly progress: Progress }
  | ResultEvent
  /** The arguments or the configuration are wrong, so there is no result. */
  | { readonly kind: "error"; readonly message: string }
  /** All the notes on the files that were left out. It is sent whenever they change. */
  | { readonly kind: "notes"; readonly notes: readonly string[] }
  | { readonly kind: "notice"; readonly message: string };

export interface ResultEvent {
  readonly kind: "result";
  readonly result: Result;
  /** The number of the check, counted from 0. Its incomplete and its complete result have the same number. */
  readonly round: number;
  /** The printed paths of the files that changed since the last result. */
  readonly changed: readonly string[];
  /** The time since the first sign of the change. */
  readonly elapsedMs: number;
}

export interface Subscriber {
  readonly request: Request;
  readonly poll: boolean;
  readonly onEvent: (event: WatchEvent) => void;
  /** Called if an exception ends one check. The next change starts another. */
  readonly onInternalError: (error: unknown) => void;
}

// A check that ends sooner needs no progress, and figures that change faster cannot be read.
const PROGRESS_EVERY_MS = 100;

/** Checks now and after every change, until it is closed. A check that a change overtakes is dropped. */
export class Subscription {
  readonly #engine: Engine;
  readonly #subscriber: Subscriber;
  readonly #watcher: Watcher;
  readonly #unreported = new Set<string>();
  #loaded: Loaded | undefined;
  #running: AbortController | undefined;
  #rounds = 0;
  #notes: readonly string[] = [];

  constructor(engine: Engine, disk: FileSource, subscriber: Subscriber) {
    this.#engine = engine;
    this.#subscriber = subscriber;
    this.#watcher = new Watcher({
      disk,
      poll: subscriber.poll,
      look: (source, since) => this.#update(() => loadProjects(subscriber.request, source), since),
      reread: (files, since) => this.#reread(new Map(files.map((file) => [file, disk.read(file)])), since),
      onNotice: (message) => subscriber.onEvent({ kind: "notice", message }),
    });
  }

  close(): void {
    this.#watcher.close();
    this.#running?.abort();
  }

  #reread(contents: ReadonlyMap<string, Content>, since: number): boolean {
    const loaded = this.#loaded && withContents(this.#loaded, contents);
    if (loaded !== undefined) this.#update(() => loaded, since);
    return loaded !== undefined;
  }

  /** Starts a check if the projects have changed, and tells whether they have. */
  #update(load: () => Loaded, since: number): boolean {
    const { onEvent, onInternalError } = this.#subscriber;
    try {
      const loaded = load();
      const changed = this.#loaded === undefined ? [] : changesBetween(this.#loaded, loaded);
      this.#loaded = loaded;
      const notes = loaded.kind === "error" ? [] : loaded.notes;
      if (notes.join("\0") !== this.#notes.join("\0")) onEvent({ kind: "notes", notes });
      this.#notes = notes;
      if (changed === null) return false;
      this.#running?.abort();
      this.#running = undefined;
      for (const path of changed) this.#unreported.add(path);
      if (loaded.kind === "error") onEvent({ kind: "error", message: loaded.message });
      else void this.#check(loaded.projects, since);
      return true;
    } catch (error) {
      this.#running?.abort();
      this.#loaded = undefined;
      onInternalError(error);
      return false;
    }
  }

  async #check(projects: readonly LoadedProject[], since: number): Promise<void> {
    const { onEvent, onInternalError } = this.#subscriber;
    const { signal } = (this.#running = new AbortController());
    const round = this.#rounds++;
    const changed = [...this.#unreported];
    let shownAt = performance.now();
    const giveWay = createGiveWay();

    const report = (result: Result): void => {
      if (signal.aborted) return;
      this.#unreported.clear();
      onEvent({ kind: "result", result, round, changed, elapsedMs: performance.now() - since });
    };
    const onProgress = async (progress: Progress): Promise<void> => {
      const now = performance.now();
      if (now - shownAt > PROGRESS_EVERY_MS && !signal.aborted) {
        shownAt = now;
        onEvent({ kind: "progress", progress });
      }
      await giveWay();
    };
    try {
      report((await checkProjects(this.#engine, projects, { signal, onProgress, onPartial: report })).result);
      if (signal.aborted) return;
      this.#running = undefined;
      limitGarbage();
    } catch (error) {
      if (!signal.aborted) onInternalError(error);
    }
  }
}
