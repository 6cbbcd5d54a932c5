// Tells the ignored files that are copies, as in build/ or .history/, from those that are generated. A copy would
// clash with its original or, once that is deleted, supply its objects. A generated file is part of the project.

import path from "node:path";
import { memoize } from "../../engine/cache/memoize.ts";
import type { SnapshotFile } from "../../engine/snapshot.ts";
import { groupBy } from "../../model/group-by.ts";
import { type Content, contentOfText } from "../../syntax/content.ts";
import { relativePath } from "../paths.ts";
import type { FileSource, WorkTree } from "../source.ts";
import { isKeptVersion, originalFinder, originalNames, sketchOf, type SketchedFile } from "./ignored-likeness.ts";
import {
  blobIdsOf,
  currentVersions,
  deletedVersions,
  formerVersions,
  type StoredFile,
  textsOf,
} from "./ignored-originals.ts";
import { type GitPath, storedAmong } from "./work-trees.ts";

export interface IgnoredFile extends GitPath {
  readonly file: SnapshotFile;
}

/** `others` are the project's files that git does not ignore. */
export function copiesAmong(
  ignored: readonly IgnoredFile[],
  others: readonly SnapshotFile[],
  source: FileSource,
): IgnoredFile[] {
  if (ignored.length === 0) return [];
  const copies = new Set<IgnoredFile>();
  for (const group of groupBy(ignored, ({ top }) => top).values()) {
    const [first] = group;
    if (first === undefined) continue;
    const isCopyOfOther = copyTestFor(others, first.top);
    for (const each of group) if (isKeptVersion(each.relative) || isCopyOfOther(each)) copies.add(each);
    const unsettled = group.filter((each) => !copies.has(each));
    if (unsettled.length > 0) for (const each of copiesOfStored(unsettled, first, others, source)) copies.add(each);
  }
  return ignored.filter((each) => copies.has(each));
}

/** Most copies are of a file that the walk has read as well, and git need not be asked about those. */
function copyTestFor(others: readonly SnapshotFile[], top: string): (ignored: IgnoredFile) => boolean {
  const byName = groupBy(others, ({ key }) => path.basename(key));
  const bySize = groupBy(others, ({ content }) => textOf(content)?.length);
  const originalsOf = originalFinder((name) =>
    (byName.get(name) ?? []).map(({ key, content }) => sketched(relativePath(top, key), content)),
  );
  return ({ relative, file }) => {
    const text = textOf(file.content);
    if (text !== null && bySize.get(text.length)?.some(({ content }) => textOf(content) === text)) return true;
    return originalsOf(sketched(relative, file.content)).length > 0;
  };
}

function copiesOfStored(
  ignored: readonly IgnoredFile[],
  { tree, top }: GitPath,
  others: readonly SnapshotFile[],
  source: FileSource,
): IgnoredFile[] {
  const current = currentVersions(tree);
  const idsOf = ({ file }: IgnoredFile): string[] => (current[0]?.id.length === 64 ? sha256Ids : sha1Ids)(file.content);
  const byId = groupBy([...current, ...formerVersions(tree, ignored.flatMap(idsOf))], ({ id }) => id);
  const currentPaths = new Set(current.map((each) => each.path));

  const names = new Set(ignored.flatMap(({ relative }) => originalNames(relative)));
  const isNamesake = (stored: StoredFile): boolean => names.has(path.posix.basename(stored.path));
  const originalsOf = storedOriginalFinder(tree, current.filter(isNamesake));
  let isCopyOfDeleted: ((copy: SketchedFile) => boolean) | undefined;
  const modelled = new Set(others.flatMap(({ key, content }) => (isModel(key) ? sketchOf(key, content).package : [])));

  // A build may make a package that the project needs from a tracked template, which the project does not read.
  let read: ReadonlySet<string> | undefined;
  const isTemplate = (original: { readonly path: string }): boolean => {
    const absolute = path.join(top, original.path);
    read ??= new Set(others.map(({ key }) => source.realPath(key)));
    return source.kind(absolute) === "file" && !read.has(source.realPath(absolute));
  };
  let isMissing: ((provider: SketchedFile) => boolean) | undefined;

  return ignored.filter((each) => {
    const { relative, file } = each;
    // A file that was tracked at this very path is now generated there, and is no copy of itself.
    const isElsewhere = (original: { readonly path: string }): boolean => original.path !== relative;
    const equals = idsOf(each).flatMap((id) => byId.get(id) ?? []);
    if (!equals.every(isElsewhere)) return false;
    const copy = sketched(relative, file.content);
    const originals = [
      // A model that was once tracked may be generated now. Unlike a deleted object, it does no harm.
      ...equals.filter((stored) => !isModel(relative) || currentPaths.has(stored.path)),
      ...originalsOf(copy).filter(isElsewhere),
    ];
    if (originals.length === 0) {
      // Here too a model may be generated now, unless the project has another model of its package.
      if (isModel(relative) && !modelled.has(copy.sketch.package)) return false;
      isCopyOfDeleted ??= deletedCopyTest(tree, deletedVersions(tree).filter(isNamesake));
      return isCopyOfDeleted(copy);
    }
    isMissing ??= missingPackageTest(others);
    return !(isMissing(copy) && originals.every(isTemplate));
  });
}

/** Returns a test of whether a file is a version of one that was deleted, and was never tracked at its own path. */
function deletedCopyTest(tree: WorkTree, deleted: readonly StoredFile[]): (copy: SketchedFile) => boolean {
  const paths = new Set(deleted.map((each) => each.path));
  // A partial clone would have to fetch the other texts.
  const ids = deleted.map(({ id }) => id);
  const atHand = new Set(storedAmong(ids, tree));
  const readable = deleted.filter(({ id }) => atHand.has(id));
  const originalsOf = storedOriginalFinder(tree, readable);
  return (copy) => !paths.has(copy.path) && originalsOf(copy).length > 0;
}

function storedOriginalFinder(tree: WorkTree, stored: readonly StoredFile[]): (copy: SketchedFile) => SketchedFile[] {
  const ids = stored.map(({ id }) => id);
  const texts = textsOf(tree, ids);
  const byName = groupBy(stored, (each) => path.posix.basename(each.path));
  return originalFinder((name) =>
    (byName.get(name) ?? []).map((each) => sketched(each.path, contentOfText(texts.get(each.id) ?? ""))),
  );
}

/** Returns a test of whether these files need a package from another file, as none of them provides it. */
function missingPackageTest(files: readonly SnapshotFile[]): (provider: SketchedFile) => boolean {
  const sketches = files.map(({ key, content }) => sketched(key, content));
  const byPackage = groupBy(sketches, ({ sketch }) => sketch.package);
  const imports = [...new Set(sketches.flatMap(({ sketch }) => sketch.imports))];
  return (provider) => {
    const name = provider.sketch.package;
    const members = byPackage.get(name) ?? [];
    if (name === null || members.some((member) => isModel(member.path) === isModel(provider.path))) return false;
    const isImport = (clause: string): boolean =>
      clause.endsWith(".*") ? `${name}.`.startsWith(clause.slice(0, -1)) : clause === name;
    return members.length > 0 || imports.some(isImport);
  };
}

const sha1Ids = memoize((content: Content) => (content.kind === "text" ? blobIdsOf(content.text, "sha1") : []));
const sha256Ids = memoize((content: Content) => (content.kind === "text" ? blobIdsOf(content.text, "sha256") : []));

function sketched(name: string, content: Content): SketchedFile {
  return { path: name, sketch: sketchOf(name, content) };
}

function textOf(content: Content): string | null {
  return content.kind === "text" ? content.text : null;
}

function isModel(name: string): boolean {
  return name.endsWith(".rsl");
}
