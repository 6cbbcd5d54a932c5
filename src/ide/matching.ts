import { lastSegment, simplifiedName } from "../model/names.ts";

/** Filters items by fuzzy match. Equal names come first, then prefixes, substrings and scattered letters. */
export function bestMatches<Item>(items: readonly Item[], nameOf: (item: Item) => string, typed: string): Item[] {
  const wanted = simplifiedName(typed);
  const ranks: [Item[], Item[], Item[], Item[]] = [[], [], [], []];
  for (const item of items) {
    const name = simplifiedName(nameOf(item));
    if (name === wanted) ranks[0].push(item);
    else if (name.startsWith(wanted) || lastSegment(name).startsWith(wanted)) ranks[1].push(item);
    else if (name.includes(wanted)) ranks[2].push(item);
    else if (hasSubsequence(name, wanted)) ranks[3].push(item);
  }
  return ranks.flat();
}

function hasSubsequence(name: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = name.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
