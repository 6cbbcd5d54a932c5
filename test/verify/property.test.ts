import assert from "node:assert/strict";
import { test } from "node:test";
import { emptyTally, holdToEvaluator } from "../../tools/verify/round.ts";
import { verifier } from "./support.ts";

test("on random models, silence means no run-time error and every example replays", async () => {
  const tally = emptyTally();
  for (let seed = 1; seed <= 12; seed++) await holdToEvaluator(seed, verifier, tally);
  assert.ok(
    tally.silent > 0 && tally.runTimeErrors > 0 && tally.examples > 0 && tally.unsatisfiable > 0,
    JSON.stringify(tally),
  );
});

test("that test fails for a verifier that says nothing", async () => {
  const silent = { verify: () => Promise.resolve(new Map()) };
  await assert.rejects(async () => {
    for (let seed = 1; seed <= 12; seed++) await holdToEvaluator(seed, silent, emptyTally());
  }, /missed in line/);
});
