// A diagnostic's code names its cause, even where its message is worded as "expected ..., found ...".
import assert from "node:assert/strict";
import test from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../support/expect.ts";

const MODEL = "package P\ntuple Pair { a Integer  b Integer }\ntype T { i optional Integer  pair optional Pair }\n";

/** Each case has text to append to the model, text for a file of objects, and the code of the one diagnostic. */
const CASES = [
  ["", "T o { i = true }", "invalid-value"],
  ["", "T o { i = 0b12 }", "invalid-number"],
  ["", "T o { i = −1 }", "invalid-character"],
  ["", "T o { pair = (1) }", "invalid-value"],
  ["", "T o { pair = (1, 2, 3) }", "invalid-value"],
  ["", "T o { }\nimport Q", "misplaced-declaration"],
  ["", "T o { }\n;", "syntax-error"],
  ['checks T { len > 1, "m" }', "", "invalid-call"],
  ['checks T { i ** (1 / 0) > 1, "m" }', "", "invalid-constant"],
  ['checks T { i ** ((10 ** 10000) ** 10000) > 1, "m" }', "", "limit-exceeded"],
] as const;

for (const [model, objects, code] of CASES) {
  test(`${JSON.stringify(model + objects)} is reported as ${code}`, async () => {
    const snapshot = snapshotOf({ "model.rsl": MODEL + model, "objects.trlc": `package P\n${objects}` });
    const { report } = await new Engine().check(snapshot, DEFAULT_OPTIONS);
    assert.deepEqual(
      report.diagnostics.map((diagnostic) => diagnostic.code),
      [code],
    );
  });
}
