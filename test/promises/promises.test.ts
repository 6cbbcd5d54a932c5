// Holds today's build to what commit 8885cd5 did. tools/promises/record.ts wrote the two files beside this one.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { behaviourOf } from "../../tools/promises/cases.ts";
import { assertFails, assertPasses, PROJECT, pump, sandbox } from "../hook/fixture.ts";
import { TRLC } from "../support/git-sandbox.ts";
import { NEEDS_POSIX } from "../support/platform.ts";

const read = (name: string): string => fs.readFileSync(path.join(import.meta.dirname, name), "utf8");

/** Leaves out the fields that the release did not have, as a format may gain fields. */
function narrowed(today: unknown, released: unknown): unknown {
  if (typeof today !== "object" || today === null || typeof released !== "object" || released === null) return today;
  if (Array.isArray(today)) return today.map((each, index) => narrowed(each, released[index]));
  return Object.fromEntries(Object.keys(released).map((key) => [key, narrowed(today[key], released[key])]));
}

test("the released commands, flags, formats, settings, hook ids and API still work", NEEDS_POSIX, async () => {
  const { hookIds, ...released } = JSON.parse(read("released.json"));
  const today = await behaviourOf(path.join(import.meta.dirname, "../.."));
  assert.deepEqual(narrowed(today, released), released);
  for (const id of hookIds) assert.ok(today.hookIds.includes(id), id);
});

test("a hook script of the release still guards, and install replaces it", NEEDS_POSIX, async (t) => {
  const filled = read("released-hook.sh")
    .replaceAll("@NODE@", `'${process.execPath}'`)
    .replaceAll("@TRLC@", `'${TRLC}'`);
  const body = filled.split("\n").slice(2).join("\n");
  const script = filled.replace("@DIGEST@", createHash("sha256").update(body).digest("hex"));
  const repo = await sandbox(t).repository("repo", PROJECT);
  repo.write({ ".git/hooks/pre-commit": script, ".git/hooks/pre-merge-commit": script }, 0o755);

  await repo.stage({ "b.trlc": pump("B") });
  assertPasses(await repo.commit());
  await repo.stage({ "b.trlc": pump("B", "huge") });
  assertFails(await repo.commit(), /huge/);

  assert.equal((await repo.trlc("hook", "install")).status, 0);
  assert.notEqual(repo.read(".git/hooks/pre-commit"), script);
  assertFails(await repo.commit(), /huge/);
});
