import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { type Loaded, type LoadedProject, loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest, type Request } from "../../src/workspace/request.ts";
import { fuzzConfig } from "../../tools/fuzz-config.ts";
import { folderWith } from "../support/command.ts";
import { withSlashes } from "../support/platform.ts";

const FILES = { "a/a.rsl": "", "a/old/o.rsl": "", "b/b.rsl": "" };

function load(toml: string | Uint8Array, request: Partial<Request> = {}, from = "."): Loaded {
  const cwd = path.join(folderWith({ ...FILES, "trlc.toml": toml }), from);
  return loadProjects({ ...defaultRequest(cwd), ...request }, createDiskSource());
}

function projectsOf(loaded: Loaded): readonly LoadedProject[] {
  assert.ok(loaded.kind === "projects", JSON.stringify(loaded));
  return loaded.projects;
}

const pathsOf = (loaded: Loaded): string[] =>
  projectsOf(loaded).map(({ snapshot }) => snapshot.files.map((file) => withSlashes(file.path)).join(" "));

const ERRORS: readonly (readonly [string | Uint8Array, RegExp])[] = [
  ["# verfy\n\nverfy = true", /^trlc.toml:3: unknown key "verfy"; the keys here are verify, /],
  ['name = "a"', /^trlc.toml:1: unknown key "name"/],
  ['[[project]]\nname = "a"\n[[project]]\n\npath = ["a"]', /^trlc.toml:5: unknown key "path"/],
  ["lint = true\n[tool.trlc]\nlint = true", /^trlc.toml:2: unknown key "tool"/],
  ["__proto__ = 1", /^trlc.toml:1: unknown key "__proto__"/],
  ['verify = "true"', /^trlc.toml:1: verify must be true or false, not a string$/],
  ['\npaths = "a"', /^trlc.toml:2: paths must be a list /],
  ['paths = [\n  "a", # ]\n  3,\n]', /^trlc.toml:3: an entry of paths must be a string in quotes, not a number$/],
  ['paths = [\n  "a",\n\n  "c",\n  "b",\n]', /^trlc.toml:4: c does not exist$/],
  ['project = [\n  { name = """\nx\n""" },\n  { paths = ["c"] },\n]', /^trlc.toml:5: c does not exist$/],
  ['paths = ["a",\n"a/*.trlc"]', /^trlc.toml:2: a\/\*.trlc matches no folder and no TRLC file$/],
  ['include = ["c/*"]', /^trlc.toml:1: c\/\* matches nothing$/],
  ['paths = ["*/../c"]', /^trlc.toml:1: .*".." cannot follow a wildcard$/],
  ['exclude = ["[z-a]"]', /^trlc.toml:1: \[z-a\] is not a valid pattern: /],
  ['exclude = ["a", "!a/old"]', /^trlc.toml:1: !a\/old does not exist; "!" does not negate/],
  ['exclude = ["a\\tests"]', /does not exist; write paths with \/, not \\$/],
  ['paths = ["a/old"]\nexclude = ["**/old"]', /^trlc.toml:1: every path is excluded/],
  ['paths = ["a\\req"]', /does not exist; write paths with \/, not \\$/],
  ["verify = True", /^trlc.toml:1: this is not valid TOML.*; write true or false$/],
  ['include = ["trlc.toml"]', /^trlc.toml:1: trlc.toml is neither a folder nor a TRLC file$/],
  ['paths = ["c"]\n[[project]]\npaths = ["a"]', /^trlc.toml:1: c does not exist$/],
  ["paths = []", /^trlc.toml:1: paths is empty/],
  ['exclude = ["a"]\n[[project]]\npaths = ["a/old"]', /^trlc.toml:3: every path is excluded/],
  ['\ndisable = ["clarify-final"]', /^trlc.toml:2: there is no tag "clarify-final"; did you mean clarify_final\?$/],
  ['\n[project]\nname = "a"', /^trlc.toml:2: each project must begin with \[\[project\]\]/],
  ['[[project]]\nname = "a"\n[[project]]\nname = "a"', /^trlc.toml:4: another project is named "a" too$/],
  ["lint = true\nlint = false", /^trlc.toml:2: this is not valid TOML: /],
  ['lint = true "', /^trlc.toml:1: this is not valid TOML: /],
  ["\npaths = [\u201ca\u201d]", /^trlc.toml:2: .*type a straight " in place of the curly quote U\+201C$/],
  ["error\u2013on-warnings = true", /^trlc.toml:1: .*type - in place of the dash U\+2013$/],
  ["lint\u200b = true", /^trlc.toml:1: .*delete the character U\+200B$/],
  ['paths = ["a\\old"]', /^trlc.toml:1: .*write paths with \/, not \\$/],
  ["\n<<<<<<< ours\n=======\n>>>>>>> theirs\n", /^trlc.toml:2: this file has an unresolved merge conflict$/],
  [Buffer.from("\uFEFFlint = true", "utf16le"), /^trlc.toml: this file is encoded as UTF-16; save it as UTF-8$/],
  [Buffer.from("# caf\xe9", "latin1"), /^trlc.toml: this file is not valid UTF-8: byte 0xE9 at line 1, column 6 /],
];

for (const [toml, expected] of ERRORS) {
  test(`the error for ${JSON.stringify(toml.toString())}`, () => {
    const loaded = load(toml);
    assert.ok(loaded.kind === "error", "the file was accepted");
    assert.match(loaded.message, expected);
  });
}

test("a byte-order mark, CR, tabs and no-break spaces change nothing", () => {
  assert.deepEqual(pathsOf(load('\uFEFF# a\rpaths\u00a0=\t[\r\n\u00a0\u00a0"b"]')), ["b/b.rsl"]);
});

test("paths start at the file, and are printed from the working folder", () => {
  assert.deepEqual(pathsOf(load('exclude = ["a/old"]')), ["./a/a.rsl ./b/b.rsl"]);
  assert.deepEqual(pathsOf(load('exclude = ["a/old"]', {}, "a")), ["a.rsl ../b/b.rsl"]);
});

test("the search ends at the root of the repository, and tells where it looked", () => {
  const outer = folderWith({ "trlc.toml": "broken", "repository/.git": "", "repository/a/a.rsl": "" });
  const loaded = loadProjects(defaultRequest(path.join(outer, "repository/a")), createDiskSource());
  assert.deepEqual(pathsOf(loaded), ["./a.rsl"]);
  assert.deepEqual(loaded.inputs, [
    path.join(outer, "repository/a/trlc.toml"),
    path.join(outer, "repository/trlc.toml"),
  ]);
});

test("an operand sets the file aside, unless --config names it", () => {
  const toml = 'exclude = ["a/old"]\n[[project]]\npaths = ["b"]';
  assert.deepEqual(pathsOf(load(toml, { operands: ["a"] })), ["a/a.rsl a/old/o.rsl"]);
  assert.deepEqual(pathsOf(load(toml, { operands: ["a"], config: "trlc.toml" })), ["a/a.rsl"]);
});

test("a project inherits each key that it does not set", () => {
  const loaded = load(`verify = true\nexclude = ["a/old"]\ndisable = ["clarify_final"]
    [[project]]\nname = "first"\npaths = ["a"]
    [[project]]\npaths = ["a"]\nverify = false\nexclude = []\nenable = ["clarify_final"]`);
  assert.deepEqual(pathsOf(loaded), ["a/a.rsl", "a/a.rsl a/old/o.rsl"]);
  assert.deepEqual(
    projectsOf(loaded).map(({ name, options }) => [name, options.verify, options.disable]),
    [
      ["first", true, ["clarify_final"]],
      ["project 2", false, []],
    ],
  );
});

test("flags win over the file, and the file over the command's default", () => {
  const toml = 'verify = false\nlint = true\ndisable = ["clarify_final"]\nenable = ["vcg-always-false"]';
  assert.equal(projectsOf(load(toml, { verifyByDefault: true }))[0]?.options.verify, false);
  const flags = { verify: true, lint: false, enable: ["clarify_final"], disable: ["vcg-always-false"] };
  const { verify, lint, enable, disable } = projectsOf(load(toml, flags))[0]?.options ?? {};
  assert.deepEqual({ verify, lint, enable, disable }, flags);
});

test("the file's exclusions apply in include folders too", () => {
  assert.deepEqual(pathsOf(load('paths = ["b"]\ninclude = ["a"]\nexclude = ["a/old"]')), ["b/b.rsl a/a.rsl"]);
  assert.deepEqual(pathsOf(load('paths = ["b"]\ninclude = ["a/old"]\nexclude = ["a"]')), ["b/b.rsl a/old/o.rsl"]);
});

test("generated and damaged files are read rightly, or refused with a line", () => {
  const { accepted, refused } = fuzzConfig(1, 600);
  assert.ok(accepted > 50 && refused > 50, `${accepted} accepted, ${refused} refused`);
});
