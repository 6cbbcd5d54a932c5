/** A map with other values for a few of its keys. Making one takes time with those keys, and not with all. */
export class PatchedMap<Key, Value> implements ReadonlyMap<Key, Value> {
  readonly #base: ReadonlyMap<Key, Value>;
  readonly #patch: ReadonlyMap<Key, Value>;
  #merged: ReadonlyMap<Key, Value> | undefined;

  /** The patch must have no key that the base lacks. */
  constructor(base: ReadonlyMap<Key, Value>, patch: ReadonlyMap<Key, Value>) {
    const earlier = base instanceof PatchedMap ? (base as PatchedMap<Key, Value>) : undefined;
    this.#base = earlier === undefined ? base : earlier.#base;
    this.#patch = earlier === undefined ? patch : new Map([...earlier.#patch, ...patch]);
  }

  get size(): number {
    return this.#base.size;
  }

  get(key: Key): Value | undefined {
    return this.#patch.get(key) ?? this.#base.get(key);
  }

  has(key: Key): boolean {
    return this.#base.has(key);
  }

  keys(): MapIterator<Key> {
    return this.#base.keys();
  }

  values(): MapIterator<Value> {
    return this.#whole().values();
  }

  entries(): MapIterator<[Key, Value]> {
    return this.#whole().entries();
  }

  [Symbol.iterator](): MapIterator<[Key, Value]> {
    return this.entries();
  }

  forEach(visit: (value: Value, key: Key, map: ReadonlyMap<Key, Value>) => void): void {
    this.#whole().forEach(visit);
  }

  #whole(): ReadonlyMap<Key, Value> {
    return (this.#merged ??= new Map([...this.#base, ...this.#patch]));
  }
}
