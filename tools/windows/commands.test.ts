// Uses each command as on Windows. wine.test.ts runs this file with the Windows build of Node. It needs no git.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { WatchedPaths } from "../../src/daemon/watched-paths.ts";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest } from "../../src/workspace/request.ts";
import { isRunning, MODEL, objectFile, Sandbox, TRLC, until } from "../../test/daemon/sandbox.ts";
import { Editor } from "../../test/support/editor.ts";

const withCrlf = (text: string): string => text.replaceAll("\n", "\r\n");
const PROJECT = { "m.rsl": MODEL, "specs/größe/deep/a.trlc": withCrlf(objectFile("a", 1)) };
const BROKEN = { ...PROJECT, "specs/b.trlc": withCrlf(objectFile("b", 20)) };

const read = (box: Sandbox, file: string): string => fs.readFileSync(box.path(file), "utf8");

async function expectStatus(box: Sandbox, args: string[], expected: number): Promise<string> {
  const { status, stdout, stderr } = await box.trlc(args);
  assert.equal(status, expected, stdout + stderr);
  return stdout;
}

test("the native parser runs", async (t) => {
  const text = await expectStatus(new Sandbox(t), ["--version", "--verbose"], 0);
  assert.match(text, /^parser: native\nNode: .* on win32-/m);
});

test("a check passes and fails, and --verify finds a division by zero", async (t) => {
  const box = new Sandbox(t, PROJECT);
  assert.match(await expectStatus(box, [], 0), /Processed 1 model and 1 requirement file and found no issues/);
  box.write("specs/größe/deep/a.trlc", objectFile("a", 20));
  assert.match(await expectStatus(box, [], 1), /specs.größe.deep.a\.trlc:2: check error: too big/);
  box.write("m.rsl", 'package P\ntype T { n Integer }\nchecks T { 100 / (n * n - 4711 * 4711) < 9, "ratio" }\n');
  const report = await expectStatus(box, ["--verify", "--format", "json"], 0);
  assert.match(report, /vcg-div-by-zero.*n = -?4711.*"solverCalls":[1-9]/);
});

test("the daemon listens on a named pipe, serves watch, and stops", async (t) => {
  const box = new Sandbox(t, PROJECT);
  // On a busy machine, the daemon's start can outlast the patience of the first client.
  const started = await until(
    "the daemon",
    async () => (await box.trlc(["daemon", "start", "--format", "json"])).stdout,
  );
  const { pid, socket, parser } = JSON.parse(started);
  assert.deepEqual([socket.startsWith("\\\\.\\pipe\\"), parser], [true, "native"]);
  const watch = await box.watch();
  box.write("specs/größe/deep/a.trlc", objectFile("a", 20));
  const { work } = await watch.report(({ ok }) => !ok);
  assert.deepEqual([work.daemon, work.filesParsed, watch.stderr], [true, 1, ""]);
  await expectStatus(box, ["daemon", "stop"], 0);
  await until("the daemon to end", () => !isRunning(pid));
  await expectStatus(box, ["daemon", "status"], 1);
});

test("watch lets a folder with subfolders be removed, and sees it come back", async (t) => {
  const box = new Sandbox(t, BROKEN);
  const watch = await box.watch(["--no-daemon"]);
  // A branch switch removes one entry at a time, and does not try again.
  for (const file of ["specs/größe/deep/a.trlc", "specs/b.trlc"]) fs.unlinkSync(box.path(file));
  for (const folder of ["specs/größe/deep", "specs/größe", "specs"]) fs.rmdirSync(box.path(folder));
  await watch.report(({ ok, requirementFiles }) => ok && requirementFiles === 0);
  box.write("specs/größe/deep/a.trlc", objectFile("a", 20));
  await watch.report(({ ok }) => !ok);
  assert.equal(watch.stderr, "");
});

test("outside a repository, an unreadable entry above the project does not make watch poll", async (t) => {
  const box = new Sandbox(t, PROJECT);
  fs.rmdirSync(box.path(".git"));
  const { root } = path.parse(box.base);
  if (!fs.readdirSync(root).includes("pagefile.sys")) return t.skip("needs a drive with a page file");
  const watch = await box.watch(["--no-daemon"]);
  box.write("specs/b.trlc", objectFile("b", 20));
  await watch.report(({ ok }) => !ok);
  box.write("specs/b.trlc", objectFile("b", 2));
  await watch.report(({ ok }) => ok);
  assert.equal(watch.stderr, "");
});

test("no folder above the project counts as searched, which would put a recursive watch on the whole drive", (t) => {
  const box = new Sandbox(t, PROJECT);
  const paths = new WatchedPaths();
  paths.record(createDiskSource(), (source) => loadProjects(defaultRequest(box.project.toLowerCase()), source));
  const folders = [path.parse(box.base).root, box.base, box.project, box.path("specs")];
  assert.deepEqual(
    folders.map((folder) => paths.isListed(folder)),
    [false, false, true, true],
  );
});

test("the language server checks a document, however the editor spells its drive", async (t) => {
  const box = new Sandbox(t, PROJECT);
  const editor = await Editor.start(box.project, { env: box.env });
  try {
    await editor.edit("specs/größe/deep/a.trlc", withCrlf(objectFile("a", 20)));
    assert.match(JSON.stringify(editor.diagnostics.get("specs/größe/deep/a.trlc")), /too big/);

    // VS Code writes the drive letter in lower case, and escapes its colon.
    const uri = editor.uriOf("m.rsl").replace(/\/([A-Z]):/, (_, drive: string) => `/${drive.toLowerCase()}%3A`);
    const textDocument = { uri, languageId: "trlc", version: 1, text: MODEL.replace("10", "30") };
    await editor.connection.sendNotification("textDocument/didOpen", { textDocument });
    await editor.until(() => editor.diagnostics.size === 0);
  } finally {
    assert.equal(await editor.stop(), 0);
  }
});

test("baseline writes its file, replaces it, and hides only what it holds", async (t) => {
  const box = new Sandbox(t, { ...BROKEN, "trlc.toml": "" });
  await expectStatus(box, ["baseline", "--no-verify"], 0);
  await expectStatus(box, [], 0);
  box.write("specs/c.trlc", objectFile("c", 30));
  await expectStatus(box, [], 1);
  await expectStatus(box, ["baseline", "--no-verify"], 0);
  await expectStatus(box, [], 0);
  assert.doesNotMatch(read(box, "trlc-baseline.json"), /\\\\/);
  assert.deepEqual(fs.readdirSync(box.project).sort(), [".git", "m.rsl", "specs", "trlc-baseline.json", "trlc.toml"]);
});

test("init writes a configuration with forward slashes, under which two projects pass", async (t) => {
  const box = new Sandbox(t, { "one/specs/m.rsl": MODEL, "two/specs/m.rsl": MODEL, "two/other/q.rsl": "package Q\n" });
  await expectStatus(box, [], 1);
  await expectStatus(box, ["init", "--no-verify"], 0);
  assert.match(read(box, "trlc.toml"), /\[\[project]][^]*\[\[project]]/);
  assert.doesNotMatch(read(box, "trlc.toml"), /\\/);
  await expectStatus(box, [], 0);
});

test("fmt rewrites a file while watch runs, and keeps its line ends", async (t) => {
  const file = "specs/größe/deep/a.trlc";
  const box = new Sandbox(t, { ...PROJECT, [file]: withCrlf("package   P\nT a{n=1}\n") });
  await box.watch(["--no-daemon"]);
  await expectStatus(box, ["fmt", "--check", file], 1);
  await expectStatus(box, ["fmt", path.normalize(file)], 0);
  assert.match(read(box, file), /^package P\r\n[^]*n = 1/);
  assert.doesNotMatch(read(box, file), /[^\r]\n/);
  assert.deepEqual(fs.readdirSync(path.dirname(box.path(file))), ["a.trlc"]);
});

test("check --fix rewrites a file, and keeps its line ends and byte-order mark", async (t) => {
  const model = "\uFEFFpackage P\nfinal type Base { }\ntype Leaf extends Base { }\n";
  const box = new Sandbox(t, { "specs/m.rsl": withCrlf(model) });
  await expectStatus(box, ["check", "--fix", "--no-verify"], 0);
  assert.equal(read(box, "specs/m.rsl"), withCrlf(model.replace("type Leaf", "final type Leaf")));
});

test("SARIF and GitHub annotations name files with forward slashes", async (t) => {
  const box = new Sandbox(t, BROKEN);
  for (const format of ["sarif", "github"]) {
    // The sandbox's own collection of the output would turn the slashes.
    const { stdout } = spawnSync(process.execPath, [TRLC, "--format", format], {
      cwd: box.project,
      env: box.env,
      encoding: "utf8",
    });
    assert.match(stdout, /(file=|"uri": ?")specs\/b\.trlc/);
  }
});
