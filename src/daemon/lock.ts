import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { codeOf } from "../workspace/errors.ts";

// No client waits this long for a start, so the holder of an older lock is frozen, or its id has been used again.
const STALE_AFTER_MS = 20_000;
// Creating the file and writing the id into it are two steps.
const UNSIGNED_STALE_AFTER_MS = 1_000;

/**
 * Gives the function that releases the lock, or undefined if it is taken. A stale lock is removed for the next try.
 * Two processes that remove one at the same moment can both come to hold it. That costs a needless start and no more:
 * a daemon leaves if another has its socket.
 */
export function tryLock(file: string): (() => void) | undefined {
  try {
    writeFileSync(file, String(process.pid), { flag: "wx", mode: 0o600 });
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
    if (isStale(file)) rmSync(file, { force: true });
    return undefined;
  }
  return () => {
    if (processIdIn(file) === process.pid) rmSync(file, { force: true });
  };
}

export function processIdIn(file: string): number | undefined {
  try {
    const text = readFileSync(file, "utf8");
    return /^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined;
  } catch {
    return undefined;
  }
}

function isStale(file: string): boolean {
  const holder = processIdIn(file);
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats === undefined) return false;
  const age = Math.abs(Date.now() - stats.mtimeMs);
  return holder === undefined ? age > UNSIGNED_STALE_AFTER_MS : age > STALE_AFTER_MS || !isRunning(holder);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
