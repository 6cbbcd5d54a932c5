import assert from "node:assert/strict";
import { test } from "node:test";
import type { CodeAction } from "vscode-languageserver";
import { at, editorOn, shownDiagnostics, MODEL, OBJECTS, PLANT, replaced, SITE } from "./fixture.ts";

const editor = await editorOn(null, PLANT);
const crlf = (text: string): string => text.replaceAll("\n", "\r\n");
const SIGNED = `${MODEL}checks Valve { -size % 2 == 0, warning "odd" size > 0, "none" }`.replace("== 0", "!= 0");
const LEAF = `${MODEL}type Pit extends Sump { }`;

function actionsAt(file: string, around: string, only?: string[]): Promise<CodeAction[]> {
  const { textDocument, position } = at(editor, file, around);
  const range = { start: position, end: position };
  return editor.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [], only } });
}

for (const [title, file, text, around, fixed] of [
  ["Change to boiler", "pumps.trlc", replaced(OBJECTS, "[[boiler", "[[boilr"), "|boilr", OBJECTS],
  ["Change to rpm", "pumps.rsl", replaced(MODEL, "rpm > 0", "rpn > 0"), "|rpn", MODEL],
  ["Import Pumps", "site/site.trlc", crlf(replaced(SITE, "import Pumps\n", "")), "|Pumps.Sump", crlf(SITE)],
  [
    "Remove the import",
    "site/site.trlc",
    replaced(SITE, "import Pumps\n", "import Pumps\nimport Base\n"),
    "|import Base",
    SITE,
  ],
  ["Mark it final", "pumps.rsl", LEAF, "|Pit", replaced(LEAF, "type Pit", "final type Pit")],
  ["Add the brackets", "pumps.rsl", SIGNED, "|-size", replaced(SIGNED, "-size % 2", "-(size % 2)")],
  [
    "Add the missing components",
    "pumps.trlc",
    replaced(OBJECTS, '  text = "Shuts"\n  size = 3\n', ""),
    "Valve |gate",
    OBJECTS.replace('"Shuts"', '""').replace("= 3", "= 0"),
  ],
]) {
  test(title, async (t) => {
    t.after(() => editor.close(file));
    await editor.edit(file, text);
    const actions = (await actionsAt(file, around)).filter((action) => !action.title.startsWith("Allow"));
    assert.deepEqual(
      actions.map((action) => action.title),
      [title],
    );
    assert.deepEqual(actions[0].diagnostics, editor.diagnostics.get(file));
    assert.deepEqual([await actionsAt(file, "|package"), await actionsAt(file, around, ["refactor"])], [[], []]);
    await editor.apply(actions[0].edit ?? {});
    assert.equal(editor.document(file).getText(), fixed);
    assert.deepEqual(shownDiagnostics(editor), []);
  });
}

const ALLOW = "// trlc-allow unary_minus_precedence: TODO say why";

for (const [where, checks, allowed] of [
  ["above the line", '  -size % 2 != 7, "a"', `  ${ALLOW}\n  -size % 2 != 7, "a"`],
  [
    "above a check of several lines",
    '  size > 0 and\n    -size % 2 != 7, "a"',
    `  ${ALLOW}\n  size > 0 and\n    -size % 2 != 7, "a"`,
  ],
  [
    "behind a line that begins in a string",
    `  size > 0, "m", '''a\nb''' -size % 2 != 7, "a"`,
    `  size > 0, "m", '''a\nb''' -size % 2 != 7, "a" ${ALLOW}`,
  ],
  [
    "behind a line that begins in a comment",
    '  /* a\n*/ -size % 2 != 7, "a"',
    `  /* a\n*/ -size % 2 != 7, "a" ${ALLOW}`,
  ],
]) {
  test(`trlc-allow is added ${where}`, async (t) => {
    t.after(() => editor.close("pumps.rsl"));
    await editor.edit("pumps.rsl", `${MODEL}checks Valve {\n${checks}\n}`);
    const action = (await actionsAt("pumps.rsl", "|-size")).at(-1);
    assert.equal(action?.title, "Allow unary_minus_precedence here");
    await editor.apply(action.edit ?? {});
    assert.equal(editor.document("pumps.rsl").getText(), `${MODEL}checks Valve {\n${allowed}\n}`);
    assert.deepEqual(shownDiagnostics(editor), []);
  });
}

test("an error of the language cannot be allowed", async (t) => {
  t.after(() => editor.close("pumps.trlc"));
  await editor.edit("pumps.trlc", replaced(OBJECTS, "rpm = 1200", "rpm = 0"));
  assert.deepEqual([editor.diagnostics.get("pumps.trlc")?.length, await actionsAt("pumps.trlc", "rpm = |0")], [1, []]);
});
