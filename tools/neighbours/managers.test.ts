// Follows what `trlc hook install` advises beside each real hook manager, and then commits. husky, lefthook, pre-commit
// and prek must be on the PATH. The step "neighbours" of .ci/run installs them.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, test } from "node:test";
import { assertFails, assertPasses, PROJECT, pump, sandbox } from "../../test/hook/fixture.ts";
import { type Place, TRLC } from "../../test/support/git-sandbox.ts";

const FILES = { ...PROJECT, "b.trlc": pump("B", "small", "A"), ".gitignore": "node_modules\n" };

async function succeed(repo: Place, command: string, ...args: string[]): Promise<void> {
  const run = await repo.run(command, args);
  assert.equal(run.status, 0, run.output);
}

/** Returns each sentence of the advice with the indented lines that follow it. */
async function adviceFor(repo: Place, trlc = TRLC): Promise<{ sentence: string; lines: string }[]> {
  assertFails(await repo.trlc("hook", "status"), /Commits are not checked/);
  const install = await repo.run(process.execPath, [trlc, "hook", "install"]);
  assertFails(install);
  const advice = Array.from(install.stdout.matchAll(/^(\S.*):\n((?: {2}.*\n)+)/gm));
  assert.notEqual(advice.length, 0, install.stdout);
  return advice.map(([, sentence = "", lines = ""]) => ({ sentence, lines }));
}

/** Gives a folder of the repository a copy of trlc, as `npm install --save-dev` would. */
function addOwnCopy(repo: Place, folder: string): string {
  const modules = repo.path(`${folder}/node_modules`);
  for (const part of [
    "dist",
    "hooks",
    "scripts/command.cjs",
    "build/Release/trlc.node",
    "grammar/trlc.wasm",
    "package.json",
  ]) {
    const source = path.join(TRLC, "../..", part);
    if (fs.existsSync(source)) fs.cpSync(source, path.join(modules, "trlc", part), { recursive: true });
  }
  fs.mkdirSync(`${modules}/.bin`);
  fs.symlinkSync("../trlc/scripts/command.cjs", `${modules}/.bin/trlc`);
  fs.chmodSync(`${modules}/.bin/trlc`, 0o755);
  return `${modules}/trlc/dist/trlc.cjs`;
}

async function assertGuards(repo: Place): Promise<void> {
  assertPasses(await repo.trlc("hook", "status"), /pre-commit: +runs trlc through/);
  assertPasses(await repo.trlc("hook", "install"), /runs? trlc already/);
  await repo.git("add", "--all");
  await repo.git("commit", "-qm", "Add the hooks");

  await repo.git("checkout", "-qb", "other");
  await repo.stage({ "c.trlc": pump("C", "small", "B") });
  await repo.git("commit", "-qm", "Refer to B");
  repo.write({ "../c.patch": `${await repo.git("format-patch", "-1", "--stdout")}\n` });
  await repo.git("checkout", "-q", "main");

  await repo.stage({ "a.trlc": pump("A", "huge") });
  assertFails(await repo.commit(), /a\.trlc:3: error/);
  await repo.git("reset", "-q", "--hard");
  await repo.git("rm", "-q", "a.trlc");
  assertFails(await repo.commit(), /b\.trlc:4: error/);
  await repo.git("reset", "-q", "--hard");

  await repo.git("rm", "-q", "b.trlc");
  await repo.git("commit", "-qm", "Remove B");
  assertFails(await repo.run("git", ["am", "../c.patch"]), /c\.trlc:4: error/);
  await repo.git("am", "--abort");
  assertFails(await repo.run("git", ["merge", "--no-edit", "other"]), /c\.trlc:4: error/);
}

describe("the advice for each hook manager stops a bad commit, patch and merge", { concurrency: 2 }, () => {
  for (const [folder, hasOwnCopy] of [
    [".", false],
    [".", true],
    ["web", false],
    ["web", true],
  ] as const) {
    test(`husky in ${folder}, with trlc ${hasOwnCopy ? "in node_modules" : "elsewhere"}`, async (t) => {
      const repo = await sandbox(t).repository("repo", FILES);
      await succeed(repo, "husky", path.join(folder, ".husky"));
      const advice = await adviceFor(repo, hasOwnCopy ? addOwnCopy(repo, folder) : TRLC);
      for (const { sentence, lines } of advice) {
        // The files are shared with the team, so they must not hold the paths of this machine.
        if (hasOwnCopy) assert.match(lines, folder === "." ? / trlc hook\n/ : / web\/node_modules\/\.bin\/trlc hook\n/);
        for (const [file] of sentence.matchAll(/\S*\.husky\/\S+/g)) fs.appendFileSync(repo.path(file), lines);
      }
      await assertGuards(repo);
    });
  }

  const LEFTHOOK_JOBS = {
    "lefthook.yml": (hook: string, line: string) => `${hook}:\n  jobs:\n    - ${line}\n`,
    ".config/lefthook.toml": (hook: string, line: string) => `[[${hook}.jobs]]\n${line}\n`,
  };
  for (const [file, jobOf] of Object.entries(LEFTHOOK_JOBS)) {
    test(`lefthook with ${file}`, async (t) => {
      const repo = await sandbox(t).repository("repo", { ...FILES, [file]: "" });
      for (const { sentence, lines } of await adviceFor(repo)) {
        for (const [hook] of sentence.matchAll(/pre-[a-z-]+/g))
          fs.appendFileSync(repo.path(file), jobOf(hook, lines.trim()));
      }
      await succeed(repo, "lefthook", "install");
      await assertGuards(repo);
    });
  }

  for (const program of ["pre-commit", "prek"]) {
    test(program, async (t) => {
      const repo = await sandbox(t).repository("repo", { ...FILES, ".pre-commit-config.yaml": "repos: []\n" });
      await succeed(repo, program, "install");
      const [{ sentence, lines } = assert.fail()] = await adviceFor(repo);
      assert.match(sentence, /\.pre-commit-config\.yaml/);
      repo.write({ ".pre-commit-config.yaml": `repos:\n${lines}` });
      await assertGuards(repo);
    });
  }
});
