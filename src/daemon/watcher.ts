import type { FileSource } from "../workspace/source.ts";
import { type Batch, Batcher } from "./batcher.ts";
import { codeOf, messageOf } from "../workspace/errors.ts";
import { FolderEvents, type FolderListener } from "./folder-events.ts";
import { WatchedPaths } from "./watched-paths.ts";
import { WindowsEvents } from "./windows-events.ts";

export interface WatcherOptions {
  readonly disk: FileSource;
  /** Whether to poll the disk instead of using file events. */
  readonly poll: boolean;
  /**
   * Reads from `source`, before it returns, all that it depends on, and tells whether any of it has changed. It is also
   * called when nothing has. `since` is when the first sign of a change came, as `performance.now()` gives it.
   */
  readonly look: (source: FileSource, since: number) => boolean;
  /**
   * Is offered the files that a save has written, in place of `look`, which follows a little later. It returns false
   * if their new contents are not all that it needs to know.
   */
  readonly reread?: (files: readonly string[], since: number) => boolean;
  /** Called at most once, to say why the watcher has begun to poll. */
  readonly onNotice: (message: string) => void;
}

const POLL_EVERY_MS = 250;
// Events can be lost, and some mounts send none, so the disk is looked at now and then whatever they say.
const AUDIT_EVERY_MS = 2_000;
// An answer that was taken from events is confirmed by a look at the disk this soon, unless the watcher has to rest.
const CONFIRM_AFTER_MS = 500;
// The watcher rests this many times as long as `look` took, so that a slow mount is busy at most a tenth of the time.
const REST_PER_LOOK = 9;
// A periodic look at the disk can come between a change and its event. An event that takes longer than this is not
// coming.
const EVENT_DUE_MS = 1_000;

// No file has this path, so a batch that holds it ends in a look at the disk.
const WHOLE_DISK = "";

/** Calls `look` at once, and again whenever something that it read may have changed. */
export class Watcher {
  readonly #options: WatcherOptions;
  readonly #watchedPaths = new WatchedPaths();
  readonly #batcher = new Batcher((batch) => this.#onBatch(batch));
  #events: FolderEvents | WindowsEvents | undefined;
  #isPolling: boolean;
  #isClosed = false;
  #nextLook: NodeJS.Timeout | undefined;
  #isConfirming = false;
  #lookCostMs = 0;
  #eventDue: NodeJS.Timeout | undefined;

  constructor(options: WatcherOptions) {
    this.#options = options;
    this.#isPolling = options.poll;
    if (!options.poll) {
      const listener: FolderListener = {
        onEvent: (entry, kind) => this.#onEvent(entry, kind),
        onReady: () => this.#batcher.add(WHOLE_DISK),
        onFailure: (error) => this.#giveUpEvents(error),
      };
      this.#events =
        process.platform === "win32"
          ? new WindowsEvents(listener, (folder) => this.#watchedPaths.isListed(folder))
          : new FolderEvents(listener);
    }
    this.lookNow();
  }

  /** Calls `look` at once. Use it when `look` would now read other paths. */
  lookNow(): void {
    this.#batcher.cancel();
    this.#look(performance.now());
  }

  /** Makes sure that `look` is called soon, to confirm an answer that was given without it. Calls do not put it off. */
  lookSoon(): void {
    if (this.#isConfirming || this.#isClosed) return;
    this.#rest(CONFIRM_AFTER_MS);
    this.#isConfirming = true;
  }

  close(): void {
    this.#isClosed = true;
    this.#events?.watchOnly(new Set());
    this.#batcher.cancel();
    clearTimeout(this.#nextLook);
    clearTimeout(this.#eventDue);
  }

  #onBatch({ startedAt, paths }: Batch): void {
    const isSave = paths !== null && !this.#isPolling && paths.every((file) => this.#watchedPaths.isOnlyRead(file));
    if (isSave && this.#options.reread?.(paths, startedAt) === true) this.lookSoon();
    else this.#look(startedAt);
  }

  #look(since: number): boolean {
    if (this.#isClosed) return false;
    const start = performance.now();
    let changed = false;
    const folders = this.#watchedPaths.record(this.#options.disk, (source) => {
      changed = this.#options.look(source, since);
    });
    this.#lookCostMs = performance.now() - start;
    this.#watch(folders);
    return changed;
  }

  #watch(folders: ReadonlySet<string>): void {
    if (this.#isClosed) return;
    this.#events?.watchOnly(folders);
    this.#rest(this.#isPolling ? POLL_EVERY_MS : AUDIT_EVERY_MS);
  }

  #rest(shortestMs: number): void {
    clearTimeout(this.#nextLook);
    this.#isConfirming = false;
    this.#nextLook = setTimeout(() => this.#audit(), Math.max(shortestMs, this.#lookCostMs * REST_PER_LOOK));
  }

  #audit(): void {
    if (this.#batcher.isWaiting) {
      // Files are being written. The look takes place when they are done, whichever files they are.
      this.#batcher.add(WHOLE_DISK);
      return;
    }
    const expectsEvents = this.#events?.isReady === true && !this.#isPolling;
    if (this.#look(performance.now()) && expectsEvents && !this.#isClosed) {
      this.#eventDue ??= setTimeout(() => {
        // Timers run before input is read, so an event may be waiting behind a long check.
        setImmediate(() => this.#eventDue && this.#startPolling("a file changed, but no event said so"));
      }, EVENT_DUE_MS);
    }
  }

  #onEvent(entry: string, kind: "written" | "moved"): void {
    // Even an entry that is gone again, and so of no interest by now, shows that events arrive.
    clearTimeout(this.#eventDue);
    this.#eventDue = undefined;
    if (this.#watchedPaths.isTouchedBy(entry, kind)) this.#batcher.add(entry);
  }

  /** The watches that were granted are given back, as other programs are short of them too. */
  #giveUpEvents(error: unknown): void {
    const events = this.#events;
    this.#events = undefined;
    events?.watchOnly(new Set());
    const isLimit = ["ENOSPC", "EMFILE", "ENFILE"].includes(codeOf(error) ?? "");
    this.#startPolling(isLimit ? "the system's limit on file watches is reached" : messageOf(error));
  }

  #startPolling(cause: string): void {
    if (this.#isPolling || this.#isClosed) return;
    this.#isPolling = true;
    this.#options.onNotice(`${cause}; polling for changes instead`);
    this.#lookCostMs = 0;
    this.#rest(POLL_EVERY_MS);
  }
}
