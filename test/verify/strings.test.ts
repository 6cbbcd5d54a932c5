import assert from "node:assert/strict";
import { test } from "node:test";
import { compilePattern } from "../../src/pattern/match.ts";
import { parsePattern } from "../../src/pattern/parse.ts";
import { expectVerified, expectUnproved, diagnosticsIn, verifier } from "./support.ts";

test("a pattern guards what it implies", () =>
  expectVerified(`
    package P
    type T { s String }
    checks T {
      matches(s, "^a+$") implies 1 / len(s) > 0, "m"
      matches(s, "^a*$") implies 1 / len(s) > 0, "m"
    //                             ^ issue vcg-div-by-zero
      matches(s, "[0-9a-f]{64}$") implies len(s) in 64 .. 65, "m"
    //                            ^^^^^^^ issue vcg-always-true
      matches(s, "[0-9a-f]{64}$") implies 1 / (len(s) - 64) > 0, "m"
    //                                      ^ issue vcg-div-by-zero
      matches("foo", ".o{2}"), "m"
    //^^^^^^^ issue vcg-always-true
    }
  `));

test("a pattern that is not regular is still consistent, and still narrows the text", () =>
  expectVerified(`
    package P
    type T { s String  i Integer }
    checks T {
      matches(s, "(a+)-\\1") implies i / len(s) > 0, "m"
      matches(s, "(a+)-\\1") or not matches(s, "(a+)-\\1"), "m"
    //                      ^^ issue vcg-always-true
    }
  `));

test("a length counts code points, beyond those that Z3 knows too", () =>
  expectVerified(`
    package P
    type T { s String }
    checks T {
      s == "ü😀\u{E0041}" implies len(s) == 3, "m"
    //           ^^^^^^^ issue vcg-always-true
      (startswith(s, "größe") and endswith(s, "😀")) implies 1 / (len(s) - 8) > 0, "m"
    //                                                        ^ issue vcg-div-by-zero
      "\u{E0041}" in s implies "\u{E0042}" in s, "m"
    }
  `));

test("lengths in the thousands are decided, and shown", () =>
  expectVerified(`
    package P
    type T { s String  t String  k String  i optional Integer }
    checks T {
      len(s) > 5000 implies i > 0, "m"
    //                      ^ issue vcg-evaluation-of-null
      (startswith(s, "REQ-") and endswith(s, ".") and len(s) > 3000) implies i > 0, "m"
    //                                                                       ^ issue vcg-evaluation-of-null
      (matches(s, "(ab)+$") and len(s) in 2000 .. 4000) implies i > 0, "m"
    //                                                          ^ issue vcg-evaluation-of-null
      (k in s and k != "" and len(s) > 1000) implies i > 0, "m"
    //                                               ^ issue vcg-evaluation-of-null
      ("x" in s and len(s + t) == 2500) implies i > 0, "m"
    //                                          ^ issue vcg-evaluation-of-null
      len(s) == 1000 implies len(s + s + s) == 3000, "m"
    //               ^^^^^^^ issue vcg-always-true
      (startswith(s, "REQ-") and len(s) > 3000) implies 1 / (len(s) - 3000) > 0, "m"
    }
  `));

test("lengths follow from equality and containment", () =>
  expectVerified(`
    package P
    type T { s String  t String  u String }
    checks T {
      startswith(s, t) implies len(s) >= len(t), "m"
    //                 ^^^^^^^ issue vcg-always-true
      s == t + u implies len(s) == len(t) + len(u), "m"
    //           ^^^^^^^ issue vcg-always-true
      s == "abc" implies len(s) * 2 == 6, "m"
    //           ^^^^^^^ issue vcg-always-true
      s != "" implies 1 / len(s) > 0, "m"
    }
  `));

test("text that looks like SMT-LIB stays text", () =>
  expectVerified(`
    package P
    type T { s String  i optional Integer }
    checks T {
      s == '''")) (assert false) ; | \\u{41}''' implies i > 0, "m"
    //                                                 ^ issue vcg-evaluation-of-null
      s == '''ends in \\''' implies i > 0, "m"
    //                             ^ issue vcg-evaluation-of-null
      s == """it's '''""" implies i > 0, "m"
    //                            ^ issue vcg-evaluation-of-null
      matches(s, "a\\nb") implies i > 0, "m"
    //                           ^ issue vcg-evaluation-of-null
    }
  `));

test("a control character is never printed", () =>
  expectUnproved(`
    package P
    type T { s String  i optional Integer }
    checks T {
      matches(s, "\\x1b") implies i > 0, "m"
    //                           ^ issue vcg-evaluation-of-null
    }
  `));

const PATTERNS = [
  "",
  "a|^b",
  "a?^b",
  "a*$",
  "a\\Z",
  "(?m)a$\\n^b",
  "(?:a|b$){2}",
  "(?=a)\\w{2}",
  "(?!ab)a.",
  "(?:(?!b).){1,2}$",
  "\\b",
  "\\B",
  ".*\\bb\\b",
  "(?a).\\b",
  "a\\B.",
  "(?i)É+",
  "(?s)..\\Z",
  "[^a]{2,}",
  "a{0}b",
  "^.*(?<!b)$",
  "\\w*(?<=a)\\b",
  "(?<!a)b",
  ".?(?<=a).(?<!ab)",
];
const TEXTS = ["", "a", "b", "ab", "aa", "a b", "a\nb", "é", "éa", "aé", " "];

test("a regular pattern means to the solver what it means at run time", async () => {
  for (const source of PATTERNS) {
    const parsed = parsePattern(source);
    assert.ok("pattern" in parsed, source);
    const cases = TEXTS.map((text) => {
      const literal = text.includes("\n") ? `'''${text}'''` : `"${text}"`;
      return `(s == ${literal} implies matches(s, "${source}") == ${compilePattern(parsed.pattern)(text)})`;
    });
    const diagnostics = await diagnosticsIn(`package P  type T { s String }  checks T { ${cases.join(" and ")}, "m" }`);
    assert.deepEqual(
      diagnostics.map(({ tag }) => tag),
      ["vcg-always-true"],
      source,
    );
  }
});

test("a pattern that demands billions of characters is unproved at once", async () => {
  await expectUnproved(`
    package P
    type T { s String  i optional Integer }
    checks T {
      matches(s, "a{4000000000}") implies i > 0, "m"
    //                                    ^ issue vcg-evaluation-of-null
    }
  `);
  assert.equal(verifier.statistics().solverStops, 0);
});

test("many demands on one string are settled without the watchdog", async () => {
  await expectVerified(`
    package P
    type T { s String  i optional Integer }
    checks T {
      len(s) > 12 and "brake" in s, fatal "m"
      "TBD" not in s, fatal "m"
      startswith(s, "The"), fatal "m"
      endswith(s, "."), fatal "m"
      s != "The brake works." and len(s) > 250, fatal "m"
      len(s) <= 1000 and matches(s, ".*\\.$"), fatal "m"
      i > 0, "m"
    //^ issue vcg-evaluation-of-null
    }
  `);
  assert.equal(verifier.statistics().solverStops, 0);
});
