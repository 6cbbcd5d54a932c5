import test from "node:test";
import { expectDiagnostics } from "../support/expect.ts";

test("a comment silences its rule on its own line, or on the next if it stands alone", () =>
  expectDiagnostics(`
    package P
    // trlc-allow abstract_leaf_types: extended elsewhere
    // trlc-allow weird_array_types: will grow
    abstract type A { x Integer [1 .. 1] }
    abstract type B { } // trlc-allow abstract_leaf_types: extended elsewhere
    abstract type C { }
    //            ^ issue abstract_leaf_types
  `));

test("a comment covers the whole of a check that is broken into lines, and no other check", () =>
  expectDiagnostics(`
    package P
    type T { x Integer }
    checks T {
      // trlc-allow unary_minus_precedence: meant
      x > 0 and
        -x % 2 == 0, "one"
      -x % 3 == 0, "two"
    //^ issue unary_minus_precedence
    }
  `));

test("a comment that is wrong or silences nothing is reported", () =>
  expectDiagnostics(`
    package P
    type A { } // trlc-allow nope: x
    //         ^^^^^^^^^^^^^^^^^^^^^ warning there is no tag 'nope'
    type B { } // trlc-allow failed-check: x
    //         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning cannot be silenced
    type C { } // trlc-allow clarify_final
    //         ^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning a reason
    type D { } // trlc-allow clarify_final: x
    //         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning unused-allow
  `));

test("a comment is not unused if its rule did not run, and text in a string or block comment is no comment", () =>
  expectDiagnostics(
    `
    package P
    type A { } // trlc-allow vcg-div-by-zero: the verifier is off
    type B { } // trlc-allow clarify_final: it is disabled
    type C "// trlc-allow nope: x" { } /* // trlc-allow nope: x */
  `,
    { disable: ["clarify_final"] },
  ));

test("an error that holds the import lints back does not make their comment unused", () =>
  expectDiagnostics(`
    //- q.rsl
    package Q
    //- a.trlc
    package P
    import Q // trlc-allow unused_imports: soon needed
    //- b.trlc
    package P
      Nope x { }
    //^^^^ error unknown-name
  `));
