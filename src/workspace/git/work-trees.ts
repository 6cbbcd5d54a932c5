// Finds the git work tree that a path lies in.

import path from "node:path";
import { asPrefix } from "../paths.ts";
import type { FileSource, WorkTree } from "../source.ts";

/** A file or folder as git names it. */
export interface GitPath {
  readonly tree: WorkTree;
  /** The real path of the work tree's top folder. */
  readonly top: string;
  /** The path from the top, with forward slashes. It is empty for the top itself. */
  readonly relative: string;
}

/** Each method returns null if there is no work tree, or if the source knows nothing of git. */
export interface WorkTrees {
  readonly pathOf: (folder: string) => GitPath | null;
  readonly topAt: (realFolder: string) => GitPath | null;
  /** Says why git could not tell what it ignores, once for each work tree in which it failed. */
  readonly failures: () => string[];
}

/** The result serves for one load of the projects. */
export function createWorkTrees(source: FileSource): WorkTrees {
  const tops = new Map<string, GitPath | null>();

  function topAt(top: string): GitPath | null {
    let found = tops.get(top);
    if (found === undefined) {
      const tree = source.workTree?.(top) ?? null;
      tops.set(top, (found = tree && { tree, top, relative: "" }));
    }
    return found;
  }

  function pathOf(folder: string): GitPath | null {
    if (source.workTree === undefined) return null;
    const real = source.realPath(folder);
    let top = real;
    for (; source.kind(path.join(top, ".git")) === "absent"; top = path.dirname(top)) {
      if (top === path.dirname(top)) return null;
    }
    const found = topAt(top);
    return found && { ...found, relative: real.slice(asPrefix(top).length).replaceAll(path.sep, "/") };
  }

  return { pathOf, topAt, failures: () => [...tops.values()].flatMap((each) => each?.tree.failure?.() ?? []) };
}

export function gitPathIn({ tree, top, relative }: GitPath, name: string): GitPath {
  return { tree, top, relative: relative === "" ? name : `${relative}/${name}` };
}

export function isIgnored({ tree, relative }: GitPath, kind: "file" | "folder"): boolean {
  return relative !== "" && tree.isIgnored(relative, kind);
}

/** Keeps those of the object ids that the repository has. A partial clone fetches nothing for this. */
export function storedAmong(ids: readonly string[], tree: WorkTree, gitOptions: readonly string[] = []): string[] {
  if (ids.length === 0) return [];
  const args = ["rev-list", "--objects", "--no-walk", "--filter=tree:0", "--missing=allow-any", "--ignore-missing"];
  const listed = tree.ask([...gitOptions, ...args, "--stdin"], `${ids.join("\n")}\n`) ?? "";
  return listed.match(/^[0-9a-f]+/gm) ?? [];
}
