import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { parseArguments } from "../../src/cli/arguments.ts";
import { displayOf } from "../../src/cli/output.ts";
import { COMMANDS } from "../../src/cli/registry.ts";
import { requestOf } from "../../src/cli/settings.ts";
import { type CommandSpec, flagsOf, spelling } from "../../src/cli/spec.ts";
import { PLAIN } from "../../src/cli/specs/plain.ts";
import { defaultRequest } from "../../src/workspace/request.ts";

function parseLine(line: string) {
  const words = line.split(" ").filter(Boolean);
  const command = COMMANDS.find(({ name }) => name === words[0]);
  return command === undefined ? parseArguments(PLAIN, words) : parseArguments(command, words.slice(1));
}

function parse(line: string) {
  const parsed = parseArguments(PLAIN, line.split(" ").filter(Boolean));
  assert.ok(parsed.kind === "run", JSON.stringify(parsed));
  return { ...parsed, request: requestOf(parsed, { cwd: "/work", verifyByDefault: false }) };
}

test("no arguments ask for the default", () => assert.deepEqual(parse("").request, defaultRequest("/work")));

test("a command reads flags of its own, and has its own formats", () => {
  const command = {
    name: "sample",
    summary: "",
    help: "",
    operands: { kind: "words", most: 2 },
    flags: [{ name: "format", value: "FORMAT", choices: ["csv"] }, { name: "depth", value: "N" }, { name: "staged" }],
  } as const satisfies CommandSpec;
  assert.deepEqual(parseArguments(command, "a --depth 1 --format csv --depth=2 b".split(" ")), {
    kind: "run",
    action: null,
    operands: ["a", "b"],
    flags: { format: "csv", depth: "2", staged: false },
  });
  assert.deepEqual(parseArguments(command, ["--format", "sarif"]), {
    kind: "error",
    message: "--format must be one of csv; see trlc sample --help",
  });
});

test("the files in commands/ are those of the registered commands", () => {
  const files = fs.readdirSync(new URL("../../src/cli/commands", import.meta.url));
  assert.deepEqual(files.sort(), [PLAIN, ...COMMANDS].map(({ name }) => `${name}.ts`).sort());
});

test("operands stand anywhere, and stay as they were typed", () => {
  const { operands } = parse("1.0 --brief true 0x10 --no-lint false - 'a' -- --brief -Ix 1e3").request;
  assert.deepEqual(operands, ["1.0", "true", "0x10", "false", "-", "'a'", "--brief", "-Ix", "1e3"]);
});

test("an option takes one value, in any of its spellings", () => {
  const { include, exclude, operands } = parse(
    `-I a b -Ic -I=d -Ie=f -I 1 --exclude=-x --exclude 007 g --exclude="h"`,
  ).request;
  assert.deepEqual(
    [include, exclude, operands],
    [
      ["a", "c", "d", "e=f", "1"],
      ["-x", "007", '"h"'],
      ["b", "g"],
    ],
  );
});

test("--log takes two words, or one after =", () => {
  const read = (line: string): unknown => {
    const { flags, request } = parse(line);
    return [flags.log[0], flags.log[1] ?? "", request.operands];
  };
  assert.deepEqual(read("--log out src"), ["out", "src", []]);
  assert.deepEqual(read("--log=out src"), ["out", "", ["src"]]);
  assert.deepEqual(read("a --log x y --log out --brief b"), ["out", "", ["a", "b"]]);
  assert.deepEqual(read("--log out p -- src"), ["out", "p", ["src"]]);
});

test("where paths may follow, only the word directly after the command is its action", () => {
  const read = (line: string): unknown => {
    const parsed = parseLine(line);
    return parsed.kind === "run" && [parsed.action, parsed.operands];
  };
  assert.deepEqual(read("./watch hook"), [null, ["./watch", "hook"]]);
  assert.deepEqual(read("hook install"), ["install", []]);
  assert.deepEqual(read("hook -- install"), [null, ["install"]]);
  assert.deepEqual(read("daemon --format json status"), ["status", []]);
});

test("the last of --verify and --no-verify counts", () => {
  const lines = ["", "--verify --no-verify", "--no-verify --verify -- --no-verify"];
  assert.deepEqual(
    lines.map((line) => parse(line).request.verify),
    [null, false, true],
  );
});

for (const [line, message] of Object.entries({
  "--bri": "unknown option --bri",
  "--noLint": "unknown option --noLint",
  "--no-brief": "unknown option --no-brief",
  "-brief": "unknown option -brief",
  "--brief=false": "--brief takes no value",
  "a -I": "-I needs a value",
  "--exclude --brief": "--exclude needs a value",
  "--exclude -- a": "--exclude needs a value",
  "--log": "--log takes a file",
  "--log a b c": "--log takes a file",
  "--format xml": "--format must be one of text, json, sarif, github",
  "--format json --debug-api-dump": "--debug-api-dump needs --format text",
  "watch --log a": "--log does not apply to this command; see trlc watch --help",
  daemon: "trlc daemon takes one of start, stop, status",
  "completion csh": "trlc completion takes one of bash, zsh, fish",
  "explain a b": "unexpected argument b",
})) {
  test(`trlc ${line} is refused`, () => {
    const parsed = parseLine(line);
    assert.ok(parsed.kind === "error" && parsed.message.startsWith(message), JSON.stringify(parsed));
  });
}

test("each help page fits 80 by 24, and names only options that its command takes", () => {
  for (const command of [PLAIN, ...COMMANDS]) {
    const page = command.help;
    assert.deepEqual(parseArguments(command, [command === PLAIN ? "-h" : "--help"]), {
      kind: "text",
      text: page,
    });
    const lines = page.split("\n");
    assert.ok(lines.length <= 24 && lines.every((line) => line.length <= 80), command.name);
    const taken = flagsOf(command).map(spelling);
    for (const [named] of page.matchAll(/(?<![\w-])--?[A-Za-z][\w-]*/g)) assert.ok(taken.includes(named), named);
  }
});

test("every option that has an effect on the plain command is on its page", () => {
  const missing = flagsOf(PLAIN)
    .map(spelling)
    .filter((flag) => !PLAIN.help.includes(flag));
  assert.deepEqual(missing, ["--no-daemon", "--poll"]);
});

test("colour follows the terminal, NO_COLOR and FORCE_COLOR", () => {
  const colour = (isTTY: boolean, env: NodeJS.ProcessEnv): boolean => displayOf({ isTTY }, env).colour;
  assert.deepEqual(
    [colour(true, {}), colour(true, { NO_COLOR: "" }), colour(false, { FORCE_COLOR: "1" })],
    [true, true, true],
  );
  for (const env of [{ NO_COLOR: "1" }, { FORCE_COLOR: "0" }, { TERM: "dumb" }]) assert.equal(colour(true, env), false);
  assert.equal(colour(false, {}), false);
});
