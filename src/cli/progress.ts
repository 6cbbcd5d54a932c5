import type { Progress } from "../engine/snapshot.ts";
import { escapeControls } from "../report/display.ts";
import { printAside } from "./output.ts";

// A run that ends sooner than this needs no sign of life, and a line that changes faster cannot be read.
const FIRST_AFTER_MS = 500;
const AGAIN_AFTER_MS = 100;

const ERASE_LINE = "\r\x1b[K";

export interface ProgressLine {
  readonly show: (progress: Progress) => void;
  /** Call it before anything else is printed. */
  readonly clear: () => void;
}

/**
 * Shows progress on one line of standard error, which it draws over if that is a terminal and leaves out otherwise. A
 * slow check is named in either case.
 */
export function createProgressLine(
  stream: { readonly isTTY?: boolean; readonly columns: number } = process.stderr,
  write: (text: string) => void = printAside,
  term = process.env.TERM,
): ProgressLine {
  let next = performance.now() + FIRST_AFTER_MS;
  let isDrawn = false;
  const clear = (): void => {
    if (isDrawn) write(ERASE_LINE);
    isDrawn = false;
  };
  return {
    show({ step, done, total, slowCheck }) {
      if (slowCheck !== undefined) {
        clear();
        write(`trlc: note: ${escapeControls(slowCheck)} takes long to verify\n`);
      }
      if (performance.now() < next) return;
      next = performance.now() + AGAIN_AFTER_MS;
      if (!stream.isTTY || term === "dumb") return;
      write(ERASE_LINE + `trlc: ${step} ${done} of ${total}`.slice(0, (stream.columns || 80) - 1));
      isDrawn = true;
    },
    clear,
  };
}
