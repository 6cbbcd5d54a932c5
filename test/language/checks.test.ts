// The order in which checks run, where they point, and run-time errors.
import test from "node:test";
import { expectDiagnostics } from "../support/expect.ts";

test("only a fatal check stops the later ones, and then all of them", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { }
    checks A {
      false, warning "first"
      false, "second"
      false, fatal "third"
      false, "never"
    }
    checks A { false, "never" }
    type B extends A { }
    checks B { false, "never" }
    //- objects.trlc
    package P
    B x { }
    //^ check warning first
    //^ check error second
    //^ check error third
  `));

test("a check points at its anchor: a value, a frozen value, or the name if it is unset", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a }
    type T { i optional Integer  e optional E  f Integer  freeze f = 7 }
    //                                                               ^ check error frozen
    checks T {
      false, "signed", i
      false, "literal", e
      false, "frozen", f
    }
    //- objects.trlc
    package P
    T x { i = -1 }
    //^ check error literal
    //        ^ check error signed
  `));

test("tuple checks run in arrays up to the first that fails, and in nested tuples", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple Inner { x Integer }
    checks Inner { x > 0, "not positive" }
    tuple Outer { inner Inner  y Integer }
    type T { all optional Inner [1 .. *]  outer optional Outer }
    //- objects.trlc
    package P
    T a { all = [(1), (0), (0)] }
    //                ^ check error not positive
    T b { outer = ((0), 1) }
    //             ^ check error not positive
  `));

test("a fatal tuple check stops the record's checks", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple U { x Integer }
    checks U { x != 0, fatal "zero", x }
    type T { u U }
    checks T { 1 / u.x > 0, "never" }
    //- objects.trlc
    package P
    T a { u = (0) }
    //         ^ check error zero
  `));

test("a null operand is an error at its origin, and ends that object only", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i optional Integer }
    checks T {
      i > 0, "m"
      false, "next"
    }
    //- objects.trlc
    package P
    T a { }
    //^ error is null
    T b { i = 1 }
    //^ check error next
  `));

test("a check that is null is an error", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { b optional Boolean }
    checks T { true and b, "m" }
    //- objects.trlc
    package P
    T a { }
    //^ error is null
  `));

test("a predicate that is null is an error", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple U { x Integer separator @ b optional Boolean }
    type T { us U [1 .. *] }
    checks T { (forall u in us => u.b), "m" }
    //- objects.trlc
    package P
    T a { us = [1@true, 2] }
    //                  ^ error is null
  `));

test("reading through a null reference is an error in the model", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { r optional T  i Integer }
    checks T { r.i > 0, "m" }
    //         ^ error is null
    //- objects.trlc
    package P
    T a { i = 1 }
  `));

test("a zero divisor is blamed where it was written or computed", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { i Integer }
    type T { r A }
    checks T { 1 / r.i > 0, "m" }
    type U { i Integer }
    checks U { 1 % (i - 1) > 0, "m" }
    //                ^ error zero
    //- objects.trlc
    package P
    A zero { i = 0 }
    //           ^ error zero
    T reads { r = zero }
    U computes { i = 1 }
  `));

test("an index is from 0 to below the length", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { xs Integer [0 .. 3]  i Integer }
    checks T { xs[i] > 0, "m" }
    //- objects.trlc
    package P
    T a { xs = [1]  i = 0 }
    T b { xs = [1]  i = -1 }
    //                  ^ error the first is 0
    T c { xs = [1]  i = 1 }
    //         ^ error the last is 0
    T d { xs = [1]  i = 4 }
    //                  ^ error the last is 0
  `));

test("a field that the object's type lacks is null, and an extension's own is found", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { i Integer }
    type B { }
    type C extends B { i Integer }
    type D extends B { i String }
    type T { u [A, B] }
    checks T { u.i == null, "has it" }
    //           ^ issue union_partial_field_access
    //- objects.trlc
    package P
    B b1 { }
    C c1 { i = 1 }
    T lacks { u = b1 }
    T has { u = c1 }
    //^^^ check error has it
  `));

test("references are equal only if they name the same object, and arrays find extensions", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { }
    type B extends A { }
    type T { x A  y A  b B  all A [0 .. *] }
    checks T {
      x != y, "same"
      b in all, "absent"
    }
    //- objects.trlc
    package P
    A one { }
    B two { }
    T fine { x = one  y = two  b = two  all = [two] }
    T same { x = one  y = one  b = two  all = [one, two] }
    //^^^^ check error same
  `));

test("objects of one name in two packages are different objects", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { }
    type T { x A  y A }
    checks T { x == y, "different" }
    //- other.trlc
    package Q
    import P
    P.A one { }
    //- objects.trlc
    package P
    import Q
    A one { }
    T both { x = one  y = Q.one }
    //^^^^ check error different
  `));

test("tuples and arrays are equal part by part", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple U { x Integer separator @ y optional Integer }
    tuple V { x Integer separator @ y optional Integer }
    type T { us U [0 .. *]  u U  v V  other T }
    checks T {
      us == other.us, "arrays differ"
      u in us, "absent"
      v not in us, "found among another type"
    }
    //- objects.trlc
    package P
    T a { us = [1, 2@3]  u = 1  v = 1  other = b }
    T b { us = [1, 2@3]  u = 2  v = 1  other = a }
    //^ check error absent
    T c { us = [2@3, 1]  u = 1  v = 1  other = a }
    //^ check error arrays differ
  `));
