import assert from "node:assert/strict";
import { test } from "node:test";
import type { CodeAction, CompletionList, Hover, WorkspaceEdit } from "vscode-languageserver";
import { at, editorOn, places, replaced, shownDiagnostics } from "./fixture.ts";

const FILE = "a.trlc.md";
const MODEL = `package P
enum Colour { red blue }
tuple Pin { item Req separator @ version optional Integer }
type Req {
  text "One statement" Markup_String
  refs optional Req [0 .. *]
  pins optional Pin [1 .. *]
  tags optional String [0 .. *]
  colours optional Colour [1 .. *]
}
`;
const TEXT = `# P

## well
| Property | Value |
|---|---|
| type | Req |
| text | Deep |

## spare
| Property | Value |
|---|---|
| type | Req |
| refs | [well](a.trlc.md#well), spare |
| pins | [well@1](a.trlc.md#well)<br>spare |
| tags | well, dark blue |
| colours | Colour.red, Colour.blue |

### text
Stands in for [[well]].
`;
const editor = await editorOn(null, { "m.rsl": MODEL, [FILE]: TEXT });

test("definition and hover in links, lists and headings", async () => {
  assert.deepEqual(shownDiagnostics(editor), []);
  for (const [around, expected] of [
    ["[|well](", `${FILE}:3 well`],
    ["[|well@", `${FILE}:3 well`],
    ["<br>|spare", `${FILE}:9 spare`],
    [", Colour.|blue", "m.rsl:2 blue"],
    ["### |text", "m.rsl:5 text"],
    [" |well, dark", ""],
  ]) {
    const found = await editor.request("textDocument/definition", at(editor, FILE, around));
    assert.equal(places(editor, found).join(), expected, around);
  }
  const hover = await editor.request<Hover>("textDocument/hover", at(editor, FILE, "### |text"));
  assert.match(hover.contents.value, /One statement/);
});

test("completion in links, lists and headings", async () => {
  for (const [old, typed, expected] of [
    ["### text", "### te‸", "text"],
    ["[well](", "[we‸](", "well"],
    ["), spare", "), sp‸", "spare"],
    ["<br>spare", "<br>sp‸", "spare"],
    [", Colour.blue", ", Colour.‸", "red blue"],
    ["dark blue", "sp‸", ""],
    ["(a.trlc.md#well),", "(sp‸),", ""],
  ]) {
    const text = replaced(TEXT, old, typed);
    editor.type(FILE, text.replace("‸", ""));
    const position = editor.document(FILE).positionAt(text.indexOf("‸"));
    const params = { textDocument: { uri: editor.uriOf(FILE) }, position };
    const { items } = await editor.request<CompletionList>("textDocument/completion", params);
    assert.equal(items.map(({ textEdit }) => textEdit?.newText).join(" "), expected, typed);
  }
});

test("a quick fix corrects the label of a link", async () => {
  await editor.edit(FILE, replaced(TEXT, "[well@", "[welll@"));
  const { textDocument, position } = at(editor, FILE, "|welll");
  const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
  const [{ edit }] = await editor.request<CodeAction[]>("textDocument/codeAction", params);
  await editor.apply(edit);
  assert.equal(editor.document(FILE).getText(), TEXT);
});

test("a rename changes the labels and anchors of links, and no string", async () => {
  await editor.edit(FILE, TEXT);
  const params = { ...at(editor, FILE, "## |well"), newName: "Spring" };
  await editor.apply(await editor.request<WorkspaceEdit>("textDocument/rename", params));
  assert.equal(
    editor.document(FILE).getText(),
    TEXT.replace(/(?<=## |\[)well/g, "Spring").replaceAll("#well", "#spring"),
  );
});
