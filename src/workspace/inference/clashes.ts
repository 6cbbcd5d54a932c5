// Finds the names that are declared in several folders, and the folders that keep those declarations apart.

import path from "node:path";
import { groupBy } from "../../model/group-by.ts";
import { isWithin } from "../paths.ts";
import { declaredNames, exclusiveNames, mentions, type PackageFile } from "./package-file.ts";

export interface Clash {
  readonly kind: PackageFile["kind"];
  readonly package: string;
  /** The folders that hold the declarations. There are at least two. */
  readonly homes: readonly string[];
  /** For each home, its highest ancestor that contains no other home. */
  readonly roots: readonly string[];
}

// Projects that were copied from each other share many names of objects. A few shared names are a mistake.
const SHARE_OF_NAMES_IN_A_COPY = 0.25;

/** Names that the same folders declare in the same package give one clash. */
export function findClashes(files: readonly PackageFile[]): Clash[] {
  const declarers = new Map<string, PackageFile[]>();
  for (const file of files) {
    for (const name of exclusiveNames(file)) {
      const others = declarers.get(name);
      if (others === undefined) declarers.set(name, [file]);
      else others.push(file);
    }
  }
  const clashes = new Map<string, Clash>();
  for (const [first, ...others] of declarers.values()) {
    if (first === undefined || others.length === 0) continue;
    const homes = [...new Set([first, ...others].map(({ key }) => path.dirname(key)))];
    const identity = JSON.stringify([first.kind, first.package, homes]);
    if (homes.length === 1 || clashes.has(identity)) continue;
    clashes.set(identity, { kind: first.kind, package: first.package ?? "", homes, roots: disjointRoots(homes) });
  }
  return [...clashes.values()];
}

/**
 * Whether a clash of objects shows separate projects rather than a duplicate by mistake. It does if the folders share
 * many names, and none of them refers to an object that only another has.
 */
export function showsSeparateProjects({ package: name, roots }: Clash, files: readonly PackageFile[]): boolean {
  const members = files.filter((file) => file.kind === "requirements" && file.package === name);
  const deepestFirst = roots.toSorted((a, b) => b.length - a.length);
  const byRoot = groupBy(members, ({ key }) => deepestFirst.find((root) => isWithin(key, root)) ?? "");
  byRoot.delete("");
  const sides = [...byRoot.values()].map((own) => ({ own, names: new Set(own.flatMap(declaredNames)) }));
  const owners = groupBy(
    sides.flatMap(({ names }) => [...names]),
    (each) => each,
  );
  const isShared = (each: string): boolean => (owners.get(each)?.length ?? 0) > 1;
  const unshared = [...owners.keys()].filter((each) => !isShared(each));
  return (
    sides.some(({ names }) => [...names].filter(isShared).length >= names.size * SHARE_OF_NAMES_IN_A_COPY) &&
    sides.every(({ own, names }) => unshared.every((each) => names.has(each) || !own.some((f) => mentions(f, each))))
  );
}

/** Lists the folder and all its ancestors, the nearest first. */
export function ancestry(folder: string): string[] {
  return folder === path.dirname(folder) ? [folder] : [folder, ...ancestry(path.dirname(folder))];
}

function disjointRoots(homes: readonly string[]): string[] {
  const homesWithin = new Map<string, number>();
  for (const folder of homes.flatMap(ancestry)) homesWithin.set(folder, (homesWithin.get(folder) ?? 0) + 1);
  return homes.map((home) => ancestry(home).findLast((folder) => homesWithin.get(folder) === 1) ?? home);
}
