import assert from "node:assert/strict";
import { test } from "node:test";
import { Memo } from "../../src/engine/cache/memo.ts";

const memoOf = (bytes: number) => new Memo<{ size: number }>(bytes, ({ size }) => size);

test("the newest version is kept when there is no space for two", () => {
  const memo = memoOf(100);
  memo.add("a", { size: 60 });
  const newest = memo.add("a", { size: 70 });
  assert.equal(memo.latest("a"), newest);
  assert.equal(memo.bytes, 71);
});

test("an entry larger than all the space is handed back but not kept, and drives no other key out", () => {
  const memo = memoOf(100);
  const [other, huge] = [memo.add("other", { size: 10 }), { size: 200 }];
  memo.add("a", { size: 10 });
  assert.equal(memo.add("a", huge), huge);
  assert.deepEqual([memo.latest("a"), memo.latest("other")], [undefined, other]);
});
