// The contract of every cache of the engine: a result is never changed, and is used again only if each declared
// dependency has the value that it had when the result was computed. So losing an entry costs time, and nothing else.

import { contentHash } from "../../model/type-hashes.ts";
import type { Store } from "./stores.ts";

/**
 * The value of a dependency is a content hash, a plain value, or a list of values, which is compared item by item.
 * Any other object is compared by identity. That is for a result which points into the object, and so could not be
 * used beside an equal copy of it.
 */
export type DependencyValue = string | boolean | null | undefined | object;

/** The stored result tells a dependency what the computation looked at, such as the types that a file uses. */
export type Dependencies<Key, Inputs, Result> = Readonly<
  Record<string, (inputs: Inputs, result: Result, key: Key) => DependencyValue>
>;

/** The number of one run of the engine. Within a revision, a key must always be looked up with equal inputs. */
export type Revision = number;

export interface CacheEntry<Result> {
  readonly result: Result;
  /** The value of each dependency, in the order of their declaration. */
  readonly values: DependencyValue[];
  /** The revision in which the entry was computed or last found valid. */
  validIn: Revision;
}

export interface CacheCounters {
  /** Lookups that found an entry already known to be valid in their revision, and so compared nothing. */
  hits: number;
  /** Lookups that found an entry of another revision whose dependencies are unchanged. */
  revalidations: number;
  /** Lookups that found no valid entry. */
  misses: number;
}

export class Cache<Key, Inputs, Result> {
  readonly counters: CacheCounters = { hits: 0, revalidations: 0, misses: 0 };
  readonly #store: Store<Key, CacheEntry<Result>>;
  readonly #dependencies: readonly Dependencies<Key, Inputs, Result>[string][];

  constructor(store: Store<Key, CacheEntry<Result>>, dependencies: Dependencies<Key, Inputs, Result>) {
    this.#store = store;
    this.#dependencies = Object.values(dependencies);
  }

  /** Returns the stored result if it is valid for the inputs, or else computes and stores one. */
  get(key: Key, inputs: Inputs, revision: Revision, compute: () => Result): Result {
    return this.find(key, inputs, revision) ?? this.add(key, inputs, revision, compute());
  }

  find(key: Key, inputs: Inputs, revision: Revision): Result | undefined {
    const entry = this.#store.find(key, (each) => each.validIn === revision || this.#isValid(each, key, inputs));
    if (entry === undefined) {
      this.counters.misses++;
    } else if (entry.validIn === revision) {
      this.counters.hits++;
    } else {
      this.counters.revalidations++;
      entry.validIn = revision;
    }
    return entry?.result;
  }

  add(key: Key, inputs: Inputs, revision: Revision, result: Result): Result {
    const values = this.#dependencies.map((valueOf) => valueOf(inputs, result, key));
    this.#store.add(key, { result, values, validIn: revision });
    return result;
  }

  /** Returns the result of the key that was used last. It may be out of date. */
  latest(key: Key): Result | undefined {
    return this.#store.latest(key)?.result;
  }

  /** Hashes the values of the dependencies, for another process to compare. None of them may count by identity. */
  hashOfDependencies(key: Key, inputs: Inputs, result: Result): string {
    return contentHash(this.#dependencies.map((valueOf) => valueOf(inputs, result, key)));
  }

  #isValid({ result, values }: CacheEntry<Result>, key: Key, inputs: Inputs): boolean {
    return this.#dependencies.every((valueOf, index) => {
      const value = valueOf(inputs, result, key);
      if (!areEqual(value, values[index])) return false;
      // Two copies of a long text are compared character by character. Keeping the newer copy makes that happen once.
      if (typeof value === "string") values[index] = value;
      return true;
    });
  }
}

function areEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => areEqual(item, b[i]));
}
