import assert from "node:assert/strict";
import { test } from "node:test";
import type { Range, WorkspaceEdit } from "vscode-languageserver";
import { trlc } from "../support/command.ts";
import type { Editor } from "../support/editor.ts";
import { at, editorOn, shownDiagnostics, MARKDOWN, MODEL, OBJECTS, PLANT, replaced } from "./fixture.ts";

function ask(editor: Editor, file: string, around: string, newName: string): Promise<WorkspaceEdit> {
  return editor.request("textDocument/rename", { ...at(editor, file, around), newName });
}

async function rename(editor: Editor, file: string, around: string, newName: string): Promise<void> {
  await editor.apply(await ask(editor, file, around, newName));
}

test("renaming an object, a type, a component, a field, a literal and a variable leaves the project clean", async (t) => {
  const editor = await editorOn(t, { ...PLANT, "site/site.trlc": PLANT["site/site.trlc"].replaceAll("\n", "\r\n") });
  await rename(editor, "site/site.trlc", "[[Pumps.|boiler", "kettle_2");
  await rename(editor, "pumps.trlc", "|Pump intake", "Mover");
  await rename(editor, "pumps.rsl", "other.|level", "grade");
  await rename(editor, "base.rsl", "|text", "statement");
  await rename(editor, "base.rsl", "|number", "id");
  await rename(editor, "pumps.trlc", "Level.|low", "Low");
  await rename(editor, "base.rsl", "enum |Level", "Grade");
  await rename(editor, "pumps.rsl", "forall |other", "fed");
  const names = {
    boiler: "kettle_2",
    Pump: "Mover",
    level: "grade",
    text: "statement",
    number: "id",
    low: "Low",
    Level: "Grade",
    other: "fed",
  };
  for (const [file, text] of Object.entries(PLANT)) {
    const expected = text.replace(/(?<!a )\b\w+/g, (word) => names[word as keyof typeof names] ?? word);
    assert.equal(editor.document(file).getText().replaceAll("\r", ""), expected);
  }
  assert.deepEqual(shownDiagnostics(editor), []);
  editor.saveAll();
  const { status, stdout } = await trlc(editor.cwd, "--error-on-warnings");
  assert.equal(status, 0, stdout);
});

test("a name that is taken, too similar or no name is refused with the reason", async (t) => {
  const editor = await editorOn(t, { ...PLANT, "site/inner.trlc": "package Pumps.inner" });
  for (const [file, around, newName, reason] of [
    ["pumps.trlc", "Pump |boiler", "gate", /pumps\.trlc:20: 'gate' is already the name of an object/],
    ["pumps.trlc", "Pump |boiler", "IN_take", /too similar to 'intake'/],
    ["pumps.trlc", "Pump |boiler", "valve", /too similar to 'Valve', which is a type/],
    ["pumps.trlc", "Pump |boiler", "site", /a package/],
    ["pumps.trlc", "Pump |boiler", "Inner", /sub-package/],
    ["pumps.rsl", "type |Valve", "Len", /a builtin function/],
    ["pumps.rsl", "type |Valve", "Boiler", /too similar to 'Boiler'/],
    ["base.rsl", "|text", "R_P_M", /too similar to 'R_P_M', which is a component of Pump/],
    ["base.rsl", "|low", "High", /a literal of Level/],
    ["pumps.rsl", "|rpm optional", "other", /already the name of a component/],
    ["pumps.rsl", "|rpm optional", "Base", /would cause an error at \.[/\\]pumps\.rsl:24/],
    ["pumps.trlc", "Pump |boiler", "section", /is a keyword/],
    ["pumps.trlc", "Pump |boiler", "two words", /is no name/],
    ["pumps.trlc", "import |Base", "Site", /there is already a package Site/],
    ["pumps.trlc", "import |Base", "SITE", /too similar/],
    ["pumps.trlc", "import |Base", "rpm", /would cause an error at \.[/\\]pumps\.rsl:24/],
    ["pumps.trlc", "import |Base", "Pumps.Base", /is no name/],
    ["pumps.rsl", "size |Integer", "Count", /no package, object, type, component or literal here/],
  ] as const) {
    await assert.rejects(ask(editor, file, around, newName), reason, newName);
  }
  const range = await editor.request<Range>("textDocument/prepareRename", at(editor, "pumps.trlc", "[[Pumps.ga|te"));
  assert.equal(editor.document("pumps.trlc").getText(range), "gate");
  assert.deepEqual(shownDiagnostics(editor), []);
});

test("an error stops a rename only if it may hide a use or a clash", async (t) => {
  const editor = await editorOn(t, PLANT);
  await editor.edit("pumps.trlc", replaced(OBJECTS, "Pump intake", "Pmup intake"));
  await assert.rejects(
    ask(editor, "pumps.trlc", "Pump |boiler", "kettle"),
    /an error hides what 'boiler' means at \.[/\\]pumps\.trlc:6/,
  );

  const slipped = replaced(OBJECTS, "rpm = 1200", "rpm 1200 // boiler");
  await editor.edit("pumps.trlc", slipped);
  await rename(editor, "pumps.trlc", "Pump |boiler", "kettle");
  assert.equal(editor.document("pumps.trlc").getText(), slipped.replace(/(?<!a |\/ )boiler/g, "kettle"));

  await editor.edit("pumps.rsl", replaced(MODEL, "flow optional Decimal", "flow optional Decmal"));
  await assert.rejects(
    ask(editor, "pumps.rsl", "|level Base", "Quiet"),
    /may clash with the name at \.[/\\]pumps\.rsl:10/,
  );
});

const UNION = `package U
type A { mass Integer  a Integer }
type B { mass Integer }
type C extends B { extra Integer }
type D { mass Integer }
type Holder { held [A, B] }
checks Holder { held.mass > 0 and held.a != null, "m" }
`;

test("components that a check reads through a union are renamed together, and none is captured", async (t) => {
  const editor = await editorOn(
    t,
    { "u.rsl": UNION, "u.trlc": "package U\nC c { mass = 1 extra = 2 }" },
    { capabilities: {} },
  );
  await assert.rejects(ask(editor, "u.rsl", "|extra", "a"), /would change its meaning/);
  await rename(editor, "u.rsl", "A { |mass", "weight");
  assert.equal(editor.document("u.rsl").getText(), UNION.replace(/(?<!D \{ )mass/g, "weight"));
  assert.equal(editor.document("u.trlc").getText(), "package U\nC c { weight = 1 extra = 2 }");
});

test("a rename reaches every project that shares the declaration, and leaves included models alone", async (t) => {
  const objects = "package P\nimport Lib\nT one { a = Lib.E.x }";
  const editor = await editorOn(t, {
    "trlc.toml": 'include = ["lib"]\n[[project]]\npaths = ["model", "a"]\n[[project]]\npaths = ["model", "b"]',
    "lib/lib.rsl": "package Lib\nenum E { x }",
    "model/p.rsl": "package P\nimport Lib\ntype T { a Lib.E }",
    "a/p.trlc": objects,
    "b/p.trlc": objects,
  });
  await assert.rejects(ask(editor, "a/p.trlc", "E.|x", "y"), /lib\/lib\.rsl, which this project only includes/);
  await rename(editor, "a/p.trlc", "|T one", "Thing");
  await rename(editor, "a/p.trlc", "|one", "two");
  assert.deepEqual(
    ["a", "b"].map((folder) => editor.document(`${folder}/p.trlc`).getText()),
    [objects.replace("T one", "Thing two"), objects.replace("T one", "Thing one")],
  );
  assert.deepEqual(shownDiagnostics(editor), []);
});

test("an error stays an old one when the object or component that it is about is renamed", async (t) => {
  const editor = await editorOn(t, {
    "p.rsl": "package P\ntype T { size Integer\n peer optional T }",
    "p.trlc": "package P\nT one { }\nT two { size = 1 peer = missing }\nT three { size = 1 }",
  });
  const rename = (file: string, marked: string, newName: string) =>
    editor.request("textDocument/rename", { ...at(editor, file, marked), newName });
  assert.ok(await rename("p.trlc", "T |one", "first"));
  assert.ok(await rename("p.rsl", "|size Integer", "width"));
  assert.ok(await rename("p.rsl", "|peer optional", "partner"));
  await assert.rejects(rename("p.trlc", "T |three", "two"), /would cause an error at \.[/\\]p\.trlc:4/);
});

test("a package is renamed in package lines, imports, names, links, Markdown and its sub-packages", async (t) => {
  const files = {
    ...PLANT,
    "yard.trlc.md": MARKDOWN,
    "inner.trlc":
      'package Pumps.inner\nimport Pumps\nPumps.Valve tap { text = "no Pumps, [[Pumps.inner.tap]]" size = 1 }',
    "other.trlc": "package Site.Pumps // no Pumps",
  };
  const editor = await editorOn(t, files);
  await rename(editor, "site/site.trlc", "[[|Pumps.boiler", "Water");
  await rename(editor, "yard.trlc.md", "import |Base", "Root");
  await rename(editor, "yard.trlc.md", "# |Yard", "Garden");
  await rename(editor, "inner.trlc", "Water.|inner", "deep");
  const names: Record<string, string> = { Pumps: "Water", Base: "Root", Yard: "Garden", inner: "deep" };
  for (const [file, text] of Object.entries(files)) {
    assert.equal(
      editor.document(file).getText(),
      text.replace(/(?<!no |Site\.)\b\w+/g, (word) => names[word] ?? word),
    );
  }
  editor.saveAll();
  const { status, stdout } = await trlc(editor.cwd);
  assert.equal(status, 0, stdout);
});

test("a package's rename follows shared files into other projects, and stops at included ones", async (t) => {
  const editor = await editorOn(t, {
    "trlc.toml": `include = ["lib"]
      [[project]]\npaths = ["a", "shared"]\n[[project]]\npaths = ["b", "shared"]\n[[project]]\npaths = ["c"]`,
    "lib/lib.rsl": "package Lib\ntype T { }",
    "lib/more.trlc": "package More",
    "shared/s.trlc": "package P",
    "a/a.trlc": "package P\nimport Lib\nLib.T one { }",
    "a/more.trlc": "package More",
    "b/b.trlc": "package P",
    "c/c.trlc": "package P",
  });
  await assert.rejects(ask(editor, "a/a.trlc", "|Lib", "Q"), /lib\/lib\.rsl, which this project only includes/);
  await assert.rejects(ask(editor, "a/more.trlc", "|More", "Q"), /lib\/more\.trlc, which this project only includes/);
  await rename(editor, "a/a.trlc", "|P", "Q");
  assert.deepEqual(
    ["a/a", "shared/s", "b/b", "c/c"].map((name) => editor.document(`${name}.trlc`).getText().slice(0, 9)),
    ["package Q", "package Q", "package Q", "package P"],
  );
});
