// Keeps a folder of the cache within its limits, by dropping the files that were used least recently.

import fs from "node:fs";
import path from "node:path";

export interface FolderLimits {
  readonly bytes: number;
  readonly files?: number;
}

const BLOCK_BYTES = 4096;

// Reading a file refreshes its modification time, which protects it from eviction, but at most once an hour.
const TOUCH_AFTER_MS = 60 * 60 * 1000;

export function markUsed(file: string, status: fs.Stats): void {
  if (Date.now() - status.mtimeMs > TOUCH_AFTER_MS) fs.utimes(file, new Date(), new Date(), () => undefined);
}

/** Makes room for a file of this size. Temporary files left by killed processes are evicted like any other. */
export function evict(folder: string, bytes: number, limits: FolderLimits): void {
  const onDisk = (size: number): number => Math.max(1, Math.ceil(size / BLOCK_BYTES)) * BLOCK_BYTES;
  const files = fs.readdirSync(folder).flatMap((name) => {
    const status = fs.lstatSync(path.join(folder, name), { throwIfNoEntry: false });
    return status?.isFile() ? [{ name, size: status.size, used: status.mtimeMs }] : [];
  });
  let [total, count] = [onDisk(bytes), 1];
  for (const { name, size } of files.sort((one, other) => other.used - one.used)) {
    total += onDisk(size);
    count++;
    if (total > limits.bytes || count > (limits.files ?? Infinity)) fs.rmSync(path.join(folder, name), { force: true });
  }
}
