import nodePath, { type PlatformPath } from "node:path";
import type { FileSource } from "./source.ts";

/** A path as the user wrote it, and where it leads. */
export interface NamedPath {
  readonly typed: string;
  readonly absolute: string;
}

/**
 * The one absolute spelling of a path that a user wrote. Symbolic links stay as they are, except before a `..`,
 * which leaves the folder that the link leads to.
 */
export function locate(base: string, typed: string, source: FileSource, platform = process.platform): NamedPath {
  const path = platform === "win32" ? nodePath.win32 : nodePath.posix;
  let absolute = path.resolve(base, typed);
  if (platform !== "win32" && typed.includes("..")) {
    absolute = path.isAbsolute(typed) ? "/" : base;
    for (const name of typed.split("/")) {
      const parent = path.join(absolute, name);
      const isLink = name === ".." && source.realPath(parent) !== path.dirname(source.realPath(absolute));
      absolute = isLink ? path.dirname(source.realPath(absolute)) : parent;
    }
  }
  if (platform === "win32" || platform === "darwin") absolute = spellAsListed(absolute, source, path);
  return { typed, absolute };
}

/**
 * Spells a path as the folder listings do. Some file systems ignore case and the composition of accents, and a folder
 * walk must arrive at the same spelling.
 */
function spellAsListed(absolute: string, source: FileSource, path: PlatformPath): string {
  if (source.kind(absolute) === "absent") return absolute;
  const fold = (name: string): string => name.normalize().toLowerCase();
  const { root } = path.parse(absolute);
  let spelled = root.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  for (const name of absolute.slice(root.length).split(path.sep)) {
    const listing = source.listForSpelling?.(spelled) ?? source.list(spelled);
    const names = listing.kind === "entries" ? listing.entries.map((entry) => entry.name) : [];
    spelled = path.join(
      spelled,
      names.includes(name) ? name : (names.find((each) => fold(each) === fold(name)) ?? name),
    );
  }
  return spelled;
}

/** Whether `inner` is `outer` or lies in it, by whole components. Both are absolute and normalised. */
export function isWithin(inner: string, outer: string, separator: string = nodePath.sep): boolean {
  return inner.startsWith(outer) && (inner.length === outer.length || inner.startsWith(asPrefix(outer, separator)));
}

/** Returns a folder's path with a separator at its end, so that the name of an entry can be appended. */
export function asPrefix(folder: string, separator: string = nodePath.sep): string {
  return folder.endsWith(separator) || folder.endsWith("/") ? folder : folder + separator;
}

/** Returns the shortest way to write a path from `cwd`, with forward slashes on every platform. */
export function relativePath(cwd: string, absolute: string, path: PlatformPath = nodePath): string {
  return path.relative(cwd, absolute).replaceAll(path.sep, "/") || ".";
}
