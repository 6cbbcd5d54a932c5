import { LRUCache } from "lru-cache";
import fs from "node:fs";
import {
  type Content,
  contentOfBytes,
  isSameContent,
  LARGEST_FILE_BYTES,
  TOO_LARGE,
  unreadable,
} from "../syntax/content.ts";
import { codeOf, describeSystemError } from "./errors.ts";
import { createDiskWorkTrees } from "./git/ignored.ts";
import type { FileSource, FolderEntry, Listing, PathKind } from "./source.ts";

// FAT stores times in steps of 2 s, so a file this young can change again and keep its timestamp.
const TRUST_TIMESTAMPS_AFTER_MS = 3_000;

// The cache holds twice the largest benchmark project. The engine shares these texts, so most cost no further memory.
const CACHED_CHARACTERS = 256 * 2 ** 20;
const CACHED_FOLDER_ENTRIES = 1_000_000;

type Stamp = Pick<fs.Stats, "dev" | "ino" | "size" | "mtimeMs" | "ctimeMs">;

interface CacheEntry<Value> {
  readonly value: Value;
  /** Null if the value must be read again whatever the disk says. */
  readonly stamp: Stamp | null;
}

/**
 * Creates a source that reads the disk. Every call looks at the disk again, but reads only the files whose status has
 * changed.
 */
export function createDiskSource(now: () => number = Date.now): FileSource {
  const files = new LRUCache<string, CacheEntry<Content>>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: ({ value }, path) => path.length + (value.kind === "text" ? value.text.length : 0),
  });
  const folders = new LRUCache<string, CacheEntry<Listing>>({
    maxSize: CACHED_FOLDER_ENTRIES,
    sizeCalculation: ({ value }) => 1 + (value.kind === "entries" ? value.entries.length : 0),
  });

  /** The time is taken before the status, and the status before the content, so a change in between is seen later. */
  function stampOf({ dev, ino, size, mtimeMs, ctimeMs }: fs.Stats, time: number): Stamp | null {
    const isOld = time - Math.max(mtimeMs, ctimeMs) > TRUST_TIMESTAMPS_AFTER_MS;
    return isOld ? { dev, ino, size, mtimeMs, ctimeMs } : null;
  }

  function read(file: string): Content {
    const cached = files.get(file);
    try {
      const time = now();
      const stats = fs.statSync(file);
      if (cached !== undefined && matches(cached.stamp, stats)) return cached.value;
      const fresh = readFile(file, stats);
      const value = cached !== undefined && isSameContent(cached.value, fresh) ? cached.value : fresh;
      files.set(file, { value, stamp: stampOf(stats, time) });
      return value;
    } catch (error) {
      files.delete(file);
      return unreadable(describeFailure("file", file, error));
    }
  }

  function list(folder: string): Listing {
    const cached = folders.get(folder);
    try {
      const time = now();
      const stats = fs.statSync(folder);
      if (cached !== undefined && matches(cached.stamp, stats)) return cached.value;
      const value: Listing = { kind: "entries", entries: fs.readdirSync(folder, { withFileTypes: true }).map(entryOf) };
      folders.set(folder, { value, stamp: keepsFolderTimes(process.platform, stats) ? stampOf(stats, time) : null });
      return value;
    } catch (error) {
      folders.delete(folder);
      return unreadable(describeFailure("folder", folder, error));
    }
  }

  function fingerprintOf(file: string): string | null {
    try {
      const time = now();
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      const stamp = stats === undefined ? "absent" : stampOf(stats, time);
      return stamp === null ? null : JSON.stringify(stamp);
    } catch (error) {
      return codeOf(error) ?? null;
    }
  }

  return { kind, list, read, realPath, workTree: createDiskWorkTrees(fingerprintOf) };
}

/** Whether a folder's times change with its entries. On Windows' FAT they do not, nor on mounts that invent them. */
function keepsFolderTimes(platform: NodeJS.Platform, stats: fs.Stats): boolean {
  return platform !== "win32" && stats.ctimeMs > 0 && stats.size > 0;
}

function matches(stamp: Stamp | null, stats: Stamp): boolean {
  return (
    stamp !== null &&
    stamp.ctimeMs === stats.ctimeMs &&
    stamp.mtimeMs === stats.mtimeMs &&
    stamp.size === stats.size &&
    stamp.ino === stats.ino &&
    stamp.dev === stats.dev
  );
}

function readFile(file: string, stats: fs.Stats): Content {
  if (stats.isFIFO()) return unreadable("this is a named pipe, not a file");
  if (stats.isDirectory()) return unreadable("this is a folder, not a file");
  if (!stats.isFile()) return unreadable("this is a device or a socket, not a file");
  if (stats.size > LARGEST_FILE_BYTES) return TOO_LARGE;
  // Should a pipe have taken the file's place by now, opening it must not wait for a writer.
  const descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    return contentOfBytes(fs.readFileSync(descriptor));
  } finally {
    fs.closeSync(descriptor);
  }
}

function entryOf(entry: fs.Dirent): FolderEntry {
  return { name: entry.name, kind: entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "file" };
}

function kind(path: string): PathKind {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats !== undefined) return stats.isDirectory() ? "folder" : "file";
  } catch (error) {
    // What cannot be looked at may well exist, and reading it gives the cause.
    if (!["ENOTDIR", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"].includes(codeOf(error) ?? "")) return "file";
  }
  return linkTarget(path) === null ? "absent" : "dangling link";
}

function linkTarget(path: string): string | null {
  try {
    return fs.readlinkSync(path);
  } catch {
    return null;
  }
}

function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

function describeFailure(what: "file" | "folder", path: string, error: unknown): string {
  if (codeOf(error) !== "ENOENT") return `this ${what} cannot be read: ${describeSystemError(error)}`;
  const target = linkTarget(path);
  if (target !== null) return `this is a symbolic link to ${target}, which does not exist`;
  if (path.includes("\uFFFD")) return `the name of this ${what} is not valid UTF-8; rename it`;
  return `this ${what} vanished before it could be read`;
}
