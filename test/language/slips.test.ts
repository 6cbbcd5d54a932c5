// Advice for the mistakes that people make most.
import test from "node:test";
import { expectDiagnostics } from "../support/expect.ts";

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
    T c { i =​ 1 }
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
