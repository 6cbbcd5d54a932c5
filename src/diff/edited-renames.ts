// Finds the record objects that were renamed and slightly edited in one change.

import { groupBy } from "../model/group-by.ts";
import { lastSegment } from "../model/names.ts";
import type { DeclaredObject, Pair } from "./side.ts";
import { ownSettings, valueKey } from "./values.ts";
import { wordsOf } from "./words.ts";

/** What an object is recognised by. */
interface Profile {
  readonly declared: DeclaredObject;
  /** Maps each component that is set to the key of its value. */
  readonly keys: ReadonlyMap<string, string>;
  /** Maps each component that holds a text to its words. */
  readonly texts: ReadonlyMap<string, ReadonlySet<string>>;
  /** The words of all its texts. */
  readonly words: ReadonlySet<string>;
}

// Unrelated requirements share words such as "the system shall", so half of the words would be too few.
const LEAST_SHARED_WORDS = 0.75;
// Each removed object of a type is compared with each added one. Above this limit they stay removed and added.
const MAX_COMPARISONS = 250_000;

/** Pairs two objects of one type if they are alike, and neither is like another candidate. */
export function findEditedRenames(
  removed: readonly DeclaredObject[],
  added: readonly DeclaredObject[],
  newNames: ReadonlyMap<string, string>,
): Pair<DeclaredObject>[] {
  const byType = (all: readonly DeclaredObject[]): ReadonlyMap<string, readonly DeclaredObject[]> =>
    groupBy(
      all.filter(({ object }) => !object.broken),
      ({ object }) => lastSegment(object.type),
    );
  const addedByType = byType(added);
  return [...byType(removed)].flatMap(([type, olds]) => {
    const news = addedByType.get(type) ?? [];
    if (news.length === 0 || olds.length * news.length > MAX_COMPARISONS) return [];
    const candidates = news.map((each) => profileOf(each, (name) => name));
    const alike = olds.flatMap((before) => {
      const old = profileOf(before, (name) => newNames.get(name) ?? name);
      return candidates.filter((each) => areAlike(old, each)).map(({ declared }) => ({ before, after: declared }));
    });
    const [byOld, byNew] = [groupBy(alike, ({ before }) => before), groupBy(alike, ({ after }) => after)];
    return alike.filter(({ before, after }) => byOld.get(before)?.length === 1 && byNew.get(after)?.length === 1);
  });
}

function profileOf(declared: DeclaredObject, targetName: (name: string) => string): Profile {
  const keys = new Map<string, string>();
  const texts = new Map<string, ReadonlySet<string>>();
  for (const { component, value } of ownSettings(declared)) {
    keys.set(component.name, valueKey(value, component.type, declared.object.package, { targetName }));
    if (typeof value === "string") texts.set(component.name, new Set(wordsOf(value)));
  }
  return { declared, keys, texts, words: new Set([...texts.values()].flatMap((words) => [...words])) };
}

/** Values such as a status are equal in many objects, so they do not make up for different texts. */
function areAlike(one: Profile, other: Profile): boolean {
  const hasText = one.words.size + other.words.size > 0;
  if (hasText && !shareMostWords(one.words, other.words)) return false;
  const names = new Set([...one.keys.keys(), ...other.keys.keys()]);
  const kept = [...names].filter(
    (name) => one.keys.get(name) === other.keys.get(name) || shareMostWords(one.texts.get(name), other.texts.get(name)),
  );
  return hasText ? 2 * kept.length >= names.size : 2 * kept.length > names.size;
}

function shareMostWords(one: ReadonlySet<string> | undefined, other: ReadonlySet<string> | undefined): boolean {
  if (one === undefined || other === undefined) return false;
  let shared = 0;
  for (const word of one) if (other.has(word)) shared++;
  return 2 * shared >= LEAST_SHARED_WORDS * (one.size + other.size);
}
