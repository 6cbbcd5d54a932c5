// Asserts which cache entries an edit makes the engine compute again.
import assert from "node:assert/strict";
import test from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../support/expect.ts";

const PACKAGES = 20;

const objectsOf = (index: number, value: number) =>
  `package P${index} import Base Base.T a { n = ${value} } Base.T b { n = 1  r = a }`;

const PROJECT = {
  "base.rsl": 'package Base type T { n Integer  r optional T } checks T { r != null implies r.n > 0, "low" }',
  ...Object.fromEntries(Array.from({ length: PACKAGES }, (_, index) => [`p${index}.trlc`, objectsOf(index, 1)])),
};

/** Checks the files, and returns by how much each counter of each cache rose. Caches without a rise are left out. */
async function count(engine: Engine, files: Record<string, string>) {
  const before = engine.describeCaches();
  await engine.check(snapshotOf(files), DEFAULT_OPTIONS);
  const rise = (counter: "hits" | "revalidations" | "misses") =>
    Object.fromEntries(
      Object.entries(engine.describeCaches())
        .map(([name, cache]) => [name, cache[counter] - (before[name]?.[counter] ?? 0)] as const)
        .filter(([, difference]) => difference > 0),
    );
  return { hits: rise("hits"), revalidations: rise("revalidations"), misses: rise("misses") };
}

async function warmEngine() {
  const engine = new Engine();
  await count(engine, PROJECT);
  return engine;
}

test("an unchanged project looks at no file", async () => {
  assert.deepEqual(await count(await warmEngine(), PROJECT), { hits: {}, revalidations: {}, misses: {} });
});

test("a save looks only at its package, at the files that refer to that, and at those with a diagnostic", async () => {
  const engine = new Engine();
  const project = {
    ...PROJECT,
    "user.trlc": "package User import Base import P0 Base.T u { n = 1  r = P0.a }",
    "unused.trlc": "package Unused import Base",
  };
  await count(engine, project);
  const { misses, revalidations } = await count(engine, { ...project, "p0.trlc": objectsOf(0, 2) });
  assert.deepEqual([misses.links, misses.fileChecks], [1, 2]);
  assert.deepEqual(revalidations, { objectTables: 1, links: 2, fileChecks: 1, importLints: 2 });
});

test("a new type links no file again", async () => {
  const { misses } = await count(await warmEngine(), { ...PROJECT, "base.rsl": `${PROJECT["base.rsl"]} type U { }` });
  assert.deepEqual(misses, { sources: 1, modelSets: 1, models: 1 });
});

test("a new package costs only its own entries, and later saves cost what they did before", async () => {
  const engine = await warmEngine();
  const save = {
    sources: 1,
    objectFiles: 1,
    packageObjects: 1,
    links: 1,
    fileChecks: 1,
    objectChecks: 2,
    importLints: 1,
  };
  const saved = { ...PROJECT, "p0.trlc": objectsOf(0, 2) };
  assert.deepEqual((await count(engine, saved)).misses, save);

  const extended = { ...saved, "extra.trlc": "package Extra" };
  assert.deepEqual((await count(engine, extended)).misses, {
    ...{ sources: 1, packageNames: 1, modelSets: 1 },
    ...{ objectFiles: 1, objectTables: 1, packageObjects: 1, links: 1, fileChecks: 1 },
  });

  const { misses, revalidations } = await count(engine, { ...extended, "p0.trlc": objectsOf(0, 3) });
  assert.deepEqual(misses, save);
  assert.deepEqual([revalidations.objectFiles, revalidations.models], [undefined, undefined]);
});

test("a comment in a model resolves that model, and leaves all objects alone", async () => {
  const { misses } = await count(await warmEngine(), { ...PROJECT, "base.rsl": `// note\n${PROJECT["base.rsl"]}` });
  assert.deepEqual(misses, { sources: 1, modelSets: 1, models: 1 });
});

test("references to the same unknown name share one search for a suggestion", async () => {
  const typos = "package P0 import Base Base.T x { n = 1  r = gone } Base.T y { n = 1  r = gone }";
  const { hits, misses } = await count(await warmEngine(), { ...PROJECT, "typos.trlc": typos });
  assert.deepEqual([misses.suggestions, hits], [1, { suggestions: 1 }]);
});
