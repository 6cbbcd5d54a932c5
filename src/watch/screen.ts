import type { WatchEvent } from "../daemon/subscription.ts";
import type { ReportedDiagnostic } from "../report/report.ts";
import type { OutputSettings } from "../report/settings.ts";
import { shownDiagnostics } from "../report/text.ts";
import { createFixTracker } from "./fixed.ts";
import { blockOf, frameOf, type Frame, type ScreenState, type Scroll, summaryOf } from "./frame.ts";
import { filtered, inReadingOrder } from "./listing.ts";
import { drawRow } from "./rows.ts";
import { type KeyPress, Terminal, type TerminalStreams } from "./terminal.ts";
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
  filter: null,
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
  /** The diagnostics before the filter is applied. */
  #all: readonly ReportedDiagnostic[] = [];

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
    const { event, error } = this.#state;
    const hasSummary = event !== null || error !== null;
    const summary = hasSummary ? `${drawRow(summaryOf(this.#state), Infinity, this.#settings.colour)}\n` : "";
    this.#terminal.close(summary);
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
        this.#all = inReadingOrder(shownDiagnostics(event.result, this.#settings));
        return {
          event,
          time: new Date().toTimeString().slice(0, "00:00:00".length),
          diagnostics: filtered(this.#all, this.#state.filter?.text ?? ""),
          fixed: this.#fixedBy(event),
          error: null,
          progress: null,
          scroll: TOP,
        };
      }
    }
  }

  #onKey({ name, text }: KeyPress): void {
    const { filter } = this.#state;
    if (name === "escape") this.#filterBy(null);
    else if (filter?.isTyping === true && text !== "") this.#filterBy({ ...filter, text: filter.text + text });
    else if (filter?.isTyping === true && name === "backspace") {
      this.#filterBy(filter.text === "" ? null : { ...filter, text: filter.text.replace(/.$/su, "") });
    } else if (filter?.isTyping === true && (name === "return" || name === "enter")) {
      this.#update({ filter: filter.text === "" ? null : { ...filter, isTyping: false } });
    } else if (text === "/") this.#filterBy({ text: filter?.text ?? "", isTyping: true });
    else if (name === "q") this.#controls.end();
    else if (name === "r") {
      this.#all = [];
      this.#update({ ...BLANK, filter });
      this.#controls.recheck();
    } else this.#update({ scroll: this.#scrollBy(name) ?? this.#state.scroll });
  }

  #filterBy(filter: ScreenState["filter"]): void {
    this.#update({ filter, diagnostics: filtered(this.#all, filter?.text ?? ""), scroll: TOP });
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
        return this.#scrolledUp(this.#state.scroll, 1);
      case "pageup":
        return this.#scrolledUp(this.#state.scroll, this.#pageRows());
      case "home":
        return TOP;
      case "end":
        return this.#lastPage();
      default:
        return undefined;
    }
  }

  #pageRows(): number {
    return Math.max(1, this.#terminal.size.rows - ROWS_AROUND_DIAGNOSTICS);
  }

  /** Notes may take up some rows, so this goes back by a whole screen and then down until nothing is left. */
  #lastPage(): Scroll {
    const { size, hasKeys } = this.#terminal;
    let scroll = this.#scrolledUp({ diagnostics: this.#state.diagnostics.length, rows: 0 }, size.rows);
    for (let step = 0; step < size.rows; step++) {
      scroll = frameOf({ ...this.#state, scroll }, size, this.#settings, hasKeys).next?.row ?? scroll;
    }
    return scroll;
  }

  #scrolledUp({ diagnostics, rows }: Scroll, distance: number): Scroll {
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
