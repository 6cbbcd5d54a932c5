// What is settled without the solver, and what the solver's budgets change.

import assert from "node:assert/strict";
import { test } from "node:test";
import { WORDING_MODELS } from "../../bench/wording-models.ts";
import type { ReportedDiagnostic } from "../../src/report/report.ts";
import { folderWith, trlc } from "../support/command.ts";
import { analyse } from "../support/expect.ts";
import { assertPasteable, hasExample } from "./evaluation.ts";
import { SLOW_MODEL } from "./slow-model.ts";
import { verifier } from "./support.ts";

async function verified(model: string): Promise<{ tags: unknown[]; calls: number }> {
  const { report } = await analyse(model, { verifier, enable: ["vcg-always-false", "vcg-unsatisfiable-type"] });
  const diagnostics: ReportedDiagnostic[] = report.diagnostics;
  for (const each of diagnostics) if (hasExample(each)) await assertPasteable(model, each);
  return { tags: diagnostics.map(({ tag }) => tag), calls: report.work.solverCalls };
}

test("wording rules need the solver only to prove a remark", async () => {
  for (const { name, text, tags } of WORDING_MODELS) {
    if (tags.some((tag) => tag !== "vcg-evaluation-of-null")) continue;
    assert.deepEqual(await verified(text), { tags, calls: 0 }, name);
  }
});

test("the usual guards are proved without the solver", async () => {
  const model = `package P
    type Other { n optional Integer }
    type T { i Integer  d Decimal  s String  a optional Integer [1 .. 6]  b Integer [2 .. *]  r optional Other }
    checks T {
      i in 1 .. 32 and d > 0.0 and len(s) >= 3, fatal "m"
      100 / i > 7 and 100 % (i + 1) != 3, "m"
      d / Decimal(i) < 2.0 / d, "m"
      100 / len(s) > 7, "m"
      100 / (2 * i) > 7, "m"
      (a != null and len(a) >= 2) implies a[1] - a[0] < b[1], "m"
      (r == null or r.n == null) or r.n > 3, "m"
    }`;
  assert.deepEqual(await verified(model), { tags: [], calls: 0 });
});

test("a value that a declaration forbids is no witness", async () => {
  const alwaysTrue = [
    ["a Integer [1 .. 3]", "len(a) in 1 .. 3"],
    ["a Integer [1 .. 3]  b Integer [4 .. 5]", "len(a) != len(b)"],
    ["i Integer  freeze i = 1", "i == 1"],
    ["i Integer", "i != null"],
    ["v Version", "v.patch != null implies v.minor != null"],
    ["v Version", "v.major >= 0"],
    ["r Fixed", "r.n == 1"],
    ["a Open  b Open", "a == b implies a.n == b.n"],
  ];
  for (const [components, check] of alwaysTrue) {
    const { tags } = await verified(`package P
      tuple Version { major Integer  separator @  minor optional Integer  separator :  patch optional Integer }
      checks Version { major >= 0, fatal "m" }
      type Open { n Integer }
      type Fixed extends Open { freeze n = 1 }
      type T { ${components} }
      checks T { ${check}, "m" }`);
    assert.deepEqual(tags, ["vcg-always-true"], check);
  }
});

test("a pattern or a number that is costly to evaluate ends the search, and the solver answers", async () => {
  const { tags } = await verified(String.raw`package P
    type T { s String  i Integer }
    checks T {
      len(s) < 200 or not matches(s, "^(a+)+\1b"), "m"
      i ** 10000 >= 0, "m"
    }`);
  assert.deepEqual(tags, ["vcg-always-true"]);
});

test("giving up on a remark names the check, and is stored", async () => {
  const [folder, cache] = [folderWith({ "model.rsl": SLOW_MODEL }), folderWith({})];
  const run = async (): Promise<[number | null, string, number]> => {
    const { status, stdout, stderr } = await trlc(folder, "--verify --format json", { TRLC_CACHE_DIR: cache });
    return [status, stderr, JSON.parse(stdout).work.solverCalls];
  };
  assert.deepEqual(await run(), [0, "trlc: note: the check at ./model.rsl:7 takes long to verify\n", 1]);
  assert.deepEqual(await run(), [0, "", 0]);
});

test("a remark that was proved on the small budget is proved again when warnings fail the run", async () => {
  const model = 'package P  type T { i Integer }  checks T { i * i >= 0, "m" }';
  const [folder, cache] = [folderWith({ "model.rsl": model }), folderWith({})];
  const run = async (flags: string): Promise<[number | null, number]> => {
    const { status, stdout } = await trlc(folder, `--verify --format json${flags}`, { TRLC_CACHE_DIR: cache });
    return [status, JSON.parse(stdout).work.solverCalls];
  };
  assert.deepEqual(await run(""), [0, 1]);
  assert.deepEqual(await run(" --error-on-warnings"), [1, 1]);
});
