import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { loadBundle } from "../../src/store/code-cache.ts";

const base = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-"));
after(() => fs.rmSync(base, { recursive: true }));

/** Gives a bundle and a cache folder of their own. `run` loads the bundle, calls it and offers to save the cache. */
function setUp() {
  const folder = fs.mkdtempSync(path.join(base, "case-"));
  const file = path.join(folder, "bundle.cjs");
  const store = path.join(folder, "cache/code");
  process.env.TRLC_CACHE_DIR = path.dirname(store);
  return {
    file,
    store,
    write: (answer: number) => fs.writeFileSync(file, `module.exports = () => ${answer};`),
    caches: () => fs.readdirSync(store).map((name) => path.join(store, name)),
    run() {
      const bundle = loadBundle(file);
      const answer = (bundle.exports as () => number)();
      bundle.saveCodeCache();
      return answer;
    },
  };
}

test("a cache beside the bundle is used, and then none is written", () => {
  const { file, store, write, caches, run } = setUp();
  write(1);
  run();
  fs.renameSync(caches()[0], `${file}.cache`);
  assert.equal(run(), 1);
  assert.deepEqual(fs.readdirSync(store), []);
});

test("the cache of another source of the same length is not used", () => {
  const { file, write, caches, run } = setUp();
  write(1);
  run();
  fs.renameSync(caches()[0], `${file}.cache`);
  write(2);
  assert.equal(run(), 2);
});

test("an altered or truncated cache is replaced", () => {
  const { write, caches, run } = setUp();
  write(1);
  run();
  const [cache] = caches();
  const whole = fs.readFileSync(cache);
  for (const damaged of [whole.subarray(0, 100), Buffer.from(whole).fill(7, whole.length - 40), Buffer.alloc(0)]) {
    fs.writeFileSync(cache, damaged);
    assert.equal(run(), 1);
    assert.notDeepEqual(fs.readFileSync(cache), damaged);
  }
});

test("only a few caches are kept", () => {
  const { write, caches, run } = setUp();
  for (let answer = 0; answer < 7; answer++) {
    write(answer);
    run();
  }
  assert.equal(caches().length, 4);
});

test("a cache folder that cannot be written is no error", () => {
  const { file, write, run } = setUp();
  write(1);
  process.env.TRLC_CACHE_DIR = path.join(file, "below-a-file");
  assert.equal(run(), 1);
});
