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
  const checks = Array.from({ length: 40 }, (_, n) => `1 / (${n + 5000} - x * y) != ${n + 2}, "m"`);
  await repo.stage({
    "many.rsl": `package Many\ntype T { x Integer  y Integer }\nchecks T {\n${checks.join("\n")}\n}\n`,
  });
  const commit = await repo.commit();
  assertFails(commit, /40 warnings/);
  assert.doesNotMatch(commit.output, /verification/);
});
