import assert from "node:assert/strict";
import fs from "node:fs";
import { after, describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { diff as diffInApi } from "../../dist/api.js";
import { type Place, Sandbox } from "../support/git-sandbox.ts";
import { MODEL, objects, req } from "./fixture.ts";

const sandbox = new Sandbox();
after(() => sandbox.remove());

const START = { "m.rsl": MODEL, "a.trlc": objects(req("A", "a"), req("B", "[[A]]")) };
const adding = (name: string) => ({ [`${name}.trlc`]: objects(req(name, name)) });

async function diffIn(place: Place, ...args: string[]) {
  const { status, stdout, stderr } = await place.trlc("diff", "--format=json", ...args);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

async function changesIn(place: Place, ...args: string[]): Promise<string> {
  const { objects, uncompared } = await diffIn(place, ...args);
  return [...objects.map(({ change, name }) => `${change} ${name}`), ...uncompared.map(({ name }) => `? ${name}`)].join(
    ", ",
  );
}

describe("trlc diff", { concurrency: 2 }, () => {
  it("chooses its sides as git diff does", async () => {
    const repository = await sandbox.repository("sides", START);
    await repository.git("branch", "topic");
    await repository.stage(adding("Main"));
    await repository.commit();
    await repository.git("checkout", "-q", "topic");
    await repository.stage(adding("Topic"));
    await repository.commit();
    await repository.stage(adding("Staged"));
    repository.write({ ...adding("Loose"), "docs/empty.txt": "", "trlc.toml": "" });
    await repository.git("add", "-N", "Loose.trlc");

    assert.equal(await changesIn(repository), "added P.Loose, added P.Staged");
    assert.equal(await changesIn(repository, "--staged"), "added P.Staged");
    assert.equal(await changesIn(repository, "main..topic"), "removed P.Main, added P.Topic");
    assert.equal(await changesIn(repository, "main..."), "added P.Topic");
    assert.equal((await repository.trlc("diff", "--exit-code", "main", "topic")).status, 1);
    assert.deepEqual(
      await repository.trlc("diff", "--exit-code", "main", "main").then(({ status, output }) => [status, output]),
      [0, "From main to main: no change\n"],
    );
    assert.deepEqual(
      await diffInApi({ cwd: repository.folder, revisions: ["main..."] }),
      await diffIn(repository, "main..."),
    );
  });

  it("reads each side under its own trlc.toml, from any folder, with the files that git ignores", async () => {
    const repository = await sandbox.repository("config", {
      "trlc.toml": 'paths = ["old", "made"]',
      ".gitignore": "made/",
      "old/a.trlc": START["a.trlc"],
      "junk/a.trlc": "not TRLC",
    });
    fs.renameSync(repository.path("old"), repository.path("new"));
    repository.write({ "made/m.rsl": MODEL, "trlc.toml": '[[project]]\nname = "p"\npaths = ["new", "made"]' });
    const diff = await diffIn(sandbox.place("config/junk"));
    assert.deepEqual([diff.types, diff.errors, diff.uncompared], [[], [], []]);
    assert.deepEqual(
      diff.objects.map(({ change, after }) => `${change} ${after.file}`),
      ["moved ../new/a.trlc", "moved ../new/a.trlc"],
    );
  });

  it("lists the errors that a change brings, and only counts those that both sides have", async () => {
    const repository = await sandbox.repository("old-errors", { ...START, "old.trlc": objects("Gone Old { }") });
    repository.write({ "old.trlc": objects("", "Gone Old { }", "Absent New { }") });
    for (const format of ["text", "markdown"]) {
      const { stdout } = await repository.trlc("diff", `--format=${format}`);
      assert.match(stdout, /Errors\n[^]*Absent[^]*Not listed: 1 error that both sides have/);
      assert.doesNotMatch(stdout, /Gone/);
    }
    assert.equal((await diffIn(repository)).errors.length, 3);
  });

  it("goes on after errors, and takes nothing that they hide for removed", async () => {
    const repository = await sandbox.repository("errors", {
      ...START,
      ...adding("C"),
      ...adding("D"),
      "trlc.toml": "",
    });
    repository.write({
      "a.trlc": objects(req("A", "edited"), 'Req B { text = "[[A]]" version = }'),
      "C.trlc": new Uint8Array([0xff, 0xfe, 0]),
      "D.trlc": req("D", "no package"),
    });
    assert.equal(await changesIn(repository), "changed P.A, ? ./C.trlc, ? ./D.trlc, ? ./a.trlc, ? P.B, ? P.C, ? P.D");
    await repository.git("checkout", "--", "C.trlc", "D.trlc");
    repository.write({ "a.trlc": objects(req("A", "edited"), req("B", "[[A]]")), "trlc.toml": "paths = 1" });
    assert.equal(await changesIn(repository), "changed P.A, ? the configuration after the change");
  });

  it("finds a removal beside an error that was there before", async () => {
    const broken = 'Req B { text = "[[A]]" }';
    const repository = await sandbox.repository("old-error", { ...START, "a.trlc": objects(req("A", "a"), broken) });
    repository.write({ "a.trlc": objects(broken) });
    const {
      objects: [removed],
      impact,
      uncompared,
      errors,
    } = await diffIn(repository);
    assert.deepEqual([removed.change, impact[0].name, uncompared, errors.length], ["removed", "P.B", [], 2]);
  });

  it("takes no file that a sparse checkout leaves out for removed", async () => {
    const repository = await sandbox.repository("sparse", {
      ...START,
      ...adding("C"),
      "far/f.trlc": objects(req("F", "f")),
    });
    await repository.git("sparse-checkout", "set", "--cone", "near");
    fs.rmSync(repository.path("C.trlc"));
    assert.equal(await changesIn(repository), "removed P.C");
  });

  it("compares a submodule at its recorded commit", async () => {
    const inner = await sandbox.repository("inner", START);
    const outer = await sandbox.repository("outer", adding("C"));
    await outer.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", inner.folder, "shared");
    await outer.commit();
    outer.write({ "shared/a.trlc": objects(req("A", "edited"), req("B", "[[A]]")) });
    assert.equal(await changesIn(outer), "changed P.A");
  });

  it("explains an unknown revision, a shallow clone and a folder without git", async () => {
    const repository = await sandbox.repository("deep", START);
    await repository.commit("--allow-empty");
    await repository.git("clone", "-q", "--depth=1", pathToFileURL(repository.folder).href, "../shallow");
    const bare = sandbox.place("bare");
    bare.write(START);
    for (const [place, revision, message] of [
      [repository, "mian", /unknown revision "mian": this repository has no such commit/],
      [
        sandbox.place("shallow"),
        "HEAD~1",
        /unknown revision "HEAD~1": this is a shallow clone; run git fetch --unshallow/,
      ],
      [bare, "HEAD", /not a git repository/],
    ]) {
      const { status, stdout, stderr } = await place.trlc("diff", revision);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    }
  });

  it("shows everything as added before the first commit", async () => {
    const repository = await sandbox.repository("unborn");
    await repository.stage(START);
    assert.equal(await changesIn(repository, "--staged"), "added P.A, added P.B");
  });
});
