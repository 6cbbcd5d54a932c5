// Holds the TextMate grammar to the parser: VS Code's own tokenizer must put every character in the same class.

import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { KEYWORDS } from "../../src/syntax/kinds.ts";
import { lexicalErrorAt } from "../../src/syntax/lexical.ts";
import { Parser } from "../../src/syntax/parser.ts";
import { ROOT } from "../docs/pages.ts";

const read = (file: string): string => fs.readFileSync(path.join(ROOT, file), "utf8");

await oniguruma.loadWASM(fs.readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read("editors/vscode/syntaxes/trlc.tmLanguage.json")),
});
const grammar = (await registry.loadGrammar("source.trlc"))!;
const parser = await Parser.load();

/** Lists the scopes of each character, but for the grammar's own. */
function scopesOf(text: string): string[] {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const scopes = new Array<string>(line.length + 1).fill("");
    for (const token of tokens) scopes.fill(token.scopes.slice(1).join(" "), token.startIndex, token.endIndex);
    return scopes;
  });
}

/** The letters stand for comment, string, number, operator or punctuation, keyword and word. */
const CLASSES: readonly (readonly [RegExp, string])[] = [
  [/^comment/, "c"],
  [/^string/, "s"],
  [/^constant\.numeric/, "n"],
  [/^(?:punctuation|keyword\.operator\.trlc)/, "o"],
  [/^(?:keyword|storage|constant\.language)/, "k"],
  [/^(?:entity|variable|support)/, "w"],
];

function classOfToken(token: string): string {
  if (/^[a-zA-Z]/.test(token)) return KEYWORDS.has(token) ? "k" : "w";
  return /^\d/.test(token) ? "n" : /^["']/.test(token) ? "s" : "o";
}

/** Returns false for a text with a lexical error, where the colours may differ. */
function compare(text: string): boolean {
  const [{ nodes }] = parser.parseAll([text], false);
  const expected = new Array<string>(text.length).fill("c");
  for (let node = nodes.tokenFrom(0); node < nodes.count; node = nodes.tokenFrom(node + 1)) {
    if (lexicalErrorAt(nodes, node) !== null) return false;
    expected.fill(classOfToken(nodes.textOf(node)), nodes.start(node), nodes.end(node));
  }
  const actual = scopesOf(text).map((scopes) => CLASSES.find(([pattern]) => pattern.test(scopes))?.[1] ?? "?");
  const shown = (classes: readonly string[]): string => text.replace(/\S/g, (_, offset) => classes[offset]);
  assert.equal(shown(actual), shown(expected), text);
  return true;
}

test("the examples and the grammar's corpus are coloured as they are parsed", () => {
  const filesIn = (folder: string): string[] =>
    fs.readdirSync(path.join(ROOT, folder)).map((name) => read(`${folder}/${name}`));
  for (const text of ["examples/brakes/model", "examples/brakes/requirements", "grammar/test/highlight"].flatMap(
    filesIn,
  )) {
    assert.ok(compare(text), text);
  }
  const cases = filesIn("grammar/test/corpus").flatMap((text) =>
    Array.from(text.matchAll(/^=+\n\n([^]*?)^-{3,}$/gm), ([, source]) => source),
  );
  assert.ok(cases.filter(compare).length > 20);
});

test("random runs of tokens are coloured as they are parsed", () => {
  // prettier-ignore
  const pieces = [
    ...KEYWORDS, "x", "Pump", "a_1", "types", "in_", "len", "Integer", "A.B", "x10",
    "0", "12_000", "0x1F", "0b1_0", "1.5", "1..2", '"a"', '""', '"\\""', '"\\\\" "', '"// b"', "'''a\n\"'''", '"""\'\n"b"""',
    "// \"c\n", "/* ' \n */", "/*/", ..."(){}[],.=*/%+-<>@:;", "{", "{", "**", "==", "<=", ">=", "!=", "=>", "..",
  ];
  const gaps = ["", " ", " ", "\n"];
  let seed = 1;
  const pick = (items: readonly string[]): string => items[(seed = (seed * 48271) % 2147483647) % items.length];
  const texts = Array.from({ length: 3000 }, () => Array.from({ length: 8 }, () => pick(pieces) + pick(gaps)).join(""));
  assert.ok(texts.filter(compare).length > 2000);
});

test("names get a scope from where they stand, and a string that is not closed ends with its line", () => {
  const text = 'package Site\ntype Tap extends Base.Item { size Integer }\nPumps.Pump one {\n text = "open\n rpm = 1 }';
  const scopes = scopesOf(text);
  const expected = {
    Site: "entity.name.namespace",
    Tap: "entity.name.type",
    Item: "entity.name.type",
    Integer: "support.type",
    Pumps: "entity.name.namespace",
    "Pump ": "entity.name.type",
    one: "variable.other.constant",
    rpm: "variable.other.property",
  };
  for (const [word, scope] of Object.entries(expected)) assert.equal(scopes[text.indexOf(word)], `${scope}.trlc`, word);
});
