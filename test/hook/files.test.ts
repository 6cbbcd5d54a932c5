import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, test } from "node:test";
import { LARGEST_FILE_BYTES } from "../../src/syntax/content.ts";
import {
  assertCannotCheck,
  assertFails,
  assertPasses,
  guarded,
  MODEL,
  PROJECT,
  pump,
  report,
  sandbox,
} from "./fixture.ts";

const utf16 = (text: string): Buffer => Buffer.from(`\uFEFF${text}`, "utf16le");
const utf32 = (text: string): Buffer =>
  Buffer.from(Uint32Array.from(`\uFEFF${text}`, (each) => each.charCodeAt(0)).buffer);

const HARMLESS: Record<string, (text: string) => string> = {
  bom: (text) => `\uFEFF${text}`,
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  cr: (text) => text.replaceAll("\n", "\r"),
  mixed: (text) => text.replace("\n", "\r\n").replace("{\n", "{\r"),
  unended: (text) => text.trimEnd(),
  tabs: (text) => text.replaceAll(" ", "\t"),
  nbsp: (text) => text.replaceAll(" ", "\u00A0"),
};

const REFUSED: Record<string, [string | Buffer, RegExp]> = {
  utf16: [utf16(pump("A")), /UTF-16.*UTF-8/],
  utf32: [utf32(pump("A")), /UTF-32.*UTF-8/],
  latin1: [Buffer.from(`${pump("A")}// Größe\n`, "latin1"), /UTF-8.*line 5, column 6|line 5, column 6.*UTF-8/],
  curly: ["package Pumps\nsection “Main” {}\n", /U\+201C/],
  dash: ["package Pumps\nPump A { size = –1 }\n", /U\+2013/],
  invisible: ["package Pumps\nPump\u200B A { size = Size.small }\n", /U\+200B/],
  conflict: [`package Pumps\n<<<<<<< HEAD\n=======\n>>>>>>> other\n`, /conflict/],
  lfs: [`version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 9\n`, /LFS/],
  binary: [Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 0xff, 0]), /binary|zip/i],
  large: [Buffer.alloc(LARGEST_FILE_BYTES + 1, "\n"), /larger/],
};

describe("the hook with files as people save them", { concurrency: 2 }, () => {
  test("marks, line ends and kinds of space change nothing", async (t) => {
    const saved = (size: string) =>
      Object.fromEntries(Object.entries(HARMLESS).map(([name, save]) => [`${name}.trlc`, save(pump(name, size))]));
    const repo = await guarded(t);
    await repo.stage({ ...saved("small"), "trlc.toml": "\uFEFFlint = true\r\nverify = false" });
    assertPasses(await repo.commit(), /8 requirement files and found no issues/);
    await repo.stage(saved("huge"));
    const { diagnostics } = await report(repo, "hook");
    assert.deepEqual(
      diagnostics.map(({ line }) => line),
      Object.keys(HARMLESS).map(() => 3),
    );
  });

  test("a file that is not TRLC text gets one error that names the cause", async (t) => {
    const cases = Object.entries(REFUSED);
    const repo = await sandbox(t).repository("repo", {
      "model.rsl": MODEL,
      "trlc.toml": cases.map(([name]) => `[[project]]\npaths = ["model.rsl", "${name}.trlc"]\n`).join(""),
      ...Object.fromEntries(cases.map(([name, [content]]) => [`${name}.trlc`, content])),
    });
    const fromDisk = await report(repo);
    for (const [name] of cases) fs.rmSync(repo.path(`${name}.trlc`));
    const { diagnostics } = await report(repo, "hook");
    assert.deepEqual(diagnostics, fromDisk.diagnostics);
    assert.deepEqual(
      diagnostics.map(({ file }) => file),
      cases.map(([name]) => `${name}.trlc`),
    );
    cases.forEach(([, [, cause]], index) => assert.match(JSON.stringify(diagnostics[index]), cause));

    await repo.stage({ "trlc.toml": utf16("lint = true\n") });
    assertCannotCheck(await repo.trlc("hook"), /trlc\.toml: .*UTF-16/);
  });

  test(
    "an ignored pipe or dangling link is reported, and a tracked file need not be on disk",
    { skip: process.platform === "win32" },
    async (t) => {
      const repo = await sandbox(t).repository("repo", { ...PROJECT, ".gitignore": "out/\n" });
      fs.rmSync(repo.path("a.trlc"));
      execFileSync("mkfifo", [repo.path("a.trlc")]);
      fs.rmSync(repo.path("model.rsl"));
      assertPasses(await repo.trlc("hook"));

      fs.mkdirSync(repo.path("out"));
      execFileSync("mkfifo", [repo.path("out/pipe.trlc")]);
      assertFails(await repo.trlc("hook"), /out\/pipe\.trlc: error: .*named pipe/);
      fs.rmSync(repo.path("out/pipe.trlc"));
      fs.symlinkSync("gone.txt", repo.path("out/link.trlc"));
      assertFails(await repo.trlc("hook"), /out\/link\.trlc: error: .*link to gone\.txt/);
    },
  );

  test("a name that is not UTF-8 is refused, as it is on disk", { skip: process.platform !== "linux" }, async (t) => {
    const repo = await guarded(t);
    fs.writeFileSync(Buffer.concat([Buffer.from(repo.path("b")), Buffer.from("\xe4.trlc", "latin1")]), pump("B"));
    await repo.git("add", ".");
    assertFails(await repo.commit(), /b\uFFFD\.trlc: error: the name of this file is not valid UTF-8/);
  });
});
