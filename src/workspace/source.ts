import type { Content } from "../syntax/content.ts";

/**
 * Where files come from: the disk, the git index or an editor. Configuration, exclude lists, walks and reads all go
 * through it. Every path is absolute and normalised, and no method throws.
 */
export interface FileSource {
  /** Follows symbolic links. It is also asked about `.git`, to find the root of the repository. */
  kind(path: string): PathKind;
  list(folder: string): Listing;
  /** Should give the same object for as long as the file is unchanged. */
  read(file: string): Content;
  /** The path without symbolic links, or the path itself if it leads nowhere. */
  realPath(path: string): string;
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
