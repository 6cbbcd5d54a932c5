// Git's filters, partial clones and stalls. tools/neighbours has the tests with Git LFS and git-annex.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { type Place, TRLC } from "../support/git-sandbox.ts";
import { assertCannotCheck, assertFails, assertPasses, guarded, MODEL, PROJECT, pump, sandbox } from "./fixture.ts";

const ROT13 = "tr A-Za-z N-ZA-Mn-za-m";
const POSIX = { skip: process.platform === "win32" };

async function setFilter(repo: Place, clean: string, smudge: string): Promise<void> {
  await repo.git("config", "filter.own.clean", clean);
  await repo.git("config", "filter.own.smudge", smudge);
}

function linesOf(repo: Place, name: string): string[] {
  return fs.existsSync(repo.path(name)) ? repo.read(name).split("\n").slice(0, -1) : [];
}

async function until(condition: () => boolean): Promise<void> {
  for (const deadline = Date.now() + 60_000; !condition(); await sleep(20))
    assert.ok(Date.now() < deadline, `${condition}`);
}

/** A process that has ended may stay listed until someone collects its status. */
function hasEnded(pid: string): boolean {
  try {
    process.kill(Number(pid), 0);
    return process.platform === "linux" && / Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return true;
  }
}

describe("the hook and the programs that git runs", { concurrency: 2, ...POSIX }, () => {
  test("a file is checked as a checkout would write it", async (t) => {
    const repo = await guarded(t);
    await setFilter(repo, ROT13, ROT13);
    await repo.stage({
      ".gitattributes": "*b.trlc filter=own\nwide.trlc working-tree-encoding=UTF-16\n",
      "b.trlc": pump("B").trimEnd(),
      " odd\nb.trlc": pump("Odd"),
      "it's 100%f b.trlc": pump("Quoted"),
    });
    assert.match(await repo.git("show", ":b.trlc"), /^cnpxntr/);
    assertPasses(await repo.commit(), /4 requirement files and found no issues\n$/);

    await setFilter(repo, ROT13, "false");
    await repo.git("config", "filter.own.required", "true");
    assertFails(await repo.trlc("hook"), /b\.trlc: error: git cannot check this file out.*filter 'false' failed/);
    await setFilter(repo, ROT13, ROT13);

    await repo.stage({ "wide.trlc": Buffer.from(`\uFEFF${pump("W")}`, "utf16le") });
    assertFails(await repo.commit(), /wide\.trlc: error: .*UTF-16/);
  });

  test("a filter runs in the work tree, with the environment that a checkout gives it", async (t) => {
    const repo = await sandbox(t).repository("it's 100%f", { ...PROJECT, ".gitattributes": "a.trlc filter=own\n" });
    repo.write({ "filter.sh": '#!/bin/sh\n{ echo "$1"; env | grep ^GIT_ | sort; } >../seen\nexec cat\n' }, 0o755);
    await setFilter(repo, "cat", "./filter.sh %f");
    await repo.git("cat-file", "--filters", ":a.trlc");
    const expected = repo.read("../seen");
    fs.rmSync(repo.path("../seen"));
    assertPasses(await repo.trlc("hook"));
    assert.equal(repo.read("../seen"), expected);
  });

  test("attributes come from the index, also for the folders that a sparse checkout leaves out", async (t) => {
    const repo = await guarded(t);
    await setFilter(repo, ROT13, ROT13);
    await repo.stage({
      "far/.gitattributes": "*.trlc filter=own\n",
      "far/b.trlc": pump("B"),
      "near/c.trlc": pump("C"),
    });
    assertPasses(await repo.commit());
    const check = async () =>
      assertPasses(await repo.trlc("hook", "--no-daemon"), /3 requirement files and found no issues\n$/);

    repo.write({ ".gitattributes": "*.rsl filter=own\n", "far/.gitattributes": "" });
    await check();
    fs.rmSync(repo.path(".gitattributes"));
    await repo.git("checkout", "far/.gitattributes");
    await repo.git("sparse-checkout", "set", "--sparse-index", "near");
    assert.equal(fs.existsSync(repo.path("far")), false);
    await check();
  });

  test("one git converts all files, and the daemon converts each only once", async (t) => {
    const files = Object.fromEntries(["B", "C", "D"].map((name) => [`${name}.trlc`, pump(name)]));
    const repo = await sandbox(t).repository("repo", { ...PROJECT, ...files, ".gitattributes": "*.trlc filter=own\n" });
    await setFilter(repo, "cat", "echo $PPID >>../runs; cat");
    assertPasses(await repo.trlc("hook"));
    assert.deepEqual([linesOf(repo, "../runs").length, new Set(linesOf(repo, "../runs")).size], [4, 1]);
    await repo.stage({ "a.trlc": pump("A", "huge") });
    assertFails(await repo.trlc("hook"), /a\.trlc:3: error/);
    assert.equal(linesOf(repo, "../runs").length, 5);
  });

  test("a filter that lacked its key is asked again once the file has been checked out anew", async (t) => {
    const repo = await sandbox(t).repository("repo", { ...PROJECT, ".gitattributes": "b.trlc filter=own\n" });
    await setFilter(repo, ROT13, `if test -e ../key; then ${ROT13}; else cat; fi`);
    await repo.stage({ "b.trlc": pump("B") });
    const checkOut = async () => (fs.rmSync(repo.path("b.trlc")), repo.git("checkout", "b.trlc"));
    await checkOut();
    assertFails(await repo.trlc("hook"), /cnpxntr/);
    repo.write({ "../key": "" });
    await checkOut();
    assertPasses(await repo.trlc("hook"));
  });

  test("a partial clone fetches the files that it lacks together", async (t) => {
    const box = sandbox(t);
    const far = ["B", "C", "D", "E"].flatMap((name) => [
      [`${name}/x.trlc`, pump(name)],
      [`${name}/.gitattributes`, `# ${name}\n`],
    ]);
    const origin = await box.repository("origin", { "model.rsl": MODEL, ...Object.fromEntries(far) });
    await origin.git("config", "uploadpack.allowFilter", "true");
    await box.place(".").git("clone", "-q", "--filter=blob:none", "--sparse", `file://${origin.folder}`, "clone");
    const clone = box.place("clone");
    await clone.git("config", "remote.origin.uploadpack", `echo >>'${box.folder}/fetches'; git upload-pack`);
    assertPasses(await clone.trlc("hook"), /4 requirement files and found no issues\n$/);
    // One fetch is for the attribute files, and one for the requirements.
    assert.equal(linesOf(clone, "../fetches").length, 2);
  });

  const STALL = "trap '' TERM; sleep 600 & echo $! >>../pids; wait";
  for (const flags of [[], ["--no-daemon"]]) {
    test(`a filter that stalls ends trlc hook ${flags.join("")} once, and nothing is left running`, async (t) => {
      const repo = await sandbox(t).repository("repo", { ...PROJECT, ".gitattributes": "*.trlc filter=own\n" });
      await setFilter(repo, "cat", STALL);
      const run = await repo.run(process.execPath, [TRLC, "hook", ...flags], { TRLC_GIT_TIMEOUT: "4" });
      assertCannotCheck(run, /git cat-file, or a filter .* has not answered for 4 s/);
      assert.equal(linesOf(repo, "../pids").length, 1);
      await until(() => linesOf(repo, "../pids").every(hasEnded));
    });

    test(`Ctrl-C during trlc hook ${flags.join("")} ends the filter too`, async (t) => {
      const repo = await sandbox(t).repository("repo", { ...PROJECT, ".gitattributes": "*.trlc filter=own\n" });
      await setFilter(repo, "cat", STALL);
      const env = { ...repo.sandbox.environment, TRLC_GIT_TIMEOUT: "600" };
      const hook = spawn(process.execPath, [TRLC, "hook", ...flags], { cwd: repo.folder, env, stdio: "ignore" });
      await until(() => linesOf(repo, "../pids").length > 0);
      hook.kill("SIGINT");
      assert.deepEqual(await once(hook, "exit"), [null, "SIGINT"]);
      await until(() => linesOf(repo, "../pids").every(hasEnded));
    });
  }
});
