import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { Engine } from "../../src/engine/engine.ts";
import { compare } from "../../tools/differential/compare.ts";
import { generateInput } from "../../tools/differential/input.ts";
import { explain } from "../../tools/differential/known.ts";
import { snapshotOf } from "../support/expect.ts";

type Run = [status: number | null, output: string, crash?: string];

function verdict(ours: Run, reference: Run): string {
  const outcome = ([status, output, crash]: Run) => ({ status, output, crash: crash ?? null });
  const input = { files: new Map([["a/m.rsl", "package P\ntype T { a U }\n"]]), args: [], mutated: true };
  const { disagreement } = compare(input, outcome(ours), outcome(reference));
  return disagreement ? (explain(disagreement) ?? "unexplained") : "agree";
}

const ERROR = "a/m.rsl:2:12: trlc error: unknown symbol U\n";
const PASSED = "Processed 1 model and found no issues\n";

test("the wording of an error and what follows it may differ", () => {
  assert.equal(
    verdict([1, "a/m.rsl:2:12: trlc error: ours\n"], [1, `${ERROR}a/m.rsl:3:1: trlc error: more\n`]),
    "agree",
  );
});

test("a status, a place, a check result, a lint or a dump that differs is a disagreement", () => {
  const check = (details: string): string => `T a { }\n  ^ a/t.trlc:2: check warning: low\n  | ${details}\n${PASSED}`;
  const lint = (tag: string): string => `a/m.rsl:2:6: trlc issue: headline [${tag}]\n${PASSED}`;
  const dump = (value: string): string => `{\n  "a": ${value}\n}\n${PASSED}`;
  const pairs: [Run, Run][] = [
    [
      [0, PASSED],
      [1, ERROR],
    ],
    [
      [0, PASSED],
      [1, PASSED],
    ],
    [
      [1, ERROR.replace(":12:", ":13:")],
      [1, ERROR],
    ],
    [
      [0, check("one")],
      [0, check("two")],
    ],
    [
      [0, lint("one")],
      [0, lint("two")],
    ],
    [
      [0, dump("1.0")],
      [0, dump("1")],
    ],
  ];
  for (const [ours, reference] of pairs) assert.equal(verdict(ours, reference), "unexplained", ours[1]);
});

test("a crash of the reference excuses only the error that stands for it", () => {
  const crash: Run = [null, "", "IndexError"];
  const error = "a/t.trlc:2:3: trlc error: a check reads element 0 of 'a', but it is empty\n";
  assert.equal(verdict([1, error], crash), "an error in place of a traceback");
  assert.equal(verdict([1, ERROR], crash), "unexplained");
  assert.equal(verdict([0, PASSED], crash), "unexplained");
});

test("a seed gives one input, and without a slip that input gets as far as its checks", async () => {
  assert.deepEqual(generateInput(7), generateInput(7));
  const inputs = Array.from({ length: 60 }, (_, seed) => generateInput(seed)).filter(({ mutated }) => !mutated);
  assert.ok(inputs.length > 10);
  for (const { files } of inputs) {
    const { report } = await new Engine().check(snapshotOf(Object.fromEntries(files)), DEFAULT_OPTIONS);
    assert.ok(report.work.objectsChecked > 0, JSON.stringify(report.diagnostics));
  }
});
