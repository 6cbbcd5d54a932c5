import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { fileKindOf } from "../../src/workspace/file-names.ts";
import { hasTrlcName } from "../../src/workspace/git/staged.ts";
import { TRLC } from "../support/git-sandbox.ts";
import {
  assertCannotCheck,
  assertFails,
  assertPasses,
  assertSilent,
  guarded,
  MODEL,
  PROJECT,
  pump,
  report,
  sandbox,
} from "./fixture.ts";

const TWO_PROJECTS = {
  "trlc.toml": `exclude = ["good/data"]
[[project]]
name = "good"
paths = ["good"]
include = ["models"]
[[project]]
name = "bad"
paths = ["bad"]
include = ["models"]
`,
  "models/model.rsl": MODEL,
  "good/a.trlc": pump("A"),
  "good/data/fixture.trlc": "Pump {",
  "bad/a.trlc": pump("A", "huge"),
};

const WARNING_MODEL = `${MODEL}checks Pump {\n  size == Size.small, warning "a large pump"\n}\n`;

describe("who started the hook decides what it checks and lists", { concurrency: 2 }, () => {
  test("a commit that touches no TRLC file passes silently, without a daemon", async (t) => {
    const repo = await guarded(t, { ...PROJECT, "broken.trlc": "Pump {" });
    await repo.stage({ "readme.txt": "More\n" });
    assertSilent(await repo.commit());
    assertSilent(await repo.commit("--allow-empty"));
    assert.deepEqual(repo.sandbox.sockets(), []);
  });

  test("the client's test of names takes all that a walk takes", () => {
    for (const name of ["a.rsl", "a.trlc", "a.trlc.md", "a.check", ".trlc.md", "a\nb.rsl"]) {
      assert.notEqual(fileKindOf(name), null);
      assert.ok(hasTrlcName(`folder/${name}`), name);
    }
    assert.deepEqual(["trlc.toml", "a/trlc.toml", "mytrlc.toml", "a.md", "a.rsl/b"].map(hasTrlcName), [
      true,
      true,
      false,
      false,
      false,
    ]);
  });

  test("deleting what trlc.toml names is noticed, though it holds no TRLC file", async (t) => {
    const files = { "trlc.toml": 'include = ["tests/data"]\n', "tests/data/1.txt": "", "tests/data/2.txt": "" };
    const repo = await guarded(t, { ...PROJECT, ...files });
    await repo.git("rm", "-q", "tests/data/1.txt", "readme.txt");
    assertSilent(await repo.commit());
    assert.deepEqual(repo.sandbox.sockets(), []);
    await repo.git("rm", "-q", "tests/data/2.txt");
    assertFails(await repo.commit(), /trlc\.toml:1.*tests\/data does not exist/);
  });

  test("the client holds and requires no dependency", () => {
    const client = fs.readFileSync(TRLC, "utf8");
    assert.match(client, /^\/\/ src\/daemon\/client\.ts$/m);
    assert.doesNotMatch(client, /^\/\/ .*node_modules\/|require\("(?!node:)/m);
  });

  test("a commit is checked only in the projects that it touches", async (t) => {
    const repo = await guarded(t, TWO_PROJECTS);
    await repo.stage({ "good/a.trlc": pump("A", "large") });
    assertPasses(await repo.commit());
    await repo.stage({ "good/data/fixture.trlc": "Pump }", "elsewhere.trlc": "Pump {" });
    assertSilent(await repo.commit());
    await repo.git("rm", "-q", "elsewhere.trlc");
    assertSilent(await repo.commit());

    for (const change of [
      { "bad/b.trlc": pump("B") },
      { "models/model.rsl": `${MODEL}\n` },
      { "trlc.toml": `${TWO_PROJECTS["trlc.toml"]}\n` },
    ]) {
      await repo.stage(change);
      assertFails(await repo.commit(), /bad\/a\.trlc:3: error/);
      await repo.git("reset", "-q", "--hard");
    }
  });

  test("a person gets every project from the index, and pre-commit run gets them from the work tree", async (t) => {
    const repo = await sandbox(t).repository("repo", TWO_PROJECTS);
    repo.write({ "bad/a.trlc": pump("A"), "good/new.trlc": pump("N", "tiny") });
    const byHand = await repo.trlc("hook");
    assertFails(byHand, /bad\/a\.trlc:3: error/);
    assert.doesNotMatch(byHand.stdout, /tiny/);

    const inCi = await repo.run(process.execPath, [TRLC, "hook"], { PRE_COMMIT: "1" });
    assertFails(inCi, /good\/new\.trlc:3: error/);
    assert.doesNotMatch(inCi.output, /huge/);
    assertSilent(await repo.run(process.execPath, [TRLC, "hook"], { PRE_COMMIT: "1", GIT_INDEX_FILE: ".git/index" }));
  });

  test("from a subfolder, paths are those that trlc would print", async (t) => {
    const repo = await sandbox(t).repository("repo", TWO_PROJECTS);
    for (const [folder, ...args] of [["good"], ["bad", "-I", "../models", "."], ["good/data", "../../bad/a.trlc"]]) {
      const place = repo.sandbox.place(`repo/${folder}`);
      const [hook, plain] = await Promise.all([place.trlc("hook", ...args), place.trlc(...args)]);
      assertFails(hook, /error/);
      assert.equal(hook.output, plain.output);
    }
  });

  test("a folder in which nothing is tracked is empty", async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    repo.write({ "new/m.rsl": MODEL });
    assertPasses(await repo.sandbox.place("repo/new").trlc("hook"), /Processed 0 models[^]*untracked.*: m\.rsl/);
  });

  test("a commit lists the warnings of its own files, and counts the rest", async (t) => {
    const repo = await guarded(t, {
      "model.rsl": WARNING_MODEL,
      "a.trlc": pump("A", "large"),
      "trlc.toml": "verify = false\n",
    });
    await repo.stage({ "b.trlc": pump("B", "large") });
    const inCommit = (...args: string[]) =>
      repo.run(process.execPath, [TRLC, "hook", ...args], { GIT_INDEX_FILE: ".git/index" });
    assertFails(await inCommit("--error-on-warnings"), /a\.trlc:\d+: check warning/, /b\.trlc:\d+: check warning/);
    assertPasses(await inCommit("--format", "json"), /a\.trlc.*b\.trlc/);
    assertPasses(await repo.trlc("hook"), /a\.trlc[^]*b\.trlc/);

    const commit = await repo.commit();
    assertPasses(
      commit,
      /b\.trlc:\d+: check warning[^]*found 2 warnings[^]*1 warning is in a file that this commit does not/,
    );
    assert.doesNotMatch(commit.output, /a\.trlc/);
  });

  test("the hook verifies, and with nothing changed it does no work again", async (t) => {
    const risky =
      'package Flow\ntype Pipe { width Integer }\nchecks Pipe {\n  100 / (width * width - 4711 * 4711) > 0, "too wide"\n}\n';
    const repo = await sandbox(t).repository("repo", { ...PROJECT, "flow.rsl": risky, "b.trlc": pump("B") });
    const first = await report(repo, "hook");
    assert.deepEqual(
      first.diagnostics.map(({ file, line }) => [file, line]),
      [["./flow.rsl", 4]],
    );
    assert.ok(first.work.solverCalls > 0);

    const again = await report(repo, "hook");
    assert.deepEqual(again.diagnostics, first.diagnostics);
    assert.deepEqual(again.work, { daemon: true, filesParsed: 0, objectsChecked: 0, solverCalls: 0 });
    assert.deepEqual((await report(repo, "hook", "--no-verify")).diagnostics, []);

    await repo.stage({ "b.trlc": pump("B", "large") });
    const { filesParsed, solverCalls } = (await report(repo, "hook")).work;
    assert.deepEqual([filesParsed, solverCalls], [1, 0]);
  });

  test("wrong arguments are refused, and --no-daemon starts none", async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    assertPasses(await repo.trlc("hook", "--help"), /^Usage: trlc hook/);
    assert.equal((await report(repo, "hook", "--no-daemon")).work.daemon, false);
    assert.deepEqual(repo.sandbox.sockets(), []);
    assertCannotCheck(await repo.trlc("hook", "--nonsense"), /unknown option --nonsense/);
    assertCannotCheck(await repo.trlc("hook", "instal", "--no-daemon"), /did you mean trlc hook install\?/);
  });

  test("a killed or frozen daemon changes no answer", { skip: process.platform === "win32" }, async (t) => {
    const repo = await guarded(t);
    for (const signal of ["SIGKILL", "SIGSTOP"]) {
      assert.equal((await repo.trlc("daemon", "start")).status, 0);
      await repo.stage({ "a.trlc": pump("A", "large") });
      assertPasses(await repo.trlc("hook"));
      const pid = await repo.daemonPid();
      assert.ok(pid);
      await repo.stage({ "a.trlc": pump("A", "huge") });
      process.kill(pid, signal);
      try {
        assertFails(await repo.commit(), /a\.trlc:3: error/);
      } finally {
        if (signal === "SIGSTOP") process.kill(pid, "SIGCONT");
      }
    }
  });
});
