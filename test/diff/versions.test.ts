import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { after, describe, it } from "node:test";
import { EXPLANATIONS } from "../../src/diagnostics/explanations/all.ts";
import { unraisedVersions } from "../../src/diff/version-rules.ts";
import { applyEdits } from "../../src/edit/text-edits.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { staleLinks } from "../../src/engine/stale-links.ts";
import { parseConfig } from "../../src/workspace/config.ts";
import { shownDiagnostics } from "../lsp/fixture.ts";
import { Editor } from "../support/editor.ts";
import { type Place, Sandbox, TRLC } from "../support/git-sandbox.ts";
import { MODEL, objects, req, VERSIONS } from "./fixture.ts";
import { analyse } from "./support.ts";

const sandbox = new Sandbox();
after(() => sandbox.remove());

const RULES = { component: "version", ignore: ["note"] };
const START = { "trlc.toml": VERSIONS, "m.rsl": MODEL, "a.trlc": objects(req("A", "a")) };
const edited = (text: string, version = 1) => ({ "a.trlc": objects(req("A", text, `version = ${version}`)) });

const projectOf = async (text: string) => ({
  name: null,
  project: (await analyse({ "m.rsl": MODEL, "a.trlc": objects(text) })).project,
});

const staleLinksOf = async (files: Record<string, string>) =>
  staleLinks(await analyse({ "m.rsl": MODEL, ...files }), "version", DEFAULT_OPTIONS, undefined);

/** Returns the titles of the fixes for the last text, whose parents are the others. */
async function raisesFor(...texts: string[]): Promise<string[]> {
  const sides = [];
  for (const text of texts) sides.push([await projectOf(text)]);
  const [current] = sides.pop();
  return unraisedVersions(current, { sides, name: "HEAD", advice: undefined }, RULES).map(
    ({ fixes }) => fixes[0].title,
  );
}

async function codesIn(place: Place, ...args: string[]): Promise<string[]> {
  const { stdout, stderr } = await place.trlc(...args, "--format=json");
  assert.notEqual(stdout, "", stderr);
  return JSON.parse(stdout).diagnostics.map(({ code }) => code);
}

describe("version rules", { concurrency: 2 }, () => {
  it("ask for a higher version exactly when a value that counts has changed", async () => {
    const [a, pins] = [req("A", "a"), (list: string) => `Test T { version = 1 covers = [${list}] }`];
    assert.deepEqual(await raisesFor(a, req("A", "b")), ["Raise version to 2"]);
    assert.deepEqual(await raisesFor(a, req("A", "b", "version = 0")), ["Raise version to 2"]);
    assert.deepEqual(await raisesFor(a, req("A", "a", "version = 0")), ["Raise version to 1"]);
    assert.deepEqual(await raisesFor(a, req("A", "a", "version = 1 level = Level.low")), ["Raise version to 2"]);
    assert.deepEqual(await raisesFor(a, req("A", "b", "version = 2")), []);
    assert.deepEqual(await raisesFor(a, `section "S" { ${req("A", "a", 'note = "n" version = 01')} }`), []);
    assert.deepEqual(await raisesFor(a + pins("A@1"), a + pins("A@2")), []);
    assert.deepEqual(await raisesFor(a + pins("A@1"), req("Renamed", "a") + pins("Renamed@1")), []);
    assert.deepEqual(await raisesFor(a + req("B", "b") + pins("A@1"), a + req("B", "b") + pins("B@1")), [
      "Raise version to 2",
    ]);
  });

  it("accept what a merge takes from its parents, but no new value under a version that one of them has", async () => {
    const [old, theirs, ours] = [req("A", "a"), req("A", "b", "version = 2"), req("A", "a", "version = 1 ratio = 1.0")];
    assert.deepEqual(await raisesFor(old, req("A", "b"), req("A", "b")), []);
    assert.deepEqual(await raisesFor(ours, theirs, req("A", "b", "version = 2 ratio = 1.0")), []);
    assert.deepEqual(await raisesFor(old, theirs, req("A", "c", "version = 2")), ["Raise version to 3"]);
    assert.deepEqual(await raisesFor("", theirs, req("A", "c", "version = 2")), ["Raise version to 3"]);
  });

  it("find and fix stale links in broken objects and in Markdown", async () => {
    const target = req("A", "a", "version = 12");
    const markdown = `# P\n\n${target}\n## S\n\n### T\n\n| Property | Value |\n|--|--|\n| type | Test |\n| version | 1 |\n| covers | A @ 12<br>A @ 3 |\n`;
    for (const [text, file, fixed] of [
      [`${target}Test T { covers = [A@-3, A@12, Lost@1] }`, "a.trlc", /\[A@12, A@12, Lost@1\]/],
      [markdown, "a.trlc.md", /\| A @ 12<br>A @ 12 \|/],
    ]) {
      const [{ span, fixes }, ...others] = await staleLinksOf({ [file]: file === "a.trlc" ? objects(text) : text });
      assert.deepEqual([others, fixes[0].safe], [[], undefined]);
      assert.match(applyEdits(span.source.syntax.nodes.text, fixes[0].edits), fixed);
    }
  });

  it("judge an unchanged link again when its target changes, comes or goes", async () => {
    const links = objects("Test T { version = 1 covers = [A@1] }");
    const counts = [];
    for (const target of [edited("a", 1), edited("a", 2), {}, edited("a", 2), edited("a", 1)]) {
      counts.push((await staleLinksOf({ "t.trlc": links, ...target })).length);
    }
    assert.deepEqual(counts, [0, 1, 0, 1, 0]);
  });

  it("refuse a wrong table with its line", () => {
    for (const [text, message] of [
      ["[versions]\nsince = 'main'", /t:1: \[versions\] must name the component/],
      ["[versions]\ncomponent = 'v'\nignore = 'note'", /t:3: ignore must be a list/],
      ["[versions]\ncomponent = 'v'\npaths = ['a']", /t:3: unknown key "paths"/],
      ["versions = true", /t:1: versions must be a table/],
    ]) {
      assert.throws(() => parseConfig(text, "t"), message);
    }
  });

  it("give the examples of trlc explain their codes", async () => {
    const filesOf = (example: string) =>
      Object.fromEntries(
        example
          .split(/^\/\/- /m)
          .slice(1)
          .map((part) => [part.split("\n")[0], part.replace(/.*\n/, "")]),
      );
    for (const code of ["version-not-raised", "stale-link"]) {
      const { bad, good } = EXPLANATIONS[code];
      const repository = await sandbox.repository(
        code,
        filesOf(bad.replace('900 rpm."  version = 1', '800 rpm."  version = 1')),
      );
      repository.write(filesOf(bad));
      assert.deepEqual(await codesIn(repository), [code]);
      repository.write(filesOf(good));
      assert.deepEqual(await codesIn(repository), []);
    }
  });

  it("say in a clean checkout that nothing was compared, and compare with the merge base of --since", async () => {
    const repository = await sandbox.repository("ci", START);
    await repository.git("checkout", "-qb", "topic");
    await repository.stage(edited("b"));
    await repository.commit();
    const clean = await repository.trlc();
    assert.equal(clean.status, 0);
    assert.match(
      clean.stderr,
      /^trlc: note: no version was compared: no file differs from HEAD; .* --since origin\/main\n$/,
    );
    assert.deepEqual(await codesIn(repository, "check", "--since", "main"), ["version-not-raised"]);
    assert.match((await repository.trlc("baseline", "--no-verify")).stdout, /^Recorded 0 /);
    repository.write({ "trlc.toml": `${VERSIONS}since = "origin/main"` });
    const unknown = await repository.trlc();
    assert.equal(unknown.status, 2);
    assert.match(unknown.stderr, /trlc\.toml:4: since: unknown revision "origin\/main"/);
  });

  it("let a baseline hold a stale link, but no other", async () => {
    const test = (name: string) => ({ [`${name}.trlc`]: objects(`Test ${name} { version = 1 covers = [A@7] }`) });
    const repository = await sandbox.repository("baseline", { ...START, ...test("T") });
    assert.equal((await repository.trlc("baseline", "--no-verify")).status, 0);
    repository.write(test("U"));
    assert.deepEqual(await codesIn(repository), ["stale-link"]);
  });

  it("end with git's reason if the base cannot be read", async () => {
    const repository = await sandbox.repository("damaged", START);
    const blob = (await repository.git("rev-parse", "HEAD:a.trlc")).trim();
    rmSync(path.join(repository.folder, ".git/objects", blob.slice(0, 2), blob.slice(2)), { force: true });
    repository.write(edited("b"));
    const { status, stderr } = await repository.trlc("--no-verify");
    assert.equal(status, 2);
    assert.match(stderr, /^trlc: error: cannot compare versions with commit \w+: .*; run git fsck\n$/);
  });

  it("see, despite the cache on disk, that a target in another package has risen", async () => {
    const tests = Array.from({ length: 300 }, (_, index) => `P.Test T${index} { version = 1 covers = [P.A@1] }\n`);
    const repository = await sandbox.repository("stored", {
      ...START,
      "q.trlc": `package Q import P\n${tests.join("")}`,
    });
    assert.deepEqual([await codesIn(repository), await codesIn(repository)], [[], []]);
    repository.write(edited("b", 2));
    assert.equal((await codesIn(repository)).length, 300);
  });

  it("follow HEAD in the daemon's hook, and pass a merge of unraised changes", async () => {
    const repository = await sandbox.repository("hook", { ...START, "trlc.toml": `verify = false\n${VERSIONS}` });
    await repository.trlc("hook", "install");
    await repository.git("checkout", "-qb", "topic");
    await repository.stage(edited("b", 2));
    assert.equal((await repository.commit()).status, 0);
    await repository.stage(edited("c", 2));
    assert.match(
      (await repository.commit()).output,
      /text of A changed since HEAD, but its version is still 2[^]*set since = /,
    );
    await repository.commit("--no-verify");
    await repository.git("checkout", "-qb", "other", "HEAD~1");
    await repository.commit("--allow-empty");
    await repository.git("merge", "-q", "--no-commit", "topic");
    assert.deepEqual(await codesIn(repository, "hook"), []);
    await repository.git("merge", "--abort");
    await repository.git("merge", "-q", "--no-edit", "topic");
  });

  it("apply to unsaved text in the editor, in a linked worktree, until a commit there holds it", async () => {
    const repository = await sandbox.repository("editor", { ...START, "trlc.toml": `verify = false\n${VERSIONS}` });
    await repository.git("worktree", "add", "-q", "../linked");
    const linked = sandbox.place("linked");
    const editor = await Editor.start(linked.folder, { env: sandbox.environment });
    try {
      await editor.edit("a.trlc", edited("b")["a.trlc"]);
      assert.deepEqual(shownDiagnostics(editor), ["a.trlc:2 1 [version-not-raised]"]);
      await linked.stage(edited("b"));
      await linked.commit();
      await editor.until(() => shownDiagnostics(editor).length === 0);
    } finally {
      await editor.stop();
    }
  });

  it("make watch check again when HEAD or since moves", async () => {
    const repository = await sandbox.repository("watch", { ...START, "trlc.toml": `${VERSIONS}since = "base"` });
    await repository.git("branch", "base");
    await repository.stage(edited("b"));
    await repository.commit();
    const child = spawn(process.execPath, [TRLC, "watch", "--no-daemon", "--no-verify", "--format=json"], {
      cwd: repository.folder,
      env: sandbox.environment,
      stdio: ["ignore", "pipe", "ignore"],
      timeout: 60_000,
    });
    const closed = once(child, "close");
    const steps = [
      ["branch", "-f", "base", "HEAD"],
      ["reset", "-q", "--soft", "HEAD~1"],
    ];
    const counts = [];
    try {
      for await (const line of createInterface(child.stdout)) {
        counts.push(JSON.parse(line).diagnostics.length);
        if (steps.length === 0) break;
        await repository.git(...steps.shift());
      }
    } finally {
      child.kill();
      await closed;
    }
    assert.deepEqual(counts, [1, 0, 1]);
  });
});
