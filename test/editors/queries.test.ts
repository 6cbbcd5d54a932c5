import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { Language, Parser, Query } from "web-tree-sitter";
import { ROOT } from "../docs/pages.ts";

await Parser.init();
const language = await Language.load(path.join(ROOT, "grammar/trlc.wasm"));
const read = (name: string): string => fs.readFileSync(path.join(ROOT, "grammar/queries", name), "utf8");

const TEXT = `package A.B
enum Level { low }
type Pump extends Base.Item { rpm Integer }
checks Pump { rpm > 0, "slow" }
section "s" { Other.Valve gate { feeds = [a] } }`;
const { rootNode } = new Parser().setLanguage(language).parse(TEXT)!;

/** Lists the first word or sign of each node that has the capture. */
function captured(file: string, capture: string): string {
  const captures = new Query(language, read(file)).captures(rootNode).filter(({ name }) => name === capture);
  return captures.map(({ node }) => /\w+|./.exec(node.text)?.[0]).join(" ");
}

test("the tags are the declarations, and the types that they name", () => {
  const tags = new Query(language, read("tags.scm")).matches(rootNode).map(({ captures }) => {
    const [name, tag] = captures.toSorted((a, b) => Number(b.name === "name") - Number(a.name === "name"));
    return `${name.node.text} ${tag.name}`;
  });
  assert.deepEqual(tags.sort(), [
    "B definition.module",
    "Item reference.class",
    "Level definition.type",
    "Pump definition.class",
    "Pump reference.class",
    "Valve reference.class",
    "gate definition.object",
    "low definition.constant",
    "rpm definition.field",
  ]);
});

test("blocks fold and indent, and are text objects", () => {
  assert.equal(captured("folds.scm", "fold"), 'enum type checks " section " Other [');
  assert.equal(captured("indents.scm", "indent.begin"), "enum type checks rpm section Other [");
  assert.equal(captured("indents.scm", "indent.end"), "} } } ] } }");
  assert.equal(captured("helix/trlc/indents.scm", "indent"), "enum type checks section Other [");
  assert.equal(captured("helix/trlc/textobjects.scm", "class.around"), "enum type Other");
});

test("Helix's highlights differ from the others only in the names of captures", () => {
  const patternsOf = (file: string): string => read(file).replace(/^;.*\n|@[\w.]+/gm, "");
  assert.equal(patternsOf("helix/trlc/highlights.scm"), patternsOf("highlights.scm"));
});
