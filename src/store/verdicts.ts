// Stores the solver's verdicts on disk, where they are shared by every process of the user.
//
// A verdict is one file, named by its key. It is written under another name and then renamed, so a reader sees all of
// it or nothing, and writers need no lock: they would all write the same. Its first line is a checksum of its key and
// content, and a file that fails it is a miss. A failure to read or write costs time and nothing else.

import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

// The first two digits of a key choose one of 256 folders, and each is bounded by itself, so that no run has to list
// the whole store. Together that is 32,768 verdicts, or 128 MiB where a file takes a block of 4 KiB.
const BYTES_PER_FOLDER = 512 * 1024;
const BLOCK_BYTES = 4096;

// Reading a verdict refreshes its modification time, which protects it from eviction, but at most once a day.
const TOUCH_AFTER_MS = 24 * 60 * 60 * 1000;

export class VerdictStore {
  readonly #root: string;

  constructor(cacheFolder: string) {
    this.#root = path.join(cacheFolder, "verdicts-1");
  }

  read(key: string): string | undefined {
    const file = this.#fileOf(key);
    try {
      const status = fs.statSync(file, { throwIfNoEntry: false });
      if (!status?.isFile() || status.size > BYTES_PER_FOLDER) return undefined;
      const text = fs.readFileSync(file, "utf8");
      const content = text.slice(text.indexOf("\n") + 1);
      if (text !== withChecksum(key, content)) return undefined;
      if (Date.now() - status.mtimeMs > TOUCH_AFTER_MS) fs.utimes(file, new Date(), new Date(), () => undefined);
      return content;
    } catch {
      return undefined;
    }
  }

  write(key: string, content: string): void {
    const file = this.#fileOf(key);
    const [text, temporary] = [withChecksum(key, content), `${file}.${randomUUID()}`];
    if (text.length > BYTES_PER_FOLDER) return;
    try {
      fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
      evict(path.dirname(file), text.length);
      fs.writeFileSync(temporary, text, { flag: "wx", mode: 0o600 });
      fs.renameSync(temporary, file);
    } catch {
      fs.unlink(temporary, () => undefined);
    }
  }

  #fileOf(key: string): string {
    return path.join(this.#root, key.slice(0, 2), key.slice(2));
  }
}

function withChecksum(key: string, content: string): string {
  return `${createHash("sha256").update(key).update(content).digest("hex")}\n${content}`;
}

/** Evicts the least recently used files, including temporary files left by killed processes. */
function evict(folder: string, bytes: number): void {
  const onDisk = (size: number): number => Math.max(1, Math.ceil(size / BLOCK_BYTES)) * BLOCK_BYTES;
  const files = fs.readdirSync(folder).flatMap((name) => {
    const status = fs.lstatSync(path.join(folder, name), { throwIfNoEntry: false });
    return status?.isFile() ? [{ name, size: status.size, used: status.mtimeMs }] : [];
  });
  let total = onDisk(bytes);
  for (const { name, size } of files.sort((one, other) => other.used - one.used)) {
    total += onDisk(size);
    if (total > BYTES_PER_FOLDER) fs.rmSync(path.join(folder, name), { force: true });
  }
}
