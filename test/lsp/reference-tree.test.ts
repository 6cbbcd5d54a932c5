import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import type { CallHierarchyItem, CodeLens, Range } from "vscode-languageserver";
import type { Editor } from "../support/editor.ts";
import { at, editorOn, MARKDOWN, OBJECTS, places, PLANT, replaced } from "./fixture.ts";

type Call = { from?: CallHierarchyItem; to?: CallHierarchyItem; fromRanges: Range[] };

async function itemAt(editor: Editor, file: string, around: string): Promise<CallHierarchyItem | undefined> {
  return (
    await editor.request<CallHierarchyItem[] | null>("textDocument/prepareCallHierarchy", at(editor, file, around))
  )?.[0];
}

/** Each branch as its object, and the places of the references. */
async function branches(editor: Editor, direction: string, item?: CallHierarchyItem): Promise<string[]> {
  const calls = await editor.request<Call[]>(`callHierarchy/${direction}Calls`, { item });
  return calls
    .map(({ from, to, fromRanges }) => {
      const references = fromRanges.map((range) => ({ uri: (from ?? item)?.uri ?? "", range }));
      return `${(from ?? to)?.name} <${places(editor, references).join(", ")}>`;
    })
    .sort();
}

async function counts(editor: Editor, file: string): Promise<string[]> {
  const lenses = await editor.request<CodeLens[]>("textDocument/codeLens", {
    textDocument: { uri: editor.uriOf(file) },
  });
  return lenses.map(({ range, command }) => `${editor.document(file).getText(range)}: ${command?.title}`);
}

test("the tree follows values and links in both directions, and the counts agree with it", async (t) => {
  const editor = await editorOn(t, { ...PLANT, "yard.trlc.md": MARKDOWN });
  const boiler = await itemAt(editor, "site/site.trlc", "[[Pumps.|boiler");
  assert.equal(boiler?.detail, "Pumps.Pump: Heats");
  const referrers = [
    "drain <site/site.trlc:6 boiler, site/site.trlc:7 boiler>",
    "intake <pumps.trlc:6 boiler, pumps.trlc:11 boiler>",
    "well <yard.trlc.md:14 boiler>",
  ];
  assert.deepEqual(await branches(editor, "incoming", boiler), referrers);
  assert.deepEqual(await branches(editor, "outgoing", await itemAt(editor, "pumps.trlc", "rpm = |1200")), [
    "boiler <pumps.trlc:6 boiler, pumps.trlc:11 boiler>",
    "gate <pumps.trlc:6 gate>",
  ]);
  assert.equal(await itemAt(editor, "pumps.rsl", "type |Pump"), undefined);
  assert.deepEqual(await counts(editor, "pumps.trlc"), [
    "intake: referred to by 0, refers to 2",
    "boiler: referred to by 3, refers to 0",
    "gate: referred to by 1, refers to 0",
  ]);
  assert.deepEqual(await counts(editor, "yard.trlc.md"), [
    "well: referred to by 1, refers to 2",
    "spare: referred to by 1, refers to 1",
  ]);

  // An item that the editor got earlier still names its object after the text has moved.
  await editor.edit("pumps.trlc", replaced(OBJECTS, "Pump boiler", "\n\nPump boiler"));
  assert.deepEqual(await branches(editor, "incoming", boiler), referrers);
});

test("frozen references and other projects count, and a reference that leads nowhere does not", async (t) => {
  const editor = await editorOn(t, {
    "trlc.toml": '[[project]]\npaths = ["shared", "a"]\n[[project]]\npaths = ["shared", "b"]',
    "shared/p.rsl": "package P\ntype T { up optional T }\ntype Fixed extends T { freeze up = top }",
    "shared/p.trlc": "package P\nT top { }\nT both { up = top }\nT lost { up = nowhere }",
    "a/p.trlc": "package P\nFixed one { }",
    "b/p.trlc": "package P\nT one { up = top }",
  });
  assert.deepEqual(await branches(editor, "incoming", await itemAt(editor, "shared/p.trlc", "T |top")), [
    "both <shared/p.trlc:3 top>",
    "one <a/p.trlc:2 one>",
    "one <b/p.trlc:2 top>",
  ]);
  assert.deepEqual(await counts(editor, "shared/p.trlc"), [
    "top: referred to by 3, refers to 0",
    "both: referred to by 0, refers to 1",
    "lost: referred to by 0, refers to 0",
  ]);
});

test("a change to another file makes the editor ask for the counts again", async (t) => {
  const editor = await editorOn(t, PLANT, { capabilities: { workspace: { codeLens: { refreshSupport: true } } } });
  await editor.until(() => editor.requests.length > 0);
  editor.requests.length = 0;
  fs.rmSync(path.join(editor.cwd, "site/site.trlc"));
  await editor.until(() => editor.requests.length > 0);
  assert.equal(editor.requests[0].method, "workspace/codeLens/refresh");
  assert.equal((await counts(editor, "pumps.trlc"))[1], "boiler: referred to by 1, refers to 0");
});
