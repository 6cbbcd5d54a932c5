import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { folderWith, runProgram, TRLC, trlc } from "../support/command.ts";
import { fan, FAN_MODEL } from "../support/fans.ts";
import { NEEDS_LINUX, NEEDS_POSIX, withSlashes } from "../support/platform.ts";

const LOUD = { "m.rsl": FAN_MODEL, "r.trlc": fan("a", 5000) };
const SUMMARY = "Processed 1 model and 1 requirement file and found";
const DIVISION = 'package D\ntype T { x Integer }\nchecks T { 10 / x > 1, "small" }\n';

describe("trlc", { concurrency: 2 }, () => {
  it("prints a failed check in full, exits with 1, and writes nothing into the tree", async () => {
    const cwd = folderWith({ "m.rsl": FAN_MODEL, "r.trlc": fan("a", 0) });
    assert.deepEqual(await trlc(cwd, "--show-file-list --debug-api-dump --debug-dump"), {
      status: 1,
      stdout: `Fan a { rpm = 0 }
              ^ ./r.trlc:2: check error: the fan stands still
              | Give it a speed.
${SUMMARY} 1 error\n`,
      stderr: "",
    });
    assert.doesNotMatch((await trlc(cwd, "--no-detailed-info")).stdout, /speed/);
    assert.deepEqual(fs.readdirSync(cwd), ["m.rsl", "r.trlc"]);
  });

  it("passes with a warning, unless told not to; a hidden warning still counts", async () => {
    const cwd = folderWith(LOUD);
    const stdout = `./r.trlc:2:15: trlc check warning: the fan is loud\n${SUMMARY} 1 warning\n`;
    assert.deepEqual(await trlc(cwd, "--brief"), { status: 0, stdout, stderr: "" });
    assert.deepEqual(await trlc(cwd, "--no-user-warnings --error-on-warnings"), {
      status: 1,
      stdout: `${SUMMARY} 1 warning with 1 supressed messages\n`,
      stderr: "",
    });
  });

  it("gives one line of JSON with the work that was done", async () => {
    const { stdout } = await trlc(folderWith(LOUD), "--format json");
    const diagnostic = { file: "./r.trlc", line: 2, column: 15, endLine: 2, endColumn: 19, kind: "check warning" };
    const report = {
      ...{ version: 1, ok: true, complete: true, models: 1, requirementFiles: 1, errors: 0, warnings: 1, baselined: 0 },
      diagnostics: [
        {
          ...diagnostic,
          tag: null,
          message: "the fan is loud",
          details: null,
          project: null,
          code: "failed-check",
          object: "Fans.a",
          fixes: [],
        },
      ],
      work: { daemon: false, filesParsed: 2, objectsChecked: 1, solverCalls: 0 },
    };
    assert.equal(stdout, `${JSON.stringify(report)}\n`);
  });

  it("gives SARIF and GitHub annotations, without colour even if it is forced", async () => {
    const cwd = folderWith(LOUD);
    const sarif = JSON.parse((await trlc(cwd, "--format=sarif", { FORCE_COLOR: "1" })).stdout);
    assert.equal(sarif.runs[0].results[0].message.text, "the fan is loud");
    assert.match((await trlc(cwd, "--format github", { FORCE_COLOR: "1" })).stdout, /^::warning file=r.trlc,[ -~\n]*$/);
  });

  it("loads from -I only what is needed, and lists the files", async () => {
    const cwd = folderWith({ "i/m.rsl": FAN_MODEL, "i/q.rsl": "package Q\ntype {", "s/a.trlc": fan("a", 1) });
    assert.equal(
      (await trlc(cwd, "-Ii s --show-file-list")).stdout,
      `Processed 1 (of 2) models and 1 requirement file and found no issues
> [Included] Model i/m.rsl (Package Fans)
> [Excluded] Model i/q.rsl (Package Q)
> [Primary]  Requirements s/a.trlc (Package Fans)\n`,
    );
  });

  it("leaves out requirement files under --skip-trlc-files, even a named one", async () => {
    const { stdout } = await trlc(folderWith(LOUD), "--skip-trlc-files m.rsl r.trlc");
    assert.equal(stdout, "Processed 1 model and found no issues\n");
  });

  it("stops at a file's first error under --no-error-recovery", async () => {
    const cwd = folderWith({ "m.rsl": "package P\ntype A { x Nope }\ntype B { y Nope }\n" });
    assert.match((await trlc(cwd)).stdout, /found 2 errors/);
    assert.match((await trlc(cwd, "--no-error-recovery")).stdout, /found 1 error/);
  });

  it("writes --log with the prefix cut from messages only", async () => {
    const cwd = folderWith({ ...LOUD, "out.txt": "older and much longer ".repeat(50) });
    const run = await trlc(cwd, "--brief --show-file-list --log out.txt ./", { FORCE_COLOR: "1" });
    assert.deepEqual(run, { status: 0, stdout: "", stderr: "" });
    assert.equal(
      withSlashes(fs.readFileSync(path.join(cwd, "out.txt"), "utf8")),
      `r.trlc:2:15: trlc check warning: the fan is loud\n${SUMMARY} 1 warning
> [Primary]  Model ./m.rsl (Package Fans)\n> [Primary]  Requirements ./r.trlc (Package Fans)\n`,
    );
  });

  for (const [args, message] of Object.entries({
    "--frob": "unknown option --frob; see trlc --help",
    "--verfy": "unknown option --verfy (did you mean --verify?); see trlc --help",
    wacth: "wacth does not exist; did you mean trlc watch?",
    "--brief watch": "watch does not exist; a command comes before its options, so write trlc watch --brief",
    help: "help does not exist; did you mean trlc --help?",
    "absent\x1b": "absent\\x1b does not exist",
    "-I absent": "-I: absent does not exist",
    "--exclude absent": "--exclude: absent does not exist",
    "--config absent": "--config: absent does not exist",
    "--disable nope": '--disable: there is no tag "nope"; trlc explain lists the tags',
    "--disable failed-check":
      "--disable: failed-check cannot be turned on or off; only the tags of lint and verifier rules can",
    "--log absent/out": "--log: absent/out cannot be written: no such file or directory",
    "--log r.trlc": "--log would overwrite r.trlc, which is one of the files to check",
  })) {
    it(`exits with 2 for ${JSON.stringify(args)}`, async () => {
      const expected = { status: 2, stdout: "", stderr: `trlc: error: ${message}\n` };
      assert.deepEqual(await trlc(folderWith(LOUD), args), expected);
    });
  }

  it("exits with 141 on a closed pipe, and with 2 on a full disk", NEEDS_LINUX, async () => {
    const cwd = folderWith(LOUD);
    const shell = (script: string) => runProgram(cwd, ["bash", "-c", script, process.execPath, TRLC]);
    const closed = await shell('exec 3> >(exit); wait $!; "$0" "$1" >&3');
    assert.deepEqual(closed, { status: 141, stdout: "", stderr: "" });
    const full = await shell('"$0" "$1" >/dev/full');
    assert.equal(full.status, 2);
    assert.match(full.stderr, /^trlc: error: the output cannot be written: .*no space left/);
  });

  it(
    "exits with 2 and no stack trace if its folder is gone, or if it fails outside a promise",
    NEEDS_POSIX,
    async () => {
      const script = 'rmdir "$PWD"; "$0" "$1"';
      assert.deepEqual(await runProgram(folderWith({}), ["sh", "-c", script, process.execPath, TRLC]), {
        status: 2,
        stdout: "",
        stderr: "trlc: error: the working folder no longer exists\n",
      });
      const cwd = folderWith({
        "m.rsl": FAN_MODEL,
        "fault.cjs": 'process.once("beforeExit", () => { throw new Error("stray"); });',
      });
      const { status, stderr } = await trlc(cwd, [], { NODE_OPTIONS: "--require ./fault.cjs" });
      assert.deepEqual([status, stderr], [2, "trlc: error: internal error: stray\n"]);
    },
  );

  it("prints the version of its package", async () => {
    const { version } = JSON.parse(fs.readFileSync(path.join(TRLC, "../../package.json"), "utf8"));
    assert.deepEqual(await trlc(folderWith({}), "--version absent"), { status: 0, stdout: `${version}\n`, stderr: "" });
  });

  it("reports every file that cannot be read, and no summary", NEEDS_POSIX, async () => {
    const cwd = folderWith({
      "a.rsl": Buffer.from("package A // caf\xe9", "latin1"),
      "d/notes.txt": "",
      "d/x.check": "",
    });
    execFileSync("mkfifo", ["b.trlc"], { cwd });
    fs.symlinkSync("gone", path.join(cwd, "c.trlc"));
    const { status, stdout } = await trlc(cwd, "--brief d/notes.txt d/x.check .");
    assert.equal(status, 1);
    assert.deepEqual(
      stdout.split("\n").map((line) => line.slice(0, 48)),
      [
        "notes.txt: trlc error: this is not a TRLC file: ",
        "x.check: trlc error: the checks in a .check file",
        "./a.rsl: trlc error: this file is not valid UTF-",
        "./b.trlc: trlc error: this is a named pipe, not ",
        "./c.trlc: trlc error: this is a symbolic link to",
        "",
      ],
    );
  });

  it("gives files from Windows the answer of clean ones", async () => {
    const save = (text: string): string => `\uFEFF${text.trimEnd().replaceAll("\n", "\r\n").replace(" {", "\u00a0{")}`;
    const cwd = folderWith({ "m.rsl": save(FAN_MODEL), "r.trlc": save(fan("a", 5000)) });
    assert.deepEqual(await trlc(cwd, "--brief"), await trlc(folderWith(LOUD), "--brief"));
  });

  it("warns that a .check file is not run, and does not count it", async () => {
    const cwd = folderWith({
      "m.rsl": FAN_MODEL,
      "r.trlc": fan("a", 1),
      "m.check": "package Fans\n",
      "x.check": "1 + 1",
    });
    const { status, stdout } = await trlc(cwd, "--brief");
    assert.equal(status, 0);
    assert.match(
      stdout,
      new RegExp(`^./m.check:1:\\d+: trlc issue: .* \\[deprecated_feature\\]\n${SUMMARY} 1 warning\n$`),
    );
  });

  it("verifies on request, and says so if --no-lint prevents it", async () => {
    const cwd = folderWith({ "m.rsl": DIVISION });
    assert.match((await trlc(cwd)).stdout, /no issues/);
    assert.match((await trlc(cwd, "--verify --brief")).stdout, /^.\/m.rsl:3:15: trlc issue: .* \[vcg-div-by-zero\]\n/);
    assert.deepEqual(await trlc(cwd, "--verify --no-lint"), {
      status: 0,
      stdout: "Processed 1 model and 0 requirement files and found no issues\n",
      stderr: "trlc: note: nothing is verified while lint is off\n",
    });
    assert.match((await trlc(cwd, "--verify --debug-vcg")).stdout, /^; query 1\n[^]*\(assert [^]*\[vcg-div-by-zero\]/);
  });
});
