import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { writeUserFile } from "../../src/workspace/user-file.ts";
import { folderWith } from "../support/command.ts";

test("a replaced file keeps its line ends and byte-order mark, and leaves no draft", () => {
  const folder = folderWith({ a: "\uFEFFx\r\ny\r\n" });
  assert.equal(writeUserFile(path.join(folder, "a"), { before: "x\ny\n", after: "z\n\n" }), null);
  assert.equal(fs.readFileSync(path.join(folder, "a"), "utf8"), "\uFEFFz\r\n\r\n");
  assert.deepEqual(fs.readdirSync(folder), ["a"]);
});

test("it keeps its mode and both kinds of link", { skip: process.platform === "win32" && "needs POSIX modes" }, () => {
  const folder = folderWith({ a: "x" });
  const [file, symbolic, hard] = ["a", "symbolic", "hard"].map((name) => path.join(folder, name));
  fs.chmodSync(file, 0o640);
  fs.symlinkSync("a", symbolic);
  assert.equal(writeUserFile(symbolic, { before: "x", after: "y" }), null);
  assert.deepEqual([fs.readlinkSync(symbolic), fs.statSync(file).mode & 0o777], ["a", 0o640]);
  fs.linkSync(file, hard);
  assert.equal(writeUserFile(file, { before: "y", after: "z" }), null);
  assert.equal(fs.readFileSync(hard, "utf8"), "z");
});

test("a file that changed, appeared, vanished or is read-only is left as it is", () => {
  const folder = folderWith({ a: "x" });
  const file = path.join(folder, "a");
  assert.match(writeUserFile(file, { before: "old", after: "y" }), /changed/);
  assert.match(writeUserFile(file, { before: null, after: "y" }), /exists/);
  assert.match(writeUserFile(path.join(folder, "b"), { before: "x", after: "y" }), /deleted/);
  fs.chmodSync(file, 0o444);
  assert.match(writeUserFile(file, { before: "x", after: "y" }), /read-only/);
  assert.deepEqual([fs.readdirSync(folder), fs.readFileSync(file, "utf8")], [["a"], "x"]);
});
