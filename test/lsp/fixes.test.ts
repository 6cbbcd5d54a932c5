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
    const actions = await actionsAt(file, around);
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
