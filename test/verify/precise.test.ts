// Checks that cannot go wrong, and those about which Z3 cannot say.

import assert from "node:assert/strict";
import { test } from "node:test";
import { expectVerified, expectUnproved, diagnosticsIn, verifier } from "./support.ts";

test("a fatal check that looks through a reference guards like any other", () =>
  expectVerified(`
    package P
    type R { x Integer }
    type T { r R  i Integer }
    checks T {
      r.x > 0 and i != 0, fatal "m"
      1 / i > 0, "m"
    }
  `));

test("the bounds and frozen values of a referenced record are known", () =>
  expectVerified(`
    package P
    type Base { a Integer [1 .. *]  f Integer }
    type R extends Base { freeze f = 1 }
    type T { r R  b Base  i Integer }
    checks T {
      r.a[0] > 0, "m"
      i / r.f > 0, "m"
      i / b.f > 0, "m"
    //  ^ issue vcg-div-by-zero
    }
  `));

test("the fatal checks of tuples hold in arrays and in other tuples", () =>
  expectVerified(`
    package P
    tuple U { x Integer }
    checks U { x > 0, fatal "m" }
    tuple W { u U  n Integer }
    checks W { n / u.x > 0, "m" }
    type T { us U [1 .. *]  w W }
    checks T {
      1 / us[0].x > 0, "m"
      1 / w.u.x > 0, "m"
      (forall u in us => 1 / u.x > 0), "m"
    }
  `));

test("a field of a tuple is set if a later one is", () =>
  expectVerified(`
    package P
    tuple U { x Integer  separator @  y optional Integer  separator :  z optional Integer }
    checks U {
      z != null implies y > 0, "m"
      y != null implies z > 0, "m"
    //                  ^ issue vcg-evaluation-of-null
    }
    type T { u U }
  `));

test("membership ignores the values of unset fields", () =>
  expectVerified(`
    package P
    tuple U { x Integer  separator @  y optional Integer }
    type T { u U  us U [1 .. *] }
    checks T {
      (u == us[0] and u not in us) implies 1 / 0 == 1, "m"
    //                             ^^^^^^^ issue vcg-always-true
    }
  `));

test("range tests and remainders in the checks of a tuple are understood", () =>
  expectVerified(`
    package P
    tuple U { x Integer }
    checks U { x in 1 .. 4 and x % 2 == 0, fatal "m" }
    type T { u U }
    checks T {
      1 / (u.x - 3) > 0, "m"
      1 / (u.x - 4) > 0, "m"
    //  ^ issue vcg-div-by-zero
    }
  `));

test("a search that does not end is reported as unproved", () =>
  expectUnproved(`
    package P
    type T { x Integer  y Integer  z Integer }
    checks T {
      (x > 0 and y > 0 and z > 0) implies 1 / (x ** 3 + y ** 3 - z ** 3) > 0, "m"
    //                                      ^ issue vcg-div-by-zero
    }
  `));

for (const [root, divisor] of [
  ["an irrational root", "(x * x - 2.0)"],
  ["a root that no Decimal literal has", "(3.0 * x - 1.0)"],
]) {
  test(`${root} is reported as unproved`, () =>
    expectUnproved(`
    package P
    type T { x Decimal }
    checks T {
      1.0 / ${divisor} > 0.0, "m"
    //    ^ issue vcg-div-by-zero
    }
  `));
}

test("an abstract type that nothing extends is verified, but has no example", () =>
  expectUnproved(`
    package P
    abstract type T { i Integer }
    checks T {
      1 / i > 0, "m"
    //  ^ issue vcg-div-by-zero
    }
  `));

test("the work grows with the checks and not with their paths", async () => {
  const names = Array.from({ length: 14 }, (_, index) => `x${index}`);
  const guards = names.map((name, index) => `${name} > ${names[index - 1] ?? 1} or ${name} < -1, fatal "m"`);
  const before = verifier.statistics().solverCalls;
  const diagnostics = await diagnosticsIn(`
    package P
    type T { ${names.map((name) => `${name} Integer`).join("  ")} }
    checks T { ${guards.join("\n")}  1 / x0 > 0, "m"  1 / (x13 - 20) > 0, "m" }
  `);
  assert.deepEqual(
    diagnostics.map(({ tag }) => tag),
    ["vcg-div-by-zero"],
  );
  assert.ok(verifier.statistics().solverCalls - before <= 18);
});

test("a check of thousands of operators is verified", async () => {
  const diagnostics = await diagnosticsIn(`
    package P
    type T { i Integer  j optional Integer }
    checks T {
      ${Array(3000).fill("i").join(" + ")} > j, "m"
      ${Array.from({ length: 1500 }, (_, index) => `i != ${index}`).join(" and ")} and 1 / (i - 1499) > 0, "m"
    }
  `);
  assert.deepEqual(
    diagnostics.map(({ tag }) => tag),
    ["vcg-evaluation-of-null"],
  );
});

test("always-false is off unless asked for", async () => {
  const fixture = `
    package P
    type T { i Integer  p optional Boolean }
    checks T {
      i > 1 and i < 2, "m"
    //      ^^^ issue vcg-always-false
      i > 1, fatal "m"
      i < 0, fatal "m"
    //  ^ issue vcg-always-false
      i < 0, "m"
    //  ^ issue vcg-always-true
    }
  `;
  await expectVerified(fixture, { enable: ["vcg-always-false"] });
  assert.deepEqual(
    (await diagnosticsIn(fixture)).map(({ tag }) => tag),
    ["vcg-always-true"],
  );
});

test("a check that passes only with a null in oneof is not always false", () =>
  expectVerified(
    `
    package P
    type T { p optional Boolean }
    checks T {
      oneof(p, true) and p == null, "m"
    //      ^ issue vcg-evaluation-of-null
    }
  `,
    { enable: ["vcg-always-false"] },
  ));

test("each tag can be turned off by itself", async () => {
  const fixture = `package P  type T { i optional Integer  a Integer [1 .. *] }  checks T { 1 / a[i * i] > 0, "m"  true, "m" }`;
  const tags = ["vcg-div-by-zero", "vcg-array-index", "vcg-evaluation-of-null", "vcg-always-true"];
  for (const off of tags) {
    const diagnostics = await diagnosticsIn(fixture, { disable: [off] });
    assert.deepEqual(
      diagnostics.map(({ tag }) => tag),
      tags.filter((tag) => tag !== off),
    );
  }
});

test("diagnostics come in the order of the reference", async () => {
  const diagnostics = await diagnosticsIn(`package P
    type R { x optional Integer }
    type T { a optional Integer  b optional Integer  c optional Integer  r R  l Integer [1 .. *]  p optional Boolean }
    checks T {
      r.x > 0, "m"
      true, "m"
      a / b + c > 0, "m"
      (if p then a else b) > l[c], "m"
      (forall e in l => e > b) and a > 0, fatal "m"
      c > 0, "m"
    }`);
  assert.deepEqual(
    diagnostics.map(({ range }) => `${range?.line}:${range?.column}`).join(" "),
    "7:15 7:9 7:11 7:7 8:31 8:31 8:32 8:18 8:25 8:11 9:29 10:7 5:9 9:36 6:7",
  );
});

test("tuples that double at each level end in a warning, not in a hang", async () => {
  const levels = Array.from({ length: 40 }, (_, level) => `tuple U${level + 1} { a U${level}  b U${level} }`);
  const diagnostics = await diagnosticsIn(`package P  tuple U0 { x Integer }  ${levels.join("\n")}
    type T { u U40  v U40 }  checks T { u == v, "m" }
    type Unread { u U40  i Integer }  checks Unread { 1 / i > 0, "m" }`);
  assert.match(diagnostics[0].message, /^T is not verified/);
  assert.match(diagnostics[1].details ?? "", /^unproved/);
});

test("in the editor, a broken type nearby costs at most the example", async () => {
  for (const broken of [
    "enum B { }",
    "enum B { $ }",
    "type B { x Nonsense }",
    "type B extends Nonsense { }",
    "tuple B { x Integer  y }",
  ]) {
    for (const holder of ["type R { b B }", "abstract type R { }  type S extends R { b B }"]) {
      const model = `package P\n${broken}\n${holder}\ntype T { r R  i Integer }\nchecks T { 1 / i > 0, "m" }`;
      const diagnostics = await diagnosticsIn(model, { staged: false });
      assert.ok(
        diagnostics.some(({ kind }) => kind === "error"),
        model,
      );
    }
  }
});
