import { Cache, type CacheCounters, type CacheEntry, type Dependencies } from "./cache.ts";
import { BoundedStore, type Store, WeakStore } from "./stores.ts";

export interface DependencyName {
  readonly cache: string;
  readonly dependency: string;
}

export interface CacheDescription extends Readonly<CacheCounters> {
  readonly dependencies: readonly string[];
  /** The number of keys and their estimated size. It is null if the entries live as long as their keys do. */
  readonly usage: { readonly keys: number; readonly bytes: number } | null;
}

interface Declaration<Key, Inputs, Result> {
  readonly name: string;
  readonly dependencies: Dependencies<Key, Inputs, Result>;
}

interface Bound<Result> {
  /** The fraction of the engine's cache space that this cache may fill. The shares of all caches add up to 1. */
  readonly share: number;
  /** Estimates the size of a result in bytes. */
  readonly sizeOf: (result: Result) => number;
}

/** Creates the caches of one engine, and describes them. */
export class CacheRegistry {
  readonly #bytes: number;
  readonly #ignored: DependencyName | undefined;
  readonly #describers = new Map<string, () => CacheDescription>();

  /** An `ignored` dependency makes answers stale. Tests name one to show that it is needed. */
  constructor(bytes: number, ignored?: DependencyName) {
    this.#bytes = bytes;
    this.#ignored = ignored;
  }

  /** Declares a cache with strings for keys, which drops entries when it is full. */
  bounded<Inputs, Result>(
    declaration: Declaration<string, Inputs, Result> & Bound<Result>,
  ): Cache<string, Inputs, Result> {
    const { share, sizeOf } = declaration;
    const store = new BoundedStore<CacheEntry<Result>>(this.#bytes * share, ({ result }) => sizeOf(result));
    return this.#register(declaration, store, () => ({ keys: store.size, bytes: store.bytes }));
  }

  /** Declares a cache with immutable objects for keys. An entry lives as long as its key. */
  weak<Key extends object, Inputs, Result>(declaration: Declaration<Key, Inputs, Result>): Cache<Key, Inputs, Result> {
    return this.#register(declaration, new WeakStore(), () => null);
  }

  describe(): Record<string, CacheDescription> {
    return Object.fromEntries(Array.from(this.#describers, ([name, describe]) => [name, describe()]));
  }

  #register<Key, Inputs, Result>(
    { name, dependencies }: Declaration<Key, Inputs, Result>,
    store: Store<Key, CacheEntry<Result>>,
    usage: () => CacheDescription["usage"],
  ): Cache<Key, Inputs, Result> {
    const ignored = this.#ignored?.cache === name ? this.#ignored.dependency : undefined;
    const kept = Object.entries(dependencies).filter(([dependency]) => dependency !== ignored);
    const cache = new Cache(store, Object.fromEntries(kept));
    this.#describers.set(name, () => ({ ...cache.counters, dependencies: Object.keys(dependencies), usage: usage() }));
    return cache;
  }
}
