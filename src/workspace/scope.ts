// Tells from a path alone whether a project would read a file there.

import path from "node:path";
import { isSkippedFolder, looksLikeTrlc } from "./file-names.ts";
import { type Exclusions, isExcluded, type Root } from "./named-paths.ts";
import { isWithin } from "./paths.ts";
import { covers, type Pattern } from "./patterns.ts";
import type { FileSource } from "./source.ts";

/** Where the files of a project are looked for. */
export interface Scope {
  readonly paths: readonly Root[];
  readonly include: readonly Root[];
  readonly exclude: Exclusions;
  readonly enterBazelFolders: boolean;
}

/** The exclusions to test on what lies below a root. An include folder is read even if it lies in what is excluded. */
export function exclusionsBelow(root: Root, { include, exclude }: Scope): Exclusions {
  const { absolute } = root;
  // A pattern such as "build/**" stands for a whole folder, as "build" does.
  const takesAll = (each: Pattern): boolean =>
    /(?:^|\/)\*\*?$/.test(each.glob) && (each.base === absolute || covers(each, absolute));
  return include.includes(root)
    ? { ...exclude, patterns: exclude.patterns.filter((each) => !takesAll(each)) }
    : exclude;
}

/**
 * Whether the search for the project's files would reach a real path, whether or not anything is there. It is also
 * true of a folder, link or submodule through which a pattern could reach files.
 */
export function wouldReach(real: string, scope: Scope, source: FileSource): boolean {
  const reaches = (root: Root): boolean => {
    const realRoot = source.realPath(root.absolute);
    if (!isWithin(real, realRoot)) return false;
    const below = real.slice(realRoot.length);
    const spelled = path.join(root.absolute, below);
    const folders = below.split(path.sep).slice(0, -1);
    if (folders.some((name) => isSkippedFolder(name, scope.enterBazelFolders))) return false;
    const pattern = root.filter?.pattern;
    const mayMatch =
      pattern === undefined || covers(pattern, spelled) || (!looksLikeTrlc(spelled) && pattern.reachesInto(spelled));
    const { paths, patterns } = exclusionsBelow(root, scope);
    if (!mayMatch) return false;
    for (let each = spelled; each !== root.absolute && isWithin(each, root.absolute); each = path.dirname(each)) {
      if (paths.has(each) || patterns.some(({ matches }) => matches(each))) return false;
    }
    return true;
  };
  return (
    scope.paths.some((root) => !isExcluded(root.absolute, scope.exclude) && reaches(root)) ||
    scope.include.some(reaches)
  );
}
