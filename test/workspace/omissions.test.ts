// What a walk passes over, and what it says about that.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { folderWith } from "../support/command.ts";
import { load } from "./loading.ts";

const APPLE_DOUBLE = Buffer.from("\0\x05\x16\x07\0\x02\0\0Mac OS X        \0\x02", "latin1");

test("side files are passed over without a word", () => {
  const cwd = folderWith({
    "a.trlc": "",
    "._a.trlc": APPLE_DOUBLE,
    "._B.TRLC": APPLE_DOUBLE,
    "._m.rsl": "",
    ".#on-windows.trlc": "user@host.4120:1700000000",
    ".#latin.trlc": Buffer.from("ren\xe9@host.4120:1700000000", "latin1"),
    "~$a.trlc.md": Buffer.from("\x05admin\0\0\0\xff", "latin1"),
    ".wh.gone.trlc": "",
    ".AppleDouble/a.trlc": APPLE_DOUBLE,
  });
  fs.symlinkSync("user@host.4120", path.join(cwd, ".#a.trlc"));
  assert.deepEqual(load(cwd), { files: "./a.trlc", notes: "" });
  assert.deepEqual(load(cwd, { operands: ["a.trlc"], include: ["."] }), { files: "a.trlc", notes: "" });
  assert.equal(load(cwd, { operands: [".", "._a.trlc"] }).files, "./a.trlc !._a.trlc");
});

test("a file with such a name is checked if it holds TRLC, even if that is broken", () => {
  const cwd = folderWith({
    ".#a.trlc": "/* c */ package P",
    "._b.trlc": "T x {",
    "~c.trlc.md": "# P",
    "~latin.trlc": Buffer.from("package Caf\xe9", "latin1"),
    "~wide.trlc": Buffer.from("\ufeff// Licence\r\npackage P", "utf16le"),
    "~pointer.trlc": "version https://git-lfs.github.com/spec/v1\noid sha256:0\n",
  });
  const { files, notes } = load(cwd);
  assert.equal(files, "./.#a.trlc ./._b.trlc ./~c.trlc.md !./~latin.trlc !./~wide.trlc");
  assert.match(notes, /^not checked.*cannot be read: \.\/~pointer\.trlc$/);
});

test("any other dangling link or binary file is still an error", () => {
  const cwd = folderWith({ "_a.trlc": APPLE_DOUBLE });
  fs.symlinkSync("nowhere", path.join(cwd, "b.trlc"));
  assert.equal(load(cwd).files, "!./_a.trlc !./b.trlc");
});

test("an ending in another letter case gets a note, unless the file is excluded", () => {
  const cwd = folderWith({ "a.rsl": "", "B.TRLC": "", "d/c.Rsl": "", "d/e.trlc.MD": "", "F.MD": "" });
  assert.match(load(cwd).notes, /^not checked.*lower case.*: \.\/B\.TRLC, \.\/d\/c\.Rsl, \.\/d\/e\.trlc\.MD$/);
  assert.equal(load(cwd, { exclude: ["B.TRLC", "d"] }).notes, "");
});

test("a linked folder gets a note only if it holds a TRLC file that is not checked", () => {
  const cwd = folderWith({ "top/sub/a.rsl": "", "far/deep/b.trlc": "", "other/c.txt": "" });
  const links = { far: "far", near: "top/sub", loop: "top", text: "other", "bazel-out": "far" };
  for (const [name, target] of Object.entries(links)) {
    fs.symlinkSync(path.join(cwd, target), path.join(cwd, "top", name), "junction");
  }
  assert.match(load(cwd, { operands: ["top"] }).notes, /^not checked.*link to a folder.*: top\/far$/);
  for (const request of [
    { operands: ["top", "top/far"] },
    { operands: ["top", "far/deep/b.trlc"] },
    { operands: ["top"], exclude: ["top/far"] },
  ]) {
    assert.equal(load(cwd, request).notes, "");
  }
});

test("a pattern does not hide those two notes", () => {
  const cwd = folderWith({
    "trlc.toml": 'paths = ["req/**/*.trlc"]',
    "req/a.trlc": "",
    "req/B.TRLC": "",
    "req/C.RSL": "",
    "far/f.trlc": "",
  });
  fs.symlinkSync(path.join(cwd, "far"), path.join(cwd, "req/link"), "junction");
  assert.match(load(cwd).notes, /lower case: req\/B\.TRLC\n.*: req\/link$/);
});

test("a folder without a TRLC file gets a note", () => {
  const cwd = folderWith({ "a/a.trlc": "", "b/b.txt": "" });
  assert.match(load(cwd, { operands: ["a", "b"] }).notes, /^nothing was checked in b: /);
  assert.equal(load(cwd, { operands: [".", "a"], include: ["b"], modelsOnly: true }).notes, "");
});

test("paths that set a configuration aside get a note", () => {
  const cwd = folderWith({ ".git/HEAD": "", "trlc.toml": "", "a/a.rsl": "", "b/trlc.toml": "", "b/b.rsl": "" });
  assert.match(load(path.join(cwd, "a"), { operands: ["."] }).notes, /^\.\.\/trlc\.toml was not applied.*trlc check/);
  assert.match(load(cwd, { operands: ["b/b.rsl"] }).notes, /\nb\/trlc\.toml was not applied.*--config/);
  assert.equal(load(cwd, { operands: ["a"], config: "trlc.toml" }).notes, "");
  assert.equal(load(cwd).notes, "");
});
