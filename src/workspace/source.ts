import type { Content } from "../syntax/content.ts";

/**
 * Where files come from: the disk, the git index or an editor. Configuration, exclude lists, walks and reads all go
 * through it. Every path is absolute and normalised, and no method throws.
 */
export interface FileSource {
  /** Follows symbolic links. It is also asked about `.git`, to find the root of the repository. */
  kind(path: string): PathKind;
  /** `mayOmitIgnored` says that the caller has no use for the entries that git ignores. */
  list(folder: string, mayOmitIgnored?: boolean): Listing;
  /** Like `list`, but asked only to learn how a name is spelled, so the folder need not be watched. */
  listForSpelling?(folder: string): Listing;
  /** Should give the same object for as long as the file is unchanged. */
  read(file: string): Content;
  /** The path without symbolic links, or the path itself if it leads nowhere. */
  realPath(path: string): string;
  /**
   * What git knows about the work tree with this top folder, which is a real path. It is asked at most once a load.
   * Nothing counts as ignored if the method is absent or returns null. `onInput` is told each file that an answer
   * depends on, such as a `.gitignore`, so that it can be watched.
   */
  workTree?(top: string, onInput?: (file: string) => void): WorkTree | null;
}

/** No method throws. */
export interface WorkTree {
  /**
   * Whether git ignores the path, or a folder that it lies in. The path is relative to the top, with forward slashes.
   * A tracked file is never ignored, and neither is a folder that holds one.
   */
  isIgnored(path: string, kind: "file" | "folder"): boolean;
  /**
   * Runs a git query in the top folder, and returns its output, or null if it fails. The answer may be kept for as
   * long as the index and HEAD stay the same. It is called only if the walk has met something that git ignores.
   */
  ask(args: readonly string[], input?: string): string | null;
  /** If git could not be asked what it ignores, so that nothing counted as ignored: the reason. */
  failure?(): string | null;
}

/**
 * The kind "file" covers all that exists and is no folder. Reading a pipe or a device then tells what is wrong with it.
 */
export type PathKind = "file" | "folder" | "dangling link" | "absent";

export type Listing =
  /**
   * The entries are in any order. A folder walk is fastest if it gets the same array for as long as the folder is
   * unchanged.
   */
  | { readonly kind: "entries"; readonly entries: readonly FolderEntry[] }
  /** The message does not repeat the path. */
  | { readonly kind: "unreadable"; readonly message: string };

export interface FolderEntry {
  readonly name: string;
  /** Symbolic links are not followed. */
  readonly kind: "file" | "folder" | "link";
}
