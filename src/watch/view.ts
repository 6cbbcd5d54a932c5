import type { ResultEvent, WatchEvent } from "../daemon/subscription.ts";
import { escapeControls } from "../report/display.ts";

/** A view shows the events of `trlc watch` to the user. */
export interface View {
  /** `daemon` tells whether the event came from the daemon. */
  show(event: WatchEvent, daemon: boolean): void;
  close(): void;
}

/** What a view can ask of the command. */
export interface Controls {
  /** Without a status, the command ends with that of its last report. */
  readonly end: (status?: number) => void;
  readonly recheck: () => void;
}

export function describeChange({ changed, round }: ResultEvent): string {
  const [first] = changed;
  if (first === undefined) return round === 0 ? "Checked everything" : "Settings changed";
  return `Changed ${escapeControls(first)}${changed.length > 1 ? ` and ${changed.length - 1} more` : ""}`;
}

export function describeTime({ elapsedMs }: ResultEvent): string {
  return elapsedMs < 1000 ? `${Math.round(elapsedMs)} ms` : `${(elapsedMs / 1000).toFixed(1)} s`;
}
