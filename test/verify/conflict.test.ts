// vcg-unsatisfiable-type

import assert from "node:assert/strict";
import { test } from "node:test";
import { diagnosticsIn } from "./support.ts";

const TAG = "vcg-unsatisfiable-type";

async function conflictsIn(model: string): Promise<string[]> {
  const diagnostics = await diagnosticsIn(`package P\n${model}`, { enable: [TAG] });
  return diagnostics.filter(({ tag }) => tag === TAG).map(({ message, details }) => `${message}\n${details}`);
}

test("the checks that conflict are named, and only if the rule is enabled", async () => {
  const model = `type T { n Integer  m Integer }
    checks T { m > 0, "apart"  n > 5, "low"  n != 9, "spare"  n <
      3, fatal "high" }`;
  assert.deepEqual(await conflictsIn(model), [
    `no object of T can pass its checks
these checks cannot pass together:
  T: n > 5, error "low"
  T: n < 3, fatal "high"`,
  ]);
  assert.deepEqual(await diagnosticsIn(`package P ${model}`), []);
});

test("an extension without checks can conflict with those that it inherits", async () => {
  const base = 'type Base { n Integer }  checks Base { n > 5, "low" }';
  assert.deepEqual(await conflictsIn(`${base}  type Leaf extends Base { freeze n = 2 }`), [
    `no object of Leaf can pass its checks
this check cannot pass, given the frozen n:
  Base: n > 5, error "low"`,
  ]);
  assert.deepEqual(await conflictsIn(`${base}  type Leaf extends Base { freeze n = 6 }`), []);
});

test("the set is a smallest one, and not only one from which no check can be dropped", async () => {
  const [conflict] = await conflictsIn(`type T { a Integer  b Integer  c Integer }
    checks T { a < b, "1"  b < c, "2"  c < a, "3"  a + b == 1, "4"  a + b == 2, "5" }`);
  assert.deepEqual(conflict.match(/"\d"/g), ['"4"', '"5"']);
});

test("warnings, abstract types and values that may be left out make no conflict", async () => {
  const impossible = 'n > 5, "low"  n < 3, "high"';
  for (const model of [
    'type T { n Integer }  checks T { n > 5, "low"  n < 3, warning "high" }',
    `abstract type T { n Integer }  checks T { ${impossible} }`,
    'type T { n optional Integer }  checks T { n != null implies n > 5, "low"  n != null implies n < 3, "high" }',
    'type T { a Integer [0 .. 2] }  checks T { (forall n in a => n > 5), "low"  (forall n in a => n < 3), "high" }',
    'type T { n Integer }  checks T { n * n == 4711 * 4711, "root"  n > 0, "sign" }',
  ]) {
    assert.deepEqual(await conflictsIn(model), [], model);
  }
});

test("a check that cannot run does not pass", async () => {
  const [conflict] = await conflictsIn('type T { n optional Integer }  checks T { n == null, "1"  n > 0, "2" }');
  assert.deepEqual(conflict.match(/"\d"/g), ['"1"', '"2"']);
});

test("the checks of a tuple count, wherever the tuple is held", async () => {
  const tuples = 'tuple U { x Integer }  checks U { x > 5, "low" }  tuple W { u U }';
  assert.deepEqual(await conflictsIn(`${tuples}  type T { ws W [1 .. *] }  checks T { ws[0].u.x < 3, "high" }`), [
    `no object of T can pass its checks
these checks cannot pass together:
  U in ws: x > 5, error "low"
  T: ws[0].u.x < 3, error "high"`,
  ]);
  const conflicts = await conflictsIn(`tuple U { x Integer }  checks U { x > 5, "low"  x < 3, "high" }
    type Needs { u U }  type Spares { u optional U  us U [0 .. 1] }`);
  assert.deepEqual(
    conflicts.map((text) => text.split("\n")[0]),
    ["no value of U can pass its checks", "no object of Needs can pass its checks"],
  );
});

test("checks on two references conflict if a third makes them one object", async () => {
  const [conflict] = await conflictsIn(`type R { n Integer }  type T { a R  b R }
    checks T { a.n == 1, "1"  b.n == 2, "2"  a == b, "3" }`);
  assert.deepEqual(conflict.match(/"\d"/g), ['"1"', '"2"', '"3"']);
});
