// Run-time errors that an object can really hit. Each example is pasted into a file and run.

import { test } from "node:test";
import { expectVerified } from "./support.ts";

test("only a fatal check guards those behind it, also in an extension", () =>
  expectVerified(`
    package P
    type Base { a optional Integer  b optional Integer  c optional Integer }
    checks Base {
      a != null, fatal "m"
      b != null, error "m"
      c != null, warning "m"
    }
    type Leaf extends Base { }
    checks Leaf {
      a > 0, "m"
      b > 0, "m"
    //^ issue vcg-evaluation-of-null
      c > 0, "m"
    //^ issue vcg-evaluation-of-null
    }
  `));

test("an error check of a tuple guards nothing", () =>
  expectVerified(`
    package P
    tuple U { x Integer }
    checks U { x != 0, error "m" }
    type T { u U }
    checks T {
      1 / u.x > 0, "m"
    //  ^ issue vcg-div-by-zero
    }
  `));

test("a guard that comes too late guards nothing, also for a reference", () =>
  expectVerified(`
    package P
    type R { x Integer }
    type T { r optional R }
    checks T {
      r.x > 0, "m"
    //^ issue vcg-evaluation-of-null
      r != null, fatal "m"
    }
  `));

test("the checks of an optional tuple say nothing while it is unset", () =>
  expectVerified(`
    package P
    tuple U { x Integer }
    checks U { x > 0 and x < 0, fatal "m" }
    type T { u optional U  i Integer }
    checks T {
      u == null, "m"
    //  ^^ issue vcg-always-true
      1 / i > 0, "m"
    //  ^ issue vcg-div-by-zero
    }
  `));

test("the tuples behind the first that fails an error check are not checked", () =>
  expectVerified(`
    package P
    tuple U { x Integer  y Integer }
    checks U {
      x != 0, fatal "tuple"
      y > 0, error "tuple"
    }
    type T { us U [2 .. *] }
    checks T {
      1 / us[0].x > 0, "m"
      us[0].y > 0 implies 1 / us[1].x > 0, "m"
      1 / us[1].x > 0, "m"
    //  ^ issue vcg-div-by-zero
    }
  `));

test("the checks of a referenced record and of its tuples are not assumed", () =>
  expectVerified(`
    package P
    tuple U { x Integer }
    checks U { x > 0, fatal "m" }
    type R { n Integer  u U }
    checks R { n > 0, fatal "m" }
    type T { r R }
    checks T {
      1 / r.n > 0, "m"
    //  ^ issue vcg-div-by-zero
      1 / r.u.x > 0, "m"
    //  ^ issue vcg-div-by-zero
    }
  `));

test("a null in oneof or in a branch is a diagnostic, and is not assumed away by a fatal check", () =>
  expectVerified(`
    package P
    type T { p optional Boolean  q Boolean  i optional Integer }
    checks T {
      (if q then i else 1) == 1, "m"
    //           ^ issue vcg-evaluation-of-null
      oneof(p, q), fatal "m"
    //      ^ issue vcg-evaluation-of-null
      not p, "m"
    //    ^ issue vcg-evaluation-of-null
    }
  `));

test("anything can stand inside a quantifier", () =>
  expectVerified(`
    package P
    type T { a Integer [0 .. *]  b Integer [0 .. *]  p optional Boolean }
    checks T {
      (forall x in a => 1 / x > 0), "m"
    //                    ^ issue vcg-div-by-zero
      (forall x in a => x != 0 implies 7 % x == 1), "m"
      (exists x in a => b[x] > 0), "m"
    //                   ^ issue less than 0
    //                   ^ issue larger than
      (forall x in a => x in 0 .. len(b) - 1 implies b[x] > 0), "m"
      (forall x in a => oneof(x > 1, p)), "m"
    //                               ^ issue vcg-evaluation-of-null
      (forall x in a => (exists y in b => 1 / (x - y) > 0)), "m"
    //                                      ^ issue vcg-div-by-zero
      (forall x in a => (forall y in b => x > y)), fatal "m"
      (forall x in a => (exists y in b => 1 / (x - y) > 0)), "m"
    }
  `));

test("a quantifier stops at the first element that settles it", () =>
  expectVerified(`
    package P
    type T { a Integer [1 .. *] }
    checks T {
      a[0] == 1, fatal "m"
      (exists x in a => 1 / x == 1), "m"
    // ^^^^^^ issue vcg-always-true
      (forall x in a => 1 / x == 1), "m"
    //                    ^ issue vcg-div-by-zero
    }
  `));

test("frozen arrays, tuples and references are known, and hide nothing", () =>
  expectVerified(`
    package P
    tuple U { x Integer  separator @  y optional Integer }
    type R { n Integer }
    type Base { a Integer [0 .. *]  u U  r R  s R  other R  i Integer }
    type T extends Base { freeze a = [4, 0, 2]  freeze u = 3  freeze r = one  freeze s = two }
    checks T {
      8 / a[2] > i, "m"
      i in 0 .. 2 implies 8 / a[i] > 2, "m"
    //                      ^ issue vcg-div-by-zero
      a[i * i] > 0, "m"
    // ^ issue larger than
      i / u.x > 0, "m"
      u.y == null, "m"
    //    ^^ issue vcg-always-true
      r != s, "m"
    //  ^^ issue vcg-always-true
      other == r implies 1 / other.n > 0, "m"
    //                     ^ issue vcg-div-by-zero
    }
  `));

test("a field of a union is null for the members that lack it, unless an extension adds it", () =>
  expectVerified(`
    package P
    type A { x Integer  y Integer }
    type B { z Integer }
    type C extends B { x Integer }
    type T { u [A, B] }
    checks T {
      u.x > 0, "m"
    //  ^ issue vcg-evaluation-of-null
      u.y != null implies u.x > 0, "m"
      u.x != null implies u.y > 0, "m"
    //                      ^ issue vcg-evaluation-of-null
    }
  `));

test("division rounds down, a remainder has the sign of the dividend, and halves round away from zero", () =>
  expectVerified(`
    package P
    type T { i Integer  d Decimal }
    checks T {
      i == -7 and d == -2.5, fatal "m"
      i / 2 == -4 and (-i) / (-2) == -4, "m"
    //            ^^^ issue vcg-always-true
      i % 2 == -1 and (-i) % (-2) == 1, "m"
    //            ^^^ issue vcg-always-true
      Integer(d) == -3 and Integer(-d) == 3, "m"
    //                 ^^^ issue vcg-always-true
      Integer(i) == i and Decimal(d) == d, "m"
    //                ^^^ issue vcg-always-true
      (i + 7) ** 0 == 1, "m"
    //             ^^ issue vcg-always-true
    }
  `));

test("a huge power is still zero only if its base is", () =>
  expectVerified(`
    package P
    type T { i Integer }
    checks T {
      1 / i ** 5000 > 0, "m"
    //  ^ issue vcg-div-by-zero
      i != 0 implies 1 / i ** 5001 > 0, "m"
      2 ** 100 > 2 ** 99, "m"
    //         ^ issue vcg-always-true
    }
  `));

test("literals of different enumerations are never equal", () =>
  expectVerified(`
    package P
    enum E { a b }
    enum F { a b }
    type T { e E  fs F [1 .. *] }
    checks T {
      e not in fs, "m"
    //  ^^^ issue vcg-always-true
    }
  `));

test("contradictory guards on other components still count", () =>
  expectVerified(`
    package P
    type T { a Integer  b Integer  i Integer }
    checks T {
      a > b, fatal "m"
      1 / i > 0, "m"
    //  ^ issue vcg-div-by-zero
      b > a, fatal "m"
      1 / i > 0, "m"
    //      ^ issue vcg-always-true
    }
    type Impossible { a Integer [3 .. 2]  i Integer }
    checks Impossible {
      1 / i > 0, "m"
    //      ^ issue vcg-always-true
    }
  `));

test("a run-time error that needs a long array under a quantifier is found", () =>
  expectVerified(`
    package P
    type T { xs Integer [0 .. *]  i Integer }
    checks T {
      (len(xs) > 3 and (forall x in xs => x > 0)) implies 1 / i > 0, "m"
    //                                                      ^ issue vcg-div-by-zero
    }
  `));
