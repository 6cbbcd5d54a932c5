import { appendFileSync, statSync, writeFileSync } from "node:fs";

// The log holds some fifty stack traces, which is more than a bug report needs.
export const MAX_LOG_BYTES = 64 * 1024;
const MAX_ENTRY_LENGTH = 4_000;

/** Only internal errors are logged, so a daemon that has none leaves no file. A full log starts again. */
export function logInternalError(file: string, error: unknown): void {
  const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
  const entry = `${new Date().toISOString()} ${text.slice(0, MAX_ENTRY_LENGTH)}\n`;
  try {
    const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
    const write = size + Buffer.byteLength(entry) > MAX_LOG_BYTES ? writeFileSync : appendFileSync;
    write(file, entry, { mode: 0o600 });
  } catch {
    // There is nowhere else to say it, and a full disk must not end the daemon.
  }
}
