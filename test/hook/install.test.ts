import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { describe, test } from "node:test";
import { authorshipOf, hookCommand, hookScript } from "../../src/hook/script.ts";
import { type Place, TRLC } from "../support/git-sandbox.ts";
import { assertCannotCheck, assertFails, assertPasses, guarded, PROJECT, pump, sandbox } from "./fixture.ts";

const TEMPLATE = fs.readFileSync(new URL("../../hooks/check-commit.sh", import.meta.url), "utf8");
const POSIX = { skip: process.platform === "win32" };

function hooksOf(repo: Place): string[] {
  return fs.readdirSync(repo.path(".git/hooks")).filter((name) => !name.endsWith(".sample"));
}

/** The indented line that `install` asks to add. */
function adviceIn(output: string): string {
  return /^ {2}(.*)$/m.exec(output)?.[1] ?? assert.fail(output);
}

describe("trlc hook install and uninstall", { concurrency: 2 }, () => {
  test("install writes both hooks, twice if asked, and uninstall removes them", async (t) => {
    const repo = await guarded(t);
    assertPasses(await repo.trlc("hook", "install"), /Installed .*pre-commit\nInstalled .*pre-merge-commit\n/);
    assert.deepEqual(hooksOf(repo), ["pre-commit", "pre-merge-commit"]);
    fs.renameSync(repo.path(".git/hooks/pre-commit"), repo.path(".git/hooks/pre-commit.legacy"));
    assertPasses(await repo.trlc("hook", "uninstall"), /Removed/);
    assert.deepEqual(hooksOf(repo), []);
    assertPasses(await repo.trlc("hook", "uninstall"), /No hook of trlc is installed/);
  });

  test("another tool's hook stays, and the line that install prints works in it", async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    const theirs = "#!/bin/sh\necho theirs\n";
    repo.write({ ".git/hooks/pre-commit": theirs }, 0o755);
    const install = await repo.trlc("hook", "install");
    assertFails(install, /Left .*pre-commit as it is/, /Installed .*pre-merge-commit/);
    assert.equal(repo.read(".git/hooks/pre-commit"), theirs);

    const joined = `${theirs}${adviceIn(install.stdout)}\necho more\n`;
    repo.write({ ".git/hooks/pre-commit": joined });
    await repo.stage({ "a.trlc": pump("A", "huge") });
    assertFails(await repo.commit(), /theirs[^]*a\.trlc:3: error/);
    assertPasses(await repo.trlc("hook", "install"), /runs trlc already/);
    assertPasses(await repo.trlc("hook", "uninstall"), /^Removed .*pre-merge-commit\n$/);
    assert.equal(repo.read(".git/hooks/pre-commit"), joined);
  });

  test("a linked hook and an edited script are neither replaced nor removed", POSIX, async (t) => {
    const repo = await guarded(t);
    const edited = repo.read(".git/hooks/pre-commit").replace("exec ", "make lint || exit\nexec ");
    repo.write({ ".git/hooks/pre-commit": edited });
    fs.rmSync(repo.path(".git/hooks/pre-merge-commit"));
    fs.symlinkSync("../../not-checked-out", repo.path(".git/hooks/pre-merge-commit"));
    assertFails(await repo.trlc("hook", "install"), /has been edited/, /another tool's hook/);
    assertFails(await repo.trlc("hook", "uninstall"), /has been edited/);
    assert.equal(repo.read(".git/hooks/pre-commit"), edited);
    assert.equal(fs.readlinkSync(repo.path(".git/hooks/pre-merge-commit")), "../../not-checked-out");
  });

  test("beside a hook manager or core.hooksPath, install writes nothing and prints the line to add", async (t) => {
    const box = sandbox(t);
    const husky = await box.repository("husky", { ".husky/pre-commit": "npm test\n" });
    assertFails(await husky.trlc("hook", "install"), /\.husky\/pre-commit.*\n {2}trlc hook\n/);
    const lefthook = await box.repository("lefthook", { "lefthook.yml": "" });
    assertFails(await lefthook.trlc("hook", "install"), /lefthook\.yml.*\n {2}run: .*trlc hook\n/);
    const shared = await box.repository("shared", PROJECT);
    await shared.git("config", "core.hooksPath", "tools/hooks");
    const install = await shared.trlc("hook", "install");
    assertFails(install, /core\.hooksPath.*tools\/hooks/);
    for (const repo of [husky, lefthook, shared]) {
      assert.deepEqual([hooksOf(repo), await repo.git("status", "--porcelain")], [[], ""]);
    }

    shared.write({ "tools/hooks/pre-commit": `#!/bin/sh\n${adviceIn(install.stdout)}\n` }, 0o755);
    await shared.stage({ "a.trlc": pump("A", "huge") });
    assertFails(await shared.commit(), /a\.trlc:3: error/);

    const framework = await box.repository("framework");
    framework.write({ ".git/hooks/pre-commit": "#!/bin/sh\n# https://pre-commit.com\n" });
    assertFails(await framework.trlc("hook", "install"), /\.pre-commit-config\.yaml.*\n {2}- id: trlc\n/);
  });

  test("the script needs no node on the PATH, and ignores another trlc there", POSIX, async (t) => {
    const repo = await guarded(t);
    const bin = repo.sandbox.place("bin");
    bin.write({ trlc: "#!/bin/sh\nexit 0\n" }, 0o755);
    fs.symlinkSync(execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim(), bin.path("git"));
    await repo.stage({ "a.trlc": pump("A", "huge") });
    assertFails(await repo.run("git", ["commit", "-m", "Huge"], { PATH: bin.folder }), /a\.trlc:3: error/);
  });

  test(
    "recorded paths are quoted, and if they are gone the script says how to reinstall and blocks",
    POSIX,
    async (t) => {
      const repo = await sandbox(t).repository("repo", PROJECT);
      const odd = repo.sandbox.place('it\'s `a` $(place) "@TRLC@" $& \\n\n');
      fs.mkdirSync(odd.folder);
      fs.symlinkSync(process.execPath, odd.path("node"));
      fs.symlinkSync(path.dirname(TRLC), odd.path("dist"));
      const script = hookScript(TEMPLATE, { node: odd.path("node"), trlc: odd.path("dist/trlc.cjs") }, "linux");
      repo.write({ ".git/hooks/pre-commit": script }, 0o755);
      await repo.stage({ "b.trlc": pump("B") });
      assertPasses(await repo.commit());

      await repo.stage({ "c.trlc": pump("C") });
      for (const name of ["node", "dist"]) {
        fs.renameSync(odd.path(name), odd.path("away"));
        assertFails(await repo.commit(), /Run "trlc hook install" in this repository again/);
        fs.renameSync(odd.path("away"), odd.path(name));
      }
      assertPasses(await repo.trlc("hook", "install"), /Installed .*pre-commit\n/);
    },
  );

  test("the mark is recognised whatever the format and the text below it", () => {
    const marked = (format: number, body: string): string =>
      `#!/bin/sh\n# trlc-hook-script format=${format} sha256=${createHash("sha256").update(body).digest("hex")}\n${body}`;
    assert.equal(authorshipOf(marked(1, "exec old\n")), "ours");
    assert.equal(authorshipOf(marked(27, "exec new\n")), "ours");
    assert.equal(authorshipOf(`${marked(1, "exec old\n")}echo mine\n`), "edited");
    assert.equal(authorshipOf(`#!/bin/sh\necho mine\n${marked(1, "")}`), "foreign");
    const script = hookScript(TEMPLATE, { node: "/n", trlc: "/t" }, "linux");
    assert.equal(script, marked(1, script.split("\n").slice(2).join("\n")));
  });

  test("for Git for Windows, paths keep their drive letter and get forward slashes", () => {
    const installation = { node: "C:\\Program Files\\nodejs\\node.exe", trlc: "\\\\files\\it's\\trlc.cjs" };
    assert.equal(
      hookCommand(installation, "win32"),
      "'C:/Program Files/nodejs/node.exe' '//files/it'\\''s/trlc.cjs' hook",
    );
    const script = hookScript(TEMPLATE, installation, "win32");
    assert.match(script, /^node='C:\/Program Files\/nodejs\/node\.exe'$/m);
    assert.ok(!script.includes("\r"));
  });

  test("install says what stands in its way", async (t) => {
    const repo = await sandbox(t).repository("repo", undefined, "--template=");
    assertCannotCheck(await repo.sandbox.place(".").trlc("hook", "install"), /not a git repository/);
    assertCannotCheck(await repo.trlc("hook", "install", "--brief"), /takes no arguments/);
    repo.write({ ".git/hooks": "" });
    assertCannotCheck(await repo.trlc("hook", "install"), /\.git\/hooks: /);
    fs.rmSync(repo.path(".git/hooks"));
    assertPasses(await repo.trlc("hook", "install"), /Installed/);
  });
});
