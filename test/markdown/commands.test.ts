import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { MODEL, Sandbox } from "../daemon/sandbox.ts";
import { assertFails, assertPasses, guarded } from "../hook/fixture.ts";
import { folderWith, trlc } from "../support/command.ts";

const record = (name: string, n: number): string =>
  `\n### ${name}\n\n| Property | Value |\n|---|---|\n| type | T |\n| n | ${n} |\n`;

/** The second object's heading is on line 10. */
const objects = (n: number): string => `# P\n${record("a", 1)}${record("b", n)}`;

const PROJECT = { "m.rsl": MODEL, "r.trlc.md": objects(2) };

describe("the commands read Markdown", { concurrency: 2 }, () => {
  test("a file that is not UTF-8 is an error", async () => {
    const { status, stdout, stderr } = await trlc(
      folderWith({ "r.trlc.md": Buffer.from("# P\n## Gr\xf6\xdfe\n", "latin1") }),
    );
    assert.deepEqual([status, stderr], [1, ""]);
    assert.match(stdout, /^\.\/r\.trlc\.md: error: .*not valid UTF-8.* line 2/);
  });

  test("watch checks again only the object that was edited", async (t) => {
    const box = new Sandbox(t, PROJECT);
    await box.trlc(["daemon", "start"]);
    const watch = await box.watch();
    box.write("r.tmp", objects(10));
    fs.renameSync(box.path("r.tmp"), box.path("r.trlc.md"));
    const { work, diagnostics } = await watch.report(({ ok }) => !ok);
    assert.deepEqual([diagnostics.length, diagnostics[0].file, diagnostics[0].line], [1, "./r.trlc.md", 10]);
    assert.deepEqual(work, { daemon: true, filesParsed: 1, objectsChecked: 1, solverCalls: 0 });
  });

  test("the hook checks the staged text", async (t) => {
    const repo = await guarded(t, PROJECT);
    await repo.stage({ "r.trlc.md": objects(10) });
    repo.write({ "r.trlc.md": objects(3) });
    assertFails(await repo.commit(), /r\.trlc\.md:10:1: check error: too big/);
    await repo.stage({ "r.trlc.md": objects(3) });
    assertPasses(await repo.commit());
  });
});
