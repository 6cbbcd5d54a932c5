import assert from "node:assert/strict";
import { test } from "node:test";
import { compareBothWays } from "../../tools/markdown/both-ways.ts";
import { tryDamage } from "../../tools/markdown/damage.ts";

test("the same objects give the same API dump and diagnostics in Markdown and in TRLC", async () => {
  let objects = 0;
  for (let seed = 0; seed < 100; seed++) objects += await compareBothWays(seed);
  assert.ok(objects > 500, `only ${objects} objects were compared`);
});

test("a damaged file gets errors that have a place, or loses nothing", async () => {
  const total = { texts: 0, accepted: 0 };
  for (let seed = 0; seed < 40; seed++) {
    const { texts, accepted } = await tryDamage(seed);
    total.texts += texts;
    total.accepted += accepted;
  }
  assert.ok(
    total.accepted > 20 && total.accepted < total.texts / 2,
    `${total.accepted} of ${total.texts} had no error`,
  );
});
