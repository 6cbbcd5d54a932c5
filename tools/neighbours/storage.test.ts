// The hook beside the real Git LFS and git-annex, which must be on the PATH. The step "neighbours" of .ci/run installs them.
import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test, type TestContext } from "node:test";
import { assertFails, assertPasses, guarded, MODEL, PROJECT, pump, sandbox } from "../../test/hook/fixture.ts";
import type { Place } from "../../test/support/git-sandbox.ts";

const IN_LFS = "*.trlc filter=lfs diff=lfs merge=lfs -text\n";

async function commitsGoodAndRefusesBad(repo: Place, file: string, environment = {}): Promise<void> {
  const commit = () => repo.run("git", ["commit", "-qm", "Change"], environment);
  await repo.stage({ [file]: pump("New", "small", "A") });
  assertPasses(await commit(), /found no issues\n$/);
  await repo.stage({ [file]: pump("New", "huge") });
  assertFails(await commit(), /\.trlc:3: error: .*huge/);
}

describe("Git LFS", { concurrency: 2 }, () => {
  async function repository(t: TestContext, ...installOptions: string[]): Promise<Place> {
    const repo = await sandbox(t).repository("repo");
    await repo.git("lfs", "install", ...installOptions);
    await repo.stage({ "model.rsl": MODEL, "far/.gitattributes": IN_LFS, "far/a.trlc": pump("A"), "near/x.txt": "" });
    await repo.git("commit", "-qm", "Start");
    assert.match(await repo.git("show", ":far/a.trlc"), /^oid sha256/m);
    assertPasses(await repo.trlc("hook", "install"), /Installed/);
    return repo;
  }

  test("installed with --skip-smudge", async (t) => {
    await commitsGoodAndRefusesBad(await repository(t, "--skip-smudge"), "far/b.trlc");
  });

  test("under GIT_LFS_SKIP_SMUDGE", async (t) => {
    await commitsGoodAndRefusesBad(await repository(t), "far/b.trlc", { GIT_LFS_SKIP_SMUDGE: "1" });
  });

  test("with lfs.fetchexclude", async (t) => {
    const repo = await repository(t);
    await repo.git("config", "lfs.fetchexclude", "far");
    await commitsGoodAndRefusesBad(repo, "far/b.trlc");
  });

  test("with its attributes in a folder that a sparse checkout leaves out", async (t) => {
    const repo = await repository(t);
    await repo.git("sparse-checkout", "set", "near");
    await commitsGoodAndRefusesBad(repo, "near/b.trlc", { TRLC_NO_DAEMON: "1" });
  });

  test("with attributes on disk that turn it off", async (t) => {
    const repo = await repository(t);
    repo.write({ "far/.gitattributes": "*.trlc -filter\n" });
    await commitsGoodAndRefusesBad(repo, "near/b.trlc", { TRLC_NO_DAEMON: "1" });
  });

  test("in a clone that holds only pointers, the texts are downloaded or their absence is reported", async (t) => {
    const origin = await repository(t, "--skip-smudge");
    await origin.sandbox.place(".").git("clone", "-q", `file://${origin.folder}`, "clone");
    const clone = origin.sandbox.place("clone");
    assert.match(clone.read("far/a.trlc"), /^oid sha256/m);
    fs.renameSync(origin.path(".git/lfs"), origin.path("../away"));
    assertFails(await clone.trlc("hook"), /far\/a\.trlc: error: git cannot check this file out/);
    fs.rmSync(origin.path(".git/lfs"), { recursive: true, force: true });
    fs.renameSync(origin.path("../away"), origin.path(".git/lfs"));
    assertPasses(await clone.trlc("hook"), /1 requirement file and found no issues\n$/);
  });
});

describe("git-annex", { concurrency: 2 }, () => {
  test("an unstaged edit of the same size does not stall the commit", async (t) => {
    const repo = await guarded(t);
    await repo.git("annex", "init");
    await repo.stage({ "b.trlc": pump("B") });
    repo.write({ "a.trlc": pump("A", "large") });
    assertPasses(await repo.commit());
    await commitsGoodAndRefusesBad(repo, "c.trlc");
  });

  test("the advice for its own hook works, and locked and unlocked files are read from the annex", async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    await repo.git("annex", "init");
    const install = await repo.trlc("hook", "install");
    assertFails(install, /Add this line to it, before its first command/);
    const line = /^ {2}(.*)$/m.exec(install.stdout)?.[1] ?? assert.fail(install.stdout);
    repo.write({ ".git/hooks/pre-commit": repo.read(".git/hooks/pre-commit").replace("\n", () => `\n${line}\n`) });

    repo.write({ "locked.trlc": pump("Locked") });
    await repo.git("annex", "add", "locked.trlc");
    await repo.git("config", "annex.largefiles", "anything");
    await commitsGoodAndRefusesBad(repo, "unlocked.trlc");
    assert.match(await repo.git("show", ":unlocked.trlc"), /^\/annex\/objects\//);
    // The annex makes its folders read-only, which would keep the sandbox from being removed.
    await repo.run("chmod", ["-R", "u+w", ".git"]);
  });
});
