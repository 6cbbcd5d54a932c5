// Tells the ignored files that are copies, as in build/ or .history/, from those that are generated. A copy would
// clash with its original or, once that is deleted, supply its objects. A generated file is part of the project.

import path from "node:path";
import { memoize } from "../../engine/cache/memoize.ts";
import type { SnapshotFile } from "../../engine/snapshot.ts";
import { groupBy } from "../../model/group-by.ts";
import { type Content, contentOfText } from "../../syntax/content.ts";
import { relativePath } from "../paths.ts";
import type { FileSource, WorkTree } from "../source.ts";
import { isKeptVersion, isVersionOf, originalNames, sketchOf, type SketchedFile } from "./ignored-likeness.ts";
import { blobIdsOf, currentVersions, formerVersions, type StoredFile, textsOf } from "./ignored-originals.ts";
import type { GitPath } from "./work-trees.ts";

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
  const isCopyOfOther = copyTestFor(others);
  const unsettled = new Set(ignored.filter((each) => !isKeptVersion(each.relative) && !isCopyOfOther(each)));
  for (const group of groupBy([...unsettled], ({ top }) => top).values()) {
    const tree = group[0]?.tree;
    for (const copy of tree === undefined ? [] : copiesOfStored(group, tree, others, source)) unsettled.delete(copy);
  }
  return ignored.filter((each) => !unsettled.has(each));
}

/** Most copies are of a file that the walk has read as well, and git need not be asked about those. */
function copyTestFor(others: readonly SnapshotFile[]): (ignored: IgnoredFile) => boolean {
  const byName = groupBy(others, ({ key }) => path.basename(key));
  const bySize = groupBy(others, ({ content }) => textOf(content)?.length);
  return (ignored) => {
    const text = textOf(ignored.file.content);
    if (text !== null && bySize.get(text.length)?.some(({ content }) => textOf(content) === text)) return true;
    const namesakes = originalNames(ignored.relative).flatMap((name) => byName.get(name) ?? []);
    return namesakes.some(({ key, content }) =>
      isVersionOf(sketched(ignored.relative, ignored.file.content), sketched(relativePath(ignored.top, key), content)),
    );
  };
}

function copiesOfStored(
  ignored: readonly IgnoredFile[],
  tree: WorkTree,
  others: readonly SnapshotFile[],
  source: FileSource,
): IgnoredFile[] {
  const current = currentVersions(tree);
  const idsOf = ({ file }: IgnoredFile): string[] => (current[0]?.id.length === 64 ? sha256Ids : sha1Ids)(file.content);
  const byId = groupBy([...current, ...formerVersions(tree, ignored.flatMap(idsOf))], ({ id }) => id);
  const byName = groupBy(current, (each) => path.posix.basename(each.path));
  const currentPaths = new Set(current.map((each) => each.path));
  const namesakesOf = ({ relative }: IgnoredFile): StoredFile[] =>
    originalNames(relative).flatMap((name) => byName.get(name) ?? []);
  const texts = textsOf(
    tree,
    ignored.flatMap(namesakesOf).map(({ id }) => id),
  );
  const isMissing = missingPackageTest(others);

  return ignored.filter((each) => {
    const { top, relative, file } = each;
    // A file that was tracked at this very path is now generated there, and is no copy of itself.
    const isElsewhere = (stored: StoredFile): boolean => stored.path !== relative;
    const equals = idsOf(each).flatMap((id) => byId.get(id) ?? []);
    if (!equals.every(isElsewhere)) return false;
    const copy = sketched(relative, file.content);
    const originals = [
      // A model that was once tracked may be generated now. Unlike a deleted object, it does no harm.
      ...equals.filter((stored) => !isModel(relative) || currentPaths.has(stored.path)),
      ...namesakesOf(each)
        .filter(isElsewhere)
        .filter((stored) => isVersionOf(copy, sketched(stored.path, contentOfText(texts.get(stored.id) ?? "")))),
    ].map((stored) => path.join(top, stored.path));
    // A build may make a package that the project needs from a tracked template, which the project does not read.
    const isTemplate = (original: string): boolean =>
      source.kind(original) === "file" &&
      !others.some(({ key }) => key.endsWith(path.basename(original)) && source.realPath(key) === original);
    return originals.length > 0 && !(originals.every(isTemplate) && isMissing(copy));
  });
}

/** Returns a test of whether these files need a package from another file, as none of them provides it. */
function missingPackageTest(files: readonly SnapshotFile[]): (provider: SketchedFile) => boolean {
  return (provider) => {
    const name = provider.sketch.package;
    const sketches = files.map(({ key, content }) => sketched(key, content));
    const members = sketches.filter(({ sketch }) => sketch.package === name);
    if (name === null || members.some((member) => isModel(member.path) === isModel(provider.path))) return false;
    const isImport = (clause: string): boolean =>
      clause.endsWith(".*") ? `${name}.`.startsWith(clause.slice(0, -1)) : clause === name;
    return members.length > 0 || sketches.some(({ sketch }) => sketch.imports.some(isImport));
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
