import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import type { TextEdit } from "vscode-languageserver";
import { applyEdits } from "../../src/edit/text-edits.ts";
import { editsBetween } from "../../src/ide/text-difference.ts";
import { trlc } from "../support/command.ts";
import type { Editor } from "../support/editor.ts";
import { editorOn, MARKDOWN, OBJECTS, PLANT } from "./fixture.ts";

function editsFor(editor: Editor, file: string): Promise<TextEdit[] | null> {
  const options = { tabSize: 8, insertSpaces: false };
  return editor.request("textDocument/formatting", { textDocument: { uri: editor.uriOf(file) }, options });
}

async function format(editor: Editor, file: string): Promise<string> {
  await editor.apply({ changes: { [editor.uriOf(file)]: (await editsFor(editor, file)) ?? [] } });
  return editor.document(file).getText();
}

test("formatting gives what trlc fmt writes, in the style of the nearest trlc.toml", async (t) => {
  const files = {
    ...PLANT,
    "pumps.trlc": `\uFEFF${OBJECTS.replaceAll("\n", "\r\n")}`,
    "trlc.toml": "[format]\nindent = 3",
  };
  const editor = await editorOn(t, files);
  for (const file of Object.keys(PLANT)) editor.type(file);
  assert.equal((await trlc(editor.cwd, "fmt")).status, 0);
  for (const file of Object.keys(PLANT)) {
    assert.equal(await format(editor, file), fs.readFileSync(path.join(editor.cwd, file), "utf8"));
    assert.deepEqual(await editsFor(editor, file), []);
  }
  assert.match(editor.document("pumps.trlc").getText(), /\r\n {3}size = 3\r\n/);
});

test("a syntax error, a wrong trlc.toml and Markdown leave the text alone", async (t) => {
  const editor = await editorOn(t, { ...PLANT, "yard.trlc.md": MARKDOWN, "trlc.toml": "" });
  await editor.edit("pumps.trlc", `${OBJECTS}Pump {`);
  assert.deepEqual([await editsFor(editor, "pumps.trlc"), await editsFor(editor, "yard.trlc.md")], [null, null]);
  await editor.edit("trlc.toml", "[format]\nindent = 0");
  assert.equal(await editsFor(editor, "base.rsl"), null);
});

test("the edits between two texts touch only the lines that differ", () => {
  assert.deepEqual(editsBetween("a\nb\nc\nd", "a\nB\nc\nd\n"), [
    { start: 2, end: 4, text: "B\n" },
    { start: 6, end: 7, text: "d\n" },
  ]);
  const texts = ["", "\n", "a", "a\n", "b\na\n\n", "a\nb", "x\n".repeat(1200), "y\n".repeat(1200)];
  for (const before of texts)
    for (const after of texts) assert.equal(applyEdits(before, editsBetween(before, after)), after);
});
