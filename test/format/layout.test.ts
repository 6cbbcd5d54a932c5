import assert from "node:assert/strict";
import test from "node:test";
import { formatText } from "../../src/format/format.ts";
import { readBack } from "../../src/format/read-back.ts";
import { DEFAULT_STYLE, type Style } from "../../src/format/style.ts";
import { Parser } from "../../src/syntax/parser.ts";
import { formatter } from "../../tools/format/fuzz.ts";
import { Random } from "../../tools/random.ts";

const parser = await Parser.load();

/** Takes off the indentation that a template literal has in this file. */
const dedent = (text: string): string => text.replace(/^\n/, "").replace(/^ {4}/gm, "").replace(/ +$/, "");

/** Both texts follow `package P`, unless they have a package line. The expected text must itself be formatted. */
function formats(name: string, input: string, expected: string, style: Partial<Style> = {}): void {
  const whole = (text: string): string => (text.includes("package ") ? text : `package P\n\n${text}`);
  test(name, () => {
    const text = whole(dedent(expected));
    for (const each of [whole(input), text]) {
      assert.deepEqual(formatText(each, parser, { ...DEFAULT_STYLE, ...style }), { kind: "formatted", text });
    }
  });
}

formats(
  "puts the types in one column, rounded up to the indent",
  "abstract type T\n{ id Integer note optional String[0..*] freeze id=-1 } tuple V{a [T,U] separator@ bc Integer} type U extends T{\n}",
  `
    abstract type T {
        id              Integer
        note optional   String [0 .. *]
        freeze id = -1
    }

    tuple V {
        a   [ T, U ]
        separator @
        bc  Integer
    }

    type U extends T {}
  `,
);

formats(
  "follows the indent setting",
  'enum E{a "first" long_name "second" c} type T{abc Integer}',
  `
    enum E {
      a           "first"
      long_name   "second"
      c
    }

    type T {
      abc   Integer
    }
  `,
  { indent: 2 },
);

formats(
  "puts a type below its description where the line has no room",
  'type T{a "短い" Integer bb String} type U{a "rather a long description" optional Integer bb String}',
  `
    type T {
        a "短い"    Integer
        bb          String
    }

    type U {
        a           "rather a long description"
                    optional Integer
        bb          String
    }
  `,
  { width: 40 },
);

formats(
  "spaces values, and pads sections",
  'section "a"{section "b"{}Q . T x{a=[b,c]d=[ ]e=item @ 1 f=0 x 10 g=( 1,- 2.5 )\n\n\n\nh=[1,]}}',
  `
    section "a" {

        section "b" {}

        Q.T x {
            a = [ b, c ]
            d = []
            e = item@1
            f = 0 x 10
            g = (1, -2.5)

            h = [ 1, ]
        }

    }
  `,
);

formats(
  "breaks only the arrays that are too wide, and fills lines with numbers",
  "T x{a=[\nabcdefgh,\nabcdef] b=[abcdefgh,abcdefg] c=[1000,2000,3000,4000,5000]}",
  `
    T x {
        a = [ abcdefgh, abcdef ]
        b = [
            abcdefgh,
            abcdefg
        ]
        c = [
            1000, 2000, 3000,
            4000, 5000
        ]
    }
  `,
  { width: 28 },
);

formats(
  "leaves strings as they are",
  "T x{a='''one  \n\t two''' b=\"// no  comment\"}",
  "T x {\n    a = '''one  \n\t two'''\n    b = \"// no  comment\"\n}\n".replace(/^/gm, "    "),
);

formats(
  "breaks an expression at its loosest operator, and keeps the author's break before a message",
  `checks T{a!=null implies(len(a)>-1 and a[0]not in 1..2**b),warning"m",a
  a>0,\n"m"\n\n
  (forall item in items=>item>0 and item<1000),"m"
  a==(if first then 1 elsif second then 2 else 3),"m","details"}`,
  `
    checks T {
        a != null
            implies (len(a) > -1
                and a[0] not in 1 .. 2 ** b),
            warning "m", a
        a > 0,
            "m"

        (forall item in items =>
            item > 0 and item < 1000),
            "m"
        a == (if first then 1
            elsif second then 2
            else 3),
            "m", "details"
    }
  `,
  { width: 44 },
);

formats(
  "sorts imports with their comments, below the licence",
  "/* Licence */\npackage P // own\n// All imports.\n\nimport z // last\n\n// about b\nimport b.*\nimport B\nimport a\ntype T{}",
  `
    /* Licence */
    package P // own

    // All imports.

    import a
    import B
    // about b
    import b.*
    import z // last

    type T {}
  `,
);

formats(
  "keeps each comment beside its token",
  "T x // head\n{ a = [ 1, // one\n/* two */ 2 ] // array\n// before b\nb = // odd\n3\n// last\n}\n// after x\n\n// before y\nT y { /* empty */ }\n// end",
  `
    T x { // head
        a = [
            1, // one
            /* two */ 2
        ] // array
        // before b
        b = // odd
            3
        // last
    }
    // after x

    // before y
    T y { /* empty */
    }
    // end
  `,
);

formats(
  "neither splits nor joins a line that trlc-allow covers",
  "abstract type T {a Integer} // trlc-allow abstract_leaf_types: soon\ntype U { a\nString[1..1] // trlc-allow weird_array_types: old\n}",
  `
    abstract type T { a Integer } // trlc-allow abstract_leaf_types: soon

    type U {
        a
            String [1 .. 1] // trlc-allow weird_array_types: old
    }
  `,
);

formats(
  "recognises a word that separates the fields of a frozen tuple",
  'type T {\n freeze a = 1 x "s"\n freeze b = 1 by Other\n c Integer }',
  `
    type T {
        freeze a = 1 x "s"
        freeze b = 1 by Other
        c   Integer
    }
  `,
);

for (const [text, message] of [
  ["package P T x { a = }", "expected a value, found '}'"],
  ["package P T x { a = [1 2] }", "a ',' is missing after this element of the array"],
  ["package P T x { a = 1 T y { }", "expected a component or '}', found 'T'"],
  ["package P type T { a }", "expected the type of 'a', found '}'"],
  ["package P type T {} import Q", "expected a declaration, found the keyword 'import'"],
  ["package P /* open", "this comment is never closed with */, so it hides the rest of the file"],
  [
    `package P T x { a = ${"[".repeat(5000)}${"]".repeat(5000)} }`,
    "brackets are nested more than 300 deep, which is too deep to format",
  ],
] as const) {
  test(`refuses a file: ${message}`, () => {
    const result = formatText(text, parser, DEFAULT_STYLE);
    assert.equal(result.kind === "refused" && result.error.message, message);
  });
}

test("reading back notices any change to the tokens or comments", () => {
  const syntax = parser.parse('package P T x { a = 0 x 10 /* c */ b = "s t" }');
  const kindOf = (body: string): string => readBack(syntax, `package P\nT x {${body}}`).kind;
  assert.equal(kindOf('a=0 x 10/* c */b="s t"'), "same");
  for (const body of [
    'a=0x10/* c */b="s t"',
    'a=0 x 10 b="s t"',
    'a=0 x 10/* c */b="s  t"',
    'a=0 x 10/* c */b="s t"}',
  ]) {
    assert.equal(kindOf(body), "different", body);
  }
});

test("generated projects with comments between any two tokens mean the same afterwards", async () => {
  const counts = { formatted: 0, refused: 0 };
  const tryOne = await formatter(new Random(0), counts);
  for (let round = 0; round < 25; round++) await tryOne();
  assert.ok(counts.formatted > 10 * counts.refused);
});
