// Long chains of extensions share their lists of components, and each type must still see exactly its own.
import assert from "node:assert/strict";
import test from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { Random } from "../../tools/random.ts";
import { snapshotOf } from "../support/expect.ts";

const chainOf = (depth: number) =>
  Array.from({ length: depth }, (_, n) => `type T${n} ${n > 0 ? `extends T${n - 1}` : ""} { c${n} optional Integer }`);

async function codesOf(engine: Engine, files: Record<string, string>) {
  return (await engine.check(snapshotOf(files), DEFAULT_OPTIONS)).report.diagnostics.map(({ code }) => code);
}

test("each type of a deep tree has the components of its ancestors, and no others", async () => {
  const random = new Random(1);
  const expected: string[][] = [];
  const declarations = Array.from({ length: 400 }, (_, n) => {
    const parent = Math.max(0, n - random.pick([1, 1, 1, 2, 5]));
    const inherited = n > 0 ? (expected[parent] ?? []) : [];
    // Types on different branches declare the same names.
    const own = Array.from({ length: random.integer(0, 3) }, (_, index) => `c${inherited.length + index}`);
    expected.push([...inherited, ...own]);
    return `type T${n} ${n > 0 ? `extends T${parent}` : ""} { ${own.map((name) => `${name} Integer`).join(" ")} }`;
  });
  const files = { "a.rsl": `package A\n${declarations.join("\n")}` };
  const { report, project } = await new Engine().check(snapshotOf(files), DEFAULT_OPTIONS);
  assert.deepEqual(report.diagnostics, []);
  assert.ok((expected.at(-1)?.length ?? 0) > 200);
  expected.forEach((names, n) => {
    const type = project.types.get(`A.T${n}`);
    assert.ok(type?.kind === "record");
    assert.deepEqual(
      type.components.map(({ name }) => name),
      names,
    );
    assert.ok(
      type.components.every((each, index) => each.index === index && type.componentsByName.get(each.name) === each),
    );
    assert.ok(type.components.every((each) => type.componentsByName.at(each.index) === each));
    assert.equal(type.componentsByName.has(`c${names.length}`), false);
    assert.deepEqual(type.components, [...(type.parent?.components ?? []), ...type.ownComponents]);
  });
});

test("a name clashes with that of a distant ancestor's component, but not with that of an extension's", async () => {
  const model = (more: string) => ({ "a.rsl": `package A\n${chainOf(100).join("\n")}\n${more}` });
  assert.deepEqual(await codesOf(new Engine(), model("type U extends T99 { C_0 Integer }")), ["duplicate-name"]);
  assert.deepEqual(await codesOf(new Engine(), model("type U extends T80 { c90 Integer }")), []);
  assert.deepEqual(await codesOf(new Engine(), { ...model(""), "a.trlc": "package A T80 x { c90 = 1 }" }), [
    "unknown-component",
  ]);
});

test("an extension in another model can be edited without a trace of its old components", async () => {
  const engine = new Engine();
  const files = (name: string) => ({
    "a.rsl": `package A\n${chainOf(100).join("\n")}`,
    "b.rsl": `package B import A type U extends A.T99 { ${name} optional Integer }`,
    "b.trlc": "package B U x { c0 = 1  first = 2 }",
  });
  assert.deepEqual(await codesOf(engine, files("first")), []);
  assert.deepEqual(await codesOf(engine, files("second")), ["unknown-component"]);
});
