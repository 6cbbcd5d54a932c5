// A file is one file to the server, whichever links the editor takes to reach it.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test, type TestContext } from "node:test";
import type { Location } from "vscode-languageserver";
import { ENVIRONMENT, type Files, folderWith } from "../support/command.ts";
import { Editor } from "../support/editor.ts";
import { NEEDS_POSIX } from "../support/platform.ts";
import { at, places, shownDiagnostics } from "./fixture.ts";

const MODEL = "package P\ntype T { n Integer }";
const GOOD = "package P\nT one { n = 1 }";
const BAD = "package P\nT one { m = 1 }";
const PROJECT = { "real/model/p.rsl": MODEL, "real/objects/p.trlc": BAD };

async function editorWithLinks(
  t: TestContext,
  files: Files,
  links: Record<string, string>,
  folders: string[],
): Promise<Editor> {
  const cwd = folderWith(files);
  for (const [name, target] of Object.entries(links)) {
    fs.symlinkSync(path.join(cwd, target), path.join(cwd, name), "junction");
  }
  const editor = await Editor.start(cwd, { args: ["--no-verify"], env: ENVIRONMENT, folders });
  t.after(() => editor.stop());
  await editor.settle();
  return editor;
}

for (const [workspace, opened] of [
  ["link", "real"],
  ["real", "link"],
] as const) {
  test(`the workspace is opened as ${workspace}, and a file under ${opened}`, NEEDS_POSIX, async (t) => {
    const editor = await editorWithLinks(t, PROJECT, { link: "real" }, [workspace]);
    assert.deepEqual(shownDiagnostics(editor), [`${workspace}/objects/p.trlc:2 m [unknown-component]`]);
    const file = `${opened}/objects/p.trlc`;
    await editor.edit(file, GOOD);
    assert.deepEqual(shownDiagnostics(editor), []);
    const found = await editor.request<Location[]>("textDocument/definition", at(editor, file, "|T one"));
    assert.deepEqual(places(editor, found), [`${workspace}/model/p.rsl:2 T`]);

    await editor.edit(`${opened}/new/q.trlc`, GOOD);
    assert.match(shownDiagnostics(editor).join(), /^[^,]*duplicate-object\]$/);
  });
}

test("a configured link to a folder, and a link to a file, show the text of the open file", NEEDS_POSIX, async (t) => {
  const files = { "app/trlc.toml": 'paths = ["model", "p.trlc"]', ...PROJECT };
  const links = { "app/model": "real/model", "app/p.trlc": "real/objects/p.trlc" };
  const editor = await editorWithLinks(t, files, links, ["app"]);
  await editor.edit("real/model/p.rsl", MODEL.replace("n Integer", "m Integer"));
  assert.deepEqual(shownDiagnostics(editor), []);
  await editor.edit("app/p.trlc", GOOD);
  assert.deepEqual(shownDiagnostics(editor), ["app/p.trlc:2 n [unknown-component]"]);
});

test("of a file that is open under two paths, the text that was edited last counts", NEEDS_POSIX, async (t) => {
  const editor = await editorWithLinks(t, PROJECT, { link: "real" }, ["real"]);
  await editor.edit("real/objects/p.trlc", GOOD);
  await editor.edit("link/objects/p.trlc", BAD);
  assert.deepEqual(shownDiagnostics(editor), ["link/objects/p.trlc:2 m [unknown-component]"]);
  await editor.close("link/objects/p.trlc");
  await editor.settle();
  assert.deepEqual(shownDiagnostics(editor), []);
});
