import assert from "node:assert/strict";
import { test } from "node:test";
import type { CompletionList, DocumentSymbol, WorkspaceEdit } from "vscode-languageserver";
import { trlc } from "../support/command.ts";
import { at, editorOn, shownDiagnostics, MARKDOWN, places, PLANT, replaced } from "./fixture.ts";

const FILE = "yard.trlc.md";
const editor = await editorOn(
  null,
  { ...PLANT, [FILE]: MARKDOWN },
  { args: ["--no-verify", "--disable", "unused_imports"] },
);

async function definition(around: string): Promise<string> {
  return places(editor, await editor.request("textDocument/definition", at(editor, FILE, around))).join();
}

function rename(file: string, around: string, newName: string): Promise<WorkspaceEdit> {
  return editor.request("textDocument/rename", { ...at(editor, file, around), newName });
}

test("diagnostics mark the cell or the link", async () => {
  await editor.edit(FILE, replaced(MARKDOWN, "900", "0"));
  assert.deepEqual(shownDiagnostics(editor), [`${FILE}:10 0 [failed-check]`]);
  await editor.edit(FILE, replaced(MARKDOWN, "[[well", "[[wel"));
  assert.deepEqual(shownDiagnostics(editor), [`${FILE}:24 wel [unknown-object]`]);
});

test("navigation, also past an error", async () => {
  for (const text of [MARKDOWN, replaced(MARKDOWN, "900", "fast")]) {
    await editor.edit(FILE, text);
    assert.equal(await definition("Pu|mp |"), "pumps.rsl:4 Pump");
    assert.equal(await definition("Level.|high"), "base.rsl:3 high");
    assert.equal(await definition("Pumps.|boiler"), "pumps.trlc:15 boiler");
    assert.equal(await definition("<br>|spare"), `${FILE}:16 spare`);
    assert.equal(await definition("#### |text"), "base.rsl:12 text");
    assert.equal(await definition("[[|well"), `${FILE}:7 well`);
    assert.equal(await definition("A |well"), "");
  }
  const [section] = await editor.request<DocumentSymbol[]>("textDocument/documentSymbol", at(editor, FILE, "|# Yard"));
  assert.deepEqual(
    [section, ...(section.children ?? [])].map(
      ({ name, range }) => `${name} ${range.start.line + 1}-${range.end.line + 1}`,
    ),
    ["Out of doors 5-24", "well 7-14", "spare 16-24"],
  );
});

test("completion in rows, headings and links", async () => {
  for (const [old, typed, expected] of [
    ["| Pump |", "| ‸ |", "Pump Valve Sump"],
    ["| rpm | 900 |", "| ‸", "rpm flow ticket quiet"],
    ["Base.Level.high |", "Base.Level.‸", "low high"],
    ["<br>spare", "<br>sp‸", "spare"],
    ["#### text", "#### te‸", "text ticket"],
    ["[[well]]", "[[Pumps.g‸", "gate"],
    ["A well", "A w‸", ""],
  ]) {
    const text = replaced(MARKDOWN, old, typed);
    editor.type(FILE, text.replace("‸", ""));
    const params = {
      textDocument: { uri: editor.uriOf(FILE) },
      position: editor.document(FILE).positionAt(text.indexOf("‸")),
    };
    const { items } = await editor.request<CompletionList>("textDocument/completion", params);
    assert.equal(items.map(({ textEdit }) => textEdit?.newText).join(" "), expected, typed);
  }
});

test("a rename is refused while an object that is left out may use the name", async () => {
  await editor.edit(FILE, replaced(MARKDOWN, "| type | Pump |\n", ""));
  await assert.rejects(rename("pumps.trlc", "Pump |boiler", "kettle"), /an error hides what 'boiler' means at .*yard/);
});

test("a rename goes through both kinds of file, and leaves the project clean", async () => {
  await editor.edit(FILE, MARKDOWN);
  await editor.apply(await rename(FILE, "### |well", "spring"));
  await editor.apply(await rename(FILE, "Pumps.|boiler", "kettle"));
  await editor.apply(await rename("pumps.rsl", "type |Pump", "Mover"));
  await editor.apply(await rename("base.rsl", "|text", "statement"));
  const names: Record<string, string> = { well: "spring", boiler: "kettle", Pump: "Mover", text: "statement" };
  assert.equal(
    editor.document(FILE).getText(),
    MARKDOWN.replace(/(?<!A )\b\w+/g, (word) => names[word] ?? word),
  );
  editor.saveAll();
  const { status, stdout } = await trlc(editor.cwd, "--error-on-warnings --disable unused_imports");
  assert.equal(status, 0, stdout);
});
