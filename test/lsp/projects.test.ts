import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { DiagnosticSeverity } from "vscode-languageserver";
import { at, editorOn, shownDiagnostics, places } from "./fixture.ts";

const COMMON = "package Common\nenum Size { big small }";
const model = (component: string): string => `package P\nimport Common\ntype T { ${component} Common.Size }`;
const objects = (component: string): string => `package P\nimport Common\nT one { ${component} = Common.Size.big }`;
const SAME_PACKAGE_TWICE = {
  "common/common.rsl": COMMON,
  "a/model/p.rsl": model("width"),
  "a/objects/p.trlc": objects("width"),
  "b/p.rsl": model("height"),
  "b/p.trlc": objects("height"),
};
const PROJECTS = 'include = ["common"]\n[[project]]\npaths = ["a"]\n[[project]]\npaths = ["b"]\n';

test("without trlc.toml, folders with the same package are checked apart, and the user is told", async (t) => {
  const editor = await editorOn(t, SAME_PACKAGE_TWICE);
  assert.deepEqual(shownDiagnostics(editor), []);
  await editor.edit("b/p.trlc", objects("width"));
  assert.deepEqual(shownDiagnostics(editor), ["b/p.trlc:3 width [unknown-component]"]);
  assert.equal(editor.messages.length, 1);
  assert.match(editor.messages[0], /same package \(P\).*trlc\.toml/);

  const uses = await editor.request<[]>("textDocument/references", {
    ...at(editor, "common/common.rsl", "|big"),
    context: { includeDeclaration: false },
  });
  assert.deepEqual(places(editor, uses), ["a/objects/p.trlc:3 big"]);
});

test("a real duplicate is still one", async (t) => {
  const editor = await editorOn(t, {
    ...SAME_PACKAGE_TWICE,
    "a/more/p.trlc": objects("width"),
    "b/copy.rsl": model("height"),
  });
  assert.deepEqual(shownDiagnostics(editor), [
    "a/objects/p.trlc:3 one [duplicate-object]",
    "b/p.rsl:1 P [duplicate-package]",
  ]);
});

test("a copy of a project inside it is checked apart", async (t) => {
  const own = { "common.rsl": COMMON, "p.rsl": model("width"), "objects/p.trlc": objects("width") };
  const copy = { "old/common.rsl": COMMON, "old/p.rsl": model("depth"), "old/objects/p.trlc": objects("width") };
  assert.deepEqual(shownDiagnostics(await editorOn(t, { ...own, ...copy })), [
    "old/objects/p.trlc:3 width [unknown-component]",
  ]);
});

test("trlc.toml gives the projects, and a change to it is followed", async (t) => {
  const editor = await editorOn(t, { ...SAME_PACKAGE_TWICE, "trlc.toml": PROJECTS });
  assert.deepEqual([shownDiagnostics(editor), editor.messages], [[], []]);
  fs.writeFileSync(path.join(editor.cwd, "trlc.toml"), "");
  await editor.until(() => editor.diagnostics.has("b/p.rsl"));
  assert.ok(shownDiagnostics(editor).includes("b/p.rsl:1 P [duplicate-package]"));
});

test("its tags and error-on-warnings hold, and an excluded file says that it is not checked", async (t) => {
  const files = {
    "common.rsl": COMMON,
    "p.rsl": "package P\nimport Common\nabstract type T { }",
    "x/x.trlc": "nonsense",
  };
  const config = 'disable = ["abstract_leaf_types"]\nerror-on-warnings = true\nexclude = ["x"]';
  const editor = await editorOn(t, { ...files, "trlc.toml": config });
  assert.deepEqual(shownDiagnostics(editor), ["p.rsl:2 Common [unused_imports]"]);
  assert.equal(editor.diagnostics.get("p.rsl")?.[0].severity, DiagnosticSeverity.Error);
  await editor.edit("x/x.trlc");
  assert.match(String(editor.diagnostics.get("x/x.trlc")?.[0].message), /is not checked/);
});

test("a broken trlc.toml is reported at its line, and no open file seems to pass", async (t) => {
  const editor = await editorOn(t, { ...SAME_PACKAGE_TWICE, "trlc.toml": "lint = true\nverify = 3\n" });
  await editor.edit("b/p.trlc");
  assert.deepEqual(shownDiagnostics(editor), ["b/p.trlc:1  []", "trlc.toml:2  []"]);
  assert.match(
    String(editor.diagnostics.get("b/p.trlc")?.[0].message),
    /could not be checked: trlc\.toml:2: verify must be/,
  );
  fs.writeFileSync(path.join(editor.cwd, "trlc.toml"), PROJECTS);
  await editor.until(() => editor.diagnostics.size === 0);
});

test("a trlc.toml below the workspace governs its folder", async (t) => {
  const config = 'include = ["../common"]\nexclude = ["junk"]';
  const editor = await editorOn(t, {
    ...SAME_PACKAGE_TWICE,
    "b/trlc.toml": config,
    "b/junk/x.rsl": "nonsense",
    "b/bad.trlc": "package P\nT two { }",
  });
  assert.deepEqual([shownDiagnostics(editor), editor.messages], [["b/bad.trlc:2 two [missing-component]"], []]);
});

test("a file outside the workspace brings its project, for as long as it is open", async (t) => {
  const outside = {
    "b/p.rsl": "package P\ntype T { a Integer }",
    "b/p.trlc": "package P\nT t { }",
    "b/deep/x.rsl": "nonsense",
  };
  const editor = await editorOn(t, { "a/common.rsl": COMMON, ...outside }, { folders: ["a"] });
  await editor.edit("b/p.rsl");
  assert.deepEqual(shownDiagnostics(editor), ["b/p.trlc:2 t [duplicate-name]"]);
  await editor.close("b/p.rsl");
  await editor.until(() => editor.diagnostics.size === 0);

  const event = { added: [{ name: "b", uri: editor.uriOf("b") }], removed: [] };
  await editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
  await editor.settle();
  assert.deepEqual(shownDiagnostics(editor), [
    "b/deep/x.rsl:1 nonsense [missing-package]",
    "b/p.trlc:2 t [duplicate-name]",
  ]);
});

test("paths in flags are relative to where the server starts", async (t) => {
  const editor = await editorOn(
    t,
    { ...SAME_PACKAGE_TWICE, "b/p.trlc": objects("width") },
    { folders: ["b"], args: ["--no-verify", "-I", "common"] },
  );
  assert.deepEqual(shownDiagnostics(editor), ["b/p.trlc:3 width [unknown-component]"]);
});

test("an error in the configuration is shown at its line, whatever the file is called", async (t) => {
  const editor = await editorOn(t, { "rules.conf": "lint = true\nverify = 1" }, { args: ["--config", "rules.conf"] });
  assert.deepEqual(
    editor.diagnostics.get("rules.conf")?.map(({ range, message }) => [range.start.line, message]),
    [[1, "verify must be true or false, not a number"]],
  );
});

test("a message that quotes the configuration holds no link", async (t) => {
  const editor = await editorOn(t, { "trlc.toml": '"[here](command:run)" = 1' });
  assert.match(editor.messages.join(), /\[here\] \(command:run\)/);
});
