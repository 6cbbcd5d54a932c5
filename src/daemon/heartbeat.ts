import { writeFileSync } from "node:fs";
import { Worker } from "node:worker_threads";

export interface HeartbeatData {
  readonly file: string;
  /**
   * The main thread raises this counter while its event loop is free, and sets it to 0 while no client is connected.
   */
  readonly turns: Int32Array;
}

// With a longer interval, the counter would be too coarse to tell a long step from a hang.
const TURN_EVERY_MS = 5_000;

/**
 * Shows clients that the daemon lives, by touching a file. A thread of its own does that, because a single step such
 * as parsing 100 MB can hold the main thread for longer than a client waits.
 */
export class Heartbeat {
  readonly #turns = new Int32Array(new SharedArrayBuffer(4));
  #timer: NodeJS.Timeout | undefined;

  constructor(file: string, onError: (error: Error) => void) {
    writeFileSync(file, String(process.pid), { mode: 0o600 });
    const workerData: HeartbeatData = { file, turns: this.#turns };
    new Worker(new URL("heartbeat-worker.js", import.meta.url), { workerData }).on("error", onError).unref();
  }

  start(): void {
    Atomics.add(this.#turns, 0, 1);
    if (this.#timer !== undefined) return;
    Atomics.notify(this.#turns, 0);
    this.#timer = setInterval(() => Atomics.add(this.#turns, 0, 1), TURN_EVERY_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    Atomics.store(this.#turns, 0, 0);
  }
}
