// Answers questions about what a type inherits from what is known of its parent. Looking at all ancestors for each type
// would take time with the square of a chain's length.

import type { Check } from "../../model/expression.ts";
import type { CompositeType } from "../../model/types.ts";

export function parentOf(type: CompositeType): CompositeType | null {
  return type.kind === "record" ? type.parent : null;
}

export function hasMoreAncestorsThan(most: number, type: CompositeType): boolean {
  let ancestor = parentOf(type);
  for (let count = 0; count < most && ancestor !== null; count++) ancestor = parentOf(ancestor);
  return ancestor !== null;
}

/** Returns a function that lists what `ownItems` gives for a type and its ancestors, root first. */
export function withInherited<Item>(
  ownItems: (type: CompositeType) => readonly Item[],
): (type: CompositeType | null) => readonly Item[] {
  const lists = new WeakMap<CompositeType, readonly Item[]>();
  return (type) => {
    const unknown = [];
    let known = type;
    for (; known !== null && !lists.has(known); known = parentOf(known)) unknown.push(known);
    let list = (known && lists.get(known)) ?? [];
    for (const each of unknown.reverse()) {
      const own = ownItems(each);
      if (own.length > 0) list = list.concat(own);
      lists.set(each, list);
    }
    return list;
  };
}

const isFatal = ({ severity }: Check): boolean => severity === "fatal";

/** Lists the fatal checks of a type, inherited ones included, in the order in which they run. */
export const fatalChecksOf = withInherited(({ checks }) => checks.filter(isFatal));

/** Counts the fatal checks that run before this check of the type or of an ancestor. */
export function fatalChecksBefore(type: CompositeType, check: Check): number {
  for (let owner: CompositeType | null = type; owner !== null; owner = parentOf(owner)) {
    const index = owner.checks.indexOf(check);
    if (index >= 0) return fatalChecksOf(parentOf(owner)).length + owner.checks.slice(0, index).filter(isFatal).length;
  }
  throw new Error(`a check does not belong to ${type.qualifiedName}`);
}
