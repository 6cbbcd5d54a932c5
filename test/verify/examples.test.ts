// What an example looks like. Each is also pasted into a file and run.

import assert from "node:assert/strict";
import { test } from "node:test";
import { examplesIn, diagnosticsIn } from "./support.ts";

test("values are small", async () => {
  const examples = await examplesIn(`
    package P
    type T { x Integer  y Integer }
    checks T {
      x > 2, fatal "m"
      y > 2, fatal "m"
      100 / (111 - x * y) > 0, "m"
      100 / (113 - x * y) > 0, "m"
    }`);
  assert.deepEqual(examples, ["T T_example {\n  x = 3\n  y = 37\n}"]);
});

test("every kind of value is written as TRLC, and what is frozen or need not be set is left out", async () => {
  const examples = await examplesIn(`
    package P
    enum E { a b }
    tuple Pair { n Integer  d Decimal }
    tuple Size { w Integer  separator x  h optional Integer  separator @  z optional Integer }
    type Base { f Integer  b Boolean  e E  s String  m Markup_String  p Pair  z Size  l Integer [2 .. 3]  o optional String }
    type T extends Base { freeze f = 1 }
    checks T {
      e == E.b and p.n == -4 and z.h == 0, fatal "m"
      1.0 / (p.d + 0.125) > 0.0, "m"
    }`);
  const lines = ["b = false", "e = E.b", 's = ""', 'm = ""', "p = (-4, -0.125)", "z = 0 x 0", "l = [0, 0]"];
  assert.deepEqual(examples, [`T T_example {\n  ${lines.join("\n  ")}\n}`]);
});

test("Decimals are chosen so that they can be written", async () => {
  const [example] = await examplesIn(`
    package P
    type T { x Decimal  y Decimal }
    checks T { x > 0.0 implies 1.0 / (3.0 * y - x) > 0.0, "m" }`);
  assert.match(example, /^T T_example {\n {2}x = \d\.0\n {2}y = \d\.0\n}$/);
});

test("referenced objects come along, with the imports that they need", async () => {
  const examples = await examplesIn(`
    //- other.rsl
    package Other
    abstract type Part { mass Integer  next optional Part }
    type Bolt extends Part { }
    //- model.rsl
    package P
    import Other
    type T { part Other.Part }
    checks T { (part.next != null and part.mass == 5) implies 1 / part.next.mass > 0, "m" }`);
  assert.equal(examples.length, 1);
  assert.match(
    examples[0],
    /^import Other\nT T_example {\n {2}part = Bolt_example\n}\nOther.Bolt Bolt_example {\n {2}mass = 5\n/,
  );
  assert.match(examples[0], /Other.Bolt Bolt_example_2 {\n {2}mass = 0\n/);
});

test("the example for an abstract type is of an extension that can have the run-time error", async () => {
  const examples = await examplesIn(`
    package P
    tuple U { x Integer }
    checks U { x > 6, fatal "m" }
    abstract type Base { i Integer }
    checks Base { 1 / i > 0, "m" }
    type Safe extends Base { freeze i = 1 }
    type Unsafe extends Base { u U }`);
  assert.deepEqual(examples, ["Unsafe Unsafe_example {\n  i = 0\n  u = (7)\n}"]);
});

test("an abstract type whose extensions all freeze the run-time error away says so", async () => {
  const [diagnostic] = await diagnosticsIn(`package P  abstract type Base { i Integer }  checks Base { 1 / i > 0, "m" }
    type Safe extends Base { freeze i = 1 }`);
  assert.match(diagnostic.details ?? "", /^unproved: Base is abstract, and no extension/);
});

test("the example for a tuple stands in an object that holds it", async () => {
  const examples = await examplesIn(`
    package P
    tuple Guarded { g Integer }
    checks Guarded { g == 9, fatal "m" }
    tuple U { x Integer }
    checks U { 1 / (x - 2) > 0, "m" }
    tuple W { a Integer  separator @  b optional Integer  separator @  u optional U }
    type T { first Guarded  ws optional W [0 .. *] }`);
  assert.deepEqual(examples, ["T T_example {\n  first = (9)\n  ws = [0 @ 0 @ (2)]\n}"]);
});

test("a tuple that nothing holds is shown in a comment", async () => {
  const [diagnostic] = await diagnosticsIn(`package P  tuple U { x Integer }  checks U { 1 / (x - 2) > 0, "m" }`);
  assert.equal(diagnostic.details, "this example triggers it:\n// U: (2)");
});

test("an example gets past the run-time errors of earlier checks where it can", async () => {
  const examples = await examplesIn(`
    package P
    type T { a optional Integer  b Integer }
    checks T {
      a > 0, "m"
      1 / b > 0, "m"
    }`);
  assert.equal(examples[1], "T T_example {\n  a = 0\n  b = 0\n}");
});

test("the name of an example clashes with no type", async () => {
  const [example] = await examplesIn(`package P  type T { i Integer }  type TExample { }  checks T { 1 / i > 0, "m" }`);
  assert.match(example, /^T T_example_2 /);
});
