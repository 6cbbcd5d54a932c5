import type { WatchEvent } from "../daemon/subscription.ts";
import { isError } from "../report/result.ts";
import type { OutputSettings } from "../report/settings.ts";
import { shownDiagnostics } from "../report/text.ts";
import { createFixTracker } from "./fixed.ts";
import { blockOf, frameOf, type Frame, type ScreenState, type Scroll } from "./frame.ts";
import { Terminal, type TerminalStreams } from "./terminal.ts";
import type { Controls, View } from "./view.ts";

const TOP: Scroll = { diagnostics: 0, rows: 0 };
const BLANK: ScreenState = {
  event: null,
  time: "",
  diagnostics: [],
  fixed: [],
  error: null,
  notice: null,
  notes: [],
  progress: null,
  scroll: TOP,
};
// These rows hold the heading, a gap, the count of what is out of view, the summary and the keys.
const ROWS_AROUND_DIAGNOSTICS = 5;

/** Shows the latest report on the whole terminal, and takes keys. */
export class Screen implements View {
  readonly #settings: OutputSettings;
  readonly #controls: Controls;
  readonly #terminal: Terminal;
  readonly #fixedBy = createFixTracker();
  #next: Frame["next"] = null;
  #state = BLANK;

  constructor(settings: OutputSettings, controls: Controls, streams: TerminalStreams) {
    this.#settings = settings;
    this.#controls = controls;
    this.#terminal = new Terminal(streams, {
      onKey: (key) => this.#onKey(key),
      onRedraw: () => this.#update({}),
      onEnd: controls.end,
    });
    this.#update({});
  }

  show(event: WatchEvent): void {
    this.#update(this.#changeBy(event));
  }

  close(): void {
    this.#terminal.close();
  }

  #changeBy(event: WatchEvent): Partial<ScreenState> {
    switch (event.kind) {
      case "progress":
        return { progress: event.progress };
      case "notes":
        return { notes: event.notes };
      case "notice":
        return { notice: event.message };
      case "error":
        return { error: event.message, progress: null, fixed: [] };
      case "result": {
        const shown = shownDiagnostics(event.result, this.#settings);
        return {
          event,
          time: new Date().toTimeString().slice(0, "00:00:00".length),
          diagnostics: [...shown.filter(isError), ...shown.filter((each) => !isError(each))],
          fixed: this.#fixedBy(event),
          error: null,
          progress: null,
          scroll: TOP,
        };
      }
    }
  }

  #onKey(key: string): void {
    if (key === "q") this.#controls.end();
    else if (key === "r") {
      this.#update(BLANK);
      this.#controls.recheck();
    } else this.#update({ scroll: this.#scrollBy(key) ?? this.#state.scroll });
  }

  #scrollBy(key: string): Scroll | undefined {
    switch (key) {
      case "down":
      case "j":
        return this.#next?.row;
      case "pagedown":
      case "space":
        return this.#next?.page;
      case "up":
      case "k":
        return this.#scrolledUp(1);
      case "pageup":
        return this.#scrolledUp(Math.max(1, this.#terminal.size.rows - ROWS_AROUND_DIAGNOSTICS));
      case "home":
        return TOP;
      default:
        return undefined;
    }
  }

  #scrolledUp(distance: number): Scroll {
    let { diagnostics, rows } = this.#state.scroll;
    for (rows -= distance; rows < 0;) {
      const diagnostic = this.#state.diagnostics[--diagnostics];
      if (diagnostic === undefined) return TOP;
      rows += blockOf(diagnostic, this.#terminal.size.columns, this.#settings).length;
    }
    return { diagnostics, rows };
  }

  #update(change: Partial<ScreenState>): void {
    this.#state = { ...this.#state, ...change };
    const { lines, next } = frameOf(this.#state, this.#terminal.size, this.#settings, this.#terminal.hasKeys);
    this.#next = next;
    this.#terminal.draw(lines);
  }
}
