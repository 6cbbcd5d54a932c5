// A commit waits for the solver only if a finding could block it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertFails, assertPasses, guarded, PROJECT, pump, report } from "../hook/fixture.ts";
import { SLOW_MODEL } from "./slow-model.ts";

// Each of these checks keeps the solver busy for a second, so that all together take longer than a commit waits.
const SLOW_CHECKS = [31, 32, 33].map((gap) => `not matches(text, "(?s).*\\bshall\\b.{${gap}}\\bshall\\b"), "m"`);
const RISKY = 'type Pipe { width Integer }\nchecks Pipe { 100 / width > 0, "too wide" }\n';
const MODEL = `${SLOW_MODEL}checks Req {\n${SLOW_CHECKS.join("\n")}\n}\n${RISKY}`;

test("a commit is answered while the verifier works, and the daemon finishes the work", async (t) => {
  const repo = await guarded(t);
  await repo.stage({ "slow.rsl": MODEL, "b.trlc": pump("B", "huge") });
  assertFails(await repo.commit(), /huge/, /verification goes on in the daemon/);

  const { diagnostics } = await report(repo, "hook");
  assert.ok(diagnostics.some(({ message }) => message === "divisor could be 0"));
  await repo.stage({ "b.trlc": pump("B") });
  const commit = await repo.commit();
  assertPasses(commit, /divisor could be 0/);
  assert.doesNotMatch(commit.output, /verification/);
});

test("with error-on-warnings a commit waits for the verifier", async (t) => {
  const repo = await guarded(t, { ...PROJECT, "trlc.toml": "error-on-warnings = true\n" });
  // Z3 uses up its whole budget on this divisor.
  const check = 'x > 0 and y > 0 and z > 0, fatal "m"  1 / (x ** 3 + y ** 3 - z ** 3) > 0, "m"';
  await repo.stage({
    "cubes.rsl": `package Cubes\ntype T { x Integer  y Integer  z Integer }\nchecks T { ${check} }\n`,
  });
  const commit = await repo.commit();
  assertFails(commit, /divisor could be 0/);
  assert.doesNotMatch(commit.output, /verification/);
});
