import assert from "node:assert/strict";
import { test } from "node:test";
import { marked } from "marked";
import { impactGraph } from "../../src/report/diff-graph.ts";
import { renderDiffAsMarkdown } from "../../src/report/diff-markdown.ts";
import { renderDiffAsText } from "../../src/report/diff-text.ts";
import { markdownText } from "../../src/report/markdown-escape.ts";
import { MODEL, objects, req } from "./fixture.ts";
import { diffOf } from "./support.ts";

const SIDES = { version: 1, before: { name: "HEAD" }, after: { name: "the work tree" }, errors: [] };

const MARKUP = [
  "<img src=x> </td></table> <!-- a",
  "a | b \\| c \\",
  "**b** _i_ __b__ `c` ``` ~~s~~ $x$",
  "[a](b) ![a](b) [^1] &amp; &#60;",
  "https://example.invalid/a_b www.example.invalid name@example.invalid @team #12 :warning:",
  "one\n\n# two\n- three\n---",
];

const textOf = (html: string): string =>
  html
    .replace(/<br>/g, "\n")
    .replace(/<\/?(?:p|code)>/g, "")
    .replace(/&#(\d+);|&(\w+);/g, (_, code, name) =>
      code ? String.fromCharCode(code) : { lt: "<", gt: ">", amp: "&", quot: '"' }[name],
    );

test("text that looks like markup comes out of a Markdown renderer as it went in", () => {
  for (const text of MARKUP) {
    const html = marked.parse(`| h |\n|---|\n| x ${markdownText(text)} x |`);
    const cell = /<td>(.*)<\/td>/s.exec(html)[1];
    assert.doesNotMatch(cell, /<(?!br>|\/?code>)/);
    assert.equal(textOf(cell), `x ${text} x`);
    assert.doesNotMatch(textOf(cell.replace(/<code>.*?<\/code>/g, "")), /@|#\d|:\/\/|:warning:/);
  }
});

test("no value, section or message adds an element to the Markdown report, or a control character to the text", async () => {
  const nasty = `${MARKUP.join(" ")} \u001b[2J \u202e .`;
  const files = (word: string) => ({
    "m.rsl": `${MODEL}checks Req { version > 0, "${word} \`\`\` <img src=x>" }`,
    "a.trlc": objects(`section "<img src=${word}>" {`, req("A", "a", `version = 1 note = '''${word} ${nasty}'''`), "}"),
    [`<img src=${word}>.trlc`]: objects(req("B", "[[A]]"), req(word, word, `version = 1 note = '''${nasty}'''`)),
  });
  const diff = { ...SIDES, ...(await diffOf(files("old"), files("fresh"))) };
  const tags = new Set(marked.parse(renderDiffAsMarkdown(diff)).match(/(?<=<)[\w!]+/g));
  assert.deepEqual([...tags].sort().join(" "), "br code del em h2 h3 ins p pre strong sub table tbody td th thead tr");
  assert.doesNotMatch(renderDiffAsText(diff, false), /[^\P{Cc}\n]|\u202e/u);
});

test("a loosened check comes first, and is named again on the last line", async () => {
  const files = (low: number, high: number) => ({
    "m.rsl": `${MODEL}checks Req { version < ${high}, "h"  version > ${low}, "l" }`,
  });
  const diff = { ...SIDES, ...(await diffOf(files(5, 99), files(1, 50))) };
  assert.match(
    renderDiffAsText(diff, false),
    /^Checks\n {2}! weaker P\.Req [^]*\n {2}stricter P\.Req [^]*\nWARNING: 1 check now accepts what was refused\n$/,
  );
  assert.match(renderDiffAsMarkdown(diff), /^## .*\n\n.*\n\n> \[!CAUTION\]\n/);
});

test("the graph shows a few objects by name, and hundreds in at most 20 boxes that count them all", async () => {
  for (const [size, changed] of [
    [3, 1],
    [600, 1],
    [600, 40],
  ]) {
    const files = (word: string) => ({
      "a.trlc": objects(
        ...Array.from({ length: changed }, (_, index) => req(`R${index}`, word)),
        ...Array.from({ length: size }, (_, index) => req(`R${changed + index}`, `[[R${index >> 1}]]`)),
      ),
    });
    const boxes = impactGraph(await diffOf(files("a"), files("b"))).filter((line) => line.includes('["'));
    const total = boxes.reduce((sum, line) => sum + Number(/"(\d+) /.exec(line)?.[1] ?? 1), 0);
    assert.equal(total, size + changed);
    assert.ok(size === 3 ? boxes.length === 4 : boxes.length <= 20, boxes.join("\n"));
  }
});

test("a report too long for a comment is cut, and says how much is left out", async () => {
  const referrers = Array.from({ length: 2500 }, (_, index) => req(`Referrer_${index}`, "[[A]]"));
  const [before, after] = ["a", "b"].map((text) => ({ "a.trlc": objects(req("A", text), ...referrers) }));
  const markdown = renderDiffAsMarkdown({ ...SIDES, ...(await diffOf(before, after)) });
  assert.ok(markdown.length <= 65_536);
  assert.equal(markdown.match(/^\| `P\.Referrer_/gm).length + Number(/And (\d+) more/.exec(markdown)[1]), 2500);
});
