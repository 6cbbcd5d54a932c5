import assert from "node:assert/strict";
import test from "node:test";
import { parseBaseline } from "../../src/workspace/baseline-file.ts";
import { diagnosticsUnder, MODEL, record } from "./support.ts";

const withObjects = (text, model = MODEL) => ({ "model.rsl": model, "a.trlc": `package P\n${text}\n` });
const codesUnder = async (entries, files) => (await diagnosticsUnder(entries, files)).map(({ code }) => code);

// Users have files like this one in git. It must go on matching, so a change that fails here needs a migration.
const FORMAT_1 = `{
  "version": 1,
  "entries": [
    { "declaration": "P.a", "code": "failed-check", "member": "P.Req: size < 900", "count": 1 },
    { "declaration": "P.a", "code": "unknown-object", "member": "others -> P.gone", "count": 2 },
    { "declaration": "P.b", "code": "invalid-value", "member": "size", "tokens": "e4c8f5cea9c53abf", "count": 1 }
  ]
}`;
const RECORDED = `Req a { text = "ok" size = 950 others = [gone, gone] }\nReq b { text = '''ok''' size = true parent = a }`;

test("format 1 is what is recorded, and matches", async () => {
  const { baseline } = parseBaseline(FORMAT_1);
  assert.deepEqual((await record(withObjects(RECORDED))).entries, baseline);
  assert.deepEqual(await codesUnder(baseline, withObjects(RECORDED)), []);
});

test("an entry survives a reworded check, a section, and an edit of an object that is checked in full", async () => {
  const { entries } = await record(withObjects(RECORDED));
  const edited = `section "s" { // moved\n${RECORDED.replace('"ok"', '"reworded"')}\n}`;
  assert.deepEqual(await codesUnder(entries, withObjects(edited, MODEL.replace('"too large"', '"huge"'))), []);
});

test("an edit of an object that is not checked in full brings its error back, and says why", async () => {
  const { entries } = await record(withObjects(RECORDED));
  const [only, ...rest] = await diagnosticsUnder(entries, withObjects(RECORDED.replace("'''ok'''", '"new"')));
  assert.deepEqual([only.object, rest], ["P.b", []]);
  assert.match(only.details, /only while the object/);
});

test("an object that lacks a component is reported again once the model requires another", async () => {
  const { entries } = await record(withObjects('Req a { text = "ok" }'));
  const stricter = MODEL.replace("level optional Level", "level Level");
  assert.deepEqual(await codesUnder(entries, withObjects('Req a { text = "ok" }')), []);
  assert.deepEqual(await codesUnder(entries, withObjects('Req a { text = "ok" }', stricter)), ["missing-component"]);
});

test("a recorded warning does not hide the error of the same check", async () => {
  const short = 'Req a { text = "x" size = 1 }';
  const { entries } = await record(withObjects(short));
  assert.deepEqual(await codesUnder(entries, withObjects(short)), []);
  const stricter = MODEL.replace('warning "short"', 'error "short"');
  assert.deepEqual(await codesUnder(entries, withObjects(short, stricter)), ["failed-check"]);
});

test("a renamed object's error comes back, and names the old entry", async () => {
  const { entries } = await record(withObjects('Req a { text = "ok" size = 950 }'));
  const [only] = await diagnosticsUnder(entries, withObjects('Req z { text = "ok" size = 950 }'));
  assert.match(only.details, /P\.a, which is gone or renamed/);
});

test("a new object whose checks read a broken one is not passed", async () => {
  const { entries } = await record(withObjects(RECORDED));
  const added = (value) => withObjects(`${RECORDED}\nReq c { text = "ok" size = 1 ${value} }`);
  assert.deepEqual(await codesUnder(entries, added("parent = b")), ["unchecked-object"]);
  assert.deepEqual(await codesUnder(entries, added("others = [b]")), []);
});

test("a known error does not hide a new unused import in its file", async () => {
  const files = { ...withObjects(RECORDED), "q.rsl": "package Q" };
  const { entries } = await record(files);
  assert.deepEqual(await codesUnder(entries, { ...files, ...withObjects(`import Q\n${RECORDED}`) }), [
    "unused_imports",
  ]);
});

test("a Markdown object that is left out is held only while its text is unchanged", async () => {
  const files = (size) => ({
    "model.rsl": MODEL,
    "a.trlc.md": `# P\n### a\n| K | V |\n|---|---|\n| size | ${size} |\n`,
  });
  const { entries } = await record(files(1));
  assert.deepEqual(await codesUnder(entries, files(1)), []);
  assert.deepEqual(await codesUnder(entries, files(950)), ["missing-type-row"]);
});

for (const [what, files, code] of [
  ["an error in a model", { "b.rsl": "package Q type T { x Nope }" }, "unknown-name"],
  ["a second model of a package", { "z.rsl": "package P" }, "duplicate-package"],
  ["a file without a package", { "b.trlc": "Req x { }" }, "missing-package"],
  ["a merge conflict", { "b.trlc": "package P\n<<<<<<< HEAD\n=======\n>>>>>>> b\n" }, "merge-conflict"],
  ["a missing model", { "b.trlc": "package Q\nimport Far\nFar.T x { }" }, "unknown-package"],
  ["a cycle", { "b.rsl": "package B import C", "c.rsl": "package C import B" }, "import-cycle"],
]) {
  test(`${what} cannot be recorded`, async () => {
    const { entries, unrecordable, isBlocked } = await record({ ...withObjects(RECORDED), ...files });
    assert.deepEqual([entries, unrecordable.map((each) => each.code), isBlocked], [[], [code], true]);
  });
}

test("pruning removes what is mended, keeps what was only edited or did not run, and adds nothing", async () => {
  const verifier = {
    project: null,
    declaration: "P.Req",
    code: "vcg-div-by-zero",
    member: "x",
    tokens: null,
    count: 1,
  };
  const old = [...(await record(withObjects(RECORDED))).entries, verifier];
  const edited = 'Req a { text = "todo" size = 1 others = [gone] }\nReq b { text = "new" size = true }';
  const { entries } = await record(withObjects(edited), old, true);
  assert.deepEqual(
    entries.map(({ code, count }) => `${code} ${count}`),
    ["vcg-div-by-zero 1", "unknown-object 1", "invalid-value 1"],
  );
});

test("a damaged baseline is refused with its cause, and a repeated entry counts once", () => {
  const entry = '{ "declaration": "P.a", "code": "x", "count": 1 }';
  const withEntries = (text) => `{ "version": 1, "entries": [${text}] }`;
  for (const [text, cause] of [
    ["", /not valid JSON/],
    [FORMAT_1.slice(0, 80), /not valid JSON/],
    ["[]", /needs "version": 1/],
    ['{ "version": 2, "entries": [] }', /newer trlc/],
    ["{\n<<<<<<< HEAD\n=======\n>>>>>>> b\n}", /merge conflict/],
    [withEntries("null"), /entry 1 is not an object/],
    [withEntries(entry.replace("1", "-1")), /count/],
    [withEntries(entry.replace("count", "cuont")), /unknown field "cuont"/],
  ]) {
    assert.match(parseBaseline(text).message, cause);
  }
  assert.equal(parseBaseline(withEntries(`${entry}, ${entry}`)).baseline[0].count, 1);
});
