import assert from "node:assert/strict";
import test from "node:test";
import { applyPatch } from "diff";
import { patchOf } from "../../src/edit/patch.ts";
import { Random } from "../../tools/random.ts";

test("a patch has three lines of context, and marks a missing line end", () => {
  const patch = patchOf("./a.trlc", "1\n2\n3\n4\n5", "1\n2\n3\n4\n5\n");
  assert.equal(
    patch,
    "--- a/a.trlc\n+++ b/a.trlc\n@@ -2,4 +2,4 @@\n 2\n 3\n 4\n-5\n\\ No newline at end of file\n+5\n",
  );
});

test("a patch of a long file gives the new text", () => {
  const random = new Random(0);
  for (const chance of [0.01, 0.3, 1]) {
    const lines = random.some(2000, 2000, (index) => (random.chance(0.5) ? "}\n" : `line ${index}\n`));
    const changed = lines.map((line) => (random.chance(chance) ? random.pick(["", `  ${line}`, `${line}\n`]) : line));
    const [before, after] = [lines.join(""), changed.join("")];
    assert.equal(applyPatch(before, patchOf("a.trlc", before, after)), after);
  }
});
