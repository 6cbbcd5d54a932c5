import assert from "node:assert/strict";
import { test } from "node:test";
import type { Analysis } from "../../src/engine/engine.ts";
import { checkFiles } from "../../src/api/index.ts";
import { check, expectMarkdownDiagnostics, FEED, objectsOf, OTHER_FILES, PATH } from "./fixture.ts";

/** The text that an editor would underline for each diagnostic. */
function underlined({ diagnostics }: Analysis): string[] {
  return diagnostics.map((diagnostic) => {
    assert.ok("span" in diagnostic);
    return diagnostic.span.source.syntax.nodes.text.slice(diagnostic.span.start, diagnostic.span.end);
  });
}

async function fixed(markdown: string): Promise<string> {
  const [diagnostic] = (await check(markdown)).diagnostics;
  assert.ok("span" in diagnostic && diagnostic.fixes?.[0] !== undefined);
  const edits = diagnostic.fixes[0].edits.toSorted((a, b) => b.start - a.start);
  return edits.reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), markdown);
}

for (const [title, text, expected, token] of [
  ["an object", "| spare | false |", "2:1 check warning: no spare", "Feed"],
  ["a cell", "  | rpm | 13 |", "6:1 check warning: unlucky", "13"],
  ["a key", "| rmp | 1 |", "6:1 error: no component 'rmp'", "rmp"],
  ["a reference in a cell", "| links | Iso@1<br>Plant.Jis@2 |", "6:1 error: no object 'Jis'", "Jis"],
  ["a text field", "#### rpm\n\n  13", "8:3 check warning: unlucky", "13"],
  ["a later line of a text field", "#### links\n Iso\nJis", "7:2 error: no object 'Jis'", "Jis"],
  ["an empty text field", "#### rpm\n", "6:1 error: an empty value", ""],
  ["a TRLC line", "  rpm = 13", "6:9 check warning: unlucky", "13"],
]) {
  test(`a diagnostic about ${title} has the reference's place, no source line, and its true extent`, async () => {
    const analysis = await expectMarkdownDiagnostics(FEED + text, expected);
    assert.equal(analysis.report.diagnostics[0].excerpt, null);
    assert.deepEqual(underlined(analysis), [token]);
  });
}

for (const [title, text, place, line, start] of [
  ["a cell", "| text | see [[Jis]] too |", "6:4", '"""see [[Jis]] too"""', 9],
  ["the first line of a field", "#### text\n  see [[Jis]]\ntoo", "7:6", '"""see [[Jis]]', 9],
  ["a later line of a field", "#### text\nsee\n  🚗 [[Jis]]", "8:7", '  🚗 [[Jis]]"""', 6],
  ["a TRLC line", 'text = "see [[Jis]]"', "6:11", '"""see [[Jis]]"""', 9],
] as const) {
  test(`a link in ${title} is shown within its value`, async () => {
    const analysis = await expectMarkdownDiagnostics(FEED + text, `${place} error: no object 'Jis'`);
    assert.deepEqual(analysis.report.diagnostics[0].excerpt, { text: line, start, length: 3 });
    assert.deepEqual(underlined(analysis), ["Jis"]);
  });
}

test("the name of an import is shown under its line, with one caret", async () => {
  const analysis = await expectMarkdownDiagnostics("# Plant\nimport Site", "2:8 issue: unused import");
  assert.deepEqual(analysis.report.diagnostics[0].excerpt, { text: "import Site", start: 7, length: 1 });
  assert.deepEqual(underlined(analysis), ["Site"]);
});

test("fixes write Markdown", async () => {
  assert.deepEqual(await objectsOf(await fixed(`${FEED}| rpm | 1`)), { Feed: { rpm: 1 } });
  assert.deepEqual(await objectsOf(await fixed(`${FEED}| medium | oil |`)), { Feed: { medium: "oil" } });
  const hall = "# Site\n### A\n| Property | Value |\n|---|---|\n| type | Hall |\n";
  assert.equal(await fixed(hall), `${hall}| area | 0 |\n| owner |  |\n`);
});

test("a section has the title that is written, and the objects up to the next", async () => {
  const markdown = FEED.replace("###", '## "Wet" side\n###') + "## Dry\nPump Vent { }\n";
  const { project } = await checkFiles({ ...OTHER_FILES, [PATH]: markdown });
  const sections = project?.packages.get("Plant")?.sections;
  assert.deepEqual(
    sections?.map(({ name, objects }) => [name, objects.map((object) => object.name)]),
    [
      ['"Wet" side', ["Feed"]],
      ["Dry", ["Vent"]],
    ],
  );
});
