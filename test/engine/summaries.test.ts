// Asserts which files a new engine parses when an earlier one has left its summaries.
import assert from "node:assert/strict";
import test from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { type CheckOptions, DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { answerOf } from "../../tools/incremental/round.ts";
import { snapshotOf } from "../support/expect.ts";
import { createMemoryStore } from "./memory-store.ts";

type Files = Record<string, string>;

const MODEL = `package Base

type T {
    n           Integer
    r optional  T
}

checks T {
    n > 0, "low"
}
`;
const objectFile = (name: string, body: string, imports = "") =>
  `package ${name.toUpperCase()}\n\n${imports}import Base\n\nBase.T x {\n    ${body}\n}\n`;

const PROJECT = {
  "base.rsl": MODEL,
  "a.trlc": objectFile("a", "n = 1"),
  "b.trlc": objectFile("b", "n = 1\n    r = A.x", "import A\n"),
  "c.trlc.md": "# C\nimport Base\n### x\n| Property | Value |\n|---|---|\n| type | T |\n| n | 1 |\n",
};

/** Checks each version in an engine of its own, and gives the requirement files parsed and the objects checked by the last. */
async function workOfLast(versions: Files[], options: Partial<CheckOptions> = {}) {
  const summaries = { store: createMemoryStore(), fewestCharacters: 0 };
  const all = { ...DEFAULT_OPTIONS, ...options };
  let work: number[] = [];
  for (const version of versions) {
    const snapshot = snapshotOf({ ...PROJECT, ...version });
    const analysis = await new Engine({ summaries }).check(snapshot, all);
    work = [analysis.report.work.filesParsed - 1, analysis.report.work.objectsChecked];
    assert.equal(answerOf(analysis), answerOf(await new Engine().check(snapshot, all)));
  }
  return work;
}

test("an unchanged project has only its models parsed", async () => {
  assert.deepEqual(await workOfLast([{}]), [3, 3]);
  for (const options of [{}, { exhaustive: true, staged: false }, { enable: ["unformatted"] }]) {
    assert.deepEqual(await workOfLast([{}, {}], options), [0, 0]);
  }
});

test("a file that refers to an edited one stays unparsed, even if that gains an object", async () => {
  assert.deepEqual(await workOfLast([{}, { "a.trlc": `${PROJECT["a.trlc"]}Base.T y { n = 2 }` }]), [1, 2]);
});

test("a file whose reference no longer holds is parsed for the diagnostic", async () => {
  assert.deepEqual(await workOfLast([{}, { "a.trlc": PROJECT["a.trlc"].replace(" x ", " y ") }]), [2, 0]);
});

test("a new type, a new package and a comment in a model leave the files unparsed", async () => {
  assert.deepEqual(
    await workOfLast([{}, { "base.rsl": `// note\n${MODEL}type U { }`, "d.trlc": "package D" }]),
    [1, 0],
  );
});

test("a changed check runs on every object again", async () => {
  assert.deepEqual(await workOfLast([{}, { "base.rsl": MODEL.replace("> 0", "> 1") }]), [3, 3]);
});

test("a file with a failing check is parsed each time, and the others are not", async () => {
  const failing = { "a.trlc": objectFile("a", "n = 0") };
  assert.deepEqual(await workOfLast([failing, failing]), [1, 1]);
});

test("checks that an error has held back are not taken as passed, and those that passed before are not forgotten", async () => {
  const broken = { "a.trlc": objectFile("a", "n =") };
  assert.deepEqual(await workOfLast([broken, broken]), [1, 0]);
  assert.deepEqual(await workOfLast([broken, {}]), [3, 3]);
  assert.deepEqual(await workOfLast([{}, broken, {}]), [0, 0]);
});

test("a trlc-allow comment is judged each time", async () => {
  const allowing = { "a.trlc": PROJECT["a.trlc"].replace("import Base", "import Base // trlc-allow unused_imports") };
  assert.deepEqual(await workOfLast([allowing, allowing]), [1, 0]);
});

test("a file that was formatted in one style is judged again in another", async () => {
  const summaries = { store: createMemoryStore(), fewestCharacters: 0 };
  const issues = async (indent: number) => {
    const options = { ...DEFAULT_OPTIONS, enable: ["unformatted"], format: { indent, width: 100 } };
    const { report } = await new Engine({ summaries }).check(snapshotOf(PROJECT), options);
    return report.diagnostics.map(({ file }) => file).sort();
  };
  assert.deepEqual([await issues(4), await issues(2)], [[], ["a.trlc", "b.trlc", "base.rsl"]]);
});

test("summaries apply in another folder, also where a check reads a package that has a diagnostic", async () => {
  const summaries = { store: createMemoryStore(), fewestCharacters: 0 };
  const { files } = snapshotOf({
    ...PROJECT,
    "base.rsl": `${MODEL}checks T { r != null implies r.n > 0, "low target" }`,
    "a.trlc": `${PROJECT["a.trlc"]}Base.T broken { n = }`,
  });
  const checked = [];
  for (const folder of ["/here", "/there"]) {
    const snapshot = { project: folder, files: files.map((file) => ({ ...file, key: folder + file.key })) };
    const { report } = await new Engine({ summaries }).check(snapshot, { ...DEFAULT_OPTIONS, staged: false });
    checked.push(report.work.objectsChecked);
  }
  assert.deepEqual(checked, [3, 1]);
});
