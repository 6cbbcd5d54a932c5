import assert from "node:assert/strict";
import { test } from "node:test";
import type { DocumentSymbol, FoldingRange, Location, MarkupContent, SymbolInformation } from "vscode-languageserver";
import { at, BASE, editorOn, MODEL, OBJECTS, places, PLANT, replaced } from "./fixture.ts";

const editor = await editorOn(null, PLANT);

async function edited(changes: Readonly<Record<string, string>> = {}): Promise<void> {
  for (const [file, text] of Object.entries({ ...PLANT, ...changes })) editor.type(file, text);
  await editor.settle();
}

async function definition(file: string, around: string): Promise<string> {
  return places(editor, await editor.request("textDocument/definition", at(editor, file, around))).join();
}

async function references(file: string, around: string, includeDeclaration = true): Promise<string[]> {
  const params = { ...at(editor, file, around), context: { includeDeclaration } };
  return places(editor, await editor.request<Location[]>("textDocument/references", params));
}

async function hover(file: string, around: string, client = editor): Promise<string> {
  return (await client.request<{ contents: MarkupContent }>("textDocument/hover", at(client, file, around))).contents
    .value;
}

test("definition of each kind of name", async () => {
  await edited();
  for (const [file, around, declared] of [
    ["pumps.trlc", "|Pump intake", "pumps.rsl:4 Pump"],
    ["pumps.trlc", "Pump in|take", "pumps.trlc:5 intake"],
    ["pumps.trlc", "text| =", "base.rsl:12 text"],
    ["pumps.trlc", "= |Base.Level.low", "base.rsl:1 Base"],
    ["pumps.trlc", "Base.|Level.low", "base.rsl:3 Level"],
    ["pumps.trlc", "Base.Level.|low", "base.rsl:3 low"],
    ["pumps.trlc", "= [|boiler]", "pumps.trlc:15 boiler"],
    ["pumps.trlc", "[[|boiler]]", "pumps.trlc:15 boiler"],
    ["pumps.trlc", "[[Pumps.|gate]]", "pumps.trlc:20 gate"],
    ["pumps.trlc", "import |Base", "base.rsl:1 Base"],
    ["pumps.trlc", "a |boiler is", ""],
    ["site/site.trlc", "[[Pumps.boi|ler]]", "pumps.trlc:15 boiler"],
    ["pumps.rsl", "extends Base.|Item", "base.rsl:11 Item"],
    ["pumps.rsl", "freeze |level", "pumps.rsl:5 level"],
    ["pumps.rsl", "checks |Pump", "pumps.rsl:4 Pump"],
    ["pumps.rsl", 'slow", |rpm', "pumps.rsl:6 rpm"],
    ["pumps.rsl", "ticket.|number", "base.rsl:6 number"],
    ["pumps.rsl", "=> |other", "pumps.rsl:24 other"],
    ["pumps.rsl", "in |feeds", "pumps.rsl:9 feeds"],
    ["pumps.rsl", "optional |Integer", ""],
  ]) {
    assert.equal(await definition(file, around), declared, around);
  }
});

test("references take in markup links, but no plain text", async () => {
  await edited();
  const uses = ["pumps.trlc:6 boiler", "pumps.trlc:11 boiler", "site/site.trlc:6 boiler", "site/site.trlc:7 boiler"];
  assert.deepEqual(await references("pumps.trlc", "Pump |boiler", false), uses);
  assert.deepEqual(await references("site/site.trlc", "[[Pumps.|boiler"), uses.toSpliced(2, 0, "pumps.trlc:15 boiler"));
  assert.deepEqual(await references("pumps.rsl", "|level Base"), [
    ...[5, 18, 24].map((line) => `pumps.rsl:${line} level`),
    ...[7, 17].map((line) => `pumps.trlc:${line} level`),
  ]);
  assert.deepEqual(await references("pumps.rsl", "forall |other", false), ["pumps.rsl:24 other"]);
});

test("names that are spelled alike are told apart", async () => {
  await edited({ "pumps.rsl": `${MODEL}type Gauge { Base Integer  size Integer }\nchecks Gauge { Base > size, "m" }` });
  assert.equal(await definition("pumps.rsl", "|Base > size"), "pumps.rsl:26 Base");
  assert.deepEqual(await references("pumps.trlc", "|size"), ["pumps.rsl:14 size", "pumps.trlc:22 size"]);
});

test("navigation goes on after an error in the same object", async () => {
  for (const mistake of ["rmp = 1200", "rpm = true", "rpm =", "rpm", "rpm = 12 $ (", 'rpm = "open', "rpm = 1200,"]) {
    await edited({ "pumps.trlc": replaced(OBJECTS, "rpm = 1200", mistake) });
    assert.ok(editor.diagnostics.has("pumps.trlc"), mistake);
    assert.equal(await definition("pumps.trlc", "Level.|low"), "base.rsl:3 low", mistake);
    assert.equal(await definition("pumps.trlc", "|flow ="), "pumps.rsl:7 flow", mistake);
    assert.equal(await definition("pumps.trlc", "= [|boiler]"), "pumps.trlc:15 boiler", mistake);
    assert.equal((await references("pumps.trlc", "Pump |boiler")).length, 5, mistake);
  }
});

test("navigation goes on after an error in the same type or check block", async () => {
  for (const [old, mistake] of [
    ["rpm optional Integer", "rpm optional Intger"],
    ["rpm optional Integer", "rpm"],
    ["rpm optional Integer", "rpm optional"],
    ["rpm optional Integer", "rpm = 3"],
    ["rpm > 0,", "rpm > ,"],
    ["rpm > 0,", "rmp > 0,"],
    ['rpm > 0, "too slow", rpm', "rpm >"],
  ]) {
    await edited({ "pumps.rsl": replaced(MODEL, old, mistake) });
    assert.ok(editor.diagnostics.has("pumps.rsl"), mistake);
    assert.equal(await definition("pumps.trlc", "|flow ="), "pumps.rsl:7 flow", mistake);
    assert.equal(await definition("pumps.trlc", "= [|boiler]"), "pumps.trlc:15 boiler", mistake);
    assert.equal(await definition("pumps.rsl", "ticket.|number"), "base.rsl:6 number", mistake);
  }
});

test("hover shows a type with its description, and an object with its values", async () => {
  await edited();
  const code = (text: string): string => `\`\`\`trlc\n${text}\n\`\`\``;
  assert.equal(await hover("pumps.trlc", "|text ="), `${code("Base.Item.text Markup_String")}\n\nOne statement`);
  assert.equal(await hover("pumps.trlc", "Level.|low"), `${code("Base.Level.low")}\n\nHarmless`);
  assert.equal(
    await hover("pumps.trlc", "Base.|Level"),
    `${code("enum Base.Level {\n  low\n  high\n}")}\n\nHow bad it is`,
  );
  assert.match(
    await hover("pumps.trlc", "|Pump intake"),
    /type Pumps\.Pump extends Base\.Item \{\n {2}text Markup_String\n.*Moves water$/s,
  );
  assert.match(
    await hover("pumps.trlc", "Pump |intake"),
    /Pumps\.Pump Pumps\.intake \{\n.*\n {2}level = Base\.Level\.low\n {2}rpm = 1200\n {2}flow = -0\.125\n {2}ticket = 47 @ 2\n {2}feeds = \[Pumps\.boiler\]\n\}/,
  );
  assert.match(await hover("site/site.trlc", "|drain"), /level = Base\.Level\.low/);
});

test("what users wrote stays text in a hover", async (t) => {
  const description = "# *a* [b](c) <img> `d`\n- &amp;";
  const files = {
    "base.rsl": replaced(BASE, '"Harmless"', `'''${description}'''`),
    "pumps.trlc": replaced(OBJECTS, '"Heats"', "'''a\n````\nb'''"),
  };
  await edited(files);
  assert.ok(
    (await hover("pumps.trlc", "Level.|low")).endsWith("\\# \\*a\\* \\[b\\](c) \\<img\\> \\`d\\`\n\\- \\&amp;"),
  );
  assert.match(await hover("pumps.trlc", "Pump |boiler"), /^`{5}trlc\n.*\n`{5}$/s);

  const plain = await editorOn(t, { ...PLANT, ...files }, { capabilities: {} });
  assert.equal(await hover("pumps.trlc", "Level.|low", plain), `Base.Level.low\n\n${description}`);
  const flat = await plain.request<SymbolInformation[]>(
    "textDocument/documentSymbol",
    at(plain, "pumps.trlc", "|package"),
  );
  assert.deepEqual(
    flat.map(({ name, containerName }) => `${containerName ?? ""}/${name}`),
    ["/Cellar", "Cellar/intake", "/boiler", "/gate"],
  );
});

test("document symbols nest, and outlast an error", async () => {
  await edited({ "pumps.trlc": replaced(OBJECTS, "high\n}", "high") });
  const outline = (symbols: readonly DocumentSymbol[]): string[] =>
    symbols.map(
      ({ name, range, children = [] }) =>
        `${name} ${range.start.line + 1}-${range.end.line + 1}${children.length > 0 ? ` (${outline(children).join(", ")})` : ""}`,
    );
  const of = async (file: string): Promise<string[]> =>
    outline(await editor.request("textDocument/documentSymbol", at(editor, file, "|package")));
  assert.deepEqual(await of("pumps.trlc"), ["Cellar 4-13 (intake 5-12)", "boiler 15-17", "gate 19-22"]);
  assert.deepEqual(await of("base.rsl"), [
    "Level 3-3 (low 3-3, high 3-3)",
    "Ticket 5-9 (number 6-6, revision 8-8)",
    "Item 11-13 (text 12-12)",
  ]);
});

test("workspace symbols match loosely, the best first", async () => {
  await edited();
  const find = async (query: string): Promise<string[]> =>
    (await editor.request<SymbolInformation[]>("workspace/symbol", { query })).flatMap(({ location }) =>
      places(editor, [location]),
    );
  assert.deepEqual(await find("ate"), ["pumps.trlc:20 gate"]);
  assert.deepEqual(await find("IT"), ["base.rsl:11 Item", "base.rsl:5 Ticket", "pumps.trlc:5 intake"]);
  assert.deepEqual(await find("Site."), ["site/site.trlc:4 drain"]);
});

test("folds cover sections, declarations, imports and long strings", async () => {
  await edited({ "site/site.trlc": replaced(PLANT["site/site.trlc"], "import Pumps\n", "import Pumps\nimport Base") });
  const folds = async (file: string): Promise<string[]> =>
    (await editor.request<FoldingRange[]>("textDocument/foldingRange", at(editor, file, "|package"))).map(
      ({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`,
    );
  assert.deepEqual(await folds("pumps.trlc"), ["4-13", "5-12", "15-18", "20-23"]);
  assert.deepEqual(await folds("site/site.trlc"), ["2-3", "4-8", "5-6"]);
});

test("hover spells a literal as the file at the cursor must", async (t) => {
  const other = await editorOn(t, {
    "base.rsl":
      "package Base\nenum Status { released }\ntype T { status Status }\ntype F extends T { freeze status = Status.released }",
    "base.trlc": "package Base\nT one { status = Status.released }",
    "use.trlc": "package Use\nimport Base\nBase.F two { }",
  });
  const shown = async (file: string, around: string): Promise<string | undefined> =>
    /[\w.]*released/.exec(JSON.stringify(await other.request("textDocument/hover", at(other, file, around))))?.[0];
  assert.equal(await shown("base.trlc", "|one"), "Status.released");
  assert.equal(await shown("use.trlc", "|two"), "Base.Status.released");
  assert.equal(await shown("use.trlc", "Base.|F"), "Base.Status.released");
});
