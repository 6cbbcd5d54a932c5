import { constants } from "node:os";
import { emitKeypressEvents, type Key } from "node:readline";
import type { ReadStream, WriteStream } from "node:tty";
import type { Size } from "./frame.ts";

// This switches to the alternate screen and hides the cursor. It also turns wrapping off, in case the terminal draws a
// character wider than expected.
const TAKE = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const GIVE_BACK = "\x1b[?7h\x1b[?25h\x1b[?1049l";

export interface TerminalStreams {
  readonly input: ReadStream;
  readonly output: WriteStream;
}

export interface KeyPress {
  /** A letter, or a name such as "pagedown". */
  readonly name: string;
  /** The character that the key types, if any. */
  readonly text: string;
}

export interface TerminalListener {
  readonly onKey: (key: KeyPress) => void;
  /** Called when the size has changed, or the content of the screen was lost. */
  readonly onRedraw: () => void;
  readonly onEnd: (status: number) => void;
}

/** Takes over the terminal until it is closed, and restores it however the process ends. */
export class Terminal {
  readonly hasKeys: boolean;
  readonly #input: ReadStream;
  readonly #output: WriteStream;
  readonly #listener: TerminalListener;
  #isTaken = false;
  #isClosed = false;

  constructor({ input, output }: TerminalStreams, listener: TerminalListener) {
    this.hasKeys = input.isTTY;
    this.#input = input;
    this.#output = output;
    this.#listener = listener;
    const hangUp = (): void => listener.onEnd(128 + constants.signals.SIGHUP);
    this.#output.on("resize", listener.onRedraw).on("error", hangUp);
    process.on("exit", () => this.#giveBack());
    if (process.platform !== "win32") {
      process.on("SIGTSTP", () => this.#suspend(process.pid)).on("SIGCONT", () => this.#resume());
    }
    if (this.hasKeys) {
      emitKeypressEvents(this.#input);
      this.#input.on("keypress", (_, key: Key) => this.#onKey(key));
      this.#input.on("end", hangUp).on("error", hangUp);
    }
    this.#take();
  }

  get size(): Size {
    // A terminal that does not know its size reports 0.
    return { columns: this.#output.columns || 80, rows: this.#output.rows || 24 };
  }

  draw(lines: readonly string[]): void {
    if (this.#isTaken) this.#output.write(lines.map((line, row) => `\x1b[${row + 1};1H\x1b[2K${line}`).join(""));
  }

  /** `lastWords` stay on the ordinary screen. */
  close(lastWords: string): void {
    const wasTaken = this.#isTaken;
    this.#isClosed = true;
    this.#giveBack();
    if (wasTaken) this.#output.write(lastWords);
    if (this.hasKeys) this.#input.pause();
  }

  /** In raw mode the terminal sends no signals, so this handles the keys that normally do. */
  #onKey({ name = "", ctrl, sequence = "" }: Key): void {
    if (ctrl !== true) this.#listener.onKey({ name, text: /^\P{Cc}+$/u.test(sequence) ? sequence : "" });
    else if (name === "c") this.#listener.onEnd(128 + constants.signals.SIGINT);
    else if (name === "d") this.#listener.onKey({ name: "q", text: "" });
    else if (name === "l") this.#listener.onRedraw();
    // Ctrl-Z stops the whole process group, as the terminal would, because the shell waits for a wrapper such as npx
    // too.
    else if (name === "z" && process.platform !== "win32") this.#suspend(0);
  }

  #suspend(target: number): void {
    this.#giveBack();
    process.kill(target, "SIGSTOP");
  }

  #resume(): void {
    if (this.#isClosed) return;
    this.#take();
    this.#listener.onRedraw();
    // A stopped job is not told of a new size, and this signal makes Node ask for it.
    process.kill(process.pid, "SIGWINCH");
  }

  #take(): void {
    if (this.#isTaken) return;
    this.#isTaken = true;
    if (this.hasKeys) this.#input.setRawMode(true);
    this.#output.write(TAKE);
  }

  #giveBack(): void {
    if (!this.#isTaken) return;
    this.#isTaken = false;
    this.#output.write(GIVE_BACK);
    if (this.hasKeys) this.#input.setRawMode(false);
  }
}
