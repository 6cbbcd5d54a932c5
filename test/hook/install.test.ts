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

const marked = (format: number, body: string): string =>
  `#!/bin/sh\n# trlc-hook-script format=${format} sha256=${createHash("sha256").update(body).digest("hex")}\n${body}`;

/** Returns a folder that holds git and no Node. */
function onlyGit(repo: Place): string {
  const bin = repo.sandbox.place("bin");
  bin.write({ trlc: "#!/bin/sh\nexit 0\n" }, 0o755);
  const git = execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim();
  if (!fs.existsSync(bin.path("git"))) fs.symlinkSync(git, bin.path("git"));
  return bin.folder;
}

/** The indented line that `install` asks to add. */
function adviceIn(output: string): string {
  return /^ {2}(.*)$/m.exec(output)?.[1] ?? assert.fail(output);
}

describe("trlc hook install and uninstall", { concurrency: 2 }, () => {
  test("install writes the hooks, twice if asked, and uninstall removes them", async (t) => {
    const repo = await guarded(t);
    assertPasses(await repo.trlc("hook", "install"), /Installed .*pre-commit\nInstalled .*pre-merge-commit\n/);
    assert.deepEqual(hooksOf(repo), ["pre-applypatch", "pre-commit", "pre-merge-commit"]);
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
    assertPasses(await repo.trlc("hook", "uninstall"), /^Removed .*pre-merge-commit\nRemoved .*pre-applypatch\n$/);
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

  test("beside core.hooksPath, install writes nothing, and the line that it prints works", async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    await repo.git("config", "core.hooksPath", "tools/hooks");
    const install = await repo.trlc("hook", "install");
    assertFails(install, /core\.hooksPath.*tools\/hooks/);
    assert.deepEqual([hooksOf(repo), await repo.git("status", "--porcelain")], [[], ""]);
    assertFails(await repo.trlc("hook", "status"), /pre-commit: +does not run trlc; core\.hooksPath/);

    const script = `#!/bin/sh\n${adviceIn(install.stdout)}\n`;
    repo.write({ "tools/hooks/pre-commit": script, "tools/hooks/pre-merge-commit": script }, 0o755);
    await repo.stage({ "a.trlc": pump("A", "huge") });
    assertFails(await repo.commit(), /a\.trlc:3: error/);
    assertPasses(await repo.trlc("hook", "install"), /They run trlc already/);
    assertPasses(await repo.trlc("hook", "status"), /pre-commit: +runs trlc through/);
  });

  test("git am is checked, and another tool's hook for it costs only a note", async (t) => {
    const repo = await guarded(t, { ...PROJECT, "old.trlc": "Pump {", "trlc.toml": 'exclude = ["old.trlc"]\n' });
    for (const [name, files] of Object.entries({
      bad: { "a.trlc": pump("A", "huge") },
      good: { "b.trlc": pump("B") },
    })) {
      await repo.stage(files);
      await repo.commit("--no-verify");
      repo.write({ [`../${name}.patch`]: `${await repo.git("format-patch", "-1", "--stdout")}\n` });
      await repo.git("reset", "-q", "--hard", "HEAD^");
    }
    const refusesBadPatch = async (): Promise<void> => {
      assertFails(await repo.run("git", ["am", "../bad.patch"]), /a\.trlc:3: error/, /the commit was refused/);
      await repo.git("am", "--abort");
    };
    await refusesBadPatch();
    assertPasses(await repo.run("git", ["am", "../good.patch"]));

    repo.write({ ".git/hooks/pre-applypatch": "#!/bin/sh\n" });
    const install = await repo.trlc("hook", "install");
    assertPasses(install, /note: git am is not checked/);
    repo.write({ ".git/hooks/pre-applypatch": `#!/bin/sh\n${/GIT_INDEX_FILE=.*/.exec(install.stderr)?.[0]}\n` });
    await refusesBadPatch();
  });

  test("the script needs no node on the PATH, and ignores another trlc there", POSIX, async (t) => {
    const repo = await guarded(t);
    await repo.stage({ "a.trlc": pump("A", "huge") });
    assertFails(await repo.run("git", ["commit", "-m", "Huge"], { PATH: onlyGit(repo) }), /a\.trlc:3: error/);
  });

  test(
    "recorded paths are quoted, and if trlc is gone the script says how to reinstall and blocks",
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

      assertPasses(await repo.trlc("hook", "status"), /it runs another trlc, [^]*\$\(place\)/);

      // A trlc that is installed for the whole machine would stand in for the one that is gone.
      fs.renameSync(odd.path("dist"), odd.path("away"));
      await repo.stage({ "c.trlc": pump("C", "huge") });
      const isGlobal = ["/usr", "/usr/local", "/opt/homebrew", path.join(process.execPath, "../..")].some((prefix) =>
        fs.existsSync(`${prefix}/lib/node_modules/trlc`),
      );
      assertFails(
        await repo.commit(),
        isGlobal ? /c\.trlc:3: error/ : /Run "trlc hook install" in this repository again/,
      );
      assertFails(await repo.trlc("hook", "status"), /trlc\.cjs is gone/);
      assertPasses(await repo.trlc("hook", "install"), /Installed .*pre-commit\n/);
    },
  );

  test("after an upgrade of Node, the script finds the new Node and the trlc beside it", POSIX, async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    const versions = repo.sandbox.place("versions");
    const trlc = (version: string): string => versions.path(`${version}/lib/node_modules/trlc/dist`);
    versions.write({ "v18/bin/node": "#!/bin/sh\nexit 1\n" }, 0o755);
    for (const folder of [versions.path("v24/bin"), path.dirname(trlc("v24"))])
      fs.mkdirSync(folder, { recursive: true });
    versions.write({ "v24/bin/node": `#!/bin/sh\necho new node >&2\nexec '${process.execPath}' "$@"\n` }, 0o755);
    fs.symlinkSync(path.dirname(TRLC), trlc("v24"));
    const removed = { node: versions.path("v22/bin/node"), trlc: `${trlc("v22")}/trlc.cjs` };
    repo.write({ ".git/hooks/pre-commit": hookScript(TEMPLATE, removed, "linux") }, 0o755);

    const commit = () => repo.run("git", ["commit", "-qm", "Change"], { PATH: onlyGit(repo) });
    await repo.stage({ "b.trlc": pump("B") });
    assertPasses(await commit(), /new node\n.*no issues/);
    await repo.stage({ "b.trlc": pump("B", "huge") });
    assertFails(await commit(), /b\.trlc:3: error/);
  });

  test("a script of format 1 goes on working, and install replaces it", async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    const body = `node='${process.execPath}'\ntrlc='${TRLC}'\nexec "$node" "$trlc" hook\n`;
    repo.write({ ".git/hooks/pre-commit": marked(1, body) }, 0o755);
    await repo.stage({ "a.trlc": pump("A", "huge") });
    assertFails(await repo.commit(), /a\.trlc:3: error/);
    assertPasses(await repo.trlc("hook", "status"), /pre-commit: +installed .*another version wrote it/);
    assertPasses(await repo.trlc("hook", "install"), /Installed .*pre-commit\n/);
    assert.match(repo.read(".git/hooks/pre-commit"), /format=2/);
  });

  test("status says whether commits are checked, unless it names a folder of requirements", POSIX, async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    assertFails(await repo.trlc("hook", "status"), /pre-commit: +not installed[^]*Commits are not checked/);
    await repo.trlc("hook", "install");
    assertPasses(await repo.trlc("hook", "status"), /^(?:pre-[a-z-]+: +installed in .*\n){3}Commits are checked\.\n$/);
    fs.chmodSync(repo.path(".git/hooks/pre-commit"), 0o644);
    await repo.stage({ "status/m.rsl": "package Status\n" });
    assertPasses(await repo.trlc("hook", "status", "--no-daemon"), /Processed 1 model[^]*trlc hook --status/);
    assertFails(await repo.trlc("hook", "--status"), /not executable/);
  });

  test("install says whether commits would be refused, and following it lets them through", async (t) => {
    const repo = await sandbox(t).repository("repo", { ...PROJECT, "b.trlc": pump("B", "huge") });
    const install = () => repo.trlc("hook", "install");
    assertPasses(await install(), /note: .*would be refused now: .*1 error.*trlc init && trlc baseline\n$/);
    repo.write({ "trlc.toml": "nonsense = 1\n" });
    assertPasses(await install(), /would be refused now: trlc\.toml:1/);
    repo.write({ "trlc.toml": "" });
    assertPasses(await install(), /would be refused now: .*run: trlc baseline\n$/);
    await repo.trlc("baseline");
    assertPasses(await install(), /run: git add trlc\.toml trlc-baseline\.json\n$/);
    await repo.git("add", "trlc.toml", "trlc-baseline.json");
    assert.equal((await install()).stderr, "");
    assert.deepEqual(repo.sandbox.sockets(), []);
    assertPasses(await repo.commit(), /1 left out by the baseline/);

    await repo.git("rm", "-q", "--cached", "trlc-baseline.json");
    assertFails(
      await repo.commit(),
      /b\.trlc:3: error/,
      /untracked.*trlc-baseline\.json\ntrlc: the commit was refused.*\n$/,
    );
  });

  test("install in a subfolder says that the hook does not apply its trlc.toml", async (t) => {
    const repo = await sandbox(t).repository("repo", { ...PROJECT, "sub/trlc.toml": "", "b.trlc": pump("B", "huge") });
    assertPasses(
      await repo.sandbox.place(repo.path("sub")).trlc("hook", "install"),
      /does not apply sub\/trlc\.toml.*\n.*run in .*repo: trlc init && trlc baseline\n$/,
    );
  });

  test("the mark is recognised whatever the format and the text below it", () => {
    assert.equal(authorshipOf(marked(1, "exec old\n")), "ours");
    assert.equal(authorshipOf(marked(27, "exec new\n")), "ours");
    assert.equal(authorshipOf(`${marked(1, "exec old\n")}echo mine\n`), "edited");
    assert.equal(authorshipOf(`#!/bin/sh\necho mine\n${marked(1, "")}`), "foreign");
    const script = hookScript(TEMPLATE, { node: "/n", trlc: "/t" }, "linux");
    assert.equal(script, marked(2, script.split("\n").slice(2).join("\n")));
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
