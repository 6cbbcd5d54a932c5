// Each trigger of each lint. The examples in the rules themselves are run with the rule reference.
import test from "node:test";
import { expectDiagnostics } from "../support/expect.ts";

test("an extension of a final type says so, even in a model with errors", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    final type A { }
    type B extends A { }
    //   ^ issue clarify_final
    type C extends B { }
    //   ^ issue clarify_final
    type D { i Missing }
    //         ^^^^^^^ error
  `));

test("a sign before a product, a power or an index needs brackets", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer  xs Integer [1 .. *] }
    checks T {
      -i * 2 < 0, "m"
    //^ issue means -(i * 2),
      +i ** 2 > 0, "m"
    //^ issue means -(i ** 2),
      -xs[0] < 0, "m"
    //^ issue means -(xs[0]),
      -(i) * 2 < -i + 1, "m"
    }
  `));

test("arrays that are impossible or pointless", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T {
      a Integer [3 .. 2]
    //                ^ issue at least 3
      b Integer [1 .. 1]
    //                ^ issue fixed size 1
      c T [0 .. 1]
    //          ^ issue an optional T
      d Integer [2 .. 2]
    }
  `));

test("unions with one member, or with a member's extension", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { }
    type B extends A { }
    type T { one [A]  two [B, A] }
    //           ^ issue union_single_type
    //                    ^ issue B is a subtype of A
  `));

test("x and b after a number, whatever follows", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a }
    tuple A { i Integer separator x e E separator b j Integer }
    //                            ^ issue x separator after integer
    tuple B { d Decimal separator b i Integer separator @ j Integer }
    //                            ^ issue b separator after decimal
  `));

test("an abstract type needs a concrete extension somewhere below", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    abstract type A { }
    //            ^ issue abstract_leaf_types
    abstract type B extends A { }
    //            ^ issue abstract_leaf_types
    abstract type C { }
    abstract type D extends C { }
    type E extends D { }
  `));

test("imports that are unused, covered, or needlessly wild", () =>
  expectDiagnostics(`
    //- a.rsl
    package A
    //- ab.rsl
    package A.Sub
    type T { }
    //- b.rsl
    package B
    type T { }
    //- c.rsl
    package C
    //- d.rsl
    package D
    //- main.trlc
    package Main
    import A.Sub
    //     ^ issue redundant import A.Sub
    import A.*
    import B.*
    //     ^ issue equivalent to import B
    import C
    //     ^ issue unused import C
    import D.*
    //     ^ issue unused wildcard import D.*
    A.Sub.T x { }
    B.T y { }
  `));

test("a .check file is not run", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { }
    //- old.check
    package P
    //      ^ issue not run
    checks T { false, "m" }
    //- notes.check
    nothing to do with it
    //- objects.trlc
    package P
    T a { }
  `));
