// The two places where a cache can keep its entries. A store knows nothing about when an entry is valid.

import { LRUCache } from "lru-cache";

// The work tree and the git index each need a version. A third would serve no one, and is as large as the first.
const VERSIONS = 2;

export interface Store<Key, Entry> {
  /** Returns an entry of the key that passes the test. */
  find(key: Key, isValid: (entry: Entry) => boolean): Entry | undefined;
  /** Returns the entry of the key that was added or found last. */
  latest(key: Key): Entry | undefined;
  add(key: Key, entry: Entry): void;
}

/** Keeps the last entries of each key, and drops the keys used least recently when they outgrow their space. */
export class BoundedStore<Entry> implements Store<string, Entry> {
  readonly #versions: LRUCache<string, Entry[]>;

  constructor(bytes: number, sizeOf: (entry: Entry) => number) {
    this.#versions = new LRUCache({
      maxSize: Math.max(1, Math.floor(bytes)),
      sizeCalculation: (entries) => entries.reduce((sum, entry) => sum + Math.ceil(sizeOf(entry)), 1),
    });
  }

  get size(): number {
    return this.#versions.size;
  }

  get bytes(): number {
    return this.#versions.calculatedSize;
  }

  find(key: string, isValid: (entry: Entry) => boolean): Entry | undefined {
    const entries = this.#versions.get(key);
    const entry = entries?.find(isValid);
    if (entry !== undefined && entry !== entries?.[0]) entries?.reverse();
    return entry;
  }

  latest(key: string): Entry | undefined {
    return this.#versions.peek(key)?.[0];
  }

  add(key: string, entry: Entry): void {
    this.#versions.set(key, [entry, ...(this.#versions.peek(key) ?? [])].slice(0, VERSIONS));
    // lru-cache takes no value larger than all its space, and forgets the key. One version may still fit.
    if (!this.#versions.has(key)) this.#versions.set(key, [entry]);
  }
}

/** Keeps one entry for each key, for as long as something else keeps the key alive. */
export class WeakStore<Key extends object, Entry> implements Store<Key, Entry> {
  readonly #entries = new WeakMap<Key, Entry>();

  find(key: Key, isValid: (entry: Entry) => boolean): Entry | undefined {
    const entry = this.#entries.get(key);
    return entry !== undefined && isValid(entry) ? entry : undefined;
  }

  latest(key: Key): Entry | undefined {
    return this.#entries.get(key);
  }

  add(key: Key, entry: Entry): void {
    this.#entries.set(key, entry);
  }
}
