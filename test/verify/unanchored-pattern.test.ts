import assert from "node:assert/strict";
import { test } from "node:test";
import { compilePattern } from "../../src/pattern/match.ts";
import { parsePattern } from "../../src/pattern/parse.ts";
import type { ReportedDiagnostic } from "../../src/report/report.ts";
import { stringValue } from "../../src/syntax/literals.ts";
import { analyse } from "../support/expect.ts";

const { raw } = String;

async function lint(argument: string, enable = ["unanchored_pattern"]): Promise<ReportedDiagnostic[]> {
  const model = `package P\ntype T { s String }\nchecks T { matches(s, ${argument}), "m" }\n`;
  return (await analyse(model, { enable })).report.diagnostics;
}

function matches(token: string, text: string): boolean | null {
  const parsed = parsePattern(stringValue(token));
  assert.ok("pattern" in parsed, token);
  return compilePattern(parsed.pattern)(text);
}

test("a pattern without an anchor gets two surprising texts and three spellings", async () => {
  const [{ details, fixes }] = await lint('"[abcd]{1,4}"');
  assert.equal(
    details,
    `it matches "axyz"
it does not match "xyz a"
for "contains", write "(?s).*[abcd]{1,4}"
for "starts with", write "^[abcd]{1,4}"
for "is", write "^[abcd]{1,4}$"`,
  );
  assert.deepEqual(
    fixes?.map(({ safe }) => safe === true),
    [false, false, false],
  );
  assert.deepEqual(await lint('"[abcd]{1,4}"', []), []);
});

test("a pattern that says what it means is left alone", async () => {
  const patterns = raw`^a ^a$ \Aa\Z (?s).*\bshall\b .*a (?s:.*)a [\s\S]*a (.|\n)*a a.* [a-z]+$ (a|b)$ ^a|^b a$|b$
    (^a|^b) (?i)^a (?!.*TBD) (?=.*\d)\w{8} ^$|^a -.*`;
  for (const pattern of patterns.split(/\s+/)) assert.deepEqual(await lint(`"${pattern}"`), [], pattern);
});

// Each row has a pattern, a text that it describes in full, and one that it does not describe.
const REWRITTEN = [
  ['"(shall|should)"', "should", "may"],
  ['"shall|should"', "should", "may"],
  ['"^shall|should$"', "shall", "may"],
  ['"(?i)tbd"', "TBD", "tbc"],
  ['"(?m)a"', "a", "b"],
  ['"a.b"', "a-b", "a\nb"],
  [raw`"\bTBD\b"`, "TBD", "TBDs"],
  [raw`"\"a\""`, '"a"', "a"],
  [raw`"costs \$"`, "costs $", "costs "],
  [raw`'''a\\'''`, "a\\", "a"],
  ["'''(?x) a # a comment\n b # another'''", "ab", "a b"],
];

test("each spelling means what it is offered for, and is not flagged again", async () => {
  for (const [token, text, other] of REWRITTEN) {
    const [{ fixes = [] }] = await lint(token);
    const spellings = fixes.map(({ edits: [edit] }) => edit.text);
    const texts = [text, `${text}\nmore`, `more\n${text}`, other];
    const expected = [
      [true, true, true, false],
      [true, true, false, false],
      [true, false, false, false],
    ];
    const results = spellings.map((spelling) => texts.map((each) => matches(spelling, each)));
    assert.deepEqual(results, expected, spellings.join(" "));
    for (const spelling of spellings) assert.deepEqual(await lint(spelling), [], spelling);
  }
});

test("a pattern that looks like a suffix is offered as one", async () => {
  const [{ details }] = await lint(raw`"\.txt$"`);
  assert.equal(
    details,
    raw`it does not match "xyz .txt"
for "ends with", write "(?s).*\.txt$"
for "is", write "^\.txt$"`,
  );
});

test("a pattern that is put together from parts gets advice but no fix", async () => {
  const [{ details, fixes }] = await lint('"REQ" + "-1"');
  assert.match(details ?? "", /"REQ-1xyz"[^]*"\^\(\?:PATTERN\)\$"/);
  assert.equal(fixes, undefined);
});
