/** The work tree as it would be after a reset to the index, with the untracked files removed. */
import fs from "node:fs";
import nodePath, { type PlatformPath } from "node:path";
import { type IndexEntry, LINK_MODE, SUBMODULE_MODE } from "./staged.ts";

export type TreeNode =
  | Folder
  | { readonly kind: "file"; readonly entry: IndexEntry }
  | { readonly kind: "link"; readonly target: string }
  /** Git cannot stage what is here, so it is taken from the disk. */
  | { readonly kind: "disk" | "submodule" };

export interface Folder {
  readonly kind: "folder";
  readonly children: Map<string, TreeNode>;
}

export interface Tree {
  /** The real path of the top folder. */
  readonly top: string;
  readonly root: Folder;
  /** Names match without regard to case, as on the disk that holds the work tree. */
  readonly foldsCase: boolean;
  /** Is told each real path that was asked for and that the tree lacks. */
  readonly onMiss?: (real: string) => void;
  /** Is told each folder of the tree that is listed. */
  readonly onList?: (real: string, folder: Folder) => void;
}

/** Where a path leads. */
export interface Place {
  /** The path with all symbolic links resolved. */
  readonly path: string;
  /** Null if the index has nothing there. Whether the disk has something at a "disk" node is for the disk to say. */
  readonly node: Exclude<TreeNode, { kind: "link" }> | null;
  /** The links that were followed on the way, and the submodules that were entered. */
  readonly via: readonly string[];
}

const DISK = { kind: "disk" } as const;

// Linux gives up after following this many symbolic links.
const MOST_LINKS = 40;

/** All paths are relative to the top, with forward slashes. */
export function buildTree(
  entries: readonly IndexEntry[],
  linkTarget: (entry: IndexEntry) => string,
  unstageable: readonly string[],
  workingFolder: string,
): Folder {
  const root: Folder = { kind: "folder", children: new Map() };
  const folders = new Map<string, Folder | null>([["", root]]);

  function folderAt(relative: string): Folder | null {
    let folder = folders.get(relative);
    if (folder === undefined) {
      folder = { kind: "folder", children: new Map() };
      if (!add(relative, folder)) folder = null;
      folders.set(relative, folder);
    }
    return folder;
  }

  function add(relative: string, node: TreeNode): boolean {
    const slash = relative.lastIndexOf("/");
    const children = folderAt(relative.slice(0, Math.max(0, slash)))?.children;
    const name = relative.slice(slash + 1);
    if (children === undefined || children.has(name)) return false;
    children.set(name, node);
    return true;
  }

  for (const entry of entries) {
    let node: TreeNode = { kind: "file", entry };
    if (entry.mode === LINK_MODE) node = { kind: "link", target: linkTarget(entry) };
    else if (entry.mode === SUBMODULE_MODE) node = { kind: "submodule" };
    add(entry.path, node);
  }
  // An entry of the index wins over an ignored path, as a reset would overwrite that path.
  for (const relative of unstageable) add(relative, DISK);
  // The folder that the user stands in is never removed, even if nothing in it is tracked.
  folderAt(workingFolder);
  return root;
}

/** Follows paths one name at a time, as links may lead from the index to the disk and back. It remembers folders. */
export function createResolver(
  { top, root, foldsCase, onMiss }: Tree,
  path: PlatformPath = nodePath,
): (absolute: string) => Place {
  const places = new Map<string, Place>();
  const fold = (name: string): string => (foldsCase ? folded(name) : name);

  function resolve(absolute: string): Place {
    let place = places.get(absolute);
    if (place === undefined) {
      const parent = path.dirname(absolute);
      place = parent === absolute ? onDisk(absolute, []) : step(resolve(parent), path.basename(absolute));
      places.set(absolute, place);
    }
    return place;
  }

  function onDisk(absolute: string, via: readonly string[]): Place {
    return fold(absolute) === fold(top) ? { path: top, node: root, via } : { path: absolute, node: DISK, via };
  }

  function step(from: Place, name: string): Place {
    const { via } = from;
    if (from.node === null || from.node.kind === "file") return missing(path.join(from.path, name), via);
    if (name === "" || name === ".") return from;
    if (name === "..") return { ...resolve(path.dirname(from.path)), via };

    const [spelled, node] = from.node.kind === "folder" ? childOf(from.node, name, foldsCase) : [name, DISK];
    const absolute = from.path.endsWith(path.sep) ? from.path + spelled : from.path + path.sep + spelled;
    if (node === null) return missing(absolute, via);
    if (node.kind === "link") return follow(from, absolute, node.target);
    if (node.kind !== "disk")
      return { path: absolute, node, via: node.kind === "submodule" ? [...via, absolute] : via };
    const target = linkOnDisk(absolute);
    return target === null ? onDisk(absolute, via) : follow(from, absolute, target);
  }

  function missing(absolute: string, via: readonly string[]): Place {
    onMiss?.(absolute);
    return { path: absolute, node: null, via };
  }

  function follow(folder: Place, link: string, target: string): Place {
    const via = [...folder.via, link];
    if (via.length > MOST_LINKS || target === "") return { path: link, node: null, via };
    const { root: start } = path.parse(target);
    const names = target.slice(start.length).split(path.sep === "/" ? "/" : /[\\/]/);
    return names.reduce(step, { ...(start === "" ? folder : resolve(path.resolve(folder.path, start))), via });
  }

  return resolve;
}

/** Returns the name as the folder spells it, and what is there. */
export function childOf({ children }: Folder, name: string, foldsCase: boolean): [string, TreeNode | null] {
  const exact = children.get(name);
  if (exact !== undefined || !foldsCase) return [name, exact ?? null];
  return [...children].find(([other]) => folded(other) === folded(name)) ?? [name, null];
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}

function linkOnDisk(absolute: string): string | null {
  try {
    return fs.lstatSync(absolute, { throwIfNoEntry: false })?.isSymbolicLink() ? fs.readlinkSync(absolute) : null;
  } catch {
    return null;
  }
}
