// Finds the record objects that have another qualified name, and the same type name and values.

import { groupBy } from "../model/group-by.ts";
import { lastSegment } from "../model/names.ts";
import type { DeclaredObject, Pair } from "./side.ts";
import { valueKey } from "./values.ts";

// Each round tells apart the equal objects that refer to those paired in the round before. Few changes need a third.
const MAX_ROUNDS = 8;

/** Objects that cannot be told apart stay unpaired, because any pairing would be a guess. */
export function findRenames(
  removed: readonly DeclaredObject[],
  added: readonly DeclaredObject[],
): Pair<DeclaredObject>[] {
  const olds = new Set(removed.filter(({ object }) => !object.broken));
  const news = new Set(added.filter(({ object }) => !object.broken));
  const unpairedNames = new Set([...olds, ...news].map(({ name }) => name));
  const newNames = new Map<string, string>();
  const renames: Pair<DeclaredObject>[] = [];

  // A target that may be renamed too is left open, so that objects which refer to each other can be paired.
  const targetName = (name: string): string => newNames.get(name) ?? (unpairedNames.has(name) ? "?" : name);
  const pairUnique = (keyOf: (each: DeclaredObject) => string | null): void => {
    const [oldGroups, newGroups] = [groupBy([...olds], keyOf), groupBy([...news], keyOf)];
    for (const [key, [before, ...twins]] of oldGroups) {
      const [after, ...newTwins] = newGroups.get(key) ?? [];
      if (key === null || before === undefined || after === undefined || twins.length + newTwins.length > 0) continue;
      renames.push({ before, after });
      newNames.set(before.name, after.name);
      unpairedNames.delete(after.name);
      olds.delete(before);
      news.delete(after);
    }
  };

  for (let round = 0; round < MAX_ROUNDS && olds.size > 0 && news.size > 0; round++) {
    const found = renames.length;
    pairUnique((each) => `${each.object.name} ${contentOf(each, targetName) ?? ""}`);
    pairUnique((each) => contentOf(each, targetName));
    if (renames.length === found) break;
  }
  return renames;
}

/** Returns null for an object that sets no value, as nothing but its name identifies it. */
function contentOf({ object, type }: DeclaredObject, targetName: (name: string) => string): string | null {
  const values = (type?.components ?? []).flatMap(({ index, name, type: declared }) => {
    const value = type?.frozen.has(index) === true ? null : (object.values[index] ?? null);
    return value === null ? [] : `${name}=${valueKey(value, declared, object.package, { targetName })}`;
  });
  return values.length === 0 ? null : `${lastSegment(object.type)} ${values.sort().join()}`;
}
