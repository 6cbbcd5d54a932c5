import assert from "node:assert/strict";
import { test } from "node:test";
import { MAX_PATTERN_LENGTH, parsePattern } from "../../src/pattern/parse.ts";

const r = String.raw;

test("flags are spelled out in the parsed pattern", () => {
  const set = [0x41, 0x61].map((code) => [code, code]);
  assert.deepEqual(parsePattern("(?im)a{2,}?$"), {
    pattern: {
      kind: "sequence",
      items: [
        { kind: "repeat", body: { kind: "characters", set }, min: 2, max: null, lazy: true },
        { kind: "anchor", at: "line-end" },
      ],
    },
  });
});

const PROBLEMS: [source: string, character: number, cause: string][] = [
  ["🚗(a", 2, "( is never closed"],
  ["a)", 2, ") closes nothing"],
  ["a[^]", 2, "[ is never closed"],
  ["a(?#b", 2, "comment is never closed"],
  ["*a", 1, "* follows nothing"],
  ["a+*", 3, "* follows nothing"],
  ["^{2}", 2, "{2} follows nothing"],
  ["a{3,1}", 2, "runs backwards"],
  ["a{4294967295}", 2, "at most 4294967294"],
  ["[z-a]", 2, "runs backwards"],
  [r`[\w-z]`, 2, "not a range"],
  ["a\\", 2, "nothing follows the backslash"],
  [r`\p{L}`, 1, "no Unicode properties"],
  [r`a\z`, 2, r`the end of the text is \Z`],
  [r`[\A]`, 2, "not an escape"],
  [r`\x4`, 1, "2 hexadecimal digits"],
  [r`\400`, 1, r`above \377`],
  [r`\U00110000`, 1, "past the last code point"],
  [r`\N{constructor}`, 1, "no character is known"],
  ["(?<a>b)", 1, "(?P<name>...)"],
  ["(?P<1>b)", 1, "cannot be the name"],
  ["(?P<a>b)(?P<a>c)", 9, "already is a group"],
  ["(?P=a)", 1, 'named "a"'],
  [r`(a)\2`, 4, "no group 2"],
  ["(?(2)a)(b)", 1, "no group 2"],
  [r`(a\1)`, 3, "cannot refer to itself"],
  ["(a)(?(1)b|c|d)", 12, "two branches"],
  ["(?<=a+)b", 1, "same number of characters"],
  [r`(?<=(a)\1)`, 8, "only to the groups before it"],
  ["a(?i)", 2, "at the very start"],
  ["(?a)(?u)", 5, "exclude each other"],
  ["(?i-i:a)", 1, "both on and off"],
  ["(?L)a", 1, "starts no kind of group"],
  ["(".repeat(5_000), 201, "at most 200 deep"],
  // Python accepts these, but what it makes of them is an accident of its implementation.
  [r`(?:(a)|b)*+\1`, 12, "possessive repeat is not supported"],
  ["(?i)𐐀|x", 5, "past U+FFFF"],
];

for (const [source, character, cause] of PROBLEMS) {
  test(`${source.slice(0, 20)} is refused: ${cause}`, () => {
    const parsed = parsePattern(source);
    assert.ok("error" in parsed);
    assert.ok(parsed.error.includes(cause), parsed.error);
    assert.ok(parsed.error.endsWith(`(character ${character} of the pattern)`), parsed.error);
  });
}

test("the length of a pattern is limited, in code points", () => {
  assert.ok("pattern" in parsePattern("🚗".repeat(MAX_PATTERN_LENGTH)));
  assert.deepEqual(parsePattern("a".repeat(MAX_PATTERN_LENGTH + 1)), {
    error: "a pattern may be at most 20000 characters long",
  });
});
