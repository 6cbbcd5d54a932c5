import assert from "node:assert/strict";
import { describe, it, type TestContext } from "node:test";
import { parse } from "smol-toml";
import { assertFails, assertPasses, sandbox } from "../hook/fixture.ts";
import type { Files, Place } from "../support/git-sandbox.ts";

const MODEL = "package Base\ntype Req { text String  parent optional Req }\n";
const objects = (name: string, ...lines: string[]): string => `package ${name}\nimport Base\n${lines.join("\n")}\n`;
const req = (name: string, parent?: string): string =>
  `Base.Req ${name} { text = "x" ${parent === undefined ? "" : `parent = ${parent}`} }`;

interface Table {
  name?: string;
  paths: string[];
  include?: string[];
  exclude?: string[];
}

/** Runs `trlc init`, and returns the repository, what was printed, and the table of each project. */
async function initialised(t: TestContext, tracked: Files, ignored: Files = {}) {
  const repo = await sandbox(t).repository("repo", tracked);
  repo.write(ignored);
  const run = await repo.trlc("init", "--no-verify");
  assert.equal(run.status, 0, run.output);
  const config = JSON.parse(JSON.stringify(parse(repo.read("trlc.toml"))));
  const tables: Table[] = config.project ?? [config];
  return { repo, tables, output: run.stdout };
}

async function guard(repo: Place): Promise<void> {
  assertPasses(await repo.trlc("baseline"), /Recorded/);
  assertPasses(await repo.trlc("hook", "install"), /Installed/);
  await repo.git("add", "trlc.toml", "trlc-baseline.json");
  assertPasses(await repo.commit());
}

async function assertGuards(repo: Place, file: string): Promise<void> {
  await repo.stage({ [file]: `${repo.read(file)}${req("Added")}\n` });
  assertPasses(await repo.commit());
  await repo.stage({ [file]: `${repo.read(file)}${req("Wrong", "Nowhere")}\n` });
  assertFails(await repo.commit(), /Nowhere/);
  await repo.git("reset", "-q", "--hard");
}

describe("trlc init", { concurrency: 2 }, () => {
  it("leaves out dozens of test folders, and keeps the requirements whatever errors they have", async (t) => {
    const files: Files = {
      "docs/model.rsl": MODEL,
      "docs/system.trlc": objects("System", req("A"), req("Old", "Gone")),
      "tests/requirements/tests.trlc": objects("Checks", req("T"), "Base.Req Unfinished { text = }"),
      "tests/cases/unique/model.rsl": "package Unique\ntype T { }",
      "tests/cases/broken/model.rsl": "pakage Base",
    };
    for (let index = 0; index < 24; index++) {
      files[`tests/cases/case${index}/model.rsl`] = index % 5 === 0 ? "package Base\ntype {" : MODEL;
      files[`tests/cases/case${index}/data.trlc`] = objects("System", req("A"));
    }
    const { repo, tables, output } = await initialised(t, files);
    assert.deepEqual([tables.length, tables[0].paths, tables[0].exclude], [1, ["."], ["tests/cases"]]);
    assert.match(repo.read("trlc.toml"), /"tests\/cases", # test data: it reuses the names/);
    assert.match(output, /found 2 errors\n\nNext:\n {2}trlc baseline/);
    await guard(repo);
    await assertGuards(repo, "docs/system.trlc");
    await repo.stage({ "tests/cases/new/model.rsl": "package Base\nbroken on purpose" });
    assertPasses(await repo.commit(), /^$/);
  });

  it("gives a model to each folder that declares the same package", async (t) => {
    const files: Files = { "model/base.rsl": MODEL };
    for (const tool of ["a", "b", "c"]) {
      files[`tools/${tool}/own.rsl`] = "package Tool\nimport Base\ntype Own extends Base.Req { }";
      files[`tools/${tool}/docs/tool.trlc`] = objects("Tool", req("First"));
    }
    const { repo, tables } = await initialised(t, files);
    assert.deepEqual(tables, [
      { name: "main", paths: ["."], exclude: ["tools/a", "tools/b", "tools/c"] },
      ...["a", "b", "c"].map((tool) => ({ name: `tools/${tool}`, paths: [`tools/${tool}`], include: ["model"] })),
    ]);
    await guard(repo);
    await assertGuards(repo, "tools/b/docs/tool.trlc");
    await repo.stage({ "new/folder.trlc": objects("New", req("N", "Nowhere")) });
    assertFails(await repo.commit(), /Nowhere/);
    await repo.stage({ "tools/d/own.rsl": "package Tool", "tools/e/own.rsl": "package Tool" });
    assertFails(await repo.commit(), /give each a \[\[project\]\][^]*trlc init --force/);
  });

  it("splits folders that share most names of objects, but takes a few shared names for a mistake", async (t) => {
    const copies = { "base.rsl": MODEL, "a/r.trlc": objects("P", req("X")), "b/r.trlc": objects("P", req("X")) };
    const split = await initialised(t, copies);
    assert.deepEqual(split.tables.at(-1), { name: "b", paths: ["b"], include: ["base.rsl"] });
    assert.match(split.output, /no issues/);

    const many = (prefix: string): string[] => Array.from({ length: 9 }, (_, index) => req(prefix + index));
    for (const [a, b] of [
      [many("A"), many("B")],
      [[req("Only")], [req("User", "Only")]],
    ]) {
      const files = { ...copies, "a/more.trlc": objects("P", ...a), "b/more.trlc": objects("P", ...b) };
      const { tables, output } = await initialised(t, files);
      assert.equal(tables.length, 1);
      assert.match(output, /found 1 error/);
    }
  });

  it("takes the one of two models whose types are used", async (t) => {
    const { tables, output } = await initialised(t, {
      "a/old/base.rsl": "package Base\ntype Other { }",
      "reqs/r.trlc": objects("P", req("X")),
      "z/base.rsl": MODEL,
    });
    assert.match(output, /no issues/);
    assert.equal(tables.length, 2);
  });

  it("includes a generated model that git ignores, and no other ignored file", async (t) => {
    const { repo, tables } = await initialised(
      t,
      { ".gitignore": "build/\nscratch/\n", "r.trlc": objects("P", req("X")) },
      {
        "build/gen/base.rsl": MODEL,
        "build/tmp/a.rsl": "",
        "build/tmp/b/b.rsl": "",
        "scratch/try.trlc": "package Try\nnonsense",
      },
    );
    assert.deepEqual([tables[0].include, tables[0].exclude], [["build/gen/base.rsl"], ["build/tmp", "scratch"]]);
    await guard(repo);
    await assertGuards(repo, "r.trlc");
  });

  it("names a package that lives elsewhere, and excludes nothing for it", async (t) => {
    const { repo, tables, output } = await initialised(t, { "r.trlc": objects("P", req("X")) });
    assert.equal(tables[0].exclude, undefined);
    assert.match(output, /No file here declares the package Base[^]*include = \[/);
    assert.equal((await repo.trlc("baseline")).status, 1);
  });

  it("keeps tests' requirements that need that package too, and shows each project how to include it", async (t) => {
    const { repo, tables } = await initialised(t, {
      "r.trlc": objects("P", req("X")),
      "tests/brakes/t.trlc": objects("Tests", req("T")),
      "tests/typo/t.trlc": "package Typo\nimport Bsae\nBsae.Req T { }",
      "a/own.rsl": "package Own\nimport Base\ntype T extends Base.Req { }",
      "b/own.rsl": "package Own\nimport Base\ntype T extends Base.Req { }",
    });
    assert.deepEqual(tables[0].exclude, ["a", "b", "tests/typo"]);
    const config = repo.read("trlc.toml").replaceAll("# include", "include");
    repo.write({ "trlc.toml": config, "../other-repository/model/base.rsl": MODEL });
    await guard(repo);
    await assertGuards(repo, "tests/brakes/t.trlc");
  });

  it("checks a folder of sources that is named like Bazel's output, but not that output", async (t) => {
    const { repo, tables } = await initialised(
      t,
      { ".gitignore": "bazel-repo/\n", "base.rsl": MODEL, "tools/bazel-rules/r.trlc": objects("P", req("X")) },
      { "bazel-repo/base.rsl": MODEL, "bazel-bin/base.rsl": MODEL },
    );
    assert.deepEqual([tables.length, tables[0].paths, tables[0].exclude], [1, [".", "tools/bazel-rules"], undefined]);
    await guard(repo);
    await assertGuards(repo, "tools/bazel-rules/r.trlc");
  });

  it("keeps a real model that cannot be read, and says that it must be mended", async (t) => {
    const { tables, output } = await initialised(t, { "error_handling/base.rsl": "package Base\ntype {" });
    assert.equal(tables[0].exclude, undefined);
    assert.match(output, /base\.rsl:2: error[^]*Next, mend the errors above/);
  });

  it("writes names with quotes, wildcards and line breaks as they are", async (t) => {
    const names = process.platform === "win32" ? ["[a]", "b #"] : ['[a]"*', "b\n#"];
    const { repo } = await initialised(t, Object.fromEntries(names.map((name) => [`${name}/m.rsl`, MODEL])));
    assertPasses(await repo.trlc("check"), /Processed 2 models/);
  });
});

describe("trlc init in a folder without TRLC files", () => {
  it("writes a project that passes, and replaces the configuration only when forced", async (t) => {
    const repo = await sandbox(t).repository("repo");
    assertPasses(
      await repo.trlc("init"),
      /requirements\/model\.rsl[^]*no issues\n\nNext:\n {2}git add .*\n {2}trlc hook install/,
    );
    assert.doesNotMatch(repo.read("trlc.toml"), /versions/);
    assert.match(repo.read("trlc.toml"), /^enable = .*"unformatted"/m);

    repo.write({
      "trlc.toml": "damaged [",
      "v.rsl": "package V\ntype T { rev Integer }\ntuple L { to T  rev Integer }",
    });
    const refused = await repo.trlc("init");
    assert.deepEqual([refused.status, repo.read("trlc.toml")], [2, "damaged ["]);
    assert.match(refused.stderr, /--force/);
    assertPasses(await repo.trlc("init", "--force", "--no-verify"), /Wrote trlc\.toml\.\n/);
    assert.match(repo.read("trlc.toml"), /^# \[versions\]\n# component = "rev"$/m);
    assert.doesNotMatch(repo.read("trlc.toml"), /^enable = .*"unformatted"/m);
  });
});
