import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, it } from "node:test";
import { TAGS } from "../../src/workspace/tags.ts";
import { ruleReference, RULES_PAGE } from "../../tools/rule-reference.ts";
import { folderWith, runProgram, trlc } from "../support/command.ts";

function filesOf(example: string): [string, string][] {
  if (!example.includes("//- ")) return [["model.rsl", `package Example\n${example}\n`]];
  return [...example.matchAll(/^\/\/- (.*)\n([^]*?)(?=^\/\/- |(?![^]))/gm)].map(([, name = "", text = ""]) => [
    name,
    text,
  ]);
}

describe("tags", { concurrency: 2 }, () => {
  it("docs/rules.md is current (npm run rules)", async () => {
    assert.equal(fs.readFileSync(RULES_PAGE, "utf8"), await ruleReference());
  });

  it("each bad example gets its own finding and no other, and each good one gets none", async () => {
    const examples = TAGS.flatMap(({ tag, bad, good }) => [
      { name: `bad-${tag}`, tag, text: bad },
      { name: `good-${tag}`, tag, text: good },
    ]);
    const cwd = folderWith({
      ...Object.fromEntries(
        examples.flatMap(({ name, text }) => filesOf(text).map(([file, text]) => [`${name}/${file}`, text])),
      ),
      "trlc.toml": examples
        .map(({ name, tag }) => `[[project]]\nname = "${name}"\npaths = ["${name}"]\nenable = ["${tag}"]\n`)
        .join(""),
    });
    const found = async (...args: string[]): Promise<string[]> => {
      const { diagnostics } = JSON.parse((await trlc(cwd, ["--verify", "--format=json", ...args])).stdout);
      return [
        ...new Set<string>(
          diagnostics.map(({ project, tag, message }: Record<string, string>) => `${project}: ${tag ?? message}`),
        ),
      ];
    };
    assert.deepEqual(
      await found(),
      TAGS.map(({ tag }) => `bad-${tag}: ${tag}`),
    );
    assert.deepEqual(await found(...TAGS.map(({ tag }) => `--disable=${tag}`)), []);
  });

  it("explain lists the tags, explains one, and refuses an unknown one", async () => {
    const cwd = folderWith({});
    const list = (await trlc(cwd, "explain")).stdout;
    for (const { tag } of TAGS) assert.match(list, new RegExp(`^${tag}\\b`, "m"));
    const { stdout } = await trlc(cwd, "explain [vcg-div-by-zero]");
    assert.match(stdout, /^vcg-div-by-zero\n\nSome object [^]*\nBad:\n {4}type Task [^]*\nGood:\n[^]* fatal /);
    assert.deepEqual(await trlc(cwd, "explain div-by-zero"), {
      status: 2,
      stdout: "",
      stderr: 'trlc: error: there is no tag "div-by-zero"; did you mean vcg-div-by-zero?\n',
    });
  });

  it("bash completes commands, actions, options, formats and tags", async () => {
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
