// What an edit costs. Each case also compares the report with a fresh engine's, so no saving goes unchecked.
import assert from "node:assert/strict";
import test from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../support/expect.ts";

const PROJECT = {
  "model.rsl": `package Plant
enum Medium { water oil }
tuple Limits { low Integer  high Integer }
checks Limits { low < high, "upside down" }
type Tank { volume Integer  medium optional Medium }
checks Tank { volume > 10, warning "small tank", volume }
type Buffer extends Tank { limits Limits }
type Pump { feeds Tank  spare optional Tank }
checks Pump { 100 / feeds.volume > 0, warning "too much to fill" }
`,
  "tanks.trlc": `package Plant
Tank Main { volume = 50 }
Tank Side { volume = 5 }
Buffer Surge { volume = 20  limits = (1, 2) }
`,
  "pumps.trlc": `package Plant
Pump First { feeds = Main  spare = Side }
Pump Second { feeds = Surge }
`,
};

async function start() {
  const engine = new Engine();
  const check = async (files) => {
    const { report } = await engine.check(snapshotOf(files), DEFAULT_OPTIONS);
    const fresh = await new Engine().check(snapshotOf(files), DEFAULT_OPTIONS);
    assert.deepEqual(report.diagnostics, fresh.report.diagnostics);
    return [report.work.filesParsed, report.work.objectsChecked];
  };
  assert.deepEqual(await check(PROJECT), [3, 5]);
  return check;
}

function edited(path, before, after, files = PROJECT) {
  assert.ok(files[path].includes(before));
  return { ...files, [path]: files[path].replace(before, after) };
}

const CASES = [
  ["nothing", PROJECT, 0, 0],
  ["an object that no check reads", edited("tanks.trlc", "volume = 5 ", "volume = 6 "), 1, 1],
  ["an object that a check of another reads", edited("tanks.trlc", "50", "500"), 1, 2],
  ["a line before the objects", edited("tanks.trlc", "\n", "\n\n// note\n"), 1, 0],
  ["the layout of an object", edited("tanks.trlc", "{ volume = 5 }", "{\n  volume = /* litres */ 5\n}"), 1, 0],
  [
    "a section around an object",
    edited("tanks.trlc", "Tank Side { volume = 5 }", 'section "s" { Tank Side { volume = 5 } }'),
    1,
    0,
  ],
  ["one more object", edited("tanks.trlc", "\n", "\nTank New { volume = 1 }\n"), 1, 1],
  ["a line before the types", edited("model.rsl", "\n", "\n\n// note\n"), 1, 0],
  ["a check of a type with an extension", edited("model.rsl", "> 10", "> 30"), 1, 3],
  ["a check of a type without one", edited("model.rsl", "100 /", "30 /"), 1, 2],
  ["a check of a tuple", edited("model.rsl", "low < high", "low > high"), 1, 1],
  ["one more type", edited("model.rsl", "\n", "\ntype Valve { }\n"), 1, 0],
  ["one more package", { ...PROJECT, "other.trlc": "package Other\n" }, 1, 0],
  ["the line ends", { ...PROJECT, "tanks.trlc": PROJECT["tanks.trlc"].replaceAll("\n", "\r\n") }, 0, 0],
];

for (const [change, files, parsed, checked] of CASES) {
  test(`changing ${change} parses ${parsed} files and checks ${checked} objects`, async () => {
    const check = await start();
    assert.deepEqual(await check(files), [parsed, checked]);
  });
}

test("switching between the index and the work tree redoes only what differs", async () => {
  const check = await start();
  const workTree = edited("tanks.trlc", "50", "500");
  await check(workTree);
  // Both versions of the tank keep their check results. Only the pump that reads it is checked again.
  for (const files of [PROJECT, workTree, PROJECT]) assert.deepEqual(await check(files), [0, 1]);
});

test("giving an object another type links the files that refer to it again", async () => {
  const check = await start();
  await check(edited("tanks.trlc", "Tank Side { volume = 5 }", "Pump Side { feeds = Main }"));
});

test("a field read through a union is judged again when only its type in another member changes", async () => {
  const check = await start();
  const files = {
    "model.rsl": `package P  type A { x Integer }  type B { }  type C extends B { x Integer }
      type T { u [A, B] }  checks T { u.x != null, "m" }`,
    "objects.trlc": "package P  C one { x = 1 }  T two { u = one }",
  };
  await check(files);
  assert.deepEqual(await check(edited("model.rsl", "A { x Integer", "A { x String", files)), [1, 1]);
});

test("a broken enumeration that loses its literals to another error has a new layout hash", async () => {
  const layoutHashWith = async (others) => {
    const files = { "model.rsl": "package P  enum Level { low low }", ...others };
    return (await new Engine().check(snapshotOf(files), DEFAULT_OPTIONS)).project.types.get("P.Level").layoutHash;
  };
  assert.notEqual(await layoutHashWith({}), await layoutHashWith({ "level.rsl": "package Level" }));
});

test("mending a syntax error checks only the object that had it", async () => {
  const check = await start();
  assert.deepEqual(await check(edited("tanks.trlc", "volume = 5 ", "volume = ")), [1, 0]);
  assert.deepEqual(await check(edited("tanks.trlc", "volume = 5 ", "volume = 7 ")), [1, 1]);
});

test("a run-time error in the model follows its check when lines move", async () => {
  const check = await start();
  const failing = edited("model.rsl", "100 / feeds.volume", "100 / (feeds.volume - 50)");
  await check(failing);
  assert.deepEqual(await check(edited("model.rsl", "\n", "\n\n\n", failing)), [1, 0]);
});

test("an aborted check rejects, and what it did is kept", async () => {
  const engine = new Engine();
  const controller = new AbortController();
  const hooks = { signal: controller.signal, onProgress: () => controller.abort(new Error("unwanted")) };
  await assert.rejects(engine.check(snapshotOf(PROJECT), DEFAULT_OPTIONS, hooks), /unwanted/);
  const { report } = await engine.check(snapshotOf(PROJECT), DEFAULT_OPTIONS);
  assert.deepEqual(report.work, { filesParsed: 0, objectsChecked: 5, solverCalls: 0 });
});

test("overlapping checks of different snapshots each get their own answer", async () => {
  const engine = new Engine();
  const versions = ["5", "50", "500", "0"].map((volume) => snapshotOf(edited("tanks.trlc", "50", volume)));
  const hooks = { onProgress: () => new Promise((resolve) => setImmediate(resolve)) };
  const together = await Promise.all(versions.map((snapshot) => engine.check(snapshot, DEFAULT_OPTIONS, hooks)));
  for (const [index, snapshot] of versions.entries()) {
    const alone = await new Engine().check(snapshot, DEFAULT_OPTIONS);
    assert.deepEqual(together[index].report.diagnostics, alone.report.diagnostics);
  }
});
