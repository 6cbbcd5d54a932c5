import assert from "node:assert/strict";
import { test } from "node:test";
import { type Invocation, parseArguments } from "../../src/cli/arguments.ts";
import { COMMANDS, flagsOf, spelling } from "../../src/cli/flags.ts";
import { HELP } from "../../src/cli/help.ts";
import { displayOf } from "../../src/cli/output.ts";
import { defaultRequest } from "../../src/workspace/request.ts";

function parse(line: string): Invocation {
  const parsed = parseArguments(line.split(" ").filter(Boolean), "/work");
  assert.ok(parsed.kind === "run", JSON.stringify(parsed));
  return parsed;
}

test("no arguments ask for the default", () => assert.deepEqual(parse("").request, defaultRequest("/work")));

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
    const { log, output, request } = parse(line);
    return [log, output.pathPrefix, request.operands];
  };
  assert.deepEqual(read("--log out src"), ["out", "src", []]);
  assert.deepEqual(read("--log=out src"), ["out", "", ["src"]]);
  assert.deepEqual(read("a --log x y --log out --brief b"), ["out", "", ["a", "b"]]);
  assert.deepEqual(read("--log out p -- src"), ["out", "p", ["src"]]);
});

test("only the first word is a command, and only the second its action", () => {
  const read = (line: string): unknown => {
    const { command, action, request } = parse(line);
    return [command, action, request.operands];
  };
  assert.deepEqual(read("./watch hook"), ["check", null, ["./watch", "hook"]]);
  assert.deepEqual(read("hook install"), ["hook", "install", []]);
  assert.deepEqual(read("hook -- install"), ["hook", null, ["install"]]);
  assert.deepEqual(read("daemon --format json status"), ["daemon", "status", []]);
});

test("the last of --verify and --no-verify counts", () => {
  const lines = ["watch", "--verify --no-verify", "--no-verify --verify -- --no-verify"];
  assert.deepEqual(
    lines.map((line) => parse(line).request.verify),
    [null, false, true],
  );
  assert.equal(parse("watch").request.verifyByDefault, true);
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
    const parsed = parseArguments(line.split(" "), "/work");
    assert.ok(parsed.kind === "error" && parsed.message.startsWith(message), JSON.stringify(parsed));
  });
}

test("each help page fits 80 by 24, and names only options that its command takes", () => {
  for (const command of ["check", ...COMMANDS] as const) {
    const page = HELP[command];
    assert.deepEqual(parseArguments(command === "check" ? ["-h"] : [command, "--help"], "/"), {
      kind: "text",
      text: page,
    });
    const lines = page.split("\n");
    assert.ok(lines.length <= 24 && lines.every((line) => line.length <= 80), command);
    const taken = flagsOf(command).map(spelling);
    for (const [named] of page.matchAll(/(?<![\w-])--?[A-Za-z][\w-]*/g)) assert.ok(taken.includes(named), named);
  }
});

test("every option that has an effect on the plain command is on its page", () => {
  const missing = flagsOf("check")
    .map(spelling)
    .filter((flag) => !HELP.check.includes(flag));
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
