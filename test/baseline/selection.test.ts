// What `trlc check PATH` reports.
import assert from "node:assert/strict";
import test from "node:test";
import { MODEL, reportedOn } from "./support.ts";

const GOOD = 'package P\nReq a { text = "ok" size = 1 }';
const BROKEN = "package P\nReq b { size = }";

for (const [what, files, expected, path = "a.trlc"] of [
  ["an error in another file does not fail it", { "b.trlc": BROKEN, "q.rsl": "package Q type {" }, []],
  ["a file that cannot be read at all does not either", { "b.trlc": "nonsense" }, []],
  ["nor hide its failed check", { "a.trlc": GOOD.replace("1", "950"), "b.trlc": BROKEN }, ["a.trlc failed-check"]],
  [
    "a broken object that its checks read fails it",
    { "a.trlc": GOOD.replace("}", "parent = b }"), "b.trlc": BROKEN },
    ["b.trlc invalid-value", "a.trlc unchecked-object"],
  ],
  [
    "a broken check of its type fails it",
    { "model.rsl": MODEL.replace("size < 900", "sise < 900"), "q.rsl": "package Q type {" },
    ["model.rsl unknown-name", "a.trlc unchecked-object"],
  ],
  [
    "a misspelt check block fails it, as that may be one of its type",
    { "model.rsl": `${MODEL} cheks Req { size > 5, "small" }` },
    ["model.rsl misplaced-declaration"],
  ],
  [
    "so does a check block of an unknown type",
    { "model.rsl": `${MODEL} checks Reqq { size > 5, "small" }` },
    ["model.rsl unknown-name"],
  ],
  [
    "so does a comment that swallows a check block",
    { "model.rsl": `${MODEL} type Other { /* } checks Req { size > 5, "small" }` },
    ["model.rsl syntax-error"],
  ],
  ["an error in another type of its model does not fail it", { "model.rsl": `${MODEL} type Other { x Nope }` }, []],
  ["a duplicate that is reported in the other file fails it", { "b.trlc": GOOD }, ["b.trlc duplicate-object"]],
  [
    "a check that fails at a frozen value fails it",
    {
      "model.rsl": `${MODEL} type Big extends Req { freeze size = 950 } checks Big { size < 5, "m", size }`,
      "a.trlc": 'package P Big a { text = "ok" }',
    },
    ["a.trlc failed-check", "model.rsl failed-check"],
  ],
  [
    "a second model of its package fails it, as the object may belong to that one",
    { "z.rsl": "package P type Other { }", "a.trlc": "package P Other a { }" },
    ["z.rsl duplicate-package", "a.trlc unknown-name"],
  ],
  [
    "a model fails if a type that it extends is broken",
    { "q.rsl": "package Q type T { x Nope }", "r.rsl": "package R import Q type U extends Q.T { }" },
    ["q.rsl unknown-name"],
    "r.rsl",
  ],
  [
    "a model fails if it is in a cycle that is reported elsewhere",
    { "q.rsl": "package Q import R", "r.rsl": "package R import Q" },
    ["q.rsl import-cycle"],
    "r.rsl",
  ],
]) {
  test(`with one file selected, ${what}`, async () => {
    assert.deepEqual(await reportedOn(path, { "model.rsl": MODEL, "a.trlc": GOOD, ...files }), expected);
  });
}
