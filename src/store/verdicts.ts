// Stores the solver's verdicts on disk, where they are shared by every process of the user.
//
// A verdict is one file, named by its key. It is written under another name and then renamed, so a reader sees all of
// it or nothing, and writers need no lock: they would all write the same. Its first line is a checksum of its key and
// content, and a file that fails it is a miss. A failure to read or write costs time and nothing else.

import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { evict, markUsed } from "./eviction.ts";

// The first two digits of a key choose one of 256 folders, and each is bounded by itself, so that no run has to list
// the whole store. Together that is 32,768 verdicts, or 128 MiB where a file takes a block of 4 KiB.
const BYTES_PER_FOLDER = 512 * 1024;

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
      markUsed(file, status);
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
      evict(path.dirname(file), text.length, { bytes: BYTES_PER_FOLDER });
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
