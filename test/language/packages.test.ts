// Preambles, imports, late and nested packages.
import test from "node:test";
import { expectDiagnostics } from "../support/expect.ts";

test("a file begins with its package", () =>
  expectDiagnostics(`
    //- a.rsl
    type T { }
  //^^^^ error 'package'
  `));

test("a package has one model", () =>
  expectDiagnostics(`
    //- a.rsl
    package P
    //- b.rsl
    package P
    //      ^ error see a.rsl:1
  `));

test("package names must not be similar", () =>
  expectDiagnostics(`
    //- a.rsl
    package Fuel_Pump
    //- b.trlc
    package fuelpump
    //      ^^^^^^^^ error too similar
  `));

test("a package is not named like a builtin", () =>
  expectDiagnostics(`
    //- a.rsl
    package string
    //      ^^^^^^ error builtin type
  `));

test("a package does not import itself", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    import P
    //     ^ error itself
  `));

test("an unknown import is soft, so the checks still run", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    import Missing
    //     ^^^^^^^ error no model declares
    type T { }
    checks T { false, warning "ran" }
    //- objects.trlc
    package P
    T a { }
    //^ check warning ran
  `));

test("importing twice is a warning", () =>
  expectDiagnostics(`
    //- a.rsl
    package A
    type T { }
    //- b.rsl
    package B
    import A
    import A
    //     ^ warning already imported
    type U extends A.T { }
  `));

test("a prefix must be imported, in each file", () =>
  expectDiagnostics(`
    //- a.rsl
    package A
    type T { }
    //- b.rsl
    package B
    import A
    type U extends A.T { }
    //- b.trlc
    package B
    A.T x { }
  //^ error add 'import A'
  `));

test("the own package is always a prefix, even of a builtin type", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i P.Integer  next optional P.T }
  `));

test("a qualified name must name a member", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i P.Missing }
    //           ^^^^^^^ error package P has no
  `));

test("requirement files may import each other, and declare packages late", () =>
  expectDiagnostics(`
    //- m.rsl
    package M
    type T { other optional T }
    //- a.trlc
    package A
    import M
    import B
    M.T x { other = B.y }
    //- b.trlc
    package B
    import M
    import A
    M.T y { other = A.x }
  `));

test("a model cannot import a late package", () =>
  expectDiagnostics(`
    //- m.rsl
    package M
    import Late
    //     ^^^^ error no model declares
    //- late.trlc
    package Late
  `));

test("a nested package needs its parent", () =>
  expectDiagnostics(`
    //- a.rsl
    package Car.Wheel
    //      ^^^ error needs its parent
  `));

test("the parent of a nested model may be late", () =>
  expectDiagnostics(`
    //- wheel.rsl
    package Car.Wheel
    type T { }
    //- car.trlc
    package Car
    import Car.Wheel
    Car.Wheel.T x { }
  `));

test("a child must import its parent, and an import gives one package only", () =>
  expectDiagnostics(`
    //- car.rsl
    package Car
    type Body { }
    //- wheel.rsl
    package Car.Wheel
    type Rim extends Car.Body { }
    //               ^^^ error not imported
    //- shop.rsl
    package Shop
    import Car
    type Sold extends Car.Wheel.Rim { }
    //                    ^^^^^ error not imported
  `));

test("a wildcard gives a package and all below it", () =>
  expectDiagnostics(`
    //- car.rsl
    package Car
    type Body { }
    //- wheel.rsl
    package Car.Wheel
    type Rim { }
    //- shop.rsl
    package Shop
    import Car.*
    type Sold { body Car.Body  rim Car.Wheel.Rim }
  `));

test("a model cannot use its own sub-package", () =>
  expectDiagnostics(`
    //- car.rsl
    package Car
    import Car.*
    type Body { rim Car.Wheel.Rim }
    //                  ^^^^^ error own sub-package
    //- wheel.rsl
    package Car.Wheel
    type Rim { }
  `));

test("a qualified name does not end on a package", () =>
  expectDiagnostics(`
    //- car.rsl
    package Car
    //- wheel.rsl
    package Car.Wheel
    //- shop.rsl
    package Shop
    import Car.*
    type Sold { rim Car.Wheel }
    //                  ^^^^^ error is a package
  `));

test("the segments of a package match exactly", () =>
  expectDiagnostics(`
    //- car.rsl
    package Car
    //- wheel.rsl
    package Car.Wheel
    type Rim { }
    //- shop.rsl
    package Shop
    import Car.*
    type Sold { rim Car.wheel.Rim }
    //                  ^^^^^ error has no
  `));

test("a sub-package is not named like a type of its parent, or a top-level package", () =>
  expectDiagnostics(`
    //- car.rsl
    package Car
    type wheel { }
    //- wheel.rsl
    package Car.Wheel
    //      ^^^ error a type of Car
    //- again.rsl
    package Car.car
    //      ^^^ error a package
  `));

test("an object is not named like a sub-package", () =>
  expectDiagnostics(`
    //- car.rsl
    package Car
    type T { }
    //- wheel.rsl
    package Car.Wheel
    //- car.trlc
    package Car
    T wheel { }
    //^^^^^ error sub-package
  `));

test("an include file is read only if something needs it", () =>
  expectDiagnostics(`
    //- used.rsl include
    package Used
    type T { i Unknown }
    //         ^^^^^^^ error
    //- unused.rsl include
    package Unused
    type T { i Unknown }
    //- main.rsl
    package Main
    import Used
  `));
