// This pause is long enough for the steps of one save (truncate and write, or write and rename), and too short to
// notice.
const QUIET_MS = 10;
// No editor touches this many paths in a save. It is a checkout or a generator, and those pause now and then.
const BURST_PATHS = 8;
const BURST_QUIET_MS = 150;
// Changes are reported after this long, even if the writing never pauses.
const LONGEST_WAIT_MS = 2_000;

export interface Batch {
  /** The time of the first change, as `performance.now()` gives it. */
  readonly startedAt: number;
  /** The paths that changed, or null if they were too many for a save. */
  readonly paths: readonly string[] | null;
}

/** Debounces file events: it turns a series of changes into one call, once they pause. */
export class Batcher {
  readonly #onBatch: (batch: Batch) => void;
  readonly #paths = new Set<string>();
  #startedAt: number | undefined;
  #timer: NodeJS.Timeout | undefined;
  #changes = 0;

  constructor(onBatch: (batch: Batch) => void) {
    this.#onBatch = onBatch;
  }

  get isWaiting(): boolean {
    return this.#startedAt !== undefined;
  }

  add(path: string): void {
    const now = performance.now();
    const startedAt = (this.#startedAt ??= now);
    const change = ++this.#changes;
    if (this.#paths.size < BURST_PATHS) this.#paths.add(path);
    const quiet = this.#paths.size < BURST_PATHS ? QUIET_MS : BURST_QUIET_MS;
    const left = startedAt + LONGEST_WAIT_MS - now;
    clearTimeout(this.#timer);
    // Timers run before input is read. After a long check, the events that came meanwhile must get their turn first.
    this.#timer = setTimeout(
      () => setImmediate(() => (change === this.#changes || left <= quiet) && this.#flush()),
      Math.max(0, Math.min(quiet, left)),
    );
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#startedAt = undefined;
    this.#paths.clear();
  }

  #flush(): void {
    const startedAt = this.#startedAt;
    const paths = this.#paths.size < BURST_PATHS ? [...this.#paths] : null;
    this.cancel();
    if (startedAt !== undefined) this.#onBatch({ startedAt, paths });
  }
}
