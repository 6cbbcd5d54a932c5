// What git ignores, in real repositories.

import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { trackedPathsIn } from "../../src/workspace/git/tracked-paths.ts";
import { listTrlcFiles } from "../../src/workspace/list-files.ts";
import type { FileSource } from "../../src/workspace/source.ts";
import { Editor } from "../support/editor.ts";
import { type Files, type Place, type Run, Sandbox, TRLC } from "../support/git-sandbox.ts";
import { NEEDS_POSIX } from "../support/platform.ts";
import { load } from "./loading.ts";

const sandbox = new Sandbox();
after(() => sandbox.remove());
// The projects are loaded in this process, so git must find the sandbox's settings and not the user's.
Object.assign(process.env, { HOME: sandbox.folder, XDG_CONFIG_HOME: "", GIT_CONFIG_NOSYSTEM: "1" });

const MODEL = "package P\ntype T { link optional T }\n";
const objects = (...names: string[]): string => `package P\n${names.map((name) => `T ${name} { }\n`).join("")}`;
const TRACKED = { ".gitignore": "build/\n.*/\n", "req/m.rsl": MODEL, "req/a.trlc": objects("x", "y") };
const OWN = "./req/a.trlc ./req/m.rsl";

let count = 0;
async function repositoryWith(untracked: Files, tracked: Files = {}, ...options: string[]): Promise<Place> {
  const place = await sandbox.repository(`repository-${count++}`, { ...TRACKED, ...tracked }, ...options);
  place.write(untracked);
  return place;
}

test("current and stale copies are left out, with a note", async () => {
  const { folder } = await repositoryWith({
    "build/req/m.rsl": `${MODEL}type Gone { }`,
    "build/a.trlc": `${objects("x", "old", "older")}T broken {`,
    "build/a (2).trlc": objects("x", "y", "z"),
    "build/renamed.trlc": objects("x", "y"),
    ".history/req/a_20240131120000.trlc": "packa",
  });
  const { files, notes } = load(folder);
  assert.equal(files, OWN);
  assert.match(notes, /^left out as a copy that git ignores: \.\/\.history\/req\/a_2024.*build\/req\/m\.rsl; /);
});

test("generated files are read, even under the name of a tracked one", async () => {
  const generated = { "build/a.trlc": objects("g"), "build/m.rsl": "package G\ntype T { }" };
  const { folder } = await repositoryWith(generated);
  assert.deepEqual(load(folder), { files: `./build/a.trlc ./build/m.rsl ${OWN}`, notes: "" });
});

for (const format of ["sha1", "sha256"]) {
  test(`a copy never supplies a deleted object, with ${format}`, async () => {
    const copies = { "build/a.trlc": objects("x", "stale"), "build/renamed.trlc": objects("x", "y") };
    const place = await repositoryWith(copies, {}, `--object-format=${format}`);
    fs.rmSync(place.path("req/a.trlc"));
    assert.equal(load(place.folder).files, "./req/m.rsl");
    await place.git("add", "-A");
    assert.equal(load(place.folder).files, "./req/m.rsl");
    await place.commit();
    assert.equal(load(place.folder).files, "./req/m.rsl");
  });
}

test("a stale copy stays out after a commit has renamed its original", async () => {
  const place = await repositoryWith({ "build/a.trlc": objects("x", "stale"), "build/m.rsl": `// Built\n${MODEL}` });
  await place.git("mv", "req/a.trlc", "req/b.trlc");
  await place.git("mv", "req/m.rsl", "req/n.rsl");
  await place.commit();
  assert.equal(load(place.folder).files, "./req/b.trlc ./req/n.rsl");
});

test("a model that a commit has deleted may be generated, and so may other objects under a deleted name", async () => {
  const place = await repositoryWith({ "build/a.trlc": objects("g"), "build/m.rsl": `// Built\n${MODEL}` });
  await place.git("rm", "-qr", "req");
  await place.commit();
  assert.deepEqual(load(place.folder), { files: "./build/a.trlc ./build/m.rsl", notes: "" });
});

test("a file that stops being tracked, and is ignored from then on, is no copy of itself", async () => {
  const place = await repositoryWith({ ".gitignore": "a.trlc\nm.rsl" });
  await place.git("rm", "-q", "--cached", "req/a.trlc", "req/m.rsl");
  assert.deepEqual(load(place.folder), { files: OWN, notes: "" });
  await place.commit();
  assert.deepEqual(load(place.folder), { files: OWN, notes: "" });
  place.write({ "req/a.trlc": objects("x", "new") });
  assert.deepEqual(load(place.folder), { files: OWN, notes: "" });
});

test("the copy of a file outside the project is read only if the project needs it", async () => {
  const [needed, unused] = ["package Base\ntype B { }", "package Sample\ntype {"];
  const { folder } = await repositoryWith(
    { "build/base.rsl": `${needed} type Added { }`, "build/sample.rsl": unused },
    {
      "trlc.toml": 'exclude = ["vendor"]',
      "req/m.rsl": "package P\nimport Base",
      "vendor/base.rsl": needed,
      "vendor/sample.rsl": unused,
    },
  );
  assert.equal(load(folder).files, `./build/base.rsl ${OWN}`);
});

test("a copy does not supply a package that its original has left", async () => {
  const place = await repositoryWith({ "build/m.rsl": MODEL, "req/m.rsl": "package Renamed" });
  assert.equal(load(place.folder).files, OWN);
});

test("an ignored link to a deleted file, and an ignored folder that cannot be read, fail nothing", async () => {
  const place = await repositoryWith({ "build/data/x": "", "data/x": "" });
  fs.symlinkSync(place.path("req/a.trlc"), place.path("build/a.trlc"));
  await place.git("rm", "-q", "req/a.trlc");
  // File modes do not stop an administrator, who may be running this test.
  const disk = createDiskSource();
  const list: FileSource["list"] = (folder) =>
    folder.endsWith("data") ? { kind: "unreadable", message: "permission denied" } : disk.list(folder);
  const { files, notes } = load(place.folder, {}, { ...disk, list });
  assert.equal(files, "!./data ./req/m.rsl");
  assert.match(notes, /cannot be read: \.\/build\/data\n.*copy.*: \.\/build\/a\.trlc;/);
});

test("the editor checks a file that is opened in an ignored worktree as part of that worktree", async (t) => {
  const place = await repositoryWith({});
  await place.git("worktree", "add", "-q", ".worktrees/x");
  const editor = await Editor.start(place.folder, { args: ["--no-verify"], env: sandbox.environment });
  t.after(() => editor.stop());
  await editor.edit(".worktrees/x/req/a.trlc", "package P\nT x { link = gone }");
  assert.deepEqual([...editor.diagnostics.keys()], [".worktrees/x/req/a.trlc"]);
  assert.match(editor.diagnostics.get(".worktrees/x/req/a.trlc")?.[0]?.message ?? "", /no object 'gone'/);
});

test("a copy is read if it is named, or if git does not ignore it", async () => {
  const place = await repositoryWith({ "build/a.trlc": objects("x"), "new/a.trlc": objects("x") });
  for (const named of ["build", "build/a.trlc"]) {
    assert.match(load(place.folder, { operands: [".", named] }).files, /build\/a\.trlc/);
    assert.match(load(place.folder, { operands: [named, "."] }).files, /build\/a\.trlc/);
  }
  await place.git("add", "-f", "build/a.trlc");
  assert.equal(load(place.folder).files, `./build/a.trlc ./new/a.trlc ${OWN}`);
});

test("ignored worktrees and clones of the repository are left out, and another repository is read", async () => {
  const place = await repositoryWith({});
  await place.git("worktree", "add", "-q", ".worktrees/x");
  await place.git("clone", "-q", ".", "build/clone");
  await sandbox.place(place.path("build/clone")).git("commit", "-qm", "Ahead", "--allow-empty");
  await sandbox.repository(place.path("build/library"), { "l.rsl": "package L" });
  place.write({ ".worktrees/x/new.trlc": objects("n"), "build/clone/new.trlc": objects("n") });
  const { files, notes } = load(place.folder);
  assert.equal(files, `./build/library/l.rsl ${OWN}`);
  assert.match(notes, /^left out as a worktree or clone .*: \.\/\.worktrees\/x, \.\/build\/clone$/);
  assert.equal(load(place.path(".worktrees/x")).files, `./new.trlc ${OWN}`);
});

test("the hook passes beside copies and side files, and lets no copy supply what the commit deletes", async () => {
  const place = await repositoryWith(
    { "build/a.trlc": objects("x", "y") },
    { "req/b.trlc": "package P T b { link = x }" },
  );
  await place.stage({ "req/._b.trlc": "\0\x05" });
  const hook = (): Promise<Run> => place.trlc("hook", "--no-daemon", "--no-verify");
  const passed = await hook();
  assert.match(`${passed.status} ${passed.stderr}`, /^0 trlc: note: left out as a copy .*a\.trlc; /);
  await place.git("rm", "-q", "req/a.trlc");
  const refused = await hook();
  assert.match(`${refused.status} ${refused.stdout}`, /^1 .*no object 'x'/s);
});

test("any other clash is an error that names the setting", async () => {
  const place = await repositoryWith({ "build/extra.trlc": objects("x") });
  const { status, stdout } = await place.trlc("--brief");
  assert.equal(status, 1);
  assert.match(stdout, /error: .*; git ignores .*build.extra\.trlc, so gitignore = true in trlc\.toml/);
});

test("with gitignore = true, what git ignores is read only if it is named, and is not even listed", async () => {
  const place = await repositoryWith({
    "req/.gitignore": "*.gen.rsl\nkept.trlc",
    "req/b.gen.rsl": "",
    "req/c.gen.rsl": "",
    "req/kept.trlc": "",
    "req/new.trlc": "",
    "build/gen/g.rsl": "",
    "build/other/o.rsl": "",
  });
  await place.git("add", "-f", "req/kept.trlc");
  const [disk, listed] = [createDiskSource(), new Set<string>()];
  const source = {
    ...disk,
    list: (folder: string) => (listed.add(folder), disk.list(folder)),
    listForSpelling: disk.list,
  };
  const filesWith = (toml: string): string => {
    place.write({ "trlc.toml": `gitignore = true\n${toml}` });
    return load(place.folder, {}, source).files;
  };
  const own = "./req/a.trlc ./req/kept.trlc ./req/m.rsl ./req/new.trlc";
  assert.equal(filesWith(""), own);
  assert.deepEqual([...listed], [place.folder, place.path("req")]);
  assert.equal(filesWith('paths = ["**/*.rsl"]'), "./req/m.rsl");
  assert.equal(
    filesWith('paths = [".", "req/b.gen.rsl"]\ninclude = ["build/gen"]'),
    `${own} req/b.gen.rsl +build/gen/g.rsl`,
  );
  assert.match(filesWith('paths = ["req/*.gen.rsl"]'), /matches no folder and no TRLC file; with gitignore = true/);
});

test("trlc check says why a path is in no project", async () => {
  const place = await repositoryWith({ "build/a.trlc": objects("x"), "B.TRLC": "" });
  assert.match((await place.trlc("check", "build/a.trlc")).stderr, /in no project; git ignores it, so name it/);
  assert.match((await place.trlc("check", "B.TRLC")).stderr, /in no project; its name must end in/);
});

test("the editor follows a changed .gitignore, and logs the notes", async (t) => {
  const place = await repositoryWith({ "trlc.toml": "gitignore = true", "gen/b.trlc": objects("x"), "B.TRLC": "" });
  const editor = await Editor.start(place.folder, { args: ["--no-verify"], env: sandbox.environment });
  t.after(() => editor.stop());
  const log: string[] = [];
  editor.connection.onNotification("window/logMessage", ({ message }: { message: string }) => void log.push(message));
  await editor.until(() => editor.diagnostics.size > 0);
  place.write({ "gen/.gitignore": "b.trlc" });
  await editor.until(() => editor.diagnostics.size === 0);
  fs.rmSync(place.path("gen/.gitignore"));
  await editor.until(() => editor.diagnostics.size > 0);
  assert.equal(log.filter((line) => /^trlc: note: not checked.*B\.TRLC$/.test(line)).length, 1);
});

test("outside a repository gitignore = true changes nothing", () => {
  const place = sandbox.place("plain");
  place.write({ ...TRACKED, "trlc.toml": "gitignore = true", "build/g.rsl": "" });
  assert.deepEqual(load(place.folder), { files: `./build/g.rsl ${OWN}`, notes: "" });
});

test("a source that lives on sees each change to what git ignores", async () => {
  const place = await repositoryWith({ "trlc.toml": "gitignore = true", "gen/g.rsl": "" });
  // By this clock every file is old enough for its answers to be kept.
  const source = createDiskSource(() => Date.now() + 60_000);
  const isRead = (): boolean => load(place.folder, {}, source).files.includes("g.rsl");
  for (const rules of ["gen/.gitignore", ".gitignore", ".git/info/exclude", "../.config/git/ignore"]) {
    assert.equal(isRead(), true);
    place.write({ [rules]: "g.rsl" });
    assert.equal(isRead(), false, rules);
    fs.rmSync(place.path(rules));
  }
  place.write({ ".gitignore": "g.rsl" });
  assert.equal(isRead(), false);
  place.write({ "gen/h.rsl": "" });
  assert.match(load(place.folder, {}, source).files, /h\.rsl/);
  await place.git("add", "-f", "gen/g.rsl");
  assert.equal(isRead(), true);
});

test("git is not started while every TRLC file is tracked", NEEDS_POSIX, async () => {
  const place = await repositoryWith({ "build/notes.txt": "", "untracked.txt": "" });
  const trace = sandbox.place("trace").folder;
  const run = (): Promise<unknown> => place.run(process.execPath, [TRLC], { GIT_TRACE: trace });
  await run();
  assert.equal(fs.existsSync(trace), false);
  place.write({ "build/a.trlc": objects("x") });
  await run();
  assert.equal(fs.existsSync(trace), true);
});

test("the index is read in each of its versions", async () => {
  const names = ["é.rsl", `${"d".repeat(150)}/a.rsl`, "e.rsl", "req-2/b.rsl"];
  const place = await repositoryWith({ "later.rsl": "" }, Object.fromEntries(names.map((name) => [name, ""])));
  await place.git("add", "-N", "later.rsl");
  for (const version of ["3", "4"]) {
    await place.git("update-index", "--index-version", version);
    const bytes = fs.readFileSync(place.path(".git/index"));
    const isTracked = trackedPathsIn(bytes);
    for (const name of [...names, "later.rsl", "req/m.rsl"]) assert.equal(isTracked(name, "file"), true, name);
    assert.deepEqual(
      [isTracked("req", "folder"), isTracked("re", "folder"), isTracked("req", "file")],
      [true, false, false],
    );
    assert.equal(trackedPathsIn(bytes.subarray(0, 100))("req/m.rsl", "file"), false);
  }
});

test("the list of all TRLC files tells which are ignored", async () => {
  const { folder } = await repositoryWith({ "build/g.rsl": "", "req/._a.trlc": "" });
  assert.deepEqual(
    listTrlcFiles(folder, createDiskSource()).map(({ path, isIgnored }) => `${path} ${isIgnored}`),
    ["build/g.rsl true", "req/a.trlc false", "req/m.rsl false"],
  );
});
