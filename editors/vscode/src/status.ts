import { type Disposable, StatusBarAlignment, ThemeColor, window } from "vscode";

export type ServerState = "starting" | "checking" | "verifying" | "ready" | "stopped";

const TEXTS: Record<ServerState, string> = {
  starting: "$(loading~spin) TRLC: starting",
  checking: "$(loading~spin) TRLC: checking",
  verifying: "$(loading~spin) TRLC: verifying",
  // A tick would be taken to mean that the files have passed.
  ready: "TRLC: ready",
  stopped: "$(error) TRLC: stopped",
};

/** The item in the status bar that says what the server is doing. A click on it restarts the server. */
export class StatusItem implements Disposable {
  readonly #item = window.createStatusBarItem("status", StatusBarAlignment.Left);

  constructor() {
    this.#item.name = "TRLC";
    this.#item.command = "trlc.restart";
  }

  show(state: ServerState, details: string): void {
    this.#item.text = TEXTS[state];
    this.#item.tooltip = `${details}\nClick to restart the server.`;
    this.#item.backgroundColor = state === "stopped" ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    this.#item.show();
  }

  dispose(): void {
    this.#item.dispose();
  }
}
