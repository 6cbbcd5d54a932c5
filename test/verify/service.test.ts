// The verifier inside a process that lives on, and the solver's thread.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import type { ReportedDiagnostic } from "../../src/report/report.ts";
import { createVerifier } from "../../src/solver/service.ts";
import { VerdictStore } from "../../src/store/verdicts.ts";
import { SolverThread } from "../../src/solver/thread.ts";
import { folderWith } from "../support/command.ts";
import { analyse, snapshotOf } from "../support/expect.ts";
import { verifier } from "./support.ts";

const OPTIONS = { ...DEFAULT_OPTIONS, verify: true };
const ENDLESS = '(declare-fun s () String) (assert (str.prefixof "REQ" s)) (assert (> (str.len s) 1000))';

const dividingBy = (divisor: string): string =>
  `package P  type T { i Integer }  checks T { 1 / (${divisor}) > 0, "m" }`;

test("an unchanged type is not looked at again, unless a type that it depends on gains an extension", async () => {
  const engine = new Engine({ verifier });
  const files = {
    "a.rsl": `package A  abstract type R { n Integer }  type One extends R { freeze n = 1 }
              type T { r R  i Integer }  checks T { i / r.n > 0, "m" }`,
    "b.rsl": "package B  type Other { }",
  };
  const tags = async (b: string): Promise<string[]> => {
    const { report } = await engine.check(snapshotOf({ ...files, "b.rsl": b }), OPTIONS);
    return report.diagnostics.map(({ tag }: ReportedDiagnostic) => tag);
  };
  assert.deepEqual(await tags(files["b.rsl"]), []);
  const before = verifier.statistics();
  assert.deepEqual(await tags("package B  type Another { }"), []);
  assert.deepEqual(verifier.statistics(), before);
  assert.deepEqual(await tags("package B  import A  type Zero extends A.R { freeze n = 0 }"), ["vcg-div-by-zero"]);
  assert.deepEqual(await tags(files["b.rsl"]), []);
});

test("a clean type is known by its fingerprint, which changes with whatever it relies on", async () => {
  const model = `package P  enum E { a b }  tuple U { x Integer }  checks U { x > 0, fatal "m" }
    type Base { u U  e E  f Integer  g Integer  l Integer [1 .. *] }  checks Base { g > 0, fatal "m" }
    type T extends Base { freeze f = 1 }
    checks T { l[0] / u.x / f / g / (if e == E.a or e == E.b then 1 else 0) > 0, "m" }`;
  const count = async (text: string): Promise<number> => (await analyse(text, { verifier })).report.diagnostics.length;
  assert.equal(await count(model), 0);
  const before = verifier.statistics().verdictsFromMemory;
  assert.equal(await count(`${model}  type Other { }`), 0);
  assert.equal(verifier.statistics().verdictsFromMemory - before, 3);
  for (const [from, to] of [
    ["a b }", "a b c }"],
    ["x > 0", "x >= 0"],
    ["g > 0", "g >= 0"],
    ["[1 ..", "[0 .."],
    ["f = 1", "f = 0"],
  ]) {
    assert.notEqual(await count(model.replace(from, to)), 0, to);
  }
});

test("of a type with a remark, only the check that has it is verified again", async () => {
  const model = `package P  type Remarked { n Integer }
    checks Remarked { n > 0, fatal "m"  n >= 0, "always"  9 / n > 1, "m" }`;
  const tags = async (text: string) => (await analyse(text, { verifier })).report.diagnostics.map(({ tag }) => tag);
  assert.deepEqual(await tags(model), ["vcg-always-true"]);
  const before = verifier.statistics().verdictsFromMemory;
  assert.deepEqual(await tags(model), ["vcg-always-true"]);
  assert.equal(verifier.statistics().verdictsFromMemory - before, 2);
  assert.ok((await tags(model.replace("n > 0", "n >= 0"))).includes("vcg-div-by-zero"));
});

test("an example follows a change to the extension that it is written for", async () => {
  const engine = new Engine({ verifier });
  const base = 'package A  abstract type T { i Integer }  checks T { 1 / i > 0, "m" }';
  for (const name of ["first", "second"]) {
    const snapshot = snapshotOf({
      "a.rsl": base,
      "b.rsl": `package B  import A  type Leaf extends A.T { ${name} Boolean }`,
    });
    const { report } = await engine.check(snapshot, OPTIONS);
    assert.match(report.diagnostics[0].details, new RegExp(`${name} = false`));
  }
});

test("overlapping requests ask each question once, and one that is aborted does not harm the other", async () => {
  const snapshot = snapshotOf({ "m.rsl": dividingBy("i * i - 4711 * 4711") });
  const before = verifier.statistics().solverCalls;
  const controller = new AbortController();
  const onPartial = (): void => controller.abort(new Error("superseded"));
  const [aborted, kept] = await Promise.allSettled([
    new Engine({ verifier }).check(snapshot, OPTIONS, { signal: controller.signal, onPartial }),
    new Engine({ verifier }).check(snapshot, OPTIONS),
  ]);
  assert.equal(aborted.status === "rejected" && aborted.reason.message, "superseded");
  assert.match(kept.status === "fulfilled" && kept.value.report.diagnostics[0].details, /i = -?4711/);
  assert.equal(verifier.statistics().solverCalls - before, 1);
});

test("Z3 is not loaded while the store has every answer, and a query that was stopped is asked again with more time", async () => {
  const folder = folderWith({});
  process.env.TRLC_CACHE_DIR = folder;
  const run = async (model: string, watchdogMs?: number): Promise<{ details: string; solverStarts: number }> => {
    const own = createVerifier({ cache: true, watchdogMs });
    const { report } = await analyse(model, { verifier: own, disable: ["vcg-always-true"] });
    await own.close();
    return { details: report.diagnostics[0].details, solverStarts: own.statistics().solverStarts };
  };
  const model = dividingBy("i * i * 3 - 7 * i - 66547586");
  const stopped = await run(model, 1);
  assert.match(stopped.details, /^unproved/);
  const fresh = await run(model);
  assert.match(fresh.details, /i = 4711/);
  assert.equal(fresh.solverStarts, 1);
  assert.deepEqual(await run(model), { ...fresh, solverStarts: 0 });
});

test("the watchdog ends a query that Z3 does not come back from, and the next one is answered", async (context) => {
  const thread = new SolverThread({ watchdogMs: 2000 });
  context.after(() => thread.stop());
  const ask = (text: string) => thread.solve({ text, isSimple: false, wanted: null });
  assert.deepEqual((await ask(ENDLESS)).answer, { verdict: "unknown" });
  assert.deepEqual(await ask("(assert false)"), { answer: { verdict: "unsat" }, isCacheable: true });
  await assert.rejects(ask("(assert nonsense)"), /refused a query/);
  assert.deepEqual([thread.starts, thread.stops], [2, 1]);
});

test("a query that outgrows Z3's memory ends the thread, and the next one is answered", async (context) => {
  const thread = new SolverThread({ memoryMb: 40, watchdogMs: 600_000 });
  context.after(() => thread.stop());
  const ask = (text: string) => thread.solve({ text, isSimple: false, wanted: null });
  const whileReading = Array.from({ length: 300_000 }, (_, number) => `(assert (>= ${number} 0))`).join("");
  const whileSolving =
    "(declare-fun x () (_ BitVec 2000)) (declare-fun y () (_ BitVec 2000)) (assert (= (bvmul x y) (bvudiv x y)))";
  for (const greedy of [whileReading, whileSolving]) {
    assert.deepEqual(await ask(greedy), { answer: { verdict: "unknown" }, isCacheable: false });
    assert.deepEqual(await ask("(assert false)"), { answer: { verdict: "unsat" }, isCacheable: true });
  }
  assert.deepEqual([thread.starts, thread.stops], [3, 2]);
});

test("a thread that dies during a query or between two is replaced", async (context) => {
  const thread = new SolverThread({});
  context.after(() => thread.stop());
  const ask = (text: string) => thread.solve({ text, isSimple: false, wanted: null });
  const proved = { answer: { verdict: "unsat" }, isCacheable: true };
  assert.deepEqual(await ask("(assert false)"), proved);
  const reply = ask(ENDLESS);
  await nextTurn();
  await thread.start().worker.terminate();
  assert.deepEqual(await reply, { answer: { verdict: "unknown" }, isCacheable: false });
  assert.deepEqual(await ask("(assert false)"), proved);
  await thread.start().worker.terminate();
  assert.deepEqual(await ask("(assert false)"), proved);
  assert.deepEqual([thread.starts, thread.stops], [3, 1]);
});

test("what Z3 had no memory for is unproved and never stored", async () => {
  const folder = folderWith({});
  process.env.TRLC_CACHE_DIR = folder;
  const own = createVerifier({ cache: true, memoryMb: 1 });
  const { report } = await analyse(dividingBy("i * i - 2"), { verifier: own, disable: ["vcg-always-true"] });
  await own.close();
  assert.match(report.diagnostics[0].details, /^unproved/);
  assert.deepEqual(fs.readdirSync(folder), []);
});

test("the store is bounded, and forgets what was used longest ago", () => {
  const folder = folderWith({});
  const store = new VerdictStore(folder);
  const shard = path.join(folder, "verdicts-1", "00");
  for (let number = 0; number < 20; number++) {
    store.write(`00${number}`, "x".repeat(60_000));
    fs.utimesSync(path.join(shard, String(number)), number, number);
  }
  assert.equal(fs.readdirSync(shard).length, 8);
  assert.deepEqual([store.read("0011"), store.read("0012")?.length], [undefined, 60_000]);
});

test("a type that was clean with a tag turned off is verified again once the tag is on", async () => {
  const engine = new Engine({ verifier });
  const snapshot = snapshotOf({ "a.rsl": dividingBy("i - 41") });
  const tags = async (disable: string[]): Promise<(string | null)[]> =>
    (await engine.check(snapshot, { ...OPTIONS, disable })).report.diagnostics.map(({ tag }) => tag);
  assert.deepEqual(await tags(["vcg-div-by-zero"]), []);
  assert.deepEqual(await tags([]), ["vcg-div-by-zero"]);
});
