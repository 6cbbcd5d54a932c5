// The contract of every cache of the engine: an entry is never changed, and is used only after a test of all that it
// was made from. So losing one costs time, and nothing else.

import { LRUCache } from "lru-cache";

// The work tree and the index. A third would serve no one, and each is as large as the first.
const VERSIONS = 2;

/** Keeps the last results for each key, and drops the keys used least recently when they outgrow their space. */
export class Memo<Entry extends object> {
  private readonly cache: LRUCache<string, Entry[]>;

  constructor(bytes: number, sizeOf: (entry: Entry) => number) {
    this.cache = new LRUCache({
      maxSize: Math.max(1, Math.floor(bytes)),
      sizeCalculation: (entries) => entries.reduce((sum, entry) => sum + Math.ceil(sizeOf(entry)), 1),
    });
  }

  get size(): number {
    return this.cache.size;
  }

  get bytes(): number {
    return this.cache.calculatedSize;
  }

  find(key: string, isValid: (entry: Entry) => boolean): Entry | undefined {
    const entries = this.cache.get(key);
    const entry = entries?.find(isValid);
    if (entry !== undefined && entry !== entries?.[0]) entries?.reverse();
    return entry;
  }

  /** The entry that was added or found last. */
  latest(key: string): Entry | undefined {
    return this.cache.peek(key)?.[0];
  }

  add(key: string, entry: Entry): Entry {
    this.cache.set(key, [entry, ...(this.cache.peek(key) ?? [])].slice(0, VERSIONS));
    // The cache takes no value larger than all its space, and forgets the key. One version may still fit.
    if (!this.cache.has(key)) this.cache.set(key, [entry]);
    return entry;
  }

  recall(key: string, isValid: (entry: Entry) => boolean, make: (latest: Entry | undefined) => Entry): Entry {
    return this.find(key, isValid) ?? this.add(key, make(this.latest(key)));
  }
}

/** A stamp stands for the identity of its holder, without keeping that alive. */
export interface Stamped {
  readonly stamp: symbol;
}

export function areIdentical<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
