import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { isWithin, locate, relativePath } from "../../src/workspace/paths.ts";
import type { Request } from "../../src/workspace/request.ts";
import type { FileSource } from "../../src/workspace/source.ts";
import { folderWith } from "../support/command.ts";
import { load } from "./loading.ts";
import { NEEDS_LINUX, NEEDS_POSIX } from "../support/platform.ts";

function tree(...names: string[]): string {
  return folderWith(Object.fromEntries(names.map((name) => [name, name])));
}

function found(cwd: string, request: Partial<Request> = {}): string {
  return load(cwd, request).files;
}

test("a walk takes a folder's files by code point, then its subfolders", () => {
  const cwd = tree("d/b.trlc", "d.trlc", "E.trlc", "\u{1F600}.rsl", "\uFF21.rsl", ".hidden/h.rsl", "z.trlc.md");
  assert.equal(found(cwd), "./E.trlc ./d.trlc ./z.trlc.md ./\uFF21.rsl ./\u{1F600}.rsl ./.hidden/h.rsl ./d/b.trlc");
});

test("a walk ignores other endings, and a name that is only an ending", () => {
  const cwd = tree("a.RSL", "a.md", "a.rsl~", ".rsl", "..trlc", ".a.rsl", "folder.rsl/b.rsl");
  assert.equal(found(cwd), "./.a.rsl ./folder.rsl/b.rsl");
  assert.equal(found(cwd, { operands: [".rsl"] }), ".rsl");
});

test("Bazel's folders, .git and node_modules are entered only on request", () => {
  const cwd = tree("bazel-f.rsl", "a/bazel-out/b.rsl", ".git/g.rsl", "a/node_modules/n.rsl");
  assert.equal(found(cwd), "./bazel-f.rsl");
  assert.equal(found(cwd, { enterBazelFolders: true }), "./bazel-f.rsl ./a/bazel-out/b.rsl");
  const operands = ["a/bazel-out", ".git", "a/node_modules"];
  assert.equal(found(cwd, { operands }), "a/bazel-out/b.rsl .git/g.rsl a/node_modules/n.rsl");
});

test("paths are printed as typed, and a file that is named twice counts once", () => {
  const cwd = tree("d/m.rsl", "h/m.rsl");
  assert.equal(found(cwd, { operands: ["d/../d", "h//", ".", "d/m.rsl"] }), "d/../d/m.rsl h//m.rsl");
});

test("a linked file is read, and a linked folder is entered only if it is named", NEEDS_POSIX, () => {
  const cwd = tree("real/a.rsl", "top/keep.txt");
  fs.symlinkSync("../real/a.rsl", path.join(cwd, "top/link.rsl"));
  fs.symlinkSync("../real", path.join(cwd, "top/folder.rsl"));
  fs.symlinkSync(".", path.join(cwd, "top/loop"));
  assert.equal(found(cwd, { operands: ["top"] }), "top/link.rsl");
  assert.equal(found(cwd, { operands: ["top/folder.rsl"] }), "top/folder.rsl/a.rsl");
});

test(".. leaves the folder that a link leads to, as it does in the shell's commands", NEEDS_POSIX, () => {
  const cwd = tree("far/inner/keep.txt", "far/m.rsl", "m.rsl");
  fs.symlinkSync("far/inner", path.join(cwd, "link"));
  assert.equal(locate(cwd, "link/../m.rsl", createDiskSource()).absolute, path.join(cwd, "far/m.rsl"));
  assert.equal(locate(cwd, "far/inner/../../m.rsl", createDiskSource()).absolute, path.join(cwd, "m.rsl"));
});

test("exclusion goes by whole components, and beats an operand", () => {
  const cwd = tree("b/x.rsl", "ab/y.rsl", "bc/z.rsl");
  assert.equal(found(cwd, { exclude: ["./ab/../b/"] }), "./ab/y.rsl ./bc/z.rsl");
  assert.equal(found(cwd, { exclude: ["b"], operands: ["b/x.rsl", "bc"] }), "bc/z.rsl");
});

test("an exclude list may come from Windows, and its paths start from the working folder", () => {
  const cwd = folderWith({
    "a.rsl": "",
    "b c.rsl": "",
    "d.rsl": "",
    "lists/x": "\uFEFFa.rsl\r\n# d.rsl\r\r b c.rsl\u00a0",
  });
  assert.equal(found(cwd, { excludeLists: ["lists/x"] }), "./d.rsl");
});

test("what is wrong with an exclude list is said with its place", () => {
  const cwd = folderWith({
    missing: "\n\n*.rsl\n",
    wide: Buffer.from("\uFEFFa.rsl", "utf16le"),
    merged: "#\n<<<<<<< ours\n=======\n>>>>>>> theirs\n",
    "folder/a.rsl": "",
  });
  const errorFor = (list: string): string => found(cwd, { excludeLists: [list] });
  assert.equal(errorFor("missing"), "missing:3: *.rsl does not exist; wildcards are not expanded");
  assert.equal(errorFor("wide"), "wide: this file is encoded as UTF-16; save it as UTF-8");
  assert.equal(errorFor("merged"), "merged:2: this file has an unresolved merge conflict");
  assert.equal(errorFor("folder"), "folder: this is a folder, not a file");
});

test("include folders offer models and .trlc files, under their last spelling, unless an operand has them", () => {
  const cwd = tree("i/a.rsl", "i/b.trlc", "i/c.trlc.md", "i/d.check", "i/e.rsl");
  const request = { operands: ["i/e.rsl"], include: ["i", "./i/"] };
  assert.equal(found(cwd, request), "i/e.rsl +./i/a.rsl +./i/b.trlc");
  assert.equal(found(cwd, { ...request, modelsOnly: true }), "i/e.rsl +./i/a.rsl");
});

test("an excluded path in an include folder is the only error, and folders are met before files", () => {
  const cwd = tree("i/a.rsl", "i/sub/b.rsl", "i/notes.txt", "s/c.rsl");
  const excluding = (...exclude: string[]): string => found(cwd, { operands: ["s"], include: ["i"], exclude });
  assert.equal(excluding("i/a.rsl"), "!i/a.rsl");
  assert.equal(excluding("i"), "!i/sub");
  assert.equal(excluding("i/notes.txt"), "s/c.rsl +i/a.rsl +i/sub/b.rsl");
});

test("a .check file is passed on if it is text, and refused if it is named", () => {
  const cwd = folderWith({ "a.check": "package A", "b.check": Buffer.from([0, 1, 2, 0xff]), "d/c.txt": "" });
  assert.equal(found(cwd), "./a.check");
  assert.equal(found(cwd, { operands: ["a.check", "d/c.txt"] }), "!a.check !c.txt");
});

test("on Windows a typed path takes the case of the drive and of the names on disk", () => {
  const folders: Record<string, string> = { "C:\\": "Work", "C:\\Work": "Fans.rsl" };
  const source: FileSource = {
    ...createDiskSource(),
    kind: () => "file",
    list: (folder) => ({ kind: "entries", entries: [{ name: folders[folder] ?? "", kind: "file" }] }),
  };
  assert.equal(locate("c:\\work", "./FANS.rsl", source, "win32").absolute, "C:\\Work\\Fans.rsl");
  assert.equal(relativePath("C:\\Work\\a", "C:\\Work\\b\\c.rsl", path.win32), "../b/c.rsl");
  assert.deepEqual(
    ["C:\\", "C:\\Work", "C:\\Wor"].map((outer) => isWithin("C:\\Work\\a", outer, "\\")),
    [true, true, false],
  );
});

test("on macOS names that differ only in case stay apart if the disk keeps them apart", NEEDS_LINUX, () => {
  const cwd = tree("a.rsl", "A.rsl");
  for (const name of ["a.rsl", "A.rsl"]) {
    assert.equal(locate(cwd, name, createDiskSource(), "darwin").absolute, path.join(cwd, name));
  }
});
