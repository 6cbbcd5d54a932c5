import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { format } from "../../src/api/index.ts";
import { ENVIRONMENT, folderWith, TRLC, trlc } from "../support/command.ts";

const UNTIDY = "package P\ntype T { a Integer }";
const TIDY = "package P\n\ntype T {\n    a   Integer\n}\n";
const asOnWindows = (text: string): string => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
const read = (cwd: string, name: string): string => fs.readFileSync(path.join(cwd, name), "utf8");

describe("trlc fmt", { concurrency: 2 }, () => {
  it("formats the configured files only, and keeps line ends and the byte-order mark", async () => {
    const untouched = { "lib/l.rsl": UNTIDY, "own/old/o.rsl": UNTIDY, "own/m.trlc.md": "# P\n\n\n" };
    const config = 'paths = ["own"]\ninclude = ["lib"]\nexclude = ["own/old"]\n[format]\nindent = 2\n';
    for (const args of [
      "fmt",
      "fmt .",
      "fmt own/p.rsl own/m.trlc.md",
      `fmt --only-configured own/p.rsl ${Object.keys(untouched).join(" ")}`,
    ]) {
      const cwd = folderWith({ "trlc.toml": config, "own/p.rsl": asOnWindows(UNTIDY), ...untouched });
      assert.deepEqual(await trlc(cwd, args), {
        status: 0,
        stdout: "Formatted 1 file; 0 needed no change.\n",
        stderr: "",
      });
      assert.equal(read(cwd, "own/p.rsl"), asOnWindows("package P\n\ntype T {\n  a   Integer\n}\n"));
      for (const [name, text] of Object.entries(untouched)) assert.equal(read(cwd, name), text);
    }
  });

  it("reports a file with a syntax error, and formats the others", async () => {
    const cwd = folderWith({ "a.trlc": "package P\nT x { a = }", "b.rsl": UNTIDY });
    const { status, stderr } = await trlc(cwd, "fmt a.trlc b.rsl");
    assert.equal(status, 1);
    assert.match(stderr, /a\.trlc:2: error: expected a value/);
    assert.deepEqual([read(cwd, "a.trlc"), read(cwd, "b.rsl")], ["package P\nT x { a = }", TIDY]);
  });

  it("writes nothing with --check or --diff, and git applies the patch", async () => {
    const cwd = folderWith({ "a.rsl": asOnWindows(UNTIDY), "b.rsl": TIDY });
    assert.deepEqual(await trlc(cwd, "fmt --check a.rsl b.rsl"), { status: 1, stdout: "a.rsl\n", stderr: "" });
    const { status, stdout } = await trlc(cwd, "fmt --diff");
    assert.deepEqual([status, read(cwd, "a.rsl")], [1, asOnWindows(UNTIDY)]);
    assert.equal(spawnSync("git", ["-c", "core.autocrlf=false", "apply"], { cwd, input: stdout }).status, 0);
    assert.equal(read(cwd, "a.rsl"), asOnWindows(TIDY));
    assert.deepEqual(await trlc(cwd, "fmt --check"), { status: 0, stdout: "", stderr: "" });
  });

  it("formats standard input", () => {
    const run = (input: string): unknown => {
      const options = { cwd: folderWith({}), env: ENVIRONMENT, input, encoding: "utf8" } as const;
      const { status, stdout } = spawnSync(process.execPath, [TRLC, "fmt", "-"], options);
      return [status, stdout];
    };
    assert.deepEqual(run(asOnWindows(UNTIDY)), [0, asOnWindows(TIDY)]);
    assert.deepEqual(run("package"), [1, ""]);
  });

  it("refuses a wrong setting with its line", async () => {
    const cwd = folderWith({ "trlc.toml": "[format]\nindent = 0\n", "a.rsl": UNTIDY });
    const stderr = "trlc: error: trlc.toml:2: indent must be a whole number from 1 to 16\n";
    assert.deepEqual(await trlc(cwd, "fmt a.rsl"), { status: 2, stdout: "", stderr });
  });

  it("has the rule unformatted follow the style, even where a run was cached", async () => {
    const cwd = folderWith({
      "a.rsl": TIDY,
      "b.trlc": "package P\n\nT x {\n    a = 1\n}\n",
      "lib/l.rsl": "package L  ",
    });
    const reported = async (indent: number): Promise<string[]> => {
      const config = `paths = ["a.rsl", "b.trlc"]\ninclude = ["lib"]\nenable = ["unformatted"]\n[format]\nindent = ${indent}\n`;
      fs.writeFileSync(path.join(cwd, "trlc.toml"), config);
      const { diagnostics } = JSON.parse((await trlc(cwd, "--format json")).stdout);
      return diagnostics.map(({ file, line, code }: Record<string, string>) => `${file}:${line} ${code}`);
    };
    assert.deepEqual(await reported(4), []);
    assert.deepEqual(await reported(2), ["a.rsl:4 unformatted", "b.trlc:4 unformatted"]);
  });

  it("is in the API", async () => {
    assert.deepEqual(await format(asOnWindows(UNTIDY)), { ok: true, text: asOnWindows(TIDY) });
    assert.deepEqual(await format("package P T x{a=1}", { indent: 1 }), {
      ok: true,
      text: "package P\n\nT x {\n a = 1\n}\n",
    });
    const broken = await format("package P\ntype {");
    assert.deepEqual(!broken.ok && [broken.diagnostic.code, broken.diagnostic.place?.line], ["syntax-error", 2]);
    await assert.rejects(format(TIDY, { width: 0 }), RangeError);
  });
});
