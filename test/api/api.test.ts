import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { checkFiles, checkPaths, type Place, type Project } from "../../dist/api.js";

const work = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-api-"));
process.env.TRLC_CACHE_DIR = path.join(work, "cache");
after(() => fs.rmSync(work, { recursive: true }));

const MODEL = `package Plant
enum Medium "What flows" { water oil "Mineral" }
tuple Drawing { sheet Integer separator @ revision optional Integer }
abstract type Part { text optional Markup_String }
type Pump extends Part {
  medium   Medium
  flow     "Litres a second" optional Decimal
  drawings optional Drawing [1 .. *]
  feeds    optional [Pump, Tank]
}
type Tank extends Part { constructor optional Boolean }
final type Oil_Pump extends Pump { freeze medium = Medium.oil  freeze feeds = Sump }
`;
const OBJECTS = `package Plant
section "Outer" {
  Pump Main { text = "😀 [[Sump, Spare]]"  medium = Medium.water  flow = 2.50  feeds = Spare }
  section "In\\"ner" {
    Pump Spare { medium = Medium.water  drawings = [12@3, 99999999999999999999]  feeds = Main }
  }
}
Tank Sump { constructor = false }
Oil_Pump Lube { }
`;

async function projectOf(files: Record<string, string>): Promise<Project> {
  const { diagnostics, project } = await checkFiles(files);
  assert.deepEqual(diagnostics, []);
  return project;
}

const plant = await projectOf({ "plant.rsl": MODEL, "plant.trlc": OBJECTS });
const object = (name: string) => plant.objects.get(`Plant.${name}`);
const type = (name: string) => plant.types.get(`Plant.${name}`);
const names = (list: readonly { name: string }[]) => list.map(({ name }) => name);

function textAt({ file, line, column, endColumn }: Place): string {
  const text = (file === "plant.rsl" ? MODEL : OBJECTS).split("\n")[line - 1];
  return [...text].slice(column - 1, endColumn - 1).join("");
}

test("a package holds its types, sections and objects in the order of the text", () => {
  const { types, objects, sections } = plant.packages.get("Plant");
  assert.deepEqual(names(types), ["Medium", "Drawing", "Part", "Pump", "Tank", "Oil_Pump"]);
  assert.deepEqual(names(objects), ["Main", "Spare", "Sump", "Lube"]);
  assert.deepEqual(names(sections), ["Outer"]);
  const [outer] = sections;
  assert.deepEqual([names(outer.objects), names(outer.sections)], [["Main"], ['In"ner']]);
  assert.equal(object("Spare").section.parent, outer);
  assert.equal(object("Sump").section, null);
});

test("types describe their members, and lead to each other", () => {
  const pump = type("Pump");
  assert.deepEqual(names(pump.components), ["text", "medium", "flow", "drawings", "feeds"]);
  const [, medium, flow, drawings, feeds] = pump.components;
  assert.equal(medium.type, type("Medium"));
  assert.deepEqual([medium.optional, flow.optional, flow.description], [false, true, "Litres a second"]);
  assert.deepEqual(flow.type, { kind: "builtin", name: "Decimal" });
  assert.deepEqual(drawings.type, { kind: "array", element: type("Drawing"), lower: 1n, upper: null });
  assert.equal(feeds.type.members[1], type("Tank"));
  assert.deepEqual([names(type("Drawing").fields), type("Drawing").separators], [["sheet", "revision"], ["@"]]);
  assert.equal(type("Oil_Pump").parent, pump);
  assert.deepEqual(
    [type("Part").abstract, pump.abstract, pump.final, type("Oil_Pump").final],
    [true, false, false, true],
  );
});

test("values are exact, and those that are not set are absent", () => {
  assert.deepEqual(object("Main").values.get("flow"), { kind: "decimal", numerator: 5n, denominator: 2n });
  assert.equal(object("Main").values.get("medium"), type("Medium").literals[0]);
  assert.deepEqual([...object("Sump").values], [["constructor", false]]);
  assert.deepEqual([...object("Sump").places.keys()], ["constructor"]);
  assert.deepEqual(
    object("Spare")
      .values.get("drawings")
      .map(({ values }) => Object.fromEntries(values)),
    [{ sheet: 12n, revision: 3n }, { sheet: 99999999999999999999n }],
  );
});

test("a reference is the object that it names, in a circle, in markup or frozen", () => {
  assert.equal(object("Main").values.get("feeds").values.get("feeds"), object("Main"));
  assert.deepEqual(names(object("Main").references), ["Sump", "Spare"]);
  assert.equal(object("Lube").values.get("feeds"), object("Sump"));
  assert.deepEqual(names(object("Lube").references), ["Sump"]);
});

test("places count code points, and that of a frozen value is in the model", () => {
  const named = [...plant.packages.values(), ...plant.types.values(), ...plant.objects.values()];
  for (const { name, place } of [...named, ...type("Pump").components, ...type("Medium").literals]) {
    assert.equal(textAt(place), name);
  }
  assert.equal(textAt(object("Main").section.place), '"Outer"');
  assert.equal(textAt(object("Main").places.get("flow")), "2.50");
  const frozen = object("Lube").places.get("medium");
  assert.deepEqual([frozen.file, frozen.line, textAt(frozen)], ["plant.rsl", 12, "oil"]);
});

test("objects of a package without a model come in the order of their files", async () => {
  const { packages } = await projectOf({
    "b.trlc": "package Site import M M.T a { }",
    "a.trlc": "package Site import M M.T z { }",
    "m.rsl": "package M type T { }",
  });
  assert.deepEqual(names(packages.get("Site").objects), ["z", "a"]);
  assert.equal(packages.get("Site").place.file, "a.trlc");
});

const CHECKED = 'package P type T { n Integer }\nchecks T { 10 / n > 1, "too large", "Halve it.", n }';

test("a failed check keeps the project, and an error does not", async () => {
  const failed = await checkFiles({ "m.rsl": CHECKED, "o.trlc": "package P\nT a { n = 10 }" });
  const place = { file: "o.trlc", line: 2, column: 11, endLine: 2, endColumn: 13 };
  assert.deepEqual(failed.diagnostics, [
    {
      kind: "check error",
      code: "failed-check",
      object: "P.a",
      tag: null,
      message: "too large",
      details: "Halve it.",
      file: "o.trlc",
      place,
    },
  ]);
  assert.deepEqual([failed.ok, failed.project.objects.size], [false, 1]);

  const broken = await checkFiles({ "m.rsl": CHECKED, "o.trlc": "package P\nT a { n = }" });
  assert.deepEqual([broken.ok, broken.project], [false, null]);
});

test("the verifier runs only if it is asked for, and lints are on", async () => {
  const tags = async (options: object) => {
    const { ok, diagnostics } = await checkFiles({ "m.rsl": `${CHECKED} abstract type A { }` }, options);
    assert.equal(ok, true);
    return diagnostics.map(({ tag }) => tag);
  };
  assert.deepEqual(await tags({}), ["abstract_leaf_types"]);
  assert.deepEqual(await tags({ verify: true }), ["vcg-div-by-zero", "abstract_leaf_types"]);
  assert.deepEqual(await tags({ verify: true, lint: false }), []);
});

test("paths are walked with includes and exclusions", async () => {
  const files = {
    "src/a.trlc": "package Site import M M.T a { }",
    "src/old.trlc": "broken",
    "lib/m.rsl": "package M type T { }",
    "lib/unneeded.trlc": 'package Other import M section "S" { M.T b { } }',
  };
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(work, name)), { recursive: true });
    fs.writeFileSync(path.join(work, name), text);
  }
  const { ok, project } = await checkPaths(["src"], { cwd: work, include: ["lib"], exclude: ["src/old.trlc"] });
  assert.deepEqual([ok, [...project.objects.keys()]], [true, ["Site.a"]]);
  assert.equal(project.objects.get("Site.a").place.file, path.join("src", "a.trlc"));
  assert.deepEqual(project.packages.get("Other").sections, []);
});

test("a call that cannot check anything rejects", async () => {
  await assert.rejects(checkPaths(["absent"], { cwd: work }), /absent does not exist/);
  await assert.rejects(checkPaths([]), /at least one/);
  await assert.rejects(checkPaths("src"), /paths must be an array/);
  await assert.rejects(checkFiles(new Map([["m.rsl", "package M"]])), /plain object/);
  await assert.rejects(checkFiles({ "notes.txt": "" }), /notes\.txt must end in/);
  await assert.rejects(checkFiles({ "m.rsl": Buffer.from("package M") }), /must be a string/);
});
