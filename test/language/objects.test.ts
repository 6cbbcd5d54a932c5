// Record objects, their values, references and markup.
import test from "node:test";
import { expectDiagnostics } from "../support/expect.ts";

test("the type of an object is a concrete record type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    abstract type A { }
    type B extends A { }
    tuple U { x Integer }
    //- objects.trlc
    package P
    A a1 { }
  //^ error abstract
    U a2 { x = 1 }
  //^ error a tuple type
    Missing a3 { }
  //^^^^^^^ error unknown
    B a4 { }
  `));

test("object names are sufficiently distinct, across files and sections", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type Pump { }
    //- a.trlc
    package P
    Pump Main_Pump { }
    Pump pump { }
    //   ^^^^ error a type
    Pump p { }
    //   ^ error a package
    //- b.trlc
    package P
    section "same" { section "same" { Pump mainpump { } } }
    //                                     ^^^^^^^^ error see a.trlc:2
  `));

test("a component is known, not frozen, and set once", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i optional Integer  f Integer  freeze f = 1 }
    //- objects.trlc
    package P
    T a { j = 1 }
    //    ^ error no component
    T b { f = 1 }
    //    ^ error frozen
    T c { i = 1  i = 1 }
    //           ^ error twice
  `));

test("mandatory components are set", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer  j optional Integer }
    //- objects.trlc
    package P
    T a { j = 1 }
    //^ error 'i'
  `));

test("a value has the type of its component", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { b optional Boolean  i optional Integer  d optional Decimal  s optional String }
    //- objects.trlc
    package P
    T a { b = 1 }
    //        ^ error true or false
    T b { i = 1.0 }
    //        ^^^ error an Integer
    T c { s = word }
    //        ^^^^ error a string
    T d { i = --1 }
    //         ^ error
    T e { i = null }
    //        ^^^^ error leave an optional component out
    T f { i = - 0x1F  d = +0.5  b = false  s = "" }
  `));

test("a literal belongs to the component's enumeration", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    enum E { a b }
    enum F { a }
    type T { e E }
    //- objects.trlc
    package P
    T x { e = F.a }
    //        ^ error not of P.F
    T y { e = E.c }
    //          ^ error its literals are a, b
    T z { e = P.E.a }
  `));

test("arrays keep their bounds, and these errors are soft", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { a Integer [2 .. 3] }
    checks T { false, warning "ran" }
    //- objects.trlc
    package P
    T x { a = [1] }
    //^ check warning
    //          ^ error at least 2
    T y { a = [1, 2, 3, 4, 5] }
    //^ check warning
    //                  ^ error at most 3
    T z { a = [1 2,] }
    //^ check warning
    //         ^ error ',' is missing
  `));

test("an array of no elements takes none", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { a Integer [0 .. 0] }
    //                       ^ issue impossible_array_types
    //- objects.trlc
    package P
    T x { a = [1] }
    //         ^ error at most 0
  `));

test("a tuple without separators is written in brackets, with every field", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple U { x Integer  y Integer }
    type T { u U }
    //- objects.trlc
    package P
    T a { u = (1, 2) }
    T b { u = 1 }
    //        ^ error a tuple
    T c { u = (1) }
    //          ^ error the field 'y'
    T d { u = (1, 2, 3) }
    //             ^ error ')'
  `));

test("a tuple with separators is written with them, up to its optional fields", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    tuple U { x Integer separator : y Integer separator rev z optional Integer }
    type T { u U }
    //- objects.trlc
    package P
    T a { u = 1:2 }
    T b { u = 1:2 rev 3 }
    T c { u = 1 2 }
    //          ^ error ':'
    T d { u = (1, 2) }
    //        ^ error
    T e { u = 1@2 }
    //         ^ error ':'
  `));

test("references may point forward, in circles and at extensions", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { next optional A }
    type B extends A { }
    //- objects.trlc
    package P
    A one { next = two }
    B two { next = one }
    A own { next = own }
  `));

test("a reference must exist, match exactly and fit its type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { }
    type B extends A { }
    type C { }
    type T { b optional B  u optional [B, C] }
    //- objects.trlc
    package P
    T one { b = missing }
    //          ^^^^^^^ error no object
    T two { b = Root }
    //          ^^^^ error did you mean
    T three { b = root }
    //            ^^^^ error of type B is needed
    T four { u = root }
    //           ^^^^ error B or C
    A root { }
    B ro0t { }
  `));

test("of an object's bad references, that of the first component is reported", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { first T  second T }
    //- objects.trlc
    package P
    T a { second = gone  first = lost }
    //                           ^^^^ error
  `));

test("a name that is already declared is judged at once", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { }
    type T { r T }
    //- objects.trlc
    package P
    A early { }
    T x { r = early }
    //        ^^^^^ error of type T is needed
    T b { r = A }
    //        ^ error a record type
    T c { r = missing }
  `));

test("a frozen reference is resolved once there is an object", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { r optional T }
    type Unused extends T { freeze r = nowhere }
    type Used extends T { freeze r = missing }
    //                               ^^^^^^^ error no object
    //- objects.trlc
    package P
    Used a { }
  `));

test("markup links name objects", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { m Markup_String  s optional String }
    //- objects.trlc
    package P
    T a { m = "[[a]], [[ a , P.b ]] and x[0]"  s = "[[plain]]" }
    T b { m = "see [[missing]]" }
    //               ^^^^^^^ error no object
    T c { m = "see [[T]]" }
    //               ^ error a record type
  `));

test("markup lists are closed and not nested", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { m Markup_String [1 .. *] }
    //- objects.trlc
    package P
    T a { m = ["x[y[0]]"] }
    //               ^^ error closes no
    T b { m = ["[[a, [[b]]]]"] }
    //               ^^ error do not nest
    T c { m = ["[[a"] }
    //            ^ error ends before
    T d { m = ["[[]]"] }
    //            ^^ error name of an object
  `));

test("markup needs imports, can name nested packages, and counts as a use inside an array", () =>
  expectDiagnostics(`
    //- car.rsl
    package Car
    type T { m optional Markup_String [1 .. *] }
    //- wheel.trlc
    package Car.Wheel
    import Car
    Car.T rim { }
    //- good.trlc
    package Car
    import Car.Wheel
    T good { m = ["[[Car.Wheel.rim]]"] }
  `));

test("markup cannot name a package that is not imported", () =>
  expectDiagnostics(`
    //- car.rsl
    package Car
    type T { m Markup_String }
    //- other.trlc
    package Other
    //- bad.trlc
    package Car
    T bad { m = "[[Other.x]]" }
    //             ^^^^^ error not imported
  `));

test("an error in a section hides nothing after it", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer }
    //- objects.trlc
    package P
    section "s" {
      T a { i = }
    //          ^ error
      T b { i = 1 }
    }
    T c { i = "x" }
    //        ^^^ error
  `));

test("requirement files are read even if a model has an error", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type A { i Missing }
    //         ^^^^^^^ error
    type B { i Integer }
    //- objects.trlc
    package P
    B b1 { i = true }
    //         ^^^^ error
    A a1 { i = 1 }
  `));
