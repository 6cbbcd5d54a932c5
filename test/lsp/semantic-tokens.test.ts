import assert from "node:assert/strict";
import { test } from "node:test";
import type { Range, SemanticTokens } from "vscode-languageserver";
import { LEGEND } from "../../src/lsp/semantic-tokens.ts";
import { editorOn, MARKDOWN, OBJECTS, PLANT, replaced } from "./fixture.ts";

const editor = await editorOn(null, { ...PLANT, "yard.trlc.md": MARKDOWN });

/** Writes each token as its text and type, with a `!` if it is a declaration. Lines count from 1, and `last` is included. */
async function tokensIn(file: string, first?: number, last = first ?? 0): Promise<string> {
  const document = editor.document(file);
  const range: Range = { start: { line: (first ?? 1) - 1, character: 0 }, end: { line: last, character: 0 } };
  const textDocument = { uri: document.uri };
  const { data } = await (first === undefined
    ? editor.request<SemanticTokens>("textDocument/semanticTokens/full", { textDocument })
    : editor.request<SemanticTokens>("textDocument/semanticTokens/range", { textDocument, range }));
  const tokens = [];
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    const [down, right, length, type, modifiers] = data.slice(index, index + 5);
    [line, character] = [line + down, down === 0 ? character + right : right];
    const text = document.getText({ start: { line, character }, end: { line, character: character + length } });
    tokens.push(`${text}:${LEGEND.tokenTypes[type]}${modifiers & 1 ? "!" : ""}`);
  }
  return tokens.join(" ");
}

test("each name has the kind of its declaration, also in links", async () => {
  assert.equal(
    await tokensIn("site/site.trlc"),
    "Site:namespace! Pumps:namespace Pumps:namespace Sump:class drain:variable! text:property Pumps:namespace " +
      "boiler:variable feeds:property Pumps:namespace boiler:variable",
  );
  assert.match(
    await tokensIn("base.rsl"),
    /^Base:namespace! Level:enum! low:enumMember! .* Ticket:struct! .* text:property!$/,
  );
});

test("a range gives only its own names, in a model and in Markdown", async () => {
  assert.equal(
    await tokensIn("pumps.rsl", 24),
    "feeds:property other:parameter! feeds:property other:parameter level:property Base:namespace Level:enum high:enumMember",
  );
  assert.equal(await tokensIn("yard.trlc.md", 7, 12), "well:variable! rpm:property Pump:class text:property");
});

test("an unknown name has no colour, and the names after it keep theirs", async () => {
  await editor.edit("pumps.trlc", `\uFEFF${replaced(OBJECTS, "Level.low", "Level.lwo").replaceAll("\n", "\r\n")}`);
  assert.equal(await tokensIn("pumps.trlc", 7, 8), "level:property Base:namespace Level:enum rpm:property");
  assert.equal(await tokensIn("pumps.trlc", 1), "Pumps:namespace!");
});
