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

test("all safe fixes of a file are one action, which leaves guesses and other files alone", async (t) => {
  const site = replaced(SITE, "import Pumps\n", "import Pumps\nimport Base\n");
  const other = await editorOn(t, { ...PLANT, "site/site.trlc": site });
  const fixAll = (file: string, context: object): Promise<CodeAction[]> => {
    const { textDocument, position } = at(other, file, "|package");
    const range = { start: position, end: position };
    return other.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [], ...context } });
  };
  const guess = 'checks Valve { sice > 0, "a" }';
  await other.edit("pumps.rsl", crlf(`${SIGNED}\ntype Pit extends Sump { }\n`));
  assert.deepEqual(await fixAll("pumps.rsl", { triggerKind: 2 }), []);
  assert.equal((await fixAll("pumps.rsl", { triggerKind: 1 }))[0].kind, "source.fixAll.trlc");
  await other.apply((await fixAll("pumps.rsl", { only: ["source.fixAll"] }))[0].edit ?? {});
  const fixed = `${replaced(SIGNED, "-size % 2", "-(size % 2)")}\nfinal type Pit extends Sump { }\n`;
  assert.equal(other.document("pumps.rsl").getText(), crlf(fixed));
  assert.equal(other.document("site/site.trlc").getText(), site);
  await other.edit("pumps.rsl", MODEL + guess);
  assert.deepEqual(await fixAll("pumps.rsl", { only: ["source.fixAll.trlc"] }), []);
});

test("a diagnostic of the verifier can be allowed", async (t) => {
  const other = await editorOn(
    t,
    { "p.rsl": 'package P\ntype T { a Integer }\nchecks T {\n  1 / a > 0, "m"\n}' },
    { args: [] },
  );
  await other.until(() => other.diagnostics.has("p.rsl"));
  const { textDocument, position } = at(other, "p.rsl", "|/ a");
  const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
  const actions = await other.request<CodeAction[]>("textDocument/codeAction", params);
  assert.deepEqual(
    actions.map(({ title }) => title),
    ["Allow vcg-div-by-zero here"],
  );
});
