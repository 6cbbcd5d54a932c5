import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { fixLoadedProjects } from "../../src/workspace/fix.ts";
import { loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest } from "../../src/workspace/request.ts";
import { folderWith, trlc } from "../support/command.ts";

type Texts = Readonly<Record<string, string | null>>;

/** Expects exactly these new texts, and a refusal for each of the patterns. */
async function expectFixes(
  files: Readonly<Record<string, string>>,
  expected: Texts,
  { unsafe = false, refused = [] }: { unsafe?: boolean; refused?: RegExp[] } = {},
): Promise<void> {
  const loaded = loadProjects(defaultRequest(folderWith(files)), createDiskSource());
  if (loaded.kind === "error") assert.fail(loaded.message);
  const fixed = await fixLoadedProjects(new Engine(), loaded.projects, { unsafe });
  assert.deepEqual(
    Object.fromEntries(fixed.changes.map(({ path, after }) => [path.replace("./", ""), after])),
    expected,
  );
  assert.equal(fixed.refused.length, refused.length, JSON.stringify(fixed.refused));
  fixed.refused.forEach(({ reason }, index) => assert.match(reason, refused[index] ?? /^$/));
}

const A = { "a.rsl": "package A\ntype T { n optional Integer }\n" };
const B = { "b.rsl": "package B\ntype T { }\n" };
const read = (cwd: string, name: string): string => fs.readFileSync(path.join(cwd, name), "utf8");

test("applies every safe fix, also those that another error hid", () => {
  const before = `package P // own

import B

final type F { s String  n Integer  t A.T }
type G extends F { }
checks F { n /= 0, "a"  trlc:len(s) /= 1, "b"  -n / 2 < 9, "c" }
`;
  const after = `package P // own

import A

final type F { s String  n Integer  t A.T }
final type G extends F { }
checks F { n != 0, "a"  len(s) != 1, "b"  -(n / 2) < 9, "c" }
`;
  return expectFixes({ ...A, ...B, "p.rsl": before }, { "p.rsl": after });
});

test("adds an import after the comment on the last one, and leaves no double blank line where imports were", () =>
  expectFixes(
    {
      ...A,
      ...B,
      "x.trlc": "package X\nimport A // why\nA.T one { } B.T two { }",
      "y.trlc": "package Y\n\nimport A\nimport B\n\n// end\n",
    },
    { "x.trlc": "package X\nimport A // why\nimport B\nA.T one { } B.T two { }", "y.trlc": "package Y\n\n// end\n" },
  ));

test("formats last, where that rule is on", () =>
  expectFixes(
    { "trlc.toml": 'enable = ["unformatted"]', "a.rsl": "package A\n\ntype T {}\n", "x.trlc": "package X A.T one{}" },
    { "x.trlc": "package X\n\nimport A\n\nA.T one {}\n" },
  ));

test("applies a suggested name only if asked, and a placeholder never", async () => {
  const files = {
    "a.rsl": "package A type T { weight Integer }",
    "x.trlc": "package A T one { wieght = 1 } T two { }",
  };
  await expectFixes(files, {});
  await expectFixes(files, { "x.trlc": "package A T one { weight = 1 } T two { }" }, { unsafe: true });
});

test("leaves out only the fix that would add an error", () =>
  expectFixes(
    {
      "a.rsl": "package A type T { weight Integer }",
      "x.trlc": "package A T one { wieght = 1 weight = 2 } T two { wieght = 1 }",
    },
    { "x.trlc": "package A T one { wieght = 1 weight = 2 } T two { weight = 1 }" },
    { unsafe: true, refused: [/add an error/] },
  ));

test("adds no import that closes a cycle", () =>
  expectFixes(
    { "a.rsl": "package A\nimport B\ntype T { b B.T }", "b.rsl": "package B\ntype T { }\ntype U { a A.T }" },
    {},
    { refused: [/add an error/] },
  ));

test("loses no comment", () =>
  expectFixes({ ...A, "x.trlc": "package X /* soon */ import /* soon */ A" }, {}, { refused: [/lose a comment/] }));

test("does not change what a type name means in Markdown", async () => {
  const row = (name: string, type: string): string =>
    `\n### ${name}\n\n| Property | Value |\n|---|---|\n| type | ${type} |\n`;
  const objects = `\n## S\n${row("own", "T")}${row("other", "A.T")}`;
  const files = { ...A, ...B, "c.rsl": "package C type T { }", "c.trlc.md": `# C\nimport A\nimport B\n${objects}` };
  await expectFixes(files, {});
  await expectFixes(files, {}, { unsafe: true, refused: [/own would get another type/] });
  await expectFixes({ ...files, "c.trlc.md": `# C\n${objects}` }, {});
  const prefixed = `\n## S\n${row("other", "A.T")}`;
  await expectFixes(
    { ...files, "c.trlc.md": `# C\nimport A\nimport B\n${prefixed}` },
    { "c.trlc.md": `# C\nimport A\n${prefixed}` },
  );
});

test("keeps an import that loads an included package, and writes no included file", async () => {
  const files = {
    "trlc.toml": 'paths = ["own"]\ninclude = ["lib"]',
    "lib/a.rsl": "package A\nfinal type F { }\ntype G extends F { }",
    "own/x.rsl": "package X\nimport A\n",
  };
  await expectFixes(files, {});
  const refused = [/lib\/a\.rsl would no longer be checked/];
  await expectFixes(files, {}, { unsafe: true, refused });
  const twice = { ...files, "own/y.rsl": "package Y\nimport A\n" };
  await expectFixes(twice, { "own/x.rsl": "package X\n" }, { unsafe: true, refused });
});

test("moves the blocks of a .check file into the model, unless they would fail", async () => {
  const files = {
    ...B,
    "a.rsl": "// Licence\npackage A\ntype T { n Integer }\n",
    "a.check": '// Licence\npackage A\n\n// Why.\nchecks T { n > 0, "positive" }\n',
  };
  const moved = `${files["a.rsl"]}\n// Why.\nchecks T { n > 0, "positive" }\n`;
  await expectFixes(files, {});
  await expectFixes({ ...files, "x.trlc": "package A T one { n = 0 }" }, {}, { unsafe: true, refused: [/positive/] });

  const cwd = folderWith(files);
  assert.equal((await trlc(cwd, "check --fix --unsafe-fixes --error-on-warnings")).status, 0);
  assert.deepEqual([read(cwd, "a.rsl"), fs.existsSync(path.join(cwd, "a.check"))], [moved, false]);
});

test("trlc check shows fixes in JSON and as a patch, and writes the named files only", async () => {
  const unused = "\uFEFFpackage X\r\nimport A\r\n";
  const cwd = folderWith({ ...A, "x.trlc": unused, "y.trlc": "package Y\nimport A\n" });
  const [{ fixes }] = JSON.parse((await trlc(cwd, "check --format json x.trlc")).stdout).diagnostics;
  const edit = { file: "./x.trlc", line: 2, column: 1, endLine: 3, endColumn: 1, text: "" };
  assert.deepEqual(fixes, [{ title: "Remove the import", safe: true, edits: [edit], deletes: null }]);

  const shown = await trlc(cwd, "check --diff x.trlc");
  const patch = "--- a/x.trlc\n+++ b/x.trlc\n@@ -1,2 +1,1 @@\n \uFEFFpackage X\r\n-import A\r\n";
  assert.deepEqual([shown.status, shown.stdout, read(cwd, "x.trlc")], [1, patch, unused]);

  const fixed = await trlc(cwd, "check --fix --error-on-warnings x.trlc");
  assert.deepEqual([fixed.status, fixed.stderr], [0, "trlc: note: applied 1 fix to 1 file\n"]);
  assert.deepEqual([read(cwd, "x.trlc"), read(cwd, "y.trlc")], ["\uFEFFpackage X\r\n", "package Y\nimport A\n"]);
});
