import path from "node:path";
import { type Content, unreadable } from "../../syntax/content.ts";
import type { FileSource, FolderEntry, Listing, PathKind } from "../source.ts";
import type { IndexEntry } from "./staged.ts";
import { createResolver, type Place, type Tree, type TreeNode } from "./tree.ts";

export interface IndexSource extends FileSource {
  /** The paths on which it depends what `absolute` is: the links and submodules on the way to it, and its real path. */
  trail(absolute: string): readonly string[];
}

const MISNAMED = unreadable("the name of this file is not valid UTF-8; rename it");

/** Presents the tree of the index as a source of files, for one request. */
export function createIndexSource(
  tree: Tree,
  disk: FileSource,
  contentOf: (entry: IndexEntry) => Content,
): IndexSource {
  const resolve = createResolver(tree);

  function kindAt({ path: real, node }: Place): PathKind {
    if (node === null) return "absent";
    if (node.kind === "disk") return disk.kind(real);
    return node.kind === "file" ? "file" : "folder";
  }

  function kind(absolute: string): PathKind {
    const place = resolve(absolute);
    const found = kindAt(place);
    if (found !== "absent") return found;
    return place.via.length > resolve(path.dirname(absolute)).via.length ? "dangling link" : "absent";
  }

  function list(folder: string): Listing {
    const { path: real, node } = resolve(folder);
    if (node === null || node.kind === "file") return unreadable("the index has no such folder");
    if (node.kind === "folder") {
      tree.onList?.(real, node);
      return { kind: "entries", entries: Array.from(node.children, ([name, child]) => entryOf(real, name, child)) };
    }
    // A submodule that is not checked out is an empty folder.
    return node.kind === "submodule" && disk.kind(real) !== "folder"
      ? { kind: "entries", entries: [] }
      : disk.list(real);
  }

  function entryOf(folder: string, name: string, node: TreeNode): FolderEntry {
    if (node.kind !== "disk") return { name, kind: node.kind === "submodule" ? "folder" : node.kind };
    const absolute = path.join(folder, name);
    if (resolve(absolute).via.includes(absolute)) return { name, kind: "link" };
    return { name, kind: disk.kind(absolute) === "folder" ? "folder" : "file" };
  }

  function read(file: string): Content {
    const { path: real, node, via } = resolve(file);
    // A name with U+FFFD has lost bytes in decoding, and may now stand for several files.
    if (node?.kind === "file") return node.entry.path.includes("\uFFFD") ? MISNAMED : contentOf(node.entry);
    if (kind(file) === "dangling link") {
      if (via.includes(real)) return unreadable("this symbolic link leads in a circle");
      const target = path.relative(resolve(path.dirname(file)).path, real);
      return unreadable(`this is a symbolic link to ${target}, which does not exist${node ? "" : " in the index"}`);
    }
    if (node === null) return unreadable("the index has no such file");
    return node.kind === "disk" ? disk.read(real) : unreadable("this is a folder, not a file");
  }

  function realPath(absolute: string): string {
    const place = resolve(absolute);
    return kindAt(place) === "absent" ? absolute : place.path;
  }

  function trail(absolute: string): readonly string[] {
    const place = resolve(absolute);
    return [...place.via, place.path];
  }

  return { kind, list, read, realPath, trail };
}
