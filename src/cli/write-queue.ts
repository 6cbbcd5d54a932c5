import { type Replacement, writeUserFileInBackground } from "../workspace/user-file.ts";
import { fail } from "./output.ts";

// Node has four threads for the disk. Twice as many files keep them busy.
const MOST_PENDING = 8;

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Writes files while the caller works on the next ones. It prints the reason for each that cannot be written. */
export class WriteQueue {
  readonly #pending: Promise<void>[] = [];
  readonly #counts = { written: 0, failed: 0 };
  #signal: NodeJS.Signals | undefined;
  // A signal that ended the process at once would leave temporary files in the user's folders.
  readonly #onSignal = (signal: NodeJS.Signals): void => void (this.#signal = signal);

  /** `shownPath` names the file in a message. */
  async add(file: string, shownPath: string, replacement: Replacement): Promise<void> {
    if (this.#pending.length === 0) for (const signal of SIGNALS) process.once(signal, this.#onSignal);
    this.#pending.push(
      writeUserFileInBackground(file, replacement).then((refusal) => {
        this.#counts[refusal === null ? "written" : "failed"]++;
        if (refusal !== null) fail(`${shownPath} cannot be written: ${refusal}`);
      }),
    );
    if (this.#pending.length > MOST_PENDING) await this.#pending.shift();
    if (this.#signal !== undefined) await this.finish();
  }

  /** Waits for the pending files. If a signal came in the meantime, it then ends the process. */
  async finish(): Promise<{ readonly written: number; readonly failed: number }> {
    await Promise.all(this.#pending.splice(0));
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
    if (this.#signal !== undefined) process.kill(process.pid, this.#signal);
    return this.#counts;
  }
}
