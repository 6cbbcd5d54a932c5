import assert from "node:assert/strict";
import { test } from "node:test";
import { CacheRegistry } from "../../src/engine/cache/registry.ts";
import { BoundedStore } from "../../src/engine/cache/stores.ts";

const storeOf = (bytes: number) => new BoundedStore<{ size: number }>(bytes, ({ size }) => size);

test("the newest version is kept when there is no space for two", () => {
  const store = storeOf(100);
  store.add("a", { size: 60 });
  store.add("a", { size: 70 });
  assert.deepEqual([store.latest("a"), store.bytes], [{ size: 70 }, 71]);
});

test("an entry larger than all the space is not kept, and drives no other key out", () => {
  const store = storeOf(100);
  store.add("other", { size: 10 });
  store.add("a", { size: 10 });
  store.add("a", { size: 200 });
  assert.deepEqual([store.latest("a"), store.latest("other")], [undefined, { size: 10 }]);
});

test("dependencies are compared once in a revision, and lists by their items", () => {
  let evaluations = 0;
  const cache = new CacheRegistry(100).bounded<string[], string>({
    name: "joined",
    share: 1,
    sizeOf: () => 1,
    dependencies: {
      words: (words) => {
        evaluations++;
        return words;
      },
    },
  });
  const join = (revision: number, ...words: string[]) => cache.get("key", words, revision, () => words.join("+"));

  assert.deepEqual([join(1, "a", "b"), join(1, "a", "b"), evaluations], ["a+b", "a+b", 1]);
  assert.deepEqual([join(2, "a", "b"), join(2, "a", "b"), evaluations], ["a+b", "a+b", 2]);
  assert.deepEqual([join(3, "a"), join(4, "a", "b"), join(5, "a", "c")], ["a", "a+b", "a+c"]);
  assert.deepEqual(cache.counters, { hits: 2, revalidations: 2, misses: 3 });
});
