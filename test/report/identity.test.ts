import assert from "node:assert/strict";
import { test } from "node:test";
import { createFingerprinter } from "../../src/report/fingerprint.ts";
import { analyse, expectDiagnostics } from "../support/expect.ts";

const MODEL = `//- m.rsl
package P
type T { n optional Integer  next optional T }
checks T {
  n != null implies n < 10, "too large", n
  n != null implies n != 11, "eleven", n
}
type Frozen extends T { freeze n = 10 }
`;
const objects = (text: string): string => `${MODEL}//- o.trlc\npackage P\n${text}\n`;
const markdown = (row: string): string =>
  `${MODEL}//- o.trlc.md\n# P\n\n### a\n\n| K | V |\n| - | - |\n| type | T |\n${row}\n`;

for (const [name, fixture, expected] of [
  ["a failed check", objects("T a { }\nT b { n = 10 }"), ["failed-check P.b"]],
  ["a failed check at a frozen value", objects("Frozen a { }\nFrozen b { }"), ["failed-check P.a", "failed-check P.b"]],
  [
    "a run-time error of a check",
    '//- m.rsl\npackage P\ntype T { n Integer }\nchecks T { 1 / n > 0, "x" }\n//- o.trlc\npackage P\nT a { n = 0 }',
    ["division-by-zero P.a"],
  ],
  ["a dangling reference", objects("T a { }\nT b { next = c }"), ["unknown-object P.b"]],
  ["a syntax error inside an object", objects("T a { }\nT b { n 1 }\nT c { }"), ["syntax-error P.b"]],
  ["an object that is never closed", objects("T a { }\nT b { n = 1"), ["syntax-error P.b"]],
  ["a syntax error after an object", objects("T a { }\n= 1"), ["syntax-error null"]],
  ["an unclosed comment after an object", objects("T a { }\n/* open"), ["unclosed-comment null"]],
  ["an unclosed section", objects('section "s" {\nT a { }'), ["syntax-error null"]],
  ["a failed check in Markdown", markdown("| n | 10 |"), ["failed-check P.a"]],
  ["a broken row in Markdown", markdown("| n | 1"), ["invalid-table P.a"]],
  [
    "a Markdown object without a type",
    markdown("\n### b\n\n| K | V |\n| - | - |\n| n | 1 |"),
    ["missing-type-row null"],
  ],
  ["an import", objects("import P\nT a { }"), ["self-import null"]],
  ["an error in a type", "package P\ntype T { n Int }", ["unknown-name null"]],
  ["a lint", "package P\nabstract type T { }", ["abstract_leaf_types null"]],
] as const) {
  test(`the code and object of ${name}`, async () => {
    const { diagnostics } = (await analyse(fixture)).report;
    assert.deepEqual(
      diagnostics.map(({ code, object }) => `${code} ${object}`),
      expected,
    );
  });
}

async function fingerprints(fixture: string): Promise<string[]> {
  const fingerprintOf = createFingerprinter();
  return (await analyse(fixture)).report.diagnostics.map((diagnostic) => fingerprintOf(diagnostic, diagnostic.file));
}

test("a fingerprint survives moved lines, new declarations, rewording and a move to another file", async () => {
  const before = await fingerprints(objects("T a { n = 11 }"));
  assert.equal(new Set(before).size, 2);
  const edited = objects("\nT b { n = 11 }\nT a {\n  n = 11\n}")
    .replace("too large", "huge")
    .replace("o.trlc", "p.trlc");
  const after = await fingerprints(edited);
  assert.equal(new Set(after).size, 4);
  assert.deepEqual(
    after.filter((each) => before.includes(each)),
    before,
  );
  assert.deepEqual(await fingerprints(objects("T a { n = 11 }").replace("n < 10", "n < 20")), before.slice(1));
});

test("equal diagnostics are told apart by their order, and those without a declaration by their file", async () => {
  assert.equal(new Set(await fingerprints("package P\nimport P\nimport P")).size, 2);
  assert.notDeepEqual(await fingerprints("//- a.rsl\ntype T { }"), await fingerprints("//- b.rsl\ntype T { }"));
});

test("a mark in a fixture can name a code", async () => {
  const fixture = (code: string): string => `package P\ntype T { n Int }\n//         ^^^ error ${code}`;
  await expectDiagnostics(fixture("unknown-name"));
  await assert.rejects(expectDiagnostics(fixture("unknown-object")));
});
