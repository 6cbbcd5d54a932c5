// Shows that each declared dependency of each cache is needed: an engine that ignores it gives a stale answer.
import assert from "node:assert/strict";
import test from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { answerOf } from "../../tools/incremental/round.ts";
import { snapshotOf } from "../support/expect.ts";
import { createMemoryStore } from "./memory-store.ts";

type Files = Record<string, string>;

const MODEL = "package A type T { r optional T }";
const OBJECTS = { "a.rsl": MODEL, "a.trlc": "package A T b { } T y { r = A.b }" };
const SUBTYPE = { "a.rsl": `${MODEL} type U extends T { }`, "u.trlc": "package A U pump { }" };
const CHECKED = {
  "a.rsl": 'package A type T { n Integer  r optional T } checks T { r != null implies r.n > 1, "low" }',
  "b.trlc": "package A T b { n = 1 }",
  "y.trlc": "package A T y { n = 5  r = b }",
};
const UNITS = { "units.rsl": "package Units type Unit { }" };

/** Each scenario is a project, and the files that an edit then adds or replaces. */
const SCENARIOS: Record<string, [Files, Files]> = {
  "a sub-package takes the name of a referenced object": [OBJECTS, { "sub.trlc": "package A.b" }],
  "a sub-package takes the name in a frozen reference": [
    { "a.rsl": `${MODEL} type F extends T { freeze r = A.b }` },
    { "sub.trlc": "package A.b" },
  ],
  "a package takes the name of an object": [OBJECTS, { "b.trlc": "package B" }],
  "a sub-package takes the name of an object": [OBJECTS, { "sub.trlc": "package A.Y" }],
  "a package takes the name of an object that a check reads": [CHECKED, { "other.trlc": "package B" }],
  "a package takes the name of a type": [OBJECTS, { "t.trlc": "package T" }],
  "a package takes the name of a quantified variable": [
    { "a.rsl": 'package A type T { n Integer [0 .. *] } checks T { (forall x in n => x > 0), "m" }' },
    { "x.trlc": "package x" },
  ],
  "a type takes the name of an object": [OBJECTS, { "a.rsl": `${MODEL} type Y { }` }],
  "a type gains a mandatory component": [OBJECTS, { "a.rsl": "package A type T { r optional T  n Integer }" }],
  "an imported type gains a component": [
    { ...UNITS, "a.rsl": "package A import Units type T extends Units.Unit { n Integer }" },
    { "units.rsl": "package Units type Unit { n Integer }" },
  ],
  "another model declares a type that a model misses": [{ "a.rsl": "package A type T { u Unit }" }, UNITS],
  "another model declares a type that an object misses": [{ ...OBJECTS, "u.trlc": "package A Unit u { }" }, UNITS],
  "a file that may declare a missing object becomes illegible": [
    { "a.rsl": MODEL, "a.trlc": "package A T y { r = b }" },
    { "b.trlc": "$" },
  ],
  "a referenced object is renamed": [CHECKED, { "b.trlc": "package A T c { n = 1 }" }],
  "the type of a referenced object stops fitting": [
    { ...SUBTYPE, "y.trlc": "package A T y { r = pump }" },
    { "a.rsl": `${MODEL} type U { }` },
  ],
  "the type of a suggested object stops fitting": [
    { ...SUBTYPE, "y.trlc": "package A T y { r = pumb }" },
    { "a.rsl": `${MODEL} type U { }` },
  ],
  "a suggested object is renamed": [
    { ...SUBTYPE, "y.trlc": "package A T y { r = pumb }" },
    { "u.trlc": "package A U valve { }" },
  ],
  "a check changes": [CHECKED, { "a.rsl": CHECKED["a.rsl"].replace("> 1", "> 0") }],
  "a value that a check reads changes": [CHECKED, { "b.trlc": "package A T b { n = 2 }" }],
  "a value changes that a check reads by way of another package": [
    {
      "a.rsl": 'package A type T { n Integer  r optional T } type U { t T } checks U { t.r.n > 1, "low" }',
      "b.trlc": "package B import A A.T b { n = 2 }",
      "c.trlc": "package C import A import B A.T c { n = 0  r = B.b }",
      "d.trlc": "package D import A import C A.U d { t = C.c }",
    },
    { "b.trlc": "package B import A A.T b { n = 1 }" },
  ],
  "an object that only a frozen value refers to is renamed": [
    {
      "a.rsl": `${MODEL} type F extends T { freeze r = A.b }`,
      "b.trlc": "package A T b { }",
      "f.trlc": "package F_ import A A.F f { }",
    },
    { "b.trlc": "package A T c { }" },
  ],
  "mending an error lets the checks of another package run": [
    {
      "a.rsl": CHECKED["a.rsl"],
      "b.trlc": "package B import A A.T b { }",
      "c.trlc": "package C import A A.T b { n = 1 } A.T y { n = 5  r = b }",
    },
    { "b.trlc": "package B import A A.T b { n = 1 }" },
  ],
  "an object takes the name of one in another file": [CHECKED, { "b.trlc": "package A T b { n = 1 } T Y { n = 1 }" }],
  "a wildcard import gains a sub-package": [
    { ...OBJECTS, "c.trlc": "package C import A.* A.T c { }", "d.rsl": "package D import A.* type V { t A.T }" },
    { "sub.trlc": "package A.Sub" },
  ],
  "a file is also given under the Markdown ending": [OBJECTS, { "a.trlc.md": OBJECTS["a.trlc"] }],
};

/** `x.trlc.md` stands for a symbolic link to `x.trlc`: it has that file's key, and takes its place. */
async function answer(engine: Engine, files: Files, staged = false): Promise<string> {
  const linked = snapshotOf(files).files.map((file) => ({ ...file, key: file.key.replace(/\.md$/, "") }));
  const snapshot = { project: "", files: [...new Map(linked.map((file) => [file.key, file])).values()] };
  return answerOf(await engine.check(snapshot, { ...DEFAULT_OPTIONS, staged }));
}

async function answerAfterEdit(engine: Engine, [before, edit]: [Files, Files]): Promise<string> {
  await answer(engine, before);
  return answer(engine, { ...before, ...edit });
}

const freshAnswer = ([before, edit]: [Files, Files]) => answer(new Engine(), { ...before, ...edit });

for (const [name, scenario] of Object.entries(SCENARIOS)) {
  test(`the answer is not stale when ${name}`, async () => {
    const fresh = await freshAnswer(scenario);
    assert.notEqual(await answer(new Engine(), scenario[0]), fresh, "the edit changes nothing");
    assert.equal(await answerAfterEdit(new Engine(), scenario), fresh);

    const [before, edit] = scenario;
    for (const staged of [false, true]) {
      const expected = await answer(new Engine(), { ...before, ...edit }, staged);
      const summaries = { store: createMemoryStore(), fewestCharacters: 0 };
      const first = new Engine({ summaries });
      await answer(first, before, staged);
      assert.equal(await answer(new Engine({ summaries }), { ...before, ...edit }, staged), expected, "revived");
      assert.equal(await answer(first, { ...before, ...edit }, staged), expected, "kept");
    }
  });
}

for (const [cache, { dependencies }] of Object.entries(new Engine().describeCaches())) {
  for (const dependency of dependencies) {
    test(`the cache ${cache} needs its dependency ${dependency}`, async () => {
      for (const scenario of Object.values(SCENARIOS)) {
        const engine = new Engine({ ignoredDependency: { cache, dependency } });
        // A stale entry may also make the engine throw. Only a wrong answer counts here.
        const kept = await answerAfterEdit(engine, scenario).catch(() => undefined);
        if (kept !== undefined && kept !== (await freshAnswer(scenario))) return;
      }
      assert.fail("no scenario goes stale without it: add one, or remove the dependency");
    });
  }
}
