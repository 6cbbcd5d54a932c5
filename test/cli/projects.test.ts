import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { folderWith, trlc } from "../support/command.ts";
import { fan, FAN_MODEL } from "../support/fans.ts";
import { IS_WINDOWS } from "../support/platform.ts";

const TWO = `
[[project]]
name = "left"
paths = ["model", "left"]

[[project]]
name = "right"
paths = ["./model/m.rsl", "right"]
`;
const FILES = { "trlc.toml": TWO, "model/m.rsl": FAN_MODEL, "left/r.trlc": fan("a", 1), "right/r.trlc": fan("a", 1) };

describe("trlc.toml", { concurrency: 2 }, () => {
  it("gives each project its own packages, parses a shared file once, and prints a shared finding once", async () => {
    const model = `${FAN_MODEL}abstract type Unused { }\n`;
    const cwd = folderWith({ ...FILES, "model/m.rsl": model, "right/r.trlc": fan("a", 0) });
    const { status, stdout } = await trlc(cwd, "--format json");
    const { models, requirementFiles, diagnostics, work } = JSON.parse(stdout);
    assert.deepEqual([status, models, requirementFiles, work.filesParsed], [1, 1, 2, 3]);
    assert.deepEqual(
      diagnostics.map(({ file, kind, project }: Record<string, string>) => `${file} ${kind} ${project}`),
      ["model/m.rsl issue left", "right/r.trlc check error right"],
    );
  });

  it("counts warnings as errors only in the project that asks for it", async () => {
    const files = { ...FILES, "trlc.toml": `${TWO}error-on-warnings = true` };
    assert.equal((await trlc(folderWith({ ...files, "left/r.trlc": fan("a", 5000) }))).status, 0);
    assert.equal((await trlc(folderWith({ ...files, "right/r.trlc": fan("a", 5000) }))).status, 1);
  });

  it("checks the other projects when one has a file that cannot be read", async () => {
    const cwd = folderWith({ ...FILES, "left/r.trlc": Buffer.from([0xff, 0xfe]), "right/r.trlc": fan("a", 0) });
    const { status, stdout } = await trlc(path.join(cwd, "right"), "--brief");
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^..\/left\/r.trlc: trlc error: .*UTF-16.*\nr.trlc:2:15: trlc check error: .*\nProcessed .* 2 errors\n$/,
    );
  });

  it("is refused with its line, and status 2", async () => {
    const { status, stdout, stderr } = await trlc(folderWith({ ...FILES, "trlc.toml": `${TWO}lint = 0` }));
    assert.deepEqual([status, stdout], [2, ""]);
    assert.equal(stderr, "trlc: error: trlc.toml:9: lint must be true or false, not a number\n");
  });

  it("is proposed when a package is declared twice, and the proposal passes", async () => {
    const cwd = folderWith({
      "units.rsl": "package Units\nenum Unit { rpm }",
      "product/m.rsl": `${FAN_MODEL.replace("\n", "\nimport Units\n")}type Gauge { unit Units.Unit }`,
      "product/docs/r.trlc": fan("a", 1),
      "tests/one/m.rsl": FAN_MODEL,
      [IS_WINDOWS ? "tests/two/m.rsl" : 'tests/t"wo/m.rsl']: FAN_MODEL,
      "tests/data/r.trlc": fan("a", 1),
    });
    const { status, stdout } = await trlc(cwd);
    assert.equal(status, 1);
    const proposal = [...stdout.matchAll(/^ *\| (\[\[project.*|\w+ = .*| +".*|\])$/gm)].map((match) => match[1]);
    assert.ok(proposal.includes('paths = ["product"]') && proposal.includes('include = ["units.rsl"]'), stdout);
    fs.writeFileSync(path.join(cwd, "trlc.toml"), proposal.join("\n"));
    assert.equal((await trlc(cwd)).stdout, "Processed 4 models and 2 requirement files and found no issues\n");
  });

  it("is not proposed for two declarations in one folder", async () => {
    const { status, stdout } = await trlc(folderWith({ "a.rsl": FAN_MODEL, "b.rsl": FAN_MODEL }));
    assert.equal(status, 1);
    assert.doesNotMatch(stdout, /\[\[project/);
  });
});
