import type { ResultEvent, WatchEvent } from "../daemon/subscription.ts";
import { isError } from "../report/result.ts";
import type { OutputSettings } from "../report/settings.ts";
import { shownDiagnostics } from "../report/text.ts";
import { createFixTracker } from "./watch-fixed.ts";
import { blockOf, frameOf, type Frame, type ScreenState, type Scroll } from "./watch-frame.ts";
import { Terminal } from "./watch-terminal.ts";
import type { Controls, View } from "./watch-view.ts";

const TOP: Scroll = { findings: 0, rows: 0 };

/** Shows the latest report on the whole terminal, and takes keys. */
export class Screen implements View {
  readonly #settings: OutputSettings;
  readonly #controls: Controls;
  readonly #terminal: Terminal;
  readonly #fixedBy = createFixTracker();
  #next: Frame["next"] = null;
  #state: ScreenState = {
    event: null,
    time: "",
    findings: [],
    fixed: [],
    error: null,
    notice: null,
    progress: null,
    scroll: TOP,
  };

  constructor(settings: OutputSettings, controls: Controls) {
    this.#settings = settings;
    this.#controls = controls;
    this.#terminal = new Terminal({
      onKey: (key) => this.#onKey(key),
      onRedraw: () => this.#update({}),
      onEnd: controls.end,
    });
    this.#update({});
  }

  show(event: WatchEvent): void {
    switch (event.kind) {
      case "progress":
        return this.#update({ progress: event.progress });
      case "notice":
        return this.#update({ notice: event.message });
      case "error":
        return this.#update({ error: event.message, progress: null, fixed: [] });
      case "result":
        return this.#showResult(event);
    }
  }

  close(): void {
    this.#terminal.close();
  }

  #showResult(event: ResultEvent): void {
    const shown = shownDiagnostics(event.result, this.#settings);
    this.#update({
      event,
      time: new Date().toTimeString().slice(0, "00:00:00".length),
      findings: [...shown.filter(isError), ...shown.filter((each) => !isError(each))],
      fixed: this.#fixedBy(event),
      error: null,
      progress: null,
      scroll: TOP,
    });
  }

  #onKey(key: string): void {
    const { scroll } = this.#state;
    switch (key) {
      case "q":
        return this.#controls.end();
      case "r":
        this.#update({ event: null, findings: [], fixed: [], error: null, notice: null, progress: null });
        return this.#controls.recheck();
      case "down":
      case "j":
        return this.#update({ scroll: this.#next?.row ?? scroll });
      case "pagedown":
      case "space":
        return this.#update({ scroll: this.#next?.page ?? scroll });
      case "up":
      case "k":
        return this.#update({ scroll: this.#scrolledUp(1) });
      case "pageup":
        return this.#update({ scroll: this.#scrolledUp(Math.max(1, this.#terminal.size.rows - 5)) });
      case "home":
        return this.#update({ scroll: TOP });
    }
  }

  #scrolledUp(distance: number): Scroll {
    let { findings, rows } = this.#state.scroll;
    for (rows -= distance; rows < 0;) {
      const finding = this.#state.findings[--findings];
      if (finding === undefined) return TOP;
      rows += blockOf(finding, this.#terminal.size.columns, this.#settings).length;
    }
    return { findings, rows };
  }

  #update(change: Partial<ScreenState>): void {
    this.#state = { ...this.#state, ...change };
    const { lines, next } = frameOf(this.#state, this.#terminal.size, this.#settings, this.#terminal.hasKeys);
    this.#next = next;
    this.#terminal.draw(lines);
  }
}
