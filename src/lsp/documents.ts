// Keeps the documents that are open in the editor, and overlays them on the files on the disk.

import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Content, contentOfText, LARGEST_FILE_BYTES, TOO_LARGE } from "../syntax/content.ts";
import { fileKindOf } from "../workspace/file-names.ts";
import { type Identities, identityOf } from "../workspace/identity.ts";
import { isWithin } from "../workspace/paths.ts";
import { CONFIG_NAME } from "../workspace/projects.ts";
import type { FileSource, FolderEntry, Listing } from "../workspace/source.ts";

/** One version of a text in the editor. */
export interface OpenDocument {
  /** The URI is kept exactly as the editor spells it. */
  readonly uri: string;
  /** The path in the URI, which may lead through links. */
  readonly path: string;
  readonly version: number;
  readonly content: Content;
  /** A byte order mark is stripped from `content`, but the editor counts it as a column of the first line. */
  readonly hasByteOrderMark: boolean;
  readonly lineEnd: string;
  /** Whether the file was missing from the disk at the last edit. Only such a document counts without a file. */
  readonly isNew: boolean;
}

/** The open documents by the identity of their files. Each change makes a new map, so maps can be compared with `===`. */
export interface Documents extends ReadonlyMap<string, OpenDocument> {
  /** Maps the identity of each folder of the workspace to its path as the editor spells it. */
  readonly folders: ReadonlyMap<string, string>;
}

export const NO_DOCUMENTS: Documents = Object.assign(new Map<string, OpenDocument>(), { folders: new Map() });

/**
 * Finds the files that the editor's paths lead to now. It returns `before` if nothing differs from that. If one file
 * is open under several paths, the last in `opened` counts.
 */
export function identifyDocuments(
  opened: Iterable<OpenDocument>,
  folderPaths: readonly string[],
  disk: FileSource,
  before: Documents,
): Documents {
  const folders = new Map(folderPaths.map((folder) => [identityOf(folder, disk), folder]));
  const documents = new Map(Array.from(opened, (document) => [identityOf(document.path, disk), document]));
  const isSame = haveSameEntries(documents, before) && haveSameEntries(folders, before.folders);
  return isSame ? before : Object.assign(documents, { folders });
}

function haveSameEntries<Value>(a: ReadonlyMap<string, Value>, b: ReadonlyMap<string, Value>): boolean {
  return a.size === b.size && [...a].every(([key, value]) => b.get(key) === value);
}

export function documentOf(uri: string, file: string, version: number, text: string, isNew: boolean): OpenDocument {
  return {
    uri,
    path: file,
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

/** Spells a file as the editor does. An editor takes another spelling for another file. */
export function uriOf(documents: Documents, file: string): string {
  const open = documents.get(file);
  if (open !== undefined) return open.uri;
  const [real = "", spelled = ""] = [...documents.folders].find(([folder]) => isWithin(file, folder)) ?? [];
  return pathToFileURL(path.join(spelled, file.slice(real.length))).href;
}

/** Whether a file is TRLC or its configuration. An editor may send the server all Markdown and TOML files. */
export function isRelevantFile(file: string): boolean {
  const name = path.basename(file);
  return name === CONFIG_NAME || fileKindOf(name) !== null;
}

/** `identities` must be those of the disk. The result serves for one load of the projects. */
export function withDocuments(identities: Identities, documents: Documents): FileSource {
  const { source: disk } = identities;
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
  const addedTo = (folder: string): Map<string, FolderEntry> | undefined =>
    added.size === 0 ? undefined : added.get(identities.of(folder));
  const addedKind = (file: string): "file" | "folder" | undefined => {
    const kind = addedTo(path.dirname(file))?.get(path.basename(file))?.kind;
    return kind === "link" ? undefined : kind;
  };

  function list(folder: string): Listing {
    const more = addedTo(folder);
    if (more === undefined) return disk.list(folder);
    const listing = addedKind(folder) === undefined ? disk.list(folder) : { kind: "entries" as const, entries: [] };
    return listing.kind === "entries" ? { kind: "entries", entries: [...listing.entries, ...more.values()] } : listing;
  }

  return {
    ...disk,
    list,
    kind: (file) => addedKind(file) ?? disk.kind(file),
    read: (file) => documents.get(identities.of(file))?.content ?? disk.read(file),
  };
}
