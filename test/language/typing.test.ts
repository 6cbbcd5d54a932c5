// The static rules of checks and expressions.
import test from "node:test";
import { expectDiagnostics } from "../support/expect.ts";

test("checks belong to a record or tuple type of the own package", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a }
    checks E { }
    //     ^ error an enumeration
    checks Missing { }
    //     ^^^^^^^ error
  `));

test("a check is Boolean, and names only its type's components", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer }
    checks T { i + 1, "m" }
    //           ^ error needs a Boolean
    checks T { j > 1, "m" }
    //         ^ error unknown
    checks T { i > 1, "m", j }
    //                     ^ error no component
    checks T { i > 1, type "m" }
    //                ^^^^ error
  `));

test("a message is one line", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { }
    checks T { true, '''two
    //               ^^^^^^ error single line
      lines''' }
  `));

test("logical operators take Booleans", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { b Boolean  i Integer }
    checks T { i and b, "m" }
    //         ^ error 'and'
    checks T { b or b or i, "m" }
    //                   ^ error 'or'
    checks T { b xor i, "m" }
    //               ^ error
    checks T { b implies i, "m" }
    //                   ^ error
    checks T { not i, "m" }
    //             ^ error
  `));

test("equality needs identical types", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { }
    type B extends A { }
    type T { i Integer  d Decimal  s String  m Markup_String  a A  b B  xs Integer [0 .. *]  ys Integer [0 .. *] }
    checks T { i == d, "m" }
    //           ^^ error
    checks T { s == m, "m" }
    //           ^^ error add + ""
    checks T { a != b, "m" }
    //           ^^ error
    checks T { xs == ys, "m" }
    //            ^^ error different types
    checks T { xs == xs and s == m + "" and a != null and null == null, "m" }
  `));

test("a union compares with whatever is related to a member", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { }
    type B extends A { }
    type C { }
    type D { }
    type T { u [B, C]  a A  c C  d D }
    checks T { u == a or c == u, "m" }
    checks T { u == d, "m" }
    //           ^^ error
  `));

test("order and ranges are for numbers of one type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer  d Decimal  s String }
    checks T { s < s, "m" }
    //         ^ error
    checks T { i < d, "m" }
    //             ^ error convert
    checks T { d in 1 .. 2.0, "m" }
    //              ^ error write 1.0
    checks T { s not in s .. s, "m" }
    //         ^ error
  `));

test("membership is in a string or an array of that sort", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a }
    enum F { a }
    type T { i Integer  s String  es E [0 .. *]  ms Markup_String [0 .. *] }
    checks T { i in i, "m" }
    //              ^ error
    checks T { i in null, "m" }
    //              ^^^^ error
    checks T { i in s, "m" }
    //         ^ error
    checks T { i in es, "m" }
    //         ^ error
    checks T { s in ms, "m" }
    //         ^ error
    checks T { F.a in es, "m" }
  `));

test("arithmetic takes operands of one type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { b Boolean  i Integer  d Decimal  s String }
    checks T { b + 1 > 0, "m" }
    //         ^ error
    checks T { i + d > 0, "m" }
    //             ^ error
    checks T { s - s == s, "m" }
    //         ^ error
    checks T { s + s - s == s, "m" }
    //           ^ error
    checks T { d % d == d, "m" }
    //         ^ error
    checks T { -s == s, "m" }
    //          ^ error
    checks T { abs s == s, "m" }
    //             ^ error
  `));

test("an exponent is a constant Integer, and not negative", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer  d Decimal  xs Integer [0 .. *] }
    checks T { 2 ** i > 0, "m" }
    //              ^ error constant
    checks T { 2 ** (-1) > 0, "m" }
    //               ^ error negative
    checks T { d ** 2.0 > d, "m" }
    //              ^^^ error
    checks T { 2 ** (1 / 0) > 0, "m" }
    //                   ^ error zero
    checks T { 2 ** (if (forall x in xs => x > 0) then 1 else 2) > 0, "m" }
    //                               ^^ error constant
    checks T { d ** (len("ab") + 1) > d, "m" }
  `));

test("builtin functions have their signatures", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer  s String }
    checks T { len(i) > 0, "m" }
    //             ^ error
    checks T { len(s, s) > 0, "m" }
    //         ^^^ error 1 argument
    checks T { startswith(s, i), "m" }
    //                       ^ error
    checks T { endswith(s), "m" }
    //         ^^^^^^^^ error 2 arguments
    checks T { oneof(), "m" }
    //         ^^^^^ error at least 1
    checks T { oneof(true, i), "m" }
    //                     ^ error
    checks T { Integer(1, 2) > 0, "m" }
    //         ^^^^^^^ error
    checks T { Decimal(s) > 0.0, "m" }
    //                 ^ error
    checks T { i(1), "m" }
    //         ^ error builtin functions
    checks T { len(s,) == Integer(i), "m" }
  `));

test("a pattern is constant and valid", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { s String }
    checks T { matches(s, s), "m" }
    //                    ^ error constant
    checks T { matches(s, "(a"), "m" }
    //                    ^^^^ error pattern
    checks T { matches(s, "a" + "b*"), "m" }
  `));

test("only arrays have indexes, and only tuples and references fields", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a }
    type T { i Integer  xs Integer [0 .. *]  r T }
    checks T { i[0] > 0, "m" }
    //         ^ error only an array
    checks T { xs[1.0] > 0, "m" }
    //            ^^^ error
    checks T { i.x > 0, "m" }
    //         ^ error has fields
    checks T { r.x > 0, "m" }
    //           ^ error no component
    checks T { E.b == E.a, "m" }
    //           ^ error no literal
    checks T { T == r, "m" }
    //         ^ error a record type
  `));

test("an inherited component can be read through a reference", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { i Integer }
    type B extends A { }
    type T { b B }
    checks T { b.i > 0, "m" }
  `));

test("a field of a union is in some member, with one type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { i Integer  x Integer }
    type B { i Integer  x String }
    type T { u [A, B] }
    checks T { u.i > 0, "m" }
    checks T { u.y > 0, "m" }
    //           ^ error no member
    checks T { u.x > 0, "m" }
    //           ^ error different types
  `));

test("a component hides a type, but not a function", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a }
    type T { E E  len String }
    checks T { E == P.E.a and len(len) > 0, "m" }
  `));

test("a quantifier runs over an array, with a new name and a Boolean predicate", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer  xs Integer [0 .. *] }
    checks T { (forall x in i => true), "m" }
    //                      ^ error needs an array
    checks T { (forall i in xs => true), "m" }
    //                 ^ error a component
    checks T { (forall len in xs => true), "m" }
    //                 ^^^ error builtin
    checks T { (forall x in xs => (exists x in xs => true)), "m" }
    //                                    ^ error a variable
    checks T { (exists x in xs => x), "m" }
    //                            ^ error
    checks T { (forall x in xs => true) and x > 0, "m" }
    //                                      ^ error
    checks T { (forall I in xs => I > i) and (exists I in xs => I > i), "m" }
  `));

test("a conditional has Boolean conditions and branches of one type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { b Boolean  i Integer }
    checks T { (if i then b else b), "m" }
    //             ^ error
    checks T { (if b then b elsif b then i else i), "m" }
    //                                   ^ error
  `));

test("null is only compared", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { b Boolean }
    checks T { (if b then null else b), "m" }
    //                    ^^^^ error only be compared
    checks T { b and null, "m" }
    //               ^^^^ error
    checks T { null, "m" }
    //         ^^^^ error
    checks T { (null) != b, "m" }
  `));
