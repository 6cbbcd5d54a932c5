// The manual's chapter on lexing.
import test from "node:test";
import { expectDiagnostics } from "../support/expect.ts";

test("comments do not nest, and end at the first close", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    /* a /* b */ type T { } // type T { }
    /*/ type U { }
  `));

test("a comment that is never closed gets a warning", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { }
    /* type T { }
  //^^ warning hides the rest of the file
  `));

test("a name begins with a letter", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type _T { }
    //   ^ error begin with a letter
  `));

test("names are ASCII", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { grösse Integer }
    //         ^ error ASCII
  `));

test("a keyword is no name", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { type String }
    //       ^^^^ error keyword
  `));

test("a name may begin like a keyword", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type Typed { types String  android Boolean  inner Integer }
  `));

test("the longer delimiter wins", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer }
    checks T { i<=2**3 and i>=0, "m" }
  `));

test("digits must fit their base", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { i Integer }
    //- objects.trlc
    package P
    T a { i = 0b12 }
    //           ^ error base 2
    T b { i = 12a }
    //          ^ error base 10
    T c { i = 1__0 }
    //          ^ error digit must follow
    T d { i = 0xdead_BEEF }
    T e { i = 007 }
  `));

test("a Decimal has digits on both sides of its point, and no exponent", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { d Decimal }
    //- objects.trlc
    package P
    T a { d = 1. }
    //          ^ error digit must follow
    T b { d = .5 }
    //        ^ error
    T c { d = 1.0e3 }
    //           ^ error no exponent
    T d { d = 1_000.000_1 }
  `));

test("a simple string ends on its line", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { s String }
    //- objects.trlc
    package P
    T a { s = "open }
    //        ^^^^^^^ error not closed
    T b { s = "shut" }
  `));

test("a backslash does not escape a backslash", () =>
  expectDiagnostics(String.raw`
    //- model.rsl
    package P
    type T { s String }
    //- objects.trlc
    package P
    T a { s = "a\\" }
    //        ^^^^^^^ error not closed
  `));

test("single quotes make no string", () =>
  expectDiagnostics(`
    //- model.rsl
    package P
    type T { s String }
    //- objects.trlc
    package P
    T a { s = 'a' }
    //        ^^ error not in single quotes
  `));
