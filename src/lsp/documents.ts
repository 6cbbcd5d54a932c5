// Keeps the documents that are open in the editor, and overlays them on the files on the disk.

import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Content, contentOfText, LARGEST_FILE_BYTES, TOO_LARGE } from "../syntax/content.ts";
import { fileKindOf } from "../workspace/discover.ts";
import { CONFIG_NAME } from "../workspace/projects.ts";
import type { FileSource, FolderEntry, Listing } from "../workspace/source.ts";

/** One version of a text in the editor. */
export interface OpenDocument {
  /** The URI is kept exactly as the editor spells it. */
  readonly uri: string;
  readonly version: number;
  readonly content: Content;
  /** A byte order mark is stripped from `content`, but the editor counts it as a column of the first line. */
  readonly hasByteOrderMark: boolean;
  readonly lineEnd: string;
  /** Whether the file was missing from the disk at the last edit. Only such a document counts without a file. */
  readonly isNew: boolean;
}

/** The open documents by absolute path. Each change makes a new map, so maps can be compared by identity. */
export type Documents = ReadonlyMap<string, OpenDocument>;

export function documentOf(uri: string, version: number, text: string, isNew: boolean): OpenDocument {
  return {
    uri,
    version,
    content: text.length > LARGEST_FILE_BYTES ? TOO_LARGE : contentOfText(text),
    hasByteOrderMark: text.startsWith("\uFEFF"),
    lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? "\n",
    isNew,
  };
}

/** Returns null for a URI that is not a local file, such as that of an unnamed buffer. */
export function pathOf(uri: string): string | null {
  try {
    return path.resolve(fileURLToPath(uri)).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  } catch {
    return null;
  }
}

export function uriOf(documents: Documents, file: string): string {
  return documents.get(file)?.uri ?? pathToFileURL(file).href;
}

/** Whether a file is TRLC or its configuration. An editor may send the server all Markdown and TOML files. */
export function isRelevantFile(file: string): boolean {
  const name = path.basename(file);
  return name === CONFIG_NAME || fileKindOf(name) !== null;
}

export function withDocuments(disk: FileSource, documents: Documents): FileSource {
  /** The entries that unsaved new documents add to each folder, including their missing parent folders. */
  const added = new Map<string, Map<string, FolderEntry>>();
  for (const [file, { isNew }] of documents) {
    for (let entry = file; isNew && disk.kind(entry) === "absent" && entry !== path.dirname(entry);) {
      const [folder, name] = [path.dirname(entry), path.basename(entry)];
      const entries = added.get(folder) ?? new Map<string, FolderEntry>();
      added.set(folder, entries.set(name, { name, kind: entry === file ? "file" : "folder" }));
      entry = folder;
    }
  }
  const addedKind = (file: string): "file" | "folder" | undefined => {
    const kind = added.get(path.dirname(file))?.get(path.basename(file))?.kind;
    return kind === "link" ? undefined : kind;
  };

  function list(folder: string): Listing {
    const more = added.get(folder);
    if (more === undefined) return disk.list(folder);
    const listing = addedKind(folder) === undefined ? disk.list(folder) : { kind: "entries" as const, entries: [] };
    return listing.kind === "entries" ? { kind: "entries", entries: [...listing.entries, ...more.values()] } : listing;
  }

  return {
    ...disk,
    list,
    kind: (file) => addedKind(file) ?? disk.kind(file),
    read: (file) => documents.get(file)?.content ?? disk.read(file),
  };
}
