import assert from "node:assert/strict";
import test from "node:test";
import { runRound } from "../../tools/incremental/round.ts";

test("a kept or revived engine answers as a fresh one does, whatever was edited", async () => {
  const { steps, checked, keptWork, freshWork, revivedWork } = await runRound(0, 400);
  assert.ok(checked > steps / 2, `checks ran in only ${checked} steps`);
  assert.ok(keptWork < freshWork / 2, `the kept engine checked ${keptWork} of ${freshWork} objects`);
  assert.ok(revivedWork < freshWork * 0.7, `the revived engines checked ${revivedWork} of ${freshWork} objects`);
});
