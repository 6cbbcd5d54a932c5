import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { describe, it } from "node:test";
import { isTag, LANGUAGE_CODES, RULE_TAGS } from "../../src/diagnostics/codes.ts";
import { EXPLANATIONS } from "../../src/diagnostics/explanations/all.ts";
import { TAGS } from "../../src/workspace/tags.ts";
import { ruleReference, RULES_PAGE } from "../../tools/rule-reference.ts";
import { ENVIRONMENT, folderWith, runProgram, TRLC, trlc } from "../support/command.ts";
import { NEEDS_POSIX } from "../support/platform.ts";

// These examples have tests of their own, below and in test/diff.
const NEED_A_SETUP = ["invalid-configuration", "unchecked-object", "version-not-raised", "stale-link"];

function filesOf(example: string): [string, string][] {
  if (!example.includes("//- ")) return [["model.rsl", `package Example\n${example}\n`]];
  return [...example.matchAll(/^\/\/- (.*)\n([^]*?)(?=^\/\/- |(?![^]))/gm)].map(([, name = "", text = ""]) => [
    name,
    text,
  ]);
}

/** Checks each example as a project of its own, in one run, and lists the codes that each project gets. */
async function codesOf(examples: { code: string; bad: string; good: string }[], args: string[]): Promise<string[]> {
  const projects = examples.flatMap(({ code, bad, good }) => {
    // The verifier would foresee the run-time errors in the bad examples, so it checks only their corrections.
    const isRunTime = ["null-value", "division-by-zero", "index-out-of-range"].includes(code);
    const enable = isTag(code) ? `enable = ["${code}"]\n` : "";
    return [
      { name: `bad-${code}`, text: bad, settings: `${enable}verify = ${!isRunTime}\n` },
      { name: `good-${code}`, text: good, settings: `${enable}verify = true\n` },
    ];
  });
  const cwd = folderWith({
    ...Object.fromEntries(
      projects.flatMap(({ name, text }) => filesOf(text).map(([file, text]) => [`${name}/${file}`, text])),
    ),
    "trlc.toml": projects
      .map(({ name, settings }) => `[[project]]\nname = "${name}"\npaths = ["${name}"]\n${settings}`)
      .join(""),
  });
  const { diagnostics } = JSON.parse((await trlc(cwd, ["--format=json", ...args])).stdout);
  return [...new Set<string>(diagnostics.map(({ project, code }: Record<string, string>) => `${project}: ${code}`))];
}

/** Watches the good example, saves the bad one over it, and lists the codes before and after. */
async function codesWhileWatching(good: string, bad: string): Promise<string[][]> {
  const cwd = folderWith(Object.fromEntries(filesOf(good)));
  const child = spawn(process.execPath, [TRLC, "watch", "--no-daemon", "--no-verify", "--format=json"], {
    cwd,
    env: ENVIRONMENT,
    stdio: ["ignore", "pipe", "ignore"],
    timeout: 60_000,
  });
  const closed = once(child, "close");
  const reports: string[][] = [];
  try {
    for await (const line of createInterface(child.stdout)) {
      reports.push(JSON.parse(line).diagnostics.map(({ code }: { code: string }) => code));
      if (reports.length === 2) break;
      // A rename replaces the file in one step, so watch never sees it half written.
      const edited = folderWith(Object.fromEntries(filesOf(bad)));
      fs.renameSync(path.join(edited, "trlc.toml"), path.join(cwd, "trlc.toml"));
    }
    return reports;
  } finally {
    child.kill();
    await closed;
  }
}

describe("codes", { concurrency: 2 }, () => {
  it("docs/rules.md is current (npm run rules)", async () => {
    assert.equal(fs.readFileSync(RULES_PAGE, "utf8"), await ruleReference());
  });

  const rules = TAGS.map((rule) => ({ ...rule, code: rule.tag }));

  it("each bad example gets its own code and no other, and each good one gets none", async () => {
    const codes = LANGUAGE_CODES.filter((code) => !NEED_A_SETUP.includes(code));
    const examples = [...rules, ...codes.map((code) => ({ code, ...EXPLANATIONS[code] }))];
    assert.deepEqual(
      (await codesOf(examples, [])).sort(),
      [...RULE_TAGS, ...codes].map((code) => `bad-${code}: ${code}`).sort(),
    );
  });

  it("each rule can be disabled", async () => {
    assert.deepEqual(
      await codesOf(
        rules,
        RULE_TAGS.map((tag) => `--disable=${tag}`),
      ),
      [],
    );
  });

  it("watch reports the bad example of invalid-configuration, and not the good one", async () => {
    const { bad, good } = EXPLANATIONS["invalid-configuration"];
    assert.deepEqual(await codesWhileWatching(good, bad), [[], ["invalid-configuration"]]);
  });

  it("trlc check reports the bad example of unchecked-object, and not the good one", async () => {
    const codesIn = async (example: string): Promise<string[]> => {
      const { stdout } = await trlc(folderWith(Object.fromEntries(filesOf(example))), "check --format=json site.trlc");
      return JSON.parse(stdout).diagnostics.map(({ code }: { code: string }) => code);
    };
    const { bad, good } = EXPLANATIONS["unchecked-object"];
    assert.deepEqual([await codesIn(bad), await codesIn(good)], [["missing-component", "unchecked-object"], []]);
  });

  it("the explanations are bundled with the explain command alone", () => {
    const dist = path.dirname(TRLC);
    const holders = fs
      .readdirSync(dist)
      .filter((name) => /\.c?js$/.test(name))
      .filter((name) => fs.readFileSync(path.join(dist, name), "utf8").includes("Pump Reserve { }"));
    assert.match(holders.join(" "), /^explain-\w+\.js$/);
  });

  it("explain lists the codes, explains one, and refuses an unknown one", async () => {
    const cwd = folderWith({});
    const list = (await trlc(cwd, "explain")).stdout;
    assert.deepEqual(list.match(/^[a-z][\w-]+/gm), [...TAGS.map(({ tag }) => tag), ...LANGUAGE_CODES]);
    assert.match(
      (await trlc(cwd, "explain unknown-object")).stdout,
      /^unknown-object\n\nThis reference [^]*\nBad:\n[^]*= Backup [^]*\nGood:\n[^]*Pump Reserve { }\n$/,
    );
    const { stdout } = await trlc(cwd, "explain [vcg-div-by-zero]");
    assert.match(stdout, /^vcg-div-by-zero\n\nSome object [^]*\nBad:\n {4}type Task [^]*\nGood:\n[^]* fatal /);
    assert.deepEqual(await trlc(cwd, "explain div-by-zero"), {
      status: 2,
      stdout: "",
      stderr: 'trlc: error: there is no code "div-by-zero"; did you mean vcg-div-by-zero?\n',
    });
  });

  it("bash completes commands, actions, options, formats and tags", NEEDS_POSIX, async () => {
    const cwd = folderWith({});
    const script = (await trlc(cwd, "completion bash")).stdout;
    const complete = async (line: string): Promise<string> => {
      const call = 'COMP_WORDS=(trlc "$@"); COMP_CWORD=$#; _trlc; echo -n "${COMPREPLY[*]}"';
      return (await runProgram(cwd, ["bash", "-c", `${script}${call}`, "bash", ...line.split(" ")])).stdout;
    };
    assert.equal(await complete("w"), "watch");
    assert.equal(await complete("daemon sta"), "start status");
    assert.equal(await complete("src --debug-"), "--debug-api-dump --debug-dump --debug-vcg");
    assert.equal(await complete("watch --debug-"), "");
    assert.equal(await complete("hook --format s"), "sarif");
    assert.equal(await complete("explain clar"), "clarify_final");
  });

  it("a folder called completion is checked, and not taken for the command", async () => {
    assert.equal((await trlc(folderWith({ "completion/m.rsl": "package" }), "completion")).status, 1);
  });
});
