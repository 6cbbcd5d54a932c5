// Advice for the mistakes that people make most.
import assert from "node:assert/strict";
import test from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { analyse, expectDiagnostics, snapshotOf } from "../support/expect.ts";

test("operators from other languages", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer  b Boolean }
    checks T { i /= 1, "m" }
    //            ^ error write '!='
    checks T { i <> 1, "m" }
    //            ^ error write '!='
    checks T { i = 1, "m" }
    //         ^ error write '=='
    checks T { b = true, "m" }
    //           ^ error write '=='
    checks T { b && b, "m" }
    //           ^ error write 'and'
    checks T { b || b, "m" }
    //           ^ error write 'or'
    checks T { !b, "m" }
    //         ^ error write 'not'
  `));

test("connectives that are mixed", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { b Boolean }
    checks T { b and b or b, "m" }
    //                 ^^ error needs brackets
    checks T { b and b implies b, "m" }
    //                 ^^^^^^^ error needs brackets
  `));

test("commas in an enumeration", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a, b }
    //        ^ error without ','
  `));

test("a literal without its enumeration", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { on off }
    type T { e E }
    checks T { e == on, "m" }
    //              ^^ error write 'E.on'
    //- objects.trlc
    package P
    T a { e = off }
    //        ^^^ error write 'E.off'
  `));

test("an Integer or a comma for a Decimal", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { d Decimal }
    checks T { d > 1, "m" }
    //             ^ error write 1.0
    //- objects.trlc
    package P
    T a { d = 1 }
    //        ^ error write 1.0
    T b { d = 1,5 }
    //        ^ error write 1.5
  `));

test("True", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { b Boolean }
    checks T { b == True, "m" }
    //              ^^^^ error write 'true'
    //- objects.trlc
    package P
    T a { b = False }
    //        ^^^^^ error write false
  `));

test("a record type used as a tuple", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type Point { x Integer  y Integer }
    type T { at Point }
    //- objects.trlc
    package P
    T a { at = (1, 2) }
    //         ^ error 'tuple' instead of 'type'
  `));

test("the old spelling of builtin functions", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { s String }
    checks T { trlc:len(s) > 0, "m" }
    //         ^^^^ error write 'len'
  `));

test("a misspelled name", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type Requirement { priority optional Integer  next optional Requirment }
    //                                                          ^^^^^^^^^^ error did you mean 'Requirement'?
    type T { priority optional Integer }
    checks T { priorty > 0, "m" }
    //         ^^^^^^^ error did you mean 'priority'?
    //- objects.trlc
    package P
    T a { prioirty = 1 }
    //    ^^^^^^^^ error did you mean 'priority'?
  `));

test("a type or an object of a package that is not imported", () =>
  expectDiagnostics(`
    //- units.rsl
    package Units
    type Unit { }
    //- units.trlc
    package Units
    Unit metre { }
    //- signals.rsl
    package Signals
    type Signal { unit Unit }
    //                 ^^^^ error add 'import Units' and write 'Units.Unit'
  `));

test("an object of another package", () =>
  expectDiagnostics(`
    //- model.rsl
    package Model
    type T { next optional T }
    //- a.trlc
    package A
    import Model
    Model.T first { }
    //- b.trlc
    package B
    import Model
    Model.T second { next = first }
    //                      ^^^^^ error add 'import A' and write 'A.first'
  `));

test("what a word processor puts in", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { s optional String  i optional Integer }
    //- objects.trlc
    package P
    T a { s = “text” }
    //        ^ error type " instead
    T b { i = –1 }
    //        ^ error type - instead
    T c { i =\u200b 1 }
    //       ^ error zero-width space
  `));

test("a brace that is missing gives one error, and the next declaration is still read", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer }
    //- objects.trlc
    package P
    T a { i = 1
    T b { i = true }
  //^ error not closed with '}'
    //        ^^^^ error
  `));

test("a bracket that is missing gives one error", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { xs Integer [0 .. *]  i Integer }
    //- objects.trlc
    package P
    T a { xs = [1, 2  i = 3 }
    //             ^ error ',' or ']'
  `));

test("a quantifier or a conditional without brackets", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { xs Integer [0 .. *]  b Boolean }
    checks T { forall x in xs => x > 0, "m" }
    //         ^^^^^^ error brackets of its own
    checks T { b, "m"  if b then b else b, "m" }
    //                 ^^ error brackets of its own
  `));

test("keywords from other languages, or in capitals", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i optional Integer  b Boolean }
    checks T { i is null, "m" }
    //         ^ error write '==' or '!='
    checks T { b AND b, "m" }
    //           ^^^ error write 'and'
    checks T { b, Warning "m" }
    //            ^^^^^^^ error write 'warning'
    checks T { b, warn "m" }
    //            ^^^^ error write warning, error or fatal
    checks T { b, text }
    //            ^^^^ error the message of the check
  `));

test("a misspelled keyword is not taken for an object", async () => {
  const { report } = await analyse("package P  type T { }  check T { }");
  assert.equal(report.diagnostics[0].details, "Did you mean 'checks'?");
});

test("types and functions under the names that other languages give them", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { i int }
    //         ^^^ error did you mean 'Integer'?
    type B { d Float }
    //         ^^^^^ error did you mean 'Decimal'?
    type T { s String }
    checks T { length(s) > 0, "m" }
    //         ^^^^^^ error did you mean 'len'?
  `));

test("an array with one bound, and a decimal comma in a check", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { xs Integer [3] }
    //                    ^ error as in [3 .. 3]
    type T { d Decimal }
    checks T { d > 1,5, "m" }
    //             ^ error write 1.5
  `));

test("a quote inside a string", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { s String  i optional Integer }
    //- objects.trlc
    package P
    T a { s = "show "Ready" at once" }
    //               ^^^^^ error for a quote inside a string
    T b { s = "tight"i = 1 }
  `));

test("a requirement file without any model, until one comes", async () => {
  const engine = new Engine();
  const messages = async (files: Record<string, string>): Promise<string> => {
    const { report } = await engine.check(snapshotOf({ "o.trlc": "package P  T a { }", ...files }), DEFAULT_OPTIONS);
    return report.diagnostics.map(({ message }) => message).join();
  };
  assert.match(await messages({}), /'T' is unknown; this run has no model/);
  assert.match(await messages({ "m.rsl": "package P" }), /'T' is unknown$/);
});
