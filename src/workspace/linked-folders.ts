// A walk does not follow links to folders. This file finds out whether that has left any TRLC file unchecked.

import path from "node:path";
import { fileKindOf, isSkippedFolder } from "./file-names.ts";
import { hasSideName } from "./side-files.ts";
import type { FileSource } from "./source.ts";

// A link may lead to a whole toolchain or to the root of the disk.
const MOST_FOLDERS_SEARCHED = 300;

/**
 * Whether the folder has a TRLC file that `isDealtWith` does not cover. That is asked about real paths. The answer is
 * also true if the folder is too large to search.
 */
export function mayHoldUncheckedFiles(
  link: string,
  source: FileSource,
  isDealtWith: (real: string) => boolean,
): boolean {
  const folders = [source.realPath(link)];
  // An array's iterator also visits what is added on the way.
  for (const folder of folders) {
    if (isDealtWith(folder)) continue;
    const listing = source.list(folder);
    for (const { name, kind } of listing.kind === "entries" ? listing.entries : []) {
      const entry = path.join(folder, name);
      if (kind === "folder") {
        if (!isSkippedFolder(name, false)) folders.push(entry);
      } else if ((fileKindOf(name) ?? "checks") !== "checks" && !hasSideName(name, path.basename(folder))) {
        if (!isDealtWith(entry)) return true;
      }
    }
    if (folders.length > MOST_FOLDERS_SEARCHED) return true;
  }
  return false;
}
