// Works out the projects in a folder from packages, imports and clashes. `trlc init`, the advice on a duplicate
// package and the editor all use this.

import path from "node:path";
import { groupBy } from "../../model/group-by.ts";
import { isWithin } from "../paths.ts";
import { borrow, clashes, offersOf } from "./borrowing.ts";
import { ancestry, type Clash, findClashes, showsSeparateProjects } from "./clashes.ts";
import type { PackageFile } from "./package-file.ts";

export interface Layout {
  /** The folder that holds all the files. */
  readonly root: string;
  readonly files: readonly PackageFile[];
  /** Files that belong to no project, such as those that git ignores. A project may still borrow them. */
  readonly spare?: readonly PackageFile[];
  /** Folders that are projects already. They only lend their files. */
  readonly configured?: readonly string[];
  /** Whether objects of the same name can show separate projects, as two models of one package always do. */
  readonly splitsOnObjects: boolean;
}

export interface InferredProject {
  /** The project has the files under this folder, apart from those of the projects nested in it. */
  readonly folder: string;
  readonly files: readonly PackageFile[];
  /** The files outside the project that it needs. */
  readonly borrowed: readonly PackageFile[];
  /** The packages that it needs, and that no file declares. */
  readonly missing: readonly string[];
}

export interface Inference {
  /** The first project is that of the root. It takes whatever folders are added later. */
  readonly projects: readonly InferredProject[];
  /** The clashes that the projects keep apart. */
  readonly clashes: readonly Clash[];
}

/**
 * Each side of a clash gets a project: the largest folder that holds no other side. The remaining files form the
 * project of the root, which also takes in the projects that it needs, as far as they do not clash with it.
 */
export function inferProjects({ root, files, spare = [], configured = [], splitsOnObjects }: Layout): Inference {
  const free = files.filter(({ key }) => !configured.some((folder) => isWithin(key, folder)));
  const found = findClashes(splitsOnObjects ? free : free.filter(({ kind }) => kind === "model"));
  const modelRoots = new Set([root, ...found.flatMap(({ kind, roots }) => (kind === "model" ? roots : []))]);
  const isApart = ({ homes }: Clash): boolean =>
    new Set(homes.map((home) => nearestOf(modelRoots, home))).size === homes.length;
  const separating = found.filter(
    (clash) => clash.kind === "model" || (!isApart(clash) && showsSeparateProjects(clash, free)),
  );
  const folders = new Set([root, ...configured, ...separating.flatMap(({ roots }) => roots)]);

  for (;;) {
    const members = groupBy(files, ({ key }) => nearestOf(folders, key) ?? root);
    const filesOf = (folder: string): readonly PackageFile[] => members.get(folder) ?? [];
    const offers = offersOf(members, spare);
    const canJoinRoot = (folder: string): boolean =>
      folder !== root &&
      !configured.includes(folder) &&
      nearestOf(folders, path.dirname(folder)) === root &&
      !clashes(filesOf(root), filesOf(folder));
    const wanted = members.has(root)
      ? borrow(root, filesOf(root), offers).offers.flatMap(({ owner, isSpare }) => (isSpare ? [] : owner))
      : [...members.keys()].sort((a, b) => filesOf(b).length - filesOf(a).length);
    const joining = wanted.find(canJoinRoot);
    if (joining !== undefined) {
      folders.delete(joining);
      continue;
    }
    const others = [...members.keys()].filter((folder) => folder !== root && !configured.includes(folder)).sort();
    const projects = [root, ...others].map((folder) => {
      const { offers: taken, missing } = borrow(folder, filesOf(folder), offers);
      return { folder, files: filesOf(folder), borrowed: taken.flatMap((offer) => offer.files), missing };
    });
    return { projects, clashes: separating };
  }
}

function nearestOf(folders: ReadonlySet<string>, inner: string): string | undefined {
  return ancestry(inner).find((folder) => folders.has(folder));
}
