import assert from "node:assert/strict";
import { test } from "node:test";
import { expectMarkdownDiagnostics, FEED, objectsOf } from "./fixture.ts";

const table = (type: string, ...rows: string[]): string =>
  ["| Property | Value |", "|---|---|", `| type | ${type} |`, ...rows, ""].join("\n");
/** This text ends with line 5. */
const NEWER = `# Plant\n## Feed\n${table("Pump")}`;

test("two hashes begin an object and three a text field, in which four are text", async () => {
  const text = `${NEWER}### name\nFirst\n#### Detail\nSecond\n## Spare\n${table("Pump", "| rpm | -3 |")}`;
  assert.deepEqual(await objectsOf(text), { Feed: { name: "First\n#### Detail\nSecond" }, Spare: { rpm: -3 } });
  await expectMarkdownDiagnostics(`${NEWER}#### name\n`, "6:1 error: a heading deeper than '###'");
});

test("a text field may stand above the first table", async () => {
  assert.deepEqual(await objectsOf(`# Plant\n## Feed\n### name\nBig one\n${table("Pump")}`), {
    Feed: { name: "Big one" },
  });
});

test("a section whose title is one word keeps a file in the older layout", async () => {
  assert.deepEqual(await objectsOf(`# Plant\n## Hall\n### Feed\n// a comment\n${table("Pump")}`), { Feed: {} });
});

test("an object of the other layout is not passed over", async () => {
  await expectMarkdownDiagnostics(
    `${NEWER}### Spare\n${table("Pump")}`,
    "7:1 warning: begins with '##' in column 1",
    "6:1 error: no component 'Spare'",
  );
  await expectMarkdownDiagnostics(`# Plant\n## Feed\n| a | b |\n|---|---|\n`, "2:1 error: no row '| type");
});

for (const imports of [
  "import Site <br>",
  "import Site</br>",
  "<BR/>\nimport Site<br/> // why",
  "import Site\n</br>",
]) {
  test(`break tags pass among imports: ${JSON.stringify(imports)}`, async () => {
    const text = `# Plant\n${imports}\n## H\n${table("Hall", "| area | 1 |", "| owner | x |")}`;
    assert.deepEqual(await objectsOf(text), { H: { area: 1, owner: "x" } });
  });
}

test("a break tag lets two imports share a line", async () => {
  const text = `# Other\nimport Site <br> import Plant\n## F\n${table("Plant.Pump")}## H\n`;
  const objects = await objectsOf(text + table("Site.Hall", "| area | 1 |", "| owner | x |"));
  assert.deepEqual(Object.keys(objects), ["F", "H"]);
});

for (const [row, expected] of [
  ["| tags | red, dark blue |", ["red", "dark blue"]],
  ['| tags | "a, b", c<br>say "hi" , 4 \\| 5 |', ["a, b", "c", 'say "hi"', "4 | 5"]],
  ["| tags | 1, [doc](x.md) |", ["1", "[doc](x.md)"]],
  ['| tags | "[a](b)", "c" |', ["[a](b)", "c"]],
  ["### tags\none\ntwo words,\nthree", ["one", "two words", "three"]],
  ["| tags | |", []],
  ["| steps |  |", []],
  ["| steps | -1, 2<br>+3 |", [-1, 2, 3]],
] as const) {
  test(`an array needs no brackets: ${JSON.stringify(row)}`, async () => {
    assert.deepEqual(Object.values((await objectsOf(`${NEWER}${row}\n`)).Feed), [expected]);
  });
}

test("an entry may be a link, whose label counts and whose target does not", async () => {
  const linked = await objectsOf(`${NEWER}| links | [Iso@1](norms.md#din), [Plant.Din](a_(b).md) |\n`);
  assert.deepEqual(linked, await objectsOf(`${FEED}| links | Iso @ 1, Din |\n`));
  await expectMarkdownDiagnostics(`${NEWER}| links | [Gone](norms.md#iso) |\n`, "6:1 error: Gone");
});

test("a blank value is no array of tuples, and brackets still call for quotes", async () => {
  await expectMarkdownDiagnostics(`${NEWER}| cites | |\n`, "6:1 error: an empty value");
  await expectMarkdownDiagnostics(`${NEWER}| tags | [red, blue] |\n`, "6:1 error: a string in quotes");
});

for (const [swallowed, line] of [
  [` ### Spare\n${table("Pump")}`, 8],
  [`###Spare\n${table("Plant.Pump")}`, 8],
  [`##### Spare\n${table("Pump")}`, 8],
  [`**Spare**\n${table("Pump")}`, 9],
  [` ### Spare\n${table("Pmup")}`, 8],
  [`\`\`\`\n ### Spare\n${table("Pump")}`, 9],
  ["Pump Spare { rpm = 1 }", 8],
  ["Pump Spare\n{\n}", 8],
] as const) {
  test(`an object in a text field gets a warning: ${JSON.stringify(swallowed.slice(0, 60))}`, async () => {
    const { report } = await expectMarkdownDiagnostics(
      `${FEED}#### name\nText\n${swallowed}\n`,
      `${line}:${swallowed.includes(" ###") ? 2 : 1} warning: looks like an object`,
    );
    assert.equal(report.diagnostics[0].code, "object-in-text");
  });
}

for (const prose of [
  " ### Notes\nMore text",
  `##### Signal\n${table("uint8")}`,
  ` ### Signal\n${table("uint8")}`,
  "| Type | Pump |\n|---|---|\n| a | b |",
  `\`\`\`md\n ### Spare\n${table("Pump")}Pump Spare { }\n\`\`\``,
  "\n    ### Spare\n    | type | Pump |",
  "struct point { int x; }",
  "Pump Spare\nis the one in the cellar.",
]) {
  test(`prose gets no warning: ${JSON.stringify(prose.slice(0, 60))}`, async () => {
    await expectMarkdownDiagnostics(`${FEED}#### name\nText\n${prose}\n`);
  });
}
