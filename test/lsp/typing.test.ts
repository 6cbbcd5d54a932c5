// Half-typed text of every sort: no request may fail, and no answer may be left over from an earlier text.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  DiagnosticSeverity,
  type Location,
  LSPErrorCodes,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { Random } from "../../tools/random.ts";
import type { Editor } from "../support/editor.ts";
import { editorOn, MARKDOWN, PLANT } from "./fixture.ts";

const FILES: Readonly<Record<string, string>> = { ...PLANT, "yard.trlc.md": MARKDOWN };
// A longer round is run by setting this variable.
const STEPS = Number(process.env.TYPING_STEPS ?? 60);
const PIECES = ["", "", "", " ", "\n", "\r\n", "😀", "x", "1", "[[", "/*", "'''", "### ", "type ", ...'.,={}()[]"|@$'];

function errorCount(editor: Editor): number {
  const errors = [...editor.diagnostics.values()]
    .flat()
    .filter(({ severity }) => severity === DiagnosticSeverity.Error);
  return errors.filter(({ code }) => code !== "failed-check").length;
}

test("random edits, each followed by every request", async (t) => {
  const random = new Random(1);
  const editor = await editorOn(t, FILES);
  let [definitions, renames] = [0, 0];
  for (let step = 0; step < STEPS; step++) {
    if (step % 3 === 0) for (const [name, text] of Object.entries(FILES)) editor.type(name, text);
    const file = random.pick(Object.keys(FILES));
    const characters = [...editor.document(file).getText()];
    const edited = random.integer(0, characters.length);
    characters.splice(edited, random.pick([0, 1, 3, 20]), random.pick(PIECES));
    editor.type(file, characters.join(""));

    const document = editor.document(file);
    const position = document.positionAt(edited + random.pick([0, 1, random.integer(-60, 60)]));
    const context = { includeDeclaration: true, diagnostics: [] };
    const params = {
      textDocument: { uri: document.uri },
      position,
      range: { start: position, end: position },
      context,
    };
    const ask = <Answer>(name: string, more = {}): Promise<Answer> =>
      editor.request(`textDocument/${name}`, { ...params, ...more });
    for (const name of ["hover", "completion", "documentSymbol", "foldingRange", "codeAction"]) await ask(name);

    const spelled = ({ uri, range }: Location): string => editor.document(editor.fileOf(uri)).getText(range);
    const found = [
      ...((await ask<Location[] | null>("definition")) ?? []),
      ...((await ask<Location[] | null>("references")) ?? []),
    ];
    assert.ok(new Set(found.map(spelled)).size <= 1, `step ${step}: ${found.map(spelled).join()}`);
    definitions += Number(found.length > 0);

    const before = errorCount(editor);
    const edit = await ask<WorkspaceEdit | null>("rename", { newName: `fresh${step}` }).catch((error: unknown) => {
      if (error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed) return null;
      throw error;
    });
    await editor.apply(edit ?? {});
    renames += Number(edit !== null);
    assert.ok(errorCount(editor) <= before, `step ${step}: the rename added an error`);

    if (step % (STEPS / 2) !== STEPS / 2 - 1) continue;
    const texts = Object.fromEntries(Object.keys(FILES).map((name) => [name, editor.document(name).getText()]));
    const fresh = await editorOn(t, texts);
    const all = (of: Editor): string => JSON.stringify([...of.diagnostics].sort()).replaceAll(of.uriOf("."), "");
    assert.equal(all(editor), all(fresh));
  }
  assert.ok(definitions > STEPS / 10 && renames > STEPS / 20, `only ${definitions} definitions and ${renames} renames`);
});
