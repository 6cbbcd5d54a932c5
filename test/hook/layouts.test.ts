import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { TRLC } from "../support/git-sandbox.ts";
import { assertFails, assertPasses, assertSilent, guarded, MODEL, PROJECT, pump, sandbox } from "./fixture.ts";

const ALLOW_FILES = ["-c", "protocol.file.allow=always"];

describe("the hook in each kind of commit and repository", { concurrency: 2 }, () => {
  for (const format of ["sha1", "sha256"]) {
    test(`the first commit and an amendment are checked (${format})`, async (t) => {
      const repo = await sandbox(t).repository("repo", undefined, `--object-format=${format}`);
      assertPasses(await repo.trlc("hook", "install"), /Installed/);
      await repo.stage({ "model.rsl": MODEL, "a.trlc": pump("A", "huge") });
      assertFails(await repo.commit(), /a\.trlc:3: error/);
      await repo.stage({ "a.trlc": pump("A") });
      repo.write({ "later.trlc": pump("Later") });
      await repo.git("add", "-N", "later.trlc");
      fs.rmSync(repo.path("later.trlc"));
      assertPasses(await repo.commit());
      await repo.stage({ "a.trlc": pump("A", "huge") });
      assertFails(await repo.commit("--amend"), /a\.trlc:3: error/);
    });
  }

  test("two good branches that merge into a dangling reference are stopped", async (t) => {
    const repo = await guarded(t, { ...PROJECT, "b.trlc": pump("B") });
    await repo.git("checkout", "-qb", "other");
    await repo.git("rm", "-q", "b.trlc");
    assertPasses(await repo.commit());
    await repo.git("checkout", "-q", "main");
    await repo.stage({ "c.trlc": pump("C", "small", "B") });
    assertPasses(await repo.commit());
    const head = await repo.git("rev-parse", "HEAD");
    assertFails(await repo.run("git", ["merge", "--no-edit", "other"]), /c\.trlc:4: error/);
    assert.equal(await repo.git("rev-parse", "HEAD"), head);

    await repo.stage({ "c.trlc": pump("C") });
    assertPasses(await repo.commit());
    assert.equal(await repo.git("rev-parse", "HEAD^2"), await repo.git("rev-parse", "other"));
  });

  test("a linked worktree has its own index and its own daemon", async (t) => {
    const repo = await guarded(t);
    const linked = repo.sandbox.place("linked");
    await repo.git("worktree", "add", "-q", linked.folder);
    await linked.stage({ "a.trlc": pump("A", "huge") });
    await repo.stage({ "a.trlc": pump("A", "large") });
    assertFails(await linked.commit(), /a\.trlc:3: error/);
    assertPasses(await repo.commit());
    assert.equal(repo.sandbox.sockets().length, 2);
  });

  test("a hook that changes folder first sees the same index, in a linked worktree too", async (t) => {
    const repo = await sandbox(t).repository("repo", {
      "sub/model.rsl": MODEL,
      "sub/a.trlc": pump("A"),
      "broken.trlc": "",
    });
    const linked = repo.sandbox.place("linked");
    await repo.git("worktree", "add", "-q", linked.folder);
    await repo.git("config", "diff.relative", "true");
    repo.write({ ".git/hooks/pre-commit": `#!/bin/sh\ncd sub && exec node '${TRLC}' hook\n` }, 0o755);
    for (const place of [repo, linked]) {
      place.write({ "sub/a.trlc": pump("A", "huge") });
      assertFails(await place.commit("-a"), / \.\/a\.trlc:3: error/);
      await place.stage({ "sub/a.trlc": pump("A", "large") });
      assertPasses(await place.commit());
    }
  });

  test("a submodule's files come from the disk, and commits inside it are checked too", async (t) => {
    const repo = await guarded(t, { "readme.txt": "" });
    const origin = await repo.sandbox.repository("origin", { "model.rsl": MODEL });
    await repo.git(...ALLOW_FILES, "submodule", "add", "-q", origin.folder, "models");
    await repo.stage({ "a.trlc": pump("A") });
    assertPasses(await repo.commit());

    const inner = repo.sandbox.place("repo/models");
    assertPasses(await inner.trlc("hook", "install"), /modules\/models\/hooks\/pre-commit/);
    await inner.stage({ "model.rsl": MODEL.replace("size Size", "size Sise") });
    assertFails(await inner.commit(), /model\.rsl:4: error/);
    await inner.stage({ "model.rsl": MODEL.replace("small", "tiny") });
    assertPasses(await inner.commit());

    await repo.git("config", "diff.ignoreSubmodules", "all");
    await repo.git("add", "models");
    assertFails(await repo.commit("--allow-empty"), /a\.trlc:3: error/);
  });

  test(
    "the daemon follows links and submodules from commit to commit",
    { skip: process.platform === "win32" },
    async (t) => {
      const repo = await guarded(t, { "trlc.toml": "gitignore = true\n", "model.rsl": MODEL, "a.trlc": pump("A") });
      assertPasses(await repo.trlc("hook"));
      await repo.sandbox.repository("repo/lib/inner", { "b.trlc": pump("B", "huge") });
      assertPasses(await repo.trlc("hook"));
      await repo.git("add", "lib/inner");
      assertFails(await repo.trlc("hook"), /lib\/inner\/b\.trlc:3: error/);
      await repo.commit("--no-verify");
      for (const flags of [[], ["--no-daemon"]])
        assertFails(await repo.trlc("hook", ...flags), /inner\/b\.trlc:3: error/);
      await repo.git("rm", "-q", "--cached", "lib/inner");
      assertPasses(await repo.commit());
      assertPasses(await repo.trlc("hook"));
    },
  );

  test("a sparse checkout is checked with the files that it leaves out", async (t) => {
    const repo = await guarded(t, {
      "models/model.rsl": MODEL,
      "far/b.trlc": pump("B", "small", "A"),
      "near/a.trlc": pump("A"),
    });
    await repo.git("sparse-checkout", "set", "--sparse-index", "near");
    assert.equal(fs.existsSync(repo.path("models")), false);
    await repo.stage({ "near/a.trlc": pump("A", "large") });
    assertPasses(await repo.commit(), /1 model and 2 requirement files and found no issues\n$/);
    await repo.stage({ "near/a.trlc": pump("Renamed") });
    assertFails(await repo.commit(), /far\/b\.trlc:4: error/);
  });

  test("a git folder apart from its work tree is found through git's variables", async (t) => {
    const repo = await guarded(t);
    fs.renameSync(repo.path(".git"), repo.path("../store.git"));
    repo.write({ "a.trlc": pump("A", "huge") });
    assertFails(
      await repo.run("git", ["--git-dir=../store.git", "--work-tree=.", "commit", "-am", "Huge"]),
      /a\.trlc:3: error/,
    );
  });

  test("symbolic links are followed through the index", { skip: process.platform === "win32" }, async (t) => {
    const repo = await guarded(t, { "store/model.txt": MODEL, "docs/a.trlc": pump("A"), "readme.txt": "" });
    fs.symlinkSync("store", repo.path("current"));
    fs.symlinkSync("../current/model.txt", repo.path("docs/model.rsl"));
    // A walk does not enter a linked folder, or every object would be there twice.
    fs.symlinkSync("docs", repo.path("again"));
    await repo.git("add", ".");
    assertPasses(await repo.commit(), /1 model and 1 requirement file and found no issues/);
    assertPasses(await repo.trlc("hook", "again"));

    await repo.stage({ "store/model.txt": MODEL.replace("small", "tiny") });
    repo.write({ "store/model.txt": MODEL });
    assertFails(await repo.commit(), /a\.trlc:3: error/, /differs: store\/model\.txt/);
    await repo.git("rm", "-qf", "--cached", "store/model.txt");
    assertFails(
      await repo.commit(),
      /model\.rsl: error: this is a symbolic link to \.\.\/store\/model\.txt/,
      /untracked.*model\.txt/,
    );
    await repo.git("reset", "-q", "--hard");
    await repo.git("rm", "-q", "current");
    assertFails(await repo.commit(), /model\.rsl: error: this is a symbolic link/);

    await repo.git("reset", "-q", "--hard");
    await repo.sandbox.stopDaemons();
    await repo.stage({ "readme.txt": "More\n" });
    assertSilent(await repo.commit());
    assert.deepEqual(repo.sandbox.sockets(), []);
  });

  test(
    "links lead from the disk back into the index, and never in circles",
    { skip: process.platform === "win32" },
    async (t) => {
      const repo = await sandbox(t).repository("repo", {
        ...PROJECT,
        ".gitignore": "out\n",
        "b.txt": pump("B", "huge"),
      });
      repo.write({ "b.txt": pump("B"), "out/keep": "" });
      fs.symlinkSync(repo.path("b.txt"), repo.path("out/b.trlc"));
      fs.symlinkSync(repo.folder, repo.path("../alias"));
      assertFails(await repo.trlc("hook"), /out\/b\.trlc:3: error/);
      assertFails(await repo.trlc("hook", "../alias"), /alias\/out\/b\.trlc:3: error/);

      fs.symlinkSync("y.trlc", repo.path("x.trlc"));
      fs.symlinkSync("x.trlc", repo.path("y.trlc"));
      await repo.git("add", "x.trlc", "y.trlc");
      assertFails(await repo.trlc("hook"), /x\.trlc: error: this symbolic link leads in a circle/);
    },
  );

  test("with core.autocrlf, line ends make no difference and no note", async (t) => {
    const repo = await guarded(t);
    await repo.git("config", "core.autocrlf", "true");
    await repo.stage({ "b.trlc": pump("B").replaceAll("\n", "\r\n") });
    assertPasses(await repo.commit(), /no issues\n$/);
    await repo.stage({ "b.trlc": pump("B", "huge").replaceAll("\n", "\r\n") });
    assertFails(await repo.commit(), /b\.trlc:3: error/);
  });

  test("odd names work, for files and for the repository", { skip: process.platform === "win32" }, async (t) => {
    const repo = await sandbox(t).repository('it\'s a "repo"\nfür $HOME ', PROJECT);
    assertPasses(await repo.trlc("hook", "install"), /Installed/);
    const names = [
      "with space",
      'dou"ble',
      "sin'gle",
      "new\nline",
      "Größe/需求",
      "-dash",
      ":(top)*",
      "tab\tback\\slash",
      "esc\x1b[2J",
    ];
    await repo.stage(Object.fromEntries(names.map((name, index) => [`${name}.trlc`, pump(`P${index}`, "huge")])));
    repo.write({ "esc\x1b[2J.trlc": "" });
    const refused = await repo.commit();
    assertFails(refused, /new\\x0aline\.trlc:3/, /Größe\/需求\.trlc:3/, /found 9 errors/, /differs: esc\\x1b/);
    assert.ok(!refused.output.includes("\x1b"));
    await repo.stage(Object.fromEntries(names.map((name, index) => [`${name}.trlc`, pump(`P${index}`)])));
    assertPasses(await repo.commit(), /10 requirement files and found no issues/);
  });
});
