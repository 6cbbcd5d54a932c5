// Gives each file one identity, whatever the links that lead to it and the letter case that it is written in.

import path from "node:path";
import { memoize } from "../engine/cache/memoize.ts";
import { fileKindOf } from "./file-names.ts";
import { asPrefix, locate } from "./paths.ts";
import type { FileSource, FolderEntry } from "./source.ts";

/**
 * Returns the real path, spelled as the folders list it. The path need not exist yet. A name tells what kind of file
 * it is, so a link to a file keeps its own name unless both names are those of one kind of TRLC file.
 */
export function identityOf(absolute: string, source: FileSource): string {
  const [folder, name] = [path.dirname(absolute), path.basename(absolute)];
  const kind = source.kind(absolute);
  if (kind === "folder" || kind === "file") {
    const real = locate(folder, source.realPath(absolute), source).absolute;
    const [own, other] = [name, path.basename(real)].map((each) => fileKindOf(each.toLowerCase()));
    if (kind === "folder" || (own !== null && own === other)) return real;
  }
  return folder === absolute ? absolute : path.join(identityOf(folder, source), name);
}

export interface Identities {
  /** The same source. What is listed through it saves `of` a look at the disk. */
  readonly source: FileSource;
  readonly of: (absolute: string) => string;
}

const linkNames = memoize(
  (entries: readonly FolderEntry[]): ReadonlySet<string> =>
    new Set(entries.flatMap(({ name, kind }) => (kind === "link" ? name : []))),
);

/** Finds the identities of many files at little cost. It remembers its answers, so it serves for one load only. */
export function createIdentities(source: FileSource): Identities {
  const linksByFolder = new Map<string, ReadonlySet<string>>();
  const known = new Map<string, string>();

  function of(absolute: string): string {
    let identity = known.get(absolute);
    if (identity !== undefined) return identity;
    const cut = absolute.lastIndexOf(path.sep);
    const [folder, name] = [absolute.slice(0, cut), absolute.slice(cut + 1)];
    if (linksByFolder.get(folder)?.has(name) !== false) identity = identityOf(absolute, source);
    else identity = of(folder) === folder ? absolute : asPrefix(of(folder)) + name;
    known.set(absolute, identity);
    return identity;
  }

  const list: FileSource["list"] = (folder) => {
    const listing = source.list(folder);
    if (listing.kind === "entries") linksByFolder.set(folder, linkNames(listing.entries));
    return listing;
  };
  return { source: { ...source, list }, of };
}
