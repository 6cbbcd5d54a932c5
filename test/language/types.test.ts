// Enumerations, tuples and record types.
import test from "node:test";
import { expectDiagnostics } from "../support/expect.ts";

test("a type is not named like another, a builtin or a package", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type Pump { }
    enum pump_ { a }
    //   ^^^^^ error too similar
    type Len { }
    //   ^^^ error builtin function
    tuple Integer { i Decimal }
    //    ^^^^^^^ error builtin type
    type p { }
    //   ^ error a package
  `));

test("descriptions change nothing", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E "first" { a "one" b }
    tuple U "second" { x "across" Integer }
    type T "third" { e "mode" E }
    type T "fourth" { }
    //   ^ error already the name
  `));

test("the literals of one enumeration are distinct", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { on_off OnOff }
    //              ^^^^^ error too similar
  `));

test("literals may be shared, and named like a type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a T }
    enum F { a }
    type T { }
  `));

test("an enumeration is not empty", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { }
    //   ^ error at least one
  `));

test("a tuple has separators between all fields or none", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple A { x Integer  y Integer separator @ z Integer }
    //                             ^^^^^^^^^ error or none
    tuple B { x Integer separator @ y Integer  z Integer }
    //                                         ^ error or none
  `));

test("a tuple with separators holds no other", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple A { x Integer separator @ y Integer }
    tuple B { a A separator : y Integer }
    //        ^ error separators too
    tuple C { a A  y Integer }
  `));

test("optional fields come last, and need separators", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple A { x optional Integer }
    //          ^^^^^^^^ error first field
    tuple B { x Integer  y optional Integer }
    //                     ^^^^^^^^ error with separators
    tuple C { x Integer separator @ y optional Integer separator : z Integer }
    //                                                               ^^^^^^^ error 'optional'
  `));

test("the fields of a tuple are distinct, but a separator may be named like one", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple A { x Integer  X Integer }
    //                   ^ error too similar
    tuple B { by Integer separator by y Integer }
  `));

test("a tuple does not contain itself", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple A { a A }
    //          ^ error itself
  `));

test("only a record type is extended", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a }
    type T extends E { }
    //             ^ error an enumeration
    type U extends U { }
    //             ^ error itself
  `));

test("an extension of a final type adds no component", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    final type A { i Integer }
    final type B extends A { freeze i = 1 }
    final type C extends B { j Integer }
    //                       ^ error is final
  `));

test("components are distinct, inherited ones too, but siblings may share a name", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { i Integer }
    type B extends A { I Integer }
    //                 ^ error too similar
    type C extends A { j Integer }
    type D extends A { j String }
  `));

test("a component, a field and a union member may name a later record type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple Link { target Later }
    type First { next Later  either [Later, First]  link Link }
    type Later { }
  `));

test("other forward references stay errors", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A extends Later { }
    //             ^^^^^ error further down
    tuple B { x Pair }
    //          ^^^^ error further down
    type C { e Mode }
    //         ^^^^ error further down
    type D { next Later }
    checks D { next.i > 0, "m" }
    //              ^ error further down
    checks Later { }
    //     ^^^^^ error further down
    type Later { i Integer }
    tuple Pair { x Integer }
    enum Mode { on }
    checks D { next.i > 0, "m" }
  `));

test("a union lists record types, once each", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a }
    type A { }
    type B { }
    type T { u [A, B, A] }
    //                ^ error already in this union
    type U { u [A, E] }
    //             ^ error an enumeration
    type V { u [A, String] }
    //             ^^^^^^ error builtin type
  `));

test("the bounds of an array are whole numbers", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { a Integer [1.5 .. 2] }
    //                  ^^^ error whole number
    type U { a Integer [0 .. *]  b Integer [0x2 .. 2] }
  `));

test("a component is frozen once, after its declaration, to a value of its type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { i Integer  freeze i = 1 }
    type B extends A { freeze i = 1 }
    //                        ^ error already frozen
    type C { freeze i = 1  i Integer }
    //              ^ error no component
    type D { i Integer  freeze i = "one" }
    //                             ^^^^^ error an Integer
    type E { r A  freeze r = A }
    //                       ^ error a record type
  `));

test("a frozen tuple may have a word before a name or a string", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum Unit { m s }
    tuple Amount { n Integer separator of unit Unit separator as label String }
    type T { amount Amount  freeze amount = 3 of Unit.m as "length"  next Integer }
    checks T { amount.unit != Unit.m or amount.label != "length" or next != 1, warning "read" }
    //- objects.trlc
    package P
    T a { next = 1 }
    //^ check warning read
  `));

test("a misspelled keyword is one error, though it costs a type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    typ A { }
  //^^^ error 'type'
    type B { a A }
    type D { c C }
    //         ^ error unknown
    //- objects.trlc
    package P
    A x { }
  `));

test("a model holds no objects, and a requirement file no types", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { }
    T a { }
  //^ error 'type'
    //- objects.trlc
    package P
    type U { }
  //^^^^ error an object
  `));

test("a file may end inside array bounds", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { a Integer [1..
    //                   ^^ error the file ends
  `));
