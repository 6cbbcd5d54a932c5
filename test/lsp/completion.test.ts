import assert from "node:assert/strict";
import { test } from "node:test";
import { type CompletionItem, type CompletionList, InsertTextFormat, type TextEdit } from "vscode-languageserver";
import { editorOn, shownDiagnostics, MODEL, PLANT, replaced } from "./fixture.ts";

const editor = await editorOn(null, PLANT);
const HEAD = "package Pumps\nimport Base\n";
const NEXT = '\nValve after { text = "a" size = 1 }\n';

/** The cursor is at the `|`. */
async function listAt(file: string, text: string, client = editor): Promise<CompletionList> {
  client.type("pumps.rsl", MODEL);
  client.type("new.trlc", HEAD);
  client.type(file, text.replace("|", ""));
  const position = client.document(file).positionAt(text.indexOf("|"));
  return client.request("textDocument/completion", { textDocument: { uri: client.uriOf(file) }, position });
}

async function labels(file: string, text: string): Promise<string> {
  return (await listAt(file, text)).items.map(({ label }) => label).join(" ");
}

async function accept(file: string, text: string, label: string): Promise<string> {
  const item = (await listAt(file, text)).items.find((each) => each.label === label) as CompletionItem;
  await editor.apply({
    changes: { [editor.uriOf(file)]: [...(item.additionalTextEdits ?? []), item.textEdit as TextEdit] },
  });
  return editor.document(file).getText();
}

const inObject = (body: string): string => `${HEAD}Pump p {\n  ${body}\n}${NEXT}`;

for (const [what, text, expected] of [
  ["record types that are not abstract", `${HEAD}|`, "Pump Valve Sump import section"],
  ["a half-typed record type before another object", `${HEAD}Va|${NEXT}`, "Valve"],
  ["record types in a section", `${HEAD}section "s" {\n  |\n}`, "Pump Valve Sump section"],
  ["record types after a broken object", `${inObject("rpm = = 1")}Su|`, "Sump"],
  ["record types of another package", "package Site\nPumps.|", "Pump Valve Sump"],
  ["nothing for the name of an object", `${HEAD}Pump p|`, ""],
  [
    "components that are not set, mandatory ones first",
    inObject('rpm = 1\n  |\n  text = "a"'),
    "level flow ticket feeds quiet",
  ],
  ["a half-typed component", inObject('text = "a"\n  fl|\n  rpm = 1'), "flow"],
  ["the component under the cursor", inObject("r|pm = 1"), "rpm"],
  ["components after an error", inObject("rmp = 3 $\n  f|"), "flow feeds"],
  ["components of an object that is not closed", `${HEAD}Valve v {\n  |`, "text size"],
  ["no frozen component", `${HEAD}Sump s { le| }`, ""],
  ["literals", inObject("level = |\n  rpm = 1"), "Base.Level.low Base.Level.high Base"],
  ["literals by their own name", inObject("level = hi|"), "Base.Level.high"],
  ["literals after their enumeration", inObject("level = Base.Level.|\n  rpm = 1"), "low high"],
  ["literals after a syntax error", inObject("rpm 3\n  level = Base.|"), "Level.low Level.high"],
  ["Booleans", inObject("quiet = |"), "true false"],
  ["objects that fit", inObject("feeds = [|"), "p intake boiler Site.drain Site"],
  ["further elements", inObject("feeds = [intake, bo|]"), "boiler"],
  ["objects behind the own package", inObject("feeds = [Pumps.b|]"), "boiler"],
  ["any object in a link", inObject('text = "see [[intake, ga|]]"'), "gate"],
  ["links in a string that is not closed", inObject('text = "see [[Site.|'), "drain"],
  ["nothing in plain text", inObject('text = "see [[gate]] ga|"'), ""],
  ["nothing in a comment", inObject("// r|"), ""],
  ["nothing in a number", inObject("flow = 1.|"), ""],
  ["the first keyword of a file", "// a comment\n|", "package"],
  ["components on the line after an empty value", inObject("text =\n  |"), "level rpm flow ticket feeds quiet"],
  ["a half-typed component after an empty value", inObject("text =\n  le|\n  rpm = 1"), "level"],
  ["components or the value on the line after a =", inObject("quiet =\n  t|"), "text ticket true"],
  ["a value after another that is empty", inObject("text =\n  quiet = |"), "true false"],
  ["links in a string on the line after its =", inObject('text =\n  "[[ga|]]"'), "gate"],
  ["packages to import", `${HEAD}import |`, "Site"],
]) {
  test(`in objects: ${what}`, async () => assert.equal(await labels("new.trlc", text), expected));
}

const inChecks = (check: string): string => replaced(MODEL, "checks Pump {\n", `checks Pump {\n  ${check}\n`);

for (const [what, text, expected] of [
  [
    "types",
    replaced(MODEL, "size Integer", "size I|\n  more Integer"),
    "Integer Base.Item Decimal String Markup_String Base.Ticket",
  ],
  ["types of a package", replaced(MODEL, "size Integer", "size optional Base.|"), "Level Ticket Item"],
  ["record types to extend", `${MODEL}type Tap extends |`, "Pump Valve Sump Base.Item Base"],
  ["types to check", `${MODEL}checks V|`, "Valve"],
  ["components to freeze", `${MODEL}type Tap extends Valve { freeze | }`, "text size"],
  ["frozen values", replaced(MODEL, "= Base.Level.low", "= Base.Level.|"), "low high"],
  ["components and functions in a check", inChecks("le|"), "level len Base.Level.low Base.Level.high false"],
  ["fields", inChecks("ticket.|"), "number revision"],
  ["components of an element", inChecks("feeds[0].f|"), "flow feeds"],
  ["variables", inChecks("(forall each in feeds => eac|"), "each"],
  ["literals in a check", inChecks("level == Base.Level.|"), "low high"],
  ["names after a broken check", inChecks('rpm > , "a"\n  qui|'), "quiet"],
  ["the component that a check is reported at", inChecks('rpm > 1, "a", r|'), "rpm"],
  ["the first keyword", "pa|", "package"],
  ["keywords after the package", "package Pumps\n|", "import type abstract final enum tuple checks"],
  ["keywords after an import", replaced(MODEL, "import Base\n", "import Base.*\nim|\n"), "import"],
  ["keywords between declarations", replaced(MODEL, "type Valve", "t|\ntype Valve"), "type tuple abstract"],
  ["keywords at the end", `${MODEL}|`, "type abstract final enum tuple checks"],
  ["the keyword after a qualifier", `${MODEL}final |`, "type"],
  ["the keyword after the name of a type", `${MODEL}type Tap "drips" e|`, "extends"],
  ["nothing for the name of a type", `${MODEL}type t|`, ""],
  ["nothing in a message", inChecks('rpm > 1, "r|"'), ""],
]) {
  test(`in models: ${what}`, async () => assert.equal(await labels("pumps.rsl", text), expected));
}

test("a record type comes with its mandatory components, as a snippet if the editor takes one", async (t) => {
  const [pump] = (await listAt("new.trlc", `${HEAD}Pum|`)).items;
  assert.equal(pump.insertTextFormat, InsertTextFormat.Snippet);
  assert.equal(pump.textEdit?.newText, 'Pump ${1:name} {\n\ttext = "$2"\n\tlevel = ${3:Base.Level.low}\n}');
  assert.equal(pump.documentation, "Moves water");
  assert.equal((await listAt("new.trlc", `${HEAD}Pum| p { }`)).items[0].textEdit?.newText, "Pump");
  const plain = await editorOn(t, PLANT, { capabilities: {} });
  assert.equal((await listAt("new.trlc", `${HEAD}Pum|`, plain)).items[0].textEdit?.newText, "Pump");
});

test("a name from another package brings its import", async () => {
  const text = await accept("new.trlc", 'package Pumps\nPump p { text = "a" level = h| }', "Base.Level.high");
  assert.equal(text, 'package Pumps\nimport Base\nPump p { text = "a" level = Base.Level.high }');
  assert.deepEqual(shownDiagnostics(editor), []);
  assert.equal(await accept("new.trlc", `${HEAD}Valve v { si| }`, "size"), `${HEAD}Valve v { size =  }`);
});

test("of very many objects, those that match best are listed", async () => {
  const many = Array.from({ length: 300 }, (_, index) => `Sump s${index} { text = "a" }\n`).join("");
  const all = await listAt("new.trlc", inObject("feeds = [|]") + many);
  assert.ok(all.isIncomplete && all.items.length < 300);
  assert.equal(await labels("new.trlc", inObject("feeds = [s299|]") + many), "s299");
});

test("a component that follows an empty value gets its =", async () => {
  assert.equal(await accept("new.trlc", inObject("text =\n  le|"), "level"), inObject("text =\n  level = "));
});

test("a reference shows the start of its text, on one line", async () => {
  const long = `Pump long { text = '''One\n  ${"word ".repeat(50)}''' level = Base.Level.low }`;
  const { items } = await listAt("new.trlc", `${inObject("feeds = [|]")}${long}`);
  const shown = (name: string): unknown[] =>
    items.filter(({ label }) => label === name).flatMap((each) => [each.labelDetails?.description, each.documentation]);
  assert.deepEqual(shown("boiler"), ["Heats", "Heats"]);
  assert.deepEqual(shown("long"), [`One ${"word ".repeat(5)}w…`, `One ${"word ".repeat(15)}w…`]);
});
