import assert from "node:assert/strict";
import { test } from "node:test";
import { applyEdits, offsetAfterEdits } from "../../src/edit/text-edits.ts";

const edit = (start: number, end: number, text: string) => ({ start, end, text });

test("edits refer to the original text, come in any order, and may touch or repeat", () => {
  assert.equal(applyEdits("abcdef", []), "abcdef");
  const edits = [edit(6, 6, "!"), edit(2, 4, ""), edit(0, 2, "XYZ"), edit(0, 0, "1"), edit(0, 0, "2")];
  assert.equal(applyEdits("abcdef", edits), "12XYZef!");
  assert.equal(applyEdits("abcdef", [...edits, ...edits]), "12XYZef!");
  assert.equal(offsetAfterEdits(4, [...edits, ...edits]), "12XYZef!".indexOf("e"));
});

test("edits that overlap or leave the text are rejected", () => {
  for (const other of [edit(2, 5, ""), edit(2, 2, "x"), edit(1, 3, "y"), edit(0, 6, "")]) {
    assert.throws(() => applyEdits("abcdef", [edit(1, 3, "x"), other]), /overlap/);
  }
  for (const outside of [edit(-1, 0, ""), edit(3, 2, ""), edit(5, 7, "")]) {
    assert.throws(() => applyEdits("abcdef", [outside]), /does not fit/);
  }
});
