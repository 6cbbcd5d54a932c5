import { lstatSync, readlinkSync, statSync } from "node:fs";
import path from "node:path";
import { fileKindOf, isSkippedFolder, looksLikeTrlc } from "../workspace/file-names.ts";
import type { FileSource } from "../workspace/source.ts";

// Linux follows 40 links in a row, but a chain of more than a few is a loop.
const LONGEST_LINK_CHAIN = 8;

/**
 * Records the paths that the latest load of the projects asked about. No other path can change the projects, so no
 * other is watched.
 */
export class WatchedPaths {
  #listed = new Set<string>();
  #entries = new Set<string>();
  /**
   * Maps each file that is known to be no link to its folder. Testing for links again would double the cost of a load.
   */
  #plainFiles = new Map<string, string>();
  /** The plain files that have been moved or replaced since the load, and so may be links by now. */
  #replaced = new Set<string>();

  /** Runs `look` on a view of `disk`, and gives the folders whose events can tell that it should run again. */
  record(disk: FileSource, look: (source: FileSource) => void): Set<string> {
    const listed = new Set<string>();
    const read = new Set<string>();
    const probed = new Set<string>();
    const noting =
      <Value>(paths: Set<string>, ask: (path: string) => Value) =>
      (file: string): Value => {
        paths.add(file);
        return ask(file);
      };
    look({
      kind: noting(probed, (file) => disk.kind(file)),
      realPath: noting(probed, (file) => disk.realPath(file)),
      list: noting(listed, (folder) => disk.list(folder)),
      listForSpelling: (folder) => disk.list(folder),
      read: noting(read, (file) => disk.read(file)),
      workTree: (top) => disk.workTree?.(top, (file) => probed.add(file)) ?? null,
    });

    const known = this.#plainFiles;
    this.#listed = listed;
    this.#entries = new Set();
    this.#plainFiles = new Map();
    this.#replaced = new Set();
    const folders = new Set(listed);
    for (const file of read) {
      const folder = known.get(file) ?? (linkTarget(file) === undefined ? path.dirname(file) : undefined);
      if (folder !== undefined && listed.has(folder)) this.#plainFiles.set(file, folder);
      else probed.add(file);
    }
    for (const file of probed) this.#anchor(file, folders);
    return folders;
  }

  isListed(folder: string): boolean {
    return this.#listed.has(folder);
  }

  /** Takes an event for an entry of a watched folder, and tells whether it may change the projects. */
  isTouchedBy(entry: string, kind: "written" | "moved"): boolean {
    const isKnown = this.#wasPlainFile(entry) || this.#entries.has(entry) || this.#listed.has(entry);
    if (kind === "written") return isKnown;
    if (this.#plainFiles.delete(entry)) this.#replaced.add(entry);
    if (isKnown || !this.#listed.has(path.dirname(entry))) return isKnown;
    const name = path.basename(entry);
    return fileKindOf(name) !== null || looksLikeTrlc(name) || (!isSkippedFolder(name, true) && isFolder(entry));
  }

  /** Tells whether the load only read this file, by this one path, and it is still a regular file. */
  isOnlyRead(file: string): boolean {
    return this.#wasPlainFile(file) && !this.#entries.has(file) && isRegularFile(file);
  }

  #wasPlainFile(file: string): boolean {
    return this.#plainFiles.has(file) || this.#replaced.has(file);
  }

  /** A path is watched from the nearest folder above it that exists, and so is whatever it links to. */
  #anchor(file: string, folders: Set<string>): void {
    let next: string | undefined = file;
    for (let links = 0; next !== undefined && links < LONGEST_LINK_CHAIN; links++) {
      let entry: string = next;
      while (!folders.has(path.dirname(entry)) && !isFolder(path.dirname(entry)) && entry !== path.dirname(entry)) {
        entry = path.dirname(entry);
      }
      this.#entries.add(entry);
      folders.add(path.dirname(entry));
      next = linkTarget(entry);
    }
  }
}

function linkTarget(file: string): string | undefined {
  try {
    return path.resolve(path.dirname(file), readlinkSync(file));
  } catch {
    return undefined;
  }
}

function isRegularFile(file: string): boolean {
  try {
    return lstatSync(file).isFile();
  } catch {
    return false;
  }
}

function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch {
    return false;
  }
}
