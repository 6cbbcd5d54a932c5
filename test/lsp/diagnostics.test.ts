import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { DiagnosticSeverity } from "vscode-languageserver";
import { ENVIRONMENT, folderWith, trlc } from "../support/command.ts";
import { Editor } from "../support/editor.ts";
import { at, editorOn, shownDiagnostics, MODEL, OBJECTS, places, PLANT, replaced, SITE } from "./fixture.ts";

test("unsaved text is checked, in every file that it affects, and diagnostics that end are cleared", async (t) => {
  const editor = await editorOn(t, PLANT);
  assert.deepEqual(shownDiagnostics(editor), []);

  await editor.edit("pumps.trlc", replaced(OBJECTS, "1200", "0"));
  assert.deepEqual(shownDiagnostics(editor), ["pumps.trlc:8 0 [failed-check]"]);
  assert.equal(editor.diagnostics.get("pumps.trlc")?.[0].message, "too slow");

  await editor.edit("pumps.trlc", OBJECTS.replaceAll("boiler", "heater"));
  assert.deepEqual(shownDiagnostics(editor), ["site/site.trlc:6 boiler [unknown-object]"]);

  await editor.close("pumps.trlc");
  await editor.until(() => editor.diagnostics.size === 0);
});

test("a typo in one file hides nothing in another", async (t) => {
  const editor = await editorOn(t, { ...PLANT, "pumps.trlc": replaced(OBJECTS, "1200", "0") });
  await editor.edit("site/site.trlc", replaced(SITE, "feeds =", "feeds"));
  await editor.edit("other.rsl", "package Other\ntype {");
  assert.deepEqual(shownDiagnostics(editor), [
    "other.rsl:2 { [syntax-error]",
    "pumps.trlc:8 0 [failed-check]",
    "site/site.trlc:7 [ [syntax-error]",
  ]);
});

for (const [name, mark, lineEnd] of [
  ["LF", "", "\n"],
  ["CRLF and a byte-order mark", "\uFEFF", "\r\n"],
  ["CR", "", "\r"],
]) {
  test(`columns count UTF-16 units, with ${name}`, async (t) => {
    const editor = await editorOn(t, PLANT);
    const text = `${mark}/* 😀 */ package Site import Nowhere import Pumps\n\nPumps.Valve v { text = "😀é" size = 1 }\n`;
    await editor.edit("site/site.trlc", text.replaceAll("\n", lineEnd));
    await editor.edit("site/site.trlc", replaced(text, 'é" size = 1', '😁" size = true').replaceAll("\n", lineEnd));
    assert.deepEqual(shownDiagnostics(editor), [
      "site/site.trlc:1 Nowhere [unknown-package]",
      "site/site.trlc:3 true [invalid-value]",
    ]);
    for (const [around, declared] of [
      ["import |Pumps", "pumps.rsl:1 Pumps"],
      ['" |size', "pumps.rsl:14 size"],
    ]) {
      assert.deepEqual(
        places(editor, await editor.request("textDocument/definition", at(editor, "site/site.trlc", around))),
        [declared],
      );
    }
  });
}

test("severities, details and the other place of a clash", async (t) => {
  const editor = await editorOn(t, PLANT);
  await editor.edit("pumps.trlc", `${replaced(OBJECTS, "Level.high", "Level.low")}Valve Gate { text = "a", size = 1 }`);
  await editor.edit("site/site.trlc", `${SITE}Pumps.Valve tap { text = "a", size = 1 }`);
  const [clash, warning] = editor.diagnostics.get("pumps.trlc") ?? [];
  assert.equal(clash.severity, DiagnosticSeverity.Error);
  assert.deepEqual(places(editor, clash.relatedInformation?.map(({ location }) => location) ?? []), [
    "pumps.trlc:20 gate",
  ]);
  assert.deepEqual([warning.severity, warning.message], [DiagnosticSeverity.Warning, "feeds a small one"]);
  assert.match(String(editor.diagnostics.get("site/site.trlc")?.[0].message), /found ','\nComponents are separated/);
});

test("the verifier's diagnostics follow the others, and requests do not wait for them", async (t) => {
  // Only Z3 finds the value that divides by zero, so the finding takes a while.
  const model = 'package P\ntype T { a Integer }\nchecks T { 7 / (a * a - 4711 * 4711) > 0, "positive" }\n';
  const editor = await editorOn(
    t,
    { "p.rsl": model, "p.trlc": "package P\nT one { a = 1 }" },
    { args: ["--no-cache"] },
  );
  assert.deepEqual(shownDiagnostics(editor), ["p.trlc:2 one [failed-check]"]);
  await editor.until(() => editor.diagnostics.has("p.rsl"));
  assert.deepEqual(shownDiagnostics(editor), ["p.rsl:3 / [vcg-div-by-zero]", "p.trlc:2 one [failed-check]"]);
  await editor.until(() => editor.progress.at(-1) === "end");
  assert.ok(editor.progress.some((step) => step.startsWith("verifying")));

  await editor.edit("p.rsl", replaced(model, "7 /", "7 +"));
  assert.deepEqual(shownDiagnostics(editor), ["p.trlc:2 one [failed-check]"]);
});

test("changes outside the editor are seen, but an open document wins over its file", async (t) => {
  const editor = await editorOn(t, PLANT);
  const onDisk = (file: string): string => path.join(editor.cwd, file);
  await editor.edit("pumps.trlc");
  fs.writeFileSync(onDisk("pumps.trlc"), "nonsense");
  fs.writeFileSync(onDisk("pumps.rsl"), replaced(MODEL, "rpm > 0", "rpm > 2000"));
  await editor.until(() => shownDiagnostics(editor).join() === "pumps.trlc:8 1200 [failed-check]");

  fs.mkdirSync(onDisk("more"));
  fs.writeFileSync(onDisk("more/new.trlc"), "package Pumps\nValve gate2 { }");
  await editor.until(() => editor.diagnostics.has("more/new.trlc"));
  fs.rmSync(onDisk("more"), { recursive: true });
  await editor.until(() => !editor.diagnostics.has("more/new.trlc"));
});

test("a file that is moved while it is open is not a duplicate of itself", async (t) => {
  const editor = await editorOn(t, PLANT);
  await editor.edit("pumps.trlc");
  fs.renameSync(path.join(editor.cwd, "pumps.trlc"), path.join(editor.cwd, "moved.trlc"));
  await editor.settle();
  assert.deepEqual([...editor.diagnostics.keys()], ["pumps.trlc"]);
  assert.match(String(editor.diagnostics.get("pumps.trlc")?.[0].message), /is not checked/);
});

test("a new document counts before it, or its folder, is saved", async (t) => {
  const editor = await editorOn(t, PLANT);
  await editor.edit("a/b/nëw file.trlc", "package Pumps\nValve tap { size = 1 }");
  assert.deepEqual(shownDiagnostics(editor), ["a/b/nëw file.trlc:2 tap [missing-component]"]);
});

test("a file that is no text is reported as a whole", async (t) => {
  const editor = await editorOn(t, { ...PLANT, "old.trlc": Buffer.from("package P // \xe9", "latin1") });
  assert.match(String(editor.diagnostics.get("old.trlc")?.[0].message), /not valid UTF-8/);
});

test("a flood of diagnostics is cut short, errors first, and says so", async (t) => {
  const valves = Array.from({ length: 600 }, (_, index) => `T v${index} { }\n`).join("");
  const model = 'package P\ntype T { }\nchecks T { false, warning "always" }';
  const editor = await editorOn(t, { "p.rsl": model, "p.trlc": `package P\n${valves}U last { }` });
  const listed = editor.diagnostics.get("p.trlc") ?? [];
  assert.deepEqual([listed.length, listed[0].range.start.line], [501, 601]);
  assert.match(String(listed[500].message), /the other 101$/);
});

test("documents that are not ours are left alone", async (t) => {
  const editor = await editorOn(t, PLANT);
  editor.type("notes.md", "# Notes");
  const textDocument = { uri: "untitled:1", languageId: "trlc", version: 1, text: "nonsense" };
  await editor.connection.sendNotification("textDocument/didOpen", { textDocument });
  assert.equal(await editor.request("textDocument/documentSymbol", { textDocument }), null);
  assert.equal(await editor.request("textDocument/hover", at(editor, "notes.md", "|Notes")), null);
  assert.deepEqual(shownDiagnostics(editor), []);
});

test("the server ends with its input, and refuses wrong arguments", async () => {
  const editor = await Editor.start(folderWith(PLANT), {
    args: ["--stdio", `--clientProcessId=${process.pid}`],
    env: ENVIRONMENT,
  });
  assert.equal(await editor.stop({ politely: false }), 1);
  const { status, stderr } = await trlc(editor.cwd, "lsp --brief");
  assert.equal(status, 2);
  assert.match(stderr, /--brief.*see trlc lsp --help/);
});
