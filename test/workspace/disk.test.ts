import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { type Content, contentOfBytes, LARGEST_FILE_BYTES } from "../../src/syntax/content.ts";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest } from "../../src/workspace/request.ts";
import type { FileSource } from "../../src/workspace/source.ts";
import { folderWith } from "../support/command.ts";
import { NEEDS_LINUX, NEEDS_POSIX } from "../support/platform.ts";

const NOBODY = 65534;
const inAnHour = (): number => Date.now() + 3_600_000;
const said = (content: Content): string => (content.kind === "text" ? content.text : `! ${content.message}`);
const decode = (...parts: (string | number[])[]): string =>
  said(contentOfBytes(Buffer.concat(parts.map((part) => Buffer.from(part)))));

function filesOf(cwd: string, source: FileSource = createDiskSource()): string[] {
  const loaded = loadProjects(defaultRequest(cwd), source);
  assert.ok(loaded.kind === "projects");
  return loaded.projects.flatMap(({ snapshot }) =>
    snapshot.files.map((file) => `${file.path.replaceAll(path.sep, "/")} ${said(file.content)}`),
  );
}

test("a byte-order mark and every kind of line end read as a clean file", () => {
  assert.equal(decode("\uFEFFa\r\nb\rc\n\r\nd"), "a\nb\nc\n\nd");
  assert.equal(decode(""), "");
});

test("UTF-16 and UTF-32 are named, in either byte order, with or without a mark", () => {
  for (const text of ["package A\n", "\uFEFFpackage A\n"]) {
    const little16 = Buffer.from(text, "utf16le");
    const little32 = Buffer.from(Uint32Array.from(text, (each) => each.charCodeAt(0)).buffer);
    const cases = {
      "UTF-16": [little16, Buffer.from(little16).swap16()],
      "UTF-32": [little32, Buffer.from(little32).swap32()],
    };
    for (const [name, orders] of Object.entries(cases)) {
      for (const bytes of orders)
        assert.equal(decode([...bytes]), `! this file is encoded as ${name}; save it as UTF-8`);
    }
  }
});

test("the first bad byte is placed by line and code point", () => {
  assert.match(decode("package A\r\n// caf", [0xe9], "\n", [0x93]), /not valid UTF-8: byte 0xE9 at line 2, column 7 /);
  assert.match(decode("\uFEFF\u{1F600}\uFFFDé", [0x93]), /byte 0x93 at line 1, column 4 /);
  assert.match(decode("a\rb\r", [0xef, 0xbf]), /byte 0xEF at line 3, column 1 /);
});

test("a Git LFS pointer and a binary file are called what they are", () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 12\n`;
  assert.match(decode(pointer), /Git LFS pointer/);
  assert.match(decode(pointer.replaceAll("\n", "\r\n")), /Git LFS pointer/);
  for (const bytes of [
    [0x50, 0x4b, 3, 4, 20, 0],
    [0x89, 0x50, 0x4e, 0x47, 0, 0],
    [0, 0, 0, 0, 0, 0, 0, 0],
  ]) {
    assert.equal(decode(bytes), "! this is a binary file, not text");
  }
  assert.equal(decode("package A // \0"), "package A // \0");
});

test("a pipe, a dangling link, a loop of links and an oversized file each get their cause", NEEDS_LINUX, () => {
  const cwd = folderWith({ "large.rsl": "" });
  fs.truncateSync(path.join(cwd, "large.rsl"), LARGEST_FILE_BYTES + 1);
  execFileSync("mkfifo", ["pipe.trlc"], { cwd });
  fs.symlinkSync("gone.rsl", path.join(cwd, "dangling.rsl"));
  fs.symlinkSync("loop.rsl", path.join(cwd, "loop.rsl"));
  fs.writeFileSync(Buffer.concat([Buffer.from(`${cwd}/z`), Buffer.from([0xe9]), Buffer.from(".rsl")]), "");
  assert.deepEqual(filesOf(cwd), [
    "./dangling.rsl ! this is a symbolic link to gone.rsl, which does not exist",
    "./large.rsl ! this file is larger than the limit of 32 MiB; split it into smaller files",
    "./loop.rsl ! this file cannot be read: too many symbolic links encountered",
    "./pipe.trlc ! this is a named pipe, not a file",
    "./z\uFFFD.rsl ! the name of this file is not valid UTF-8; rename it",
  ]);
});

test("a file or a folder without permission is reported, not skipped", NEEDS_POSIX, () => {
  const cwd = folderWith({ "a.rsl": "", "closed/b.rsl": "" });
  for (const folder of [cwd, path.dirname(cwd)]) fs.chmodSync(folder, 0o755);
  for (const name of ["a.rsl", "closed"]) fs.chmodSync(path.join(cwd, name), 0);
  const isRoot = process.geteuid?.() === 0;
  try {
    if (isRoot) process.seteuid?.(NOBODY);
    assert.deepEqual(filesOf(cwd), [
      "./a.rsl ! this file cannot be read: permission denied",
      "./closed ! this folder cannot be read: permission denied",
    ]);
  } finally {
    if (isRoot) process.seteuid?.(0);
    fs.chmodSync(path.join(cwd, "closed"), 0o755);
  }
});

test("a file or a folder that vanishes during the walk is reported", () => {
  const cwd = folderWith({ "a.rsl": "a", "b.rsl": "b", "c/d.rsl": "d" });
  const disk = createDiskSource();
  const read = (file: string): Content => {
    for (const name of ["b.rsl", "c"]) fs.rmSync(path.join(cwd, name), { recursive: true, force: true });
    return disk.read(file);
  };
  assert.deepEqual(filesOf(cwd, { ...disk, read }), [
    "./a.rsl a",
    "./b.rsl ! this file vanished before it could be read",
    "./c ! this folder vanished before it could be read",
  ]);
});

test("a young file is read again, an old one is not, and both keep their content object", (t) => {
  const file = path.join(folderWith({ "a.rsl": "one" }), "a.rsl");
  for (const [now, reads] of [
    [() => 0, 2],
    [inAnHour, 1],
  ] as const) {
    const disk = createDiskSource(now);
    const read = t.mock.method(fs, "readFileSync");
    assert.equal(disk.read(file), disk.read(file));
    assert.equal(read.mock.callCount(), reads);
    read.mock.restore();
  }
});

test("a kept source sees an edit that keeps size and mtime, and files that come and go", async () => {
  const cwd = folderWith({ "d/a.rsl": "one", "d/b.rsl": "b" });
  const file = path.join(cwd, "d/a.rsl");
  fs.utimesSync(file, 1000, 1000);
  const disk = createDiskSource(inAnHour);
  assert.deepEqual(filesOf(cwd, disk), ["./d/a.rsl one", "./d/b.rsl b"]);
  // The source was told that the files are old, so the kernel's clock has to move on too.
  await setTimeout(30);
  fs.writeFileSync(file, "two");
  fs.utimesSync(file, 1000, 1000);
  fs.renameSync(path.join(cwd, "d/b.rsl"), path.join(cwd, "d/c.rsl"));
  assert.deepEqual(filesOf(cwd, disk), ["./d/a.rsl two", "./d/c.rsl b"]);
});
