import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { DiagnosticSeverity } from "vscode-languageserver";
import { assertFails, assertPasses, guarded, MODEL, pump } from "../hook/fixture.ts";
import { editorOn } from "../lsp/fixture.ts";
import { folderWith, trlc } from "../support/command.ts";

const CONFIG = "verify = false\n";
const OLD = { "trlc.toml": CONFIG, "model.rsl": MODEL, "a.trlc": pump("A", "small", "Gone"), "b.trlc": pump("B") };
const BASELINE = `{
  "version": 1,
  "entries": [
    { "declaration": "Pumps.A", "code": "unknown-object", "member": "backup -> Pumps.Gone", "count": 1 }
  ]
}
`;

describe("trlc baseline", { concurrency: 2 }, () => {
  it("records, is applied and counted, can be left aside, and prunes", async () => {
    const cwd = folderWith(OLD);
    const file = path.join(cwd, "trlc-baseline.json");
    assert.equal((await trlc(cwd, "baseline")).status, 0);
    assert.equal(fs.readFileSync(file, "utf8"), BASELINE);
    assert.match((await trlc(cwd)).stdout, /no issues \(1 left out by the baseline\)\n$/);
    const { ok, baselined } = JSON.parse((await trlc(cwd, "check --format json")).stdout);
    assert.deepEqual([ok, baselined], [true, 1]);
    assert.equal((await trlc(cwd, "--no-baseline")).status, 1);

    fs.writeFileSync(path.join(cwd, "a.trlc"), pump("A", "huge"));
    assert.match((await trlc(cwd, "baseline --prune")).stdout, /^Removed 1 mended diagnostic .*; 0 left/);
    assert.equal((await trlc(cwd)).status, 1);
  });

  it("records nothing while a model cannot be read, and a damaged file is an error", async () => {
    const cwd = folderWith({ ...OLD, "other.rsl": "package Other type {", "trlc-baseline.json": "{" });
    const { status, stdout } = await trlc(cwd, "baseline");
    assert.match(`${status} ${stdout}`, /^1 [^]*other\.rsl:1: error[^]*1 error cannot be recorded/);
    const checked = await trlc(cwd);
    assert.match(
      `${checked.status} ${checked.stderr}`,
      /^2 trlc: error: trlc-baseline\.json:1: this is not valid JSON/,
    );
  });

  it("is read from the index by the hook", async (t) => {
    const repository = await guarded(t, OLD);
    repository.write({ "trlc-baseline.json": BASELINE });
    await repository.stage({ "b.trlc": pump("B", "large") });
    assertFails(await repository.commit(), /no object 'Gone'/, /untracked.*trlc-baseline\.json/);
    await repository.git("add", "trlc-baseline.json");
    assertPasses(await repository.commit(), /1 left out by the baseline/);
    await repository.git("rm", "--cached", "trlc-baseline.json");
    assertFails(await repository.commit(), /no object 'Gone'/);
    await repository.stage({ ".gitignore": "*.json\n" });
    assertFails(await repository.commit(), /no object 'Gone'/, /untracked.*trlc-baseline\.json/);
  });

  it("turns what it holds into hints in the editor", async (t) => {
    const editor = await editorOn(t, { ...OLD, "trlc-baseline.json": BASELINE });
    await editor.edit("b.trlc", pump("B", "small", "Gone"));
    const severities = ["a.trlc", "b.trlc"].map((name) => editor.diagnostics.get(name)?.map((each) => each.severity));
    assert.deepEqual(severities, [[DiagnosticSeverity.Hint], [DiagnosticSeverity.Error]]);
  });
});

describe("trlc check", { concurrency: 2 }, () => {
  it("applies trlc.toml to a path, and refuses a path in no project", async () => {
    const cwd = folderWith({
      ...OLD,
      "trlc.toml": 'error-on-warnings = true\nexclude = ["old"]\n',
      "c.trlc": "package Other\nimport Pumps\n",
      "old/x.trlc": "",
    });
    const statuses = [];
    for (const name of ["a.trlc", "b.trlc", "c.trlc", "old", "none"]) {
      statuses.push((await trlc(cwd, ["check", name])).status);
    }
    assert.deepEqual(statuses, [1, 0, 1, 2, 2]);
  });

  it("stays a path where a folder of that name holds a TRLC file", async () => {
    const cwd = folderWith({ "trlc.toml": 'paths = ["req"]', "req/m.rsl": MODEL, "check/deep/m.rsl": "package" });
    const { status, stderr } = await trlc(cwd, "check");
    assert.match(`${status} ${stderr}`, /^1 trlc: note: .* trlc --command check\n/);
    assert.equal((await trlc(cwd, "--command check")).status, 0);
    fs.renameSync(path.join(cwd, "check/deep/m.rsl"), path.join(cwd, "check/deep/m.txt"));
    assert.match((await trlc(cwd, "check")).stdout, /^Processed 1 model/);
  });
});
