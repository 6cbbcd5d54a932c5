// What the differential tester found. Each expectation is what the reference gives, up to its first error.
import assert from "node:assert/strict";
import { test } from "node:test";
import { analyse, expectDiagnostics } from "../support/expect.ts";

async function linesReported(fixture: string): Promise<string[]> {
  const { report } = await analyse(fixture);
  return report.diagnostics.map(({ file, range }) => `${file}:${range?.line}`);
}

test("the types of inherited components are linted first, from the root down", async () => {
  const model = `package P
    type Z { z Integer [1 .. 1] }
    type Y extends Z { y Integer [1 .. 1] }
    type B { b Integer [1 .. 1] }
    type A extends Y { a Integer [1 .. 1] }`;
  assert.deepEqual(await linesReported(model), ["model.rsl:2", "model.rsl:3", "model.rsl:5", "model.rsl:4"]);
});

test("a taken name is judged after a tuple's body and after a record's parent", () =>
  expectDiagnostics(`
    package P
    type T { }
    tuple T { a Foo }
    //          ^^^ error unknown
    type T extends Bar { }
    //             ^^^ error unknown
    tuple T { a Integer }
    //    ^ error already
    type T { a Foo }
    //   ^ error already
  `));

test("a taken name is judged before the brace of an object", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { }
    //- items.trlc
    package P
    T T + { }
    //^ error already
  `));

test("a later error does not hide the first", () =>
  expectDiagnostics(`
    package P
    checks Gone { }
    //     ^^^^ error Gone
    type T { a Integer = }
    //                 ^ error
  `));

test("an unknown name is reported for a declaration that it breaks", () =>
  expectDiagnostics(`
    package P
    type A { a a Integer }
    //         ^ error unknown
    type B { b b Integer }
    //         ^ error unknown
  `));

test("text between imports is an error in the body, so models are linted before it", async () => {
  const files = `
    //- model.rsl
    package P
    type T { a Integer [1 .. 1] }
    //- items.trlc
    package P "q"
    import P
  `;
  assert.deepEqual(await linesReported(files), ["model.rsl:2", "items.trlc:1"]);
});

test("a union is linted before its members, and they before the next component", async () => {
  const model = `package P
    type Y { y Integer [1 .. 1] }
    type Z extends Y { z Integer [1 .. 1] }
    type X { x Integer [1 .. 1] }
    type A { a [Z, X, Y]
             b Integer [1 .. 1] }`;
  assert.deepEqual(
    await linesReported(model),
    [5, 2, 3, 4, 6].map((line) => `model.rsl:${line}`),
  );
});

test("a dot after the name of a type is the error, not the name", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { a optional Boolean.x }
    //                         ^ error
    //- items.trlc
    package P
      T.U a { }
    // ^ error
  `));

test("a frozen reference to a package is judged before the rest of its value", () =>
  expectDiagnostics(`
    package P
    type T { a T [1 .. *] freeze a = [P, 7] }
    //                                ^ error is a package
  `));

test("nothing follows the type in a dotted name, wherever it stands", () =>
  expectDiagnostics(`
    package P
    type B { }
    type T { a P.B.Integer }
    //            ^ error no '.' can follow B
    tuple U { a P.B.Integer }
    //             ^ error no '.' can follow B
    type V { a [P.B.B] }
    //             ^ error no '.' can follow B
    type W extends P.B.x { }
    //                ^ error no '.' can follow B
  `));

test("a literal of an enumeration ends its name", () =>
  expectDiagnostics(`
    package P
    enum E { a }
    type T { e E }
    checks T { e == E.a.b, "" }
    //                 ^ error expected an operator
    checks T { e == E.a[0], "" }
    //                 ^ error expected an operator
  `));

test("a type whose name is taken is still told that it is final", () =>
  expectDiagnostics(`
    package P
    final type A { }
    type Len extends A { }
    //   ^^^ issue clarify_final
    //   ^^^ error too similar
  `));
