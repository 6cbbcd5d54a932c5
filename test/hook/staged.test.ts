import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { TRLC } from "../support/git-sandbox.ts";
import {
  assertCannotCheck,
  assertFails,
  assertPasses,
  guarded,
  MODEL,
  PROJECT,
  pump,
  report,
  sandbox,
} from "./fixture.ts";

describe("the hook checks what will be committed", { concurrency: 2 }, () => {
  test("a good commit goes in, and a bad one is refused with its file and line", async (t) => {
    const repo = await guarded(t);
    await repo.stage({ "b.trlc": pump("B") });
    assertPasses(await repo.commit());
    const head = await repo.git("rev-parse", "HEAD");
    await repo.stage({ "b.trlc": pump("B", "huge") });
    assertFails(await repo.commit(), /b\.trlc:3: error: .*huge/);
    assert.equal(await repo.git("rev-parse", "HEAD"), head);
  });

  test("of a partly staged file, the staged text is checked and quoted", async (t) => {
    const repo = await guarded(t);
    await repo.stage({ "a.trlc": pump("A", "huge") });
    repo.write({ "a.trlc": pump("A", "large") });
    assertFails(await repo.commit(), /size = Size\.huge/, /note: .*file on disk differs: a\.trlc/);

    await repo.git("add", "a.trlc");
    repo.write({ "a.trlc": pump("A", "huge") });
    assertPasses(await repo.commit(), /no issues\n.*file on disk differs: a\.trlc/);
  });

  test("neither the work tree nor the index is written to", async (t) => {
    const repo = await guarded(t);
    await repo.stage({ "a.trlc": pump("A", "huge") });
    repo.write({ "a.trlc": pump("A"), "new.trlc": pump("N") });
    // A plain git status would now refresh the index.
    fs.utimesSync(repo.path("model.rsl"), 1000, 1000);
    const state = (): unknown =>
      fs.readdirSync(repo.folder, { recursive: true, encoding: "utf8" }).map((name) => {
        const { ino, size, ctimeMs } = fs.lstatSync(repo.path(name));
        return { name, ino, size, ctimeMs };
      });
    const before = state();
    assertFails(await repo.trlc("hook"), /huge/);
    assert.deepEqual(state(), before);
  });

  test("a commit that only deletes or renames a file is checked", async (t) => {
    const repo = await guarded(t, { ...PROJECT, "deep/er/b.trlc": pump("B"), "c.trlc": pump("C", "small", "B") });
    await repo.git("rm", "-q", "deep/er/b.trlc");
    assertFails(await repo.commit(), /c\.trlc:4: error/);

    await repo.git("reset", "-q", "--hard");
    await repo.git("mv", "deep/er/b.trlc", "b.txt");
    assertFails(await repo.commit(), /c\.trlc:4: error/);
    await repo.git("mv", "b.txt", "b.trlc");
    assertPasses(await repo.commit());
  });

  test("a file that a rename makes a TRLC file is checked", async (t) => {
    const repo = await guarded(t, { ...PROJECT, "draft.txt": pump("B", "small", "Missing"), "x.txt": "other" });
    await repo.git("mv", "x.txt", "y.txt");
    await repo.git("mv", "draft.txt", "draft.trlc");
    assertFails(await repo.commit(), /draft\.trlc:4: error/);
  });

  test("a needed file that was never added blocks the commit, and is named", async (t) => {
    const repo = await guarded(t, { ...PROJECT, "trlc.toml": 'exclude = ["data"]\n', "data/keep.txt": "" });
    repo.write({ "new/b.trlc": pump("B"), "data/fixture.trlc": "", "todo.txt": "" });
    await repo.stage({ "a.trlc": pump("A", "small", "B") });
    assertFails(await repo.commit(), /a\.trlc:4: error/, /note: .*untracked.*: new\/b\.trlc\n/);

    await repo.stage({ "trlc.toml": 'paths = ["model.rsl", "a.trlc", "new"]\n' });
    assertFails(await repo.commit(), /trlc\.toml:1.*new does not exist/, /untracked.*: new\/b\.trlc\n/);
    await repo.git("add", "new");
    assertPasses(await repo.commit());
  });

  test("a broken untracked file does not block a commit", async (t) => {
    const repo = await guarded(t);
    repo.write({ "draft.trlc": "Pump {", "trlc.toml": "nonsense" });
    await repo.stage({ "b.trlc": pump("B") });
    assertPasses(await repo.commit(), /no issues\n$/);
  });

  test("git commit -a is checked with its temporary index", async (t) => {
    const repo = await guarded(t);
    repo.write({ "a.trlc": pump("A", "huge") });
    assertFails(await repo.commit("-a"), /a\.trlc:3: error/);
    // The daemon was started inside that commit. Had it kept GIT_INDEX_FILE, it would look at an index that is gone.
    const own = await report(repo, "hook");
    assert.deepEqual([own.ok, own.requirementFiles, own.work.daemon], [true, 1, true]);
    if (process.platform === "linux") {
      assert.doesNotMatch(fs.readFileSync(`/proc/${await repo.daemonPid()}/environ`, "utf8"), /GIT_INDEX_FILE/);
    }

    await repo.git("add", "a.trlc");
    repo.write({ "a.trlc": pump("A", "large") });
    assertPasses(await repo.commit("-a"));
  });

  test("the options that git passes on to its hooks hide nothing", async (t) => {
    const repo = await guarded(t);
    await repo.stage({ "deep/a.trlc": pump("D", "huge"), ".gitignore": "*.gen.trlc\n" });
    repo.write({ "g.gen.trlc": pump("G") });
    const settings = ["color.ui=always", "diff.renames=copies", "status.branch=true", "status.showUntrackedFiles=no"];
    for (const option of ["--literal-pathspecs", "--glob-pathspecs", "--noglob-pathspecs", "--icase-pathspecs"]) {
      const args = [option, ...settings.flatMap((setting) => ["-c", setting]), "commit", "-qm", "Huge"];
      assertFails(
        await repo.run("git", args),
        /deep\/a\.trlc:3: error.*\nProcessed .*\ntrlc: the commit was refused.*\n$/,
      );
    }
  });

  test("git commit PATH leaves out what else is staged", async (t) => {
    const repo = await guarded(t);
    await repo.stage({ "b.trlc": pump("B"), "broken.trlc": "Pump {" });
    repo.write({ "a.trlc": pump("A", "small", "B") });
    assertFails(await repo.commit("a.trlc"), /a\.trlc:4: error/, /untracked.*b\.trlc/);
    assertPasses(await repo.commit("a.trlc", "b.trlc"));
  });

  test("an entry of git add -N is left out, and an empty file is not", async (t) => {
    const repo = await guarded(t);
    repo.write({ "later.trlc": pump("Later"), "gone.trlc": pump("Gone") });
    await repo.git("add", "-N", "later.trlc", "gone.trlc");
    fs.rmSync(repo.path("gone.trlc"));
    await repo.stage({ "a.trlc": pump("A", "large") });
    assertPasses(await repo.commit(), /1 requirement file and found no issues/);

    await repo.stage({ "a.trlc": pump("A", "small", "Later") });
    assertFails(await repo.commit(), /a\.trlc:4: error/, /untracked.*later\.trlc/);

    await repo.stage({ "a.trlc": pump("A"), "empty.trlc": "" });
    fs.rmSync(repo.path("empty.trlc"));
    assertFails(await repo.commit(), /empty\.trlc/);
  });

  test("ignored files and files outside the repository come from the disk", async (t) => {
    const repo = await guarded(t, { ".gitignore": "generated/\n*.gen.trlc\n", "readme.txt": "" });
    const outside = repo.sandbox.place("models");
    outside.write({ "model.rsl": MODEL });
    repo.write({ "generated/g.trlc": pump("G"), "new/h.gen.trlc": pump("H"), "new/broken.trlc": "Pump {" });
    await repo.stage({
      "trlc.toml": 'include = ["../models"]\n',
      "a.trlc": pump("A", "small", "G"),
      "b.trlc": pump("B", "small", "H"),
    });
    assertPasses(await repo.commit(), /4 requirement files and found no issues/);

    repo.write({ "generated/g.trlc": pump("X") });
    assertFails(await repo.trlc("hook"), /a\.trlc:4: error/);
    repo.write({ "generated/g.trlc": pump("G") });
    outside.write({ "model.rsl": MODEL.replace("small", "tiny") });
    assertFails(await repo.trlc("hook"), /a\.trlc:3: error/);
  });

  test("an ignored file is found beside files of other kinds, and no longer once it is not ignored", async (t) => {
    const repo = await guarded(t, { ".gitignore": "out/\n", "src/main.c": "", "a.trlc": pump("A") });
    repo.write({ "src/out/deep/model.rsl": MODEL, "clone/out/b.trlc": "Pump {" });
    await repo.git("init", "-q", "clone");
    assertPasses(await repo.trlc("hook"), /1 model and 1 requirement file and found no issues/);
    await repo.stage({ ".gitignore": "" });
    assertFails(await repo.commit(), /a\.trlc/, /untracked.*src\/out\/deep\/model\.rsl/);
  });

  test("a tracked file in an ignored folder comes from the index", async (t) => {
    const repo = await guarded(t, { ...PROJECT, ".gitignore": "out/\n" });
    repo.write({ "out/b.trlc": pump("B", "huge"), "out/c.trlc": pump("C") });
    await repo.git("add", "-f", "out/b.trlc");
    repo.write({ "out/b.trlc": pump("B") });
    assertFails(await repo.commit(), /out\/b\.trlc:3: error/, /3 requirement files/);
  });

  test("trlc.toml and exclude lists come from the index", async (t) => {
    const repo = await guarded(t, {
      ...PROJECT,
      "bad/b.trlc": "Pump {",
      "trlc.toml": 'exclude = ["bad"]\n',
      skip: "bad\n",
    });
    repo.write({ "trlc.toml": "", skip: "" });
    assertPasses(await repo.trlc("hook"));
    assertPasses(await repo.trlc("hook", ".", "--exclude-from-file", "skip"));

    await repo.git("add", "skip");
    const inCommit = { GIT_INDEX_FILE: ".git/index" };
    assertFails(
      await repo.run(process.execPath, [TRLC, "hook", ".", "--exclude-from-file=skip"], inCommit),
      /bad\/b\.trlc/,
    );
    await repo.git("rm", "-qf", "trlc.toml");
    assertFails(await repo.commit(), /bad\/b\.trlc/);
  });

  test("unmerged entries get a message that says so", async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    await repo.git("checkout", "-qb", "other");
    repo.write({ "a.trlc": pump("A", "large") });
    await repo.git("commit", "-qam", "Large");
    await repo.git("checkout", "-q", "main");
    repo.write({ "a.trlc": pump("A", "huge") });
    await repo.git("commit", "-qam", "Huge");
    assertFails(await repo.run("git", ["merge", "other"]), /CONFLICT/);
    assertCannotCheck(await repo.trlc("hook"), /unmerged entries: a\.trlc;/);

    assertPasses(await repo.trlc("hook", "install"), /Installed/);
    await repo.git("add", "a.trlc");
    assertFails(await repo.commit(), /a\.trlc:3: error: .*conflict/);
    await repo.stage({ "a.trlc": pump("A", "large") });
    assertPasses(await repo.commit());
  });

  test("what git cannot answer is never a pass", async (t) => {
    const repo = await sandbox(t).repository("repo", PROJECT);
    const hook = (environment: Record<string, string>) => repo.run(process.execPath, [TRLC, "hook"], environment);
    assertCannotCheck(await hook({ GIT_INDEX_FILE: "no-such-index" }), /no-such-index, which does not exist/);
    assertCannotCheck(await hook({ PATH: repo.path("nowhere") }), /cannot run git/);
    assertCannotCheck(await repo.sandbox.place(".").trlc("hook"), /not a git repository/);

    const id = await repo.git("rev-parse", ":a.trlc");
    fs.rmSync(repo.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`));
    assertCannotCheck(await hook({}), new RegExp(id));
    repo.write({ ".git/index": "This is not an index, though it is long enough to be one." });
    assertCannotCheck(await hook({ GIT_INDEX_FILE: ".git/index" }), /index file corrupt/);
  });
});
