// Pairs the record objects of two sides, and looks only at the files that may differ.

import type { TypeTable } from "../model/types.ts";
import type { Source } from "../syntax/source.ts";
import { findEditedRenames } from "./edited-renames.ts";
import { findRenames } from "./renames.ts";
import {
  declaredObject,
  type DeclaredObject,
  type NamedProject,
  type Pair,
  pairByName,
  type Pairing,
  type Side,
} from "./side.ts";

export interface MatchedObjects extends Pairing<DeclaredObject> {
  /** Maps the old qualified name of each renamed object to its new one. */
  readonly newNames: ReadonlyMap<string, string>;
}

interface FileInProject {
  readonly source: Source;
  readonly owner: NamedProject;
}

/** The pairs include the renamed objects, and may include some that are unchanged. */
export function matchObjects(before: Side, after: Side): MatchedObjects {
  const [oldFiles, newFiles] = [requirementFiles(before), requirementFiles(after)];
  const readAlike = createLayoutComparer();
  for (const [key, old] of oldFiles) {
    const fresh = newFiles.get(key);
    // An engine gives the same source for the same text. An include file is read only on a side that needs it.
    if (fresh?.source !== old.source) continue;
    if (readAlike(old.owner.project.types, fresh.owner.project.types) || isUnread(old) || isUnread(fresh)) {
      oldFiles.delete(key);
      newFiles.delete(key);
    }
  }

  const { pairs, removed, added } = pairByName(objectsOf(oldFiles.values()), objectsOf(newFiles.values()));
  return withRenames({ pairs, removed, added, newNames: new Map() }, findRenames(removed, added));
}

/** These pairs are likely and not certain, so they serve a review, but no rule that can refuse a commit. */
export function withEditedRenames(matched: MatchedObjects): MatchedObjects {
  return withRenames(matched, findEditedRenames(matched.removed, matched.added, matched.newNames));
}

function withRenames(
  { pairs, removed, added, newNames }: MatchedObjects,
  renames: readonly Pair<DeclaredObject>[],
): MatchedObjects {
  const renamed = new Set(renames.flatMap((pair) => [pair.before, pair.after]));
  return {
    pairs: [...pairs, ...renames],
    removed: removed.filter((each) => !renamed.has(each)),
    added: added.filter((each) => !renamed.has(each)),
    newNames: new Map([...newNames, ...renames.map((pair) => [pair.before.name, pair.after.name] as const)]),
  };
}

/** A file that several projects share is listed once, with the first project that reads it. */
function requirementFiles(side: Side): Map<string, FileInProject> {
  const files = new Map<string, FileInProject>();
  for (const owner of side) {
    for (const [key, { kind, source }] of owner.project.files) {
      const earlier = files.get(key);
      if (kind === "requirements" && (earlier === undefined || isUnread(earlier))) files.set(key, { source, owner });
    }
  }
  return files;
}

function isUnread({ source, owner }: FileInProject): boolean {
  return owner.project.objectsIn(source.key).length === 0;
}

function objectsOf(files: Iterable<FileInProject>): DeclaredObject[] {
  return [...files].flatMap(({ source, owner }) =>
    owner.project.objectsIn(source.key).map((placed) => declaredObject(owner, placed)),
  );
}

/** Returns a function that tells whether each old type reads its values as before. */
function createLayoutComparer(): (before: TypeTable, after: TypeTable) => boolean {
  const answers = new Map<TypeTable, Map<TypeTable, boolean>>();
  return (before, after) => {
    const known = answers.get(before) ?? new Map<TypeTable, boolean>();
    const answer =
      known.get(after) ?? [...before].every(([name, { layoutHash }]) => after.get(name)?.layoutHash === layoutHash);
    answers.set(before, known.set(after, answer));
    return answer;
  };
}
