import assert from "node:assert/strict";
import { test } from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../support/expect.ts";
import { check, FEED } from "./fixture.ts";

const START = `${FEED}| rpm | 13 |
| name | "a\\|b" |
### Drain
| Property | Value |
|---|---|
| type | Pump |
#### text
Empties the sump.
`;

/** A title, the text to replace, its replacement, and how many objects are checked again. */
const EDITS = [
  ["a cell", "13", "14", 1],
  ["a text field", "sump", "tank", 1],
  ["the space within a text", "the sump", "the  sump", 1],
  ["a cell into a TRLC line of the same characters", '| name | "a\\|b" |', 'name = "a\\|b"', 1],
  ["a cell into a text field of the same characters", '| name | "a\\|b" |', '#### name\n"a\\|b"', 1],
  ["the alignment of a table", "| rpm | 13 |", "|rpm    |    13|", 0],
  ["a section and blank lines above", "### Feed", "\n\n## Pumps\n\n### Feed", 0],
] as const;

for (const [title, before, after, objectsChecked] of EDITS) {
  test(`an edit of ${title} checks ${objectsChecked} again, with the answer of a fresh engine`, async () => {
    const engine = new Engine();
    await check(START, engine);
    const text = START.replace(before, after);
    const [kept, fresh] = [await check(text, engine), await check(text)];
    assert.deepEqual(kept.report.work, { filesParsed: 1, objectsChecked, solverCalls: 0 });
    assert.deepEqual(kept.report.diagnostics, fresh.report.diagnostics);
    assert.deepEqual(...[kept, fresh].map(({ project }) => project.objects().map(({ object }) => object)));
  });
}

test("an import changes the type of an object that was not touched", async () => {
  const engine = new Engine();
  await check(START, engine);
  const { report } = await check(START.replace("\n", "\nimport Site\n"), engine);
  assert.match(report.diagnostics[0].message, /'Pump' is unknown/);
});

test("one file under two endings is read by each front end", async () => {
  const engine = new Engine();
  const [file] = snapshotOf({ "a.trlc.md": "# Plant\n" }).files;
  const isClean = async (path: string): Promise<boolean> =>
    (await engine.check({ project: "", files: [{ ...file, path }] }, DEFAULT_OPTIONS)).report.clean;
  assert.deepEqual([await isClean("a.trlc.md"), await isClean("a.trlc")], [true, false]);
});
