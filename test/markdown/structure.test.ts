import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { format } from "prettier";
import { expectMarkdownDiagnostics, FEED, objectsOf } from "./fixture.ts";

const TABLE = "| Property | Value |\n|---|---|\n";
const HALL = `${TABLE}| area | 1 |\n| owner | me |\n`;

/** A title, a file, and its diagnostics. */
type Case = readonly [string, string, ...string[]];

function expectCases(title: string, cases: readonly Case[]): void {
  describe(title, () => {
    for (const [name, text, ...expected] of cases)
      test(name, async () => void (await expectMarkdownDiagnostics(text, ...expected)));
  });
}

expectCases("the package and the imports", [
  ["an empty file", "\n", "1:1 error: it is empty"],
  ["a comment before the heading", "// note\n# Plant", "1:1 error: begin with '# '"],
  ["a tab after the hash", "#\tPlant", "1:1 error: begin with '# '"],
  ["an indented heading", "  # Plant", "1:3 error: in column 1"],
  ["several words", "\n# Plant pumps", "2:1 error: one word"],
  ["a bad character", "# Pla-nt", "1:6 error: here is '-'"],
  ["an empty segment", "# Plant\nimport Site.", "2:13 error: a word is missing"],
  ["an unknown import", "# Plant\n\nimport Sight", "3:8 error: no file declares the package Sight"],
  ["an import with a comment", "# Plant\nimport Site // halls", "2:8 issue: unused import Site"],
  ["an import after a comment", "# Plant\n// halls\nimport Site", "3:1 error: follows the '#' heading"],
  ["</br> after the imports", `# Plant\nimport Site\n\n</br>\n\n### A\n${HALL}| type | Hall |`],
  ["</br> anywhere else", `${FEED}</br>`, "6:1 error: The only rule is '<hr>'"],
]);

expectCases("a type without a prefix", [
  ["is of the only plain import", `# Plant\nimport Site\n### A\n${HALL}| type | Hall |`],
  ["is then not the file's own", `# Plant\nimport Site\n### A\n${TABLE}| type | Pump |`, "6:1 error: 'Plant.Pump'"],
  ["is not of a wildcard import", `# Plant\nimport Site.*\n### A\n${HALL}| type | Hall |`, "8:1 error: 'Site.Hall'"],
  ["is the file's own in a TRLC line", "# Plant\nimport Site\nPump A { }", "2:8 issue: unused import"],
]);

expectCases("what would be left out is reported", [
  ["a row without its closing bar", `${FEED}| rpm | 1`, "6:1 error: not closed"],
  ["a row whose closing bar is escaped", `${FEED}| name | C:\\|`, "6:1 error: not closed"],
  ["a row of one cell", `${FEED}| rpm |`, "6:1 error: two cells"],
  ["a row without a key", `${FEED}| | more |`, "6:1 error: names no component"],
  ["a value in place of the header", "# Plant\n### A\n| rpm | 1 |\n| type | Pump |", "3:1 error: its header"],
  ["a second package heading", "# Plant\n# Site", "2:1 error: one '#' heading"],
  ["a later package heading", `${FEED}# Site`, "6:1 error: one '#' heading"],
  ["a text field outside an object", `${FEED}<hr>\n#### name\nlost`, "7:1 error: belongs to no object"],
  ["a cell beyond the header's", `${FEED}| name | a | b |`, "6:1 warning: more cells"],
  ["an object without a type", `# Plant\n### A\n${TABLE}| rpm | 1 |`, "2:1 error: no row '| type"],
  ["but not a column that the header has", "# Plant\n### A\n|a|b|why|\n|-|-|-|\n|type|Pump|so|\n| | | |"],
  ["nor a header without a delimiter", "# Plant\n### A\n| Property | Value |\n| type | Pump |"],
]);

expectCases("a bad line is one error, on that line", [
  ["an object's name of two words", `# Plant\n### Feed pump\n${TABLE}| type | Pump |`, "2:9 error: here is ' '"],
  ["an object's name with a digit first", `# Plant\n###   1st\n${TABLE}| type | Pump |`, "2:7 error: ASCII letter"],
  ["a text field's name", `${FEED}#### my-text\nabc`, "6:8 error: here is '-'"],
  ["an empty type", `# Plant\n### A\n${TABLE}| type | |`, "2:1 error: names no type"],
  ["a type that is no name", `# Plant\n### A\n${TABLE}| type | **Pump** |`, "5:1 error: '**Pump**' is unknown"],
  ["a second type row", `${FEED}| type | Pump |`, "6:1 error: no component 'type'"],
  ["a component set twice", `${FEED}rpm = 1\n#### rpm\n2`, "7:1 error: set twice"],
  ["prose outside an object", "# Plant\n\nAll the pumps, *sorted*.\nAnd more!", "3:1 error: free text"],
  ["prose in an object", `${FEED}rpm = 1\n\n| flow | 1.0 |\nIt is a pump.`, "9:1 error: free text"],
  ["a qualified name, which is no prose", "# Plant\nPlant.Pomp A", "2:7 error: has no 'Pomp'"],
  ["an HTML comment", "# Plant\n\n<!-- note -->", "3:1 error: begins with '//'"],
  ["an exclamation mark", `${FEED}\n![plan](plan.png)`, "7:1 error: free text"],
  ["dashes as a rule", `${FEED}\n---`, "7:1 error: The only rule"],
  ["a heading too deep", `${FEED}##### Notes`, "6:1 error: deeper than '####'"],
  ["a heading without a space", "# Plant\n##Pumps", "2:1 error: has a space"],
  ["a table outside an object", `# Plant\n${TABLE}| a | b |`, "2:1 error: belongs to no object"],
  ["a lexical error in a TRLC line", `${FEED}\nrpm = 12abc`, "7:7 error: not a base 10 digit"],
  ["a component without '='", `${FEED}rpm 12`, "6:5 error: expected '='"],
  ["a component without a value", `${FEED}rpm =\n| flow | 1.0 |`, "7:1 error: expected an Integer"],
  ["a component before the type", `# Plant\n### A\nrpm = 1\n${TABLE}| type | Pump |`, "3:1 error: follows the table"],
  ["an object within an object", `${FEED}Pump B { }`, "6:1 error: '<hr>'"],
  ["a brace too many", `${FEED}rpm = 1 }`, "6:9 error: no brace"],
  ["an object that is not closed", `# Plant\nPump B {\n## More`, "2:8 error: expected a component or '}'"],
  ["a section in TRLC", '# Plant\nsection "a" { }', "2:1 error: '## Title'"],
  ["a type in TRLC", "# Plant\ntype T { }", "2:1 error: .rsl file"],
  ["a comment of several lines", "# Plant\n/*\nPump B { }\n*/", "2:1 error: must end on its line"],
  ["a comment that is not closed", `${FEED}rpm = 1 /* fast`, "6:9 error: must end on its line"],
  ["a string of several lines", `${FEED}name = """a\nb"""`, "6:8 error: must end on its line"],
  ["a conflict in a text field", `${FEED}#### name\n<<<<<<< a\nb\n=======\nc\n>>>>>>> d`, "7:1 error: merge conflict"],
]);

test("an error hides nothing in later sections, and causes nothing there", async () => {
  const section = (name: string, row: string): string => `## ${name}\n### ${name}\n${TABLE}| type | Pump |\n${row}\n`;
  const text = `# Plant\n${section("A", "| rpm | x |")}${section("B", "| rpm | 1 |")}${section("C", "| flow | x |")}`;
  await expectMarkdownDiagnostics(text, "7:1 error: an Integer", "19:1 error: a Decimal");
});

test("an unknown type comes before a name that is taken, wherever its row stands", async () => {
  await expectMarkdownDiagnostics(
    `${FEED}### Feed\n${TABLE}| rpm | 1 |\n| type | Pomp |`,
    "10:1 error: 'Pomp' is unknown",
  );
  await expectMarkdownDiagnostics(
    `${FEED}### Feed\n${TABLE}| rmp | 1 |\n| type | Pump |`,
    "6:1 error: already the name",
  );
});

test("TRLC lines, keywords as names, and a text field before the table", async () => {
  const text = `# Plant
// Spares
Pump A {
  rpm = -1 /* slow */ backup = B
}
### type
#### name
early
${TABLE}| backup | type |
| type | Pump |
steps = [1,
  2]
<br> <HR />
Pump B { }`;
  assert.deepEqual(await objectsOf(text), {
    A: { rpm: -1, backup: "Plant.B" },
    B: {},
    type: { name: "early", backup: "Plant.type", steps: [1, 2] },
  });
});

test("aligned tables, CRLF and a byte-order mark change nothing", async () => {
  const clean = `# Plant

### Feed

|Property|Value|
|:-|-:|
|type|Pump|
|name|a \\| 🚗|
|links|Iso @ 1<br>Din|

#### text

One,
and two.
`;
  const expected = await objectsOf(clean);
  assert.deepEqual([expected.Feed.name, expected.Feed.text], ["a | 🚗", "One,\nand two."]);
  const aligned = await format(clean, { parser: "markdown" });
  assert.match(aligned, /^\| type {5}\| {11}Pump \|$/m);
  for (const text of [aligned, aligned.replaceAll(/^\|/gm, "  |"), `\uFEFF${aligned.replaceAll("\n", "\r\n")}`]) {
    assert.deepEqual(await objectsOf(text), expected);
  }
});
