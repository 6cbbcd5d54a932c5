import assert from "node:assert/strict";
import { test } from "node:test";
import { compilePattern } from "../../src/pattern/match.ts";
import { parsePattern } from "../../src/pattern/parse.ts";
import { MAX_GROUP_DEPTH } from "../../src/pattern/pattern.ts";

function matches(source: string, text: string): boolean | null {
  const parsed = parsePattern(source);
  assert.ok("pattern" in parsed, `${source} is refused`);
  return compilePattern(parsed.pattern)(text);
}

const r = String.raw;

const CASES: [rule: string, source: string, matching: string[], others: string[]][] = [
  ["only the start is anchored", "ab|c", ["abx", "cx"], ["xab", "xc", ""]],
  ["$ allows one last line feed", "a$", ["a", "a\n"], ["a\n\n", "a\nb", "a\r"]],
  [r`\Z allows none`, r`a\Z`, ["a"], ["a\n"]],
  ["(?m) anchors at line feeds alone", r`(?m)a$\s^b`, ["a\nb"], ["a\rb", "a\u2028b"]],
  ["a dot is one code point but a line feed", ".$", ["🚗", "\r", "\u2028"], ["\n", "ab"]],
  ["(?s) lets a dot be a line feed", "(?s:.).", ["\na"], ["\n\n"]],
  ["a repeat gives back whole code points", ".*[^🚗]", ["🚗a🚗"], ["🚗🚗"]],
  [r`\d is any decimal digit`, r`\d`, ["7", "٣"], ["²", "a"]],
  [r`\w is any letter or number of Unicode 14`, r`\w`, ["é", "²", "_", "语"], ["\u0301", "-", "\u{11f04}"]],
  [r`\s is Python's whitespace`, r`\s`, ["\u001c", "\u0085", "\u00a0"], ["\ufeff", "\u200b"]],
  ["(?a) narrows the categories", r`(?a)[\w\s]`, ["a", "\v"], ["é", "٣", "\u001c"]],
  [r`\b knows letters beyond ASCII`, r`a\b`, ["a", "a-"], ["aé", "a𐐀"]],
  [r`\B fails in an empty text`, r`\B`, ["-"], ["", "a"]],
  ["(?i) joins all forms of a letter", "(?i)[r-t]iσ", ["ſİς", "SıΣ"], ["ßiσ"]],
  ["(?i) comes before the negation of a class", "(?i)[^k]", ["a"], ["K", "\u212a"]],
  ["(?ai) joins ASCII letters only", "(?ai)ké", ["Ké"], ["\u212aé", "kÉ"]],
  ["(?i) allows a range over all of Unicode", r`(?i)[\x80-\U0010ffff]`, ["🚗", "k"], ["a"]],
  ["flags can be turned off", "(?i)a(?-i:b)", ["Ab"], ["AB"]],
  ["(?x) drops blanks and comments, but not in a class", "(?x) a + # many\n [ #]b", ["aa b", "a#b"], ["ab"]],
  ["a comment may precede a count", "a(?#note){2}$", ["aa"], ["a"]],
  ["a count may lack either bound", "a{,2}b{2,}$", ["bb", "aabbb"], ["aaabb", "ab"]],
  ["other braces are text", "a{1, 2}{}{", ["a{1, 2}{}{"], ["a"]],
  ["] first and - last are members of a class", "[]a-]+$", ["]-a"], ["b"]],
  ["there are no POSIX classes", "[[:alpha:]]", [":]"], ["b", "a"]],
  ["escapes name characters", r`\x41\101\0[\b]\U0001F697\N{micro sign}\_`, ["AA\0\b🚗µ_"], ["AA0"]],
  ["a group can be matched again", r`(?P<x>[ab]+)-(?P=x)\1$`, ["ab-abab"], ["ab-abba"]],
  ["and in either case", r`(?i)(é)\1`, ["éÉ"], ["ée"]],
  ["a group that took no part matches nothing", r`(a)?\1b`, ["aab"], ["b"]],
  ["a group outlasts later rounds of a repeat", r`(?:(a)|b)+\1$`, ["aba"], ["ab"]],
  ["a round that matches nothing still captures", r`(a*)+b\1$`, ["aab", "aaba"], ["abaa"]],
  ["a condition asks whether a group took part", "(<)?a(?(1)>|!)", ["<a>", "a!"], ["<a!", "a>"]],
  ["lookarounds take nothing", "(?=.*7)(?!b)..(?<=🚗)(?<!a.)", ["c🚗7"], ["c🚗", "b🚗7", "a🚗7", "cc7"]],
  ["a negative lookahead captures nothing", "(?!(a)b)(?(1)x|a)", ["ac"], ["ab", "x"]],
  ["a lookbehind fails before the start", "(?<=.)", [], ["", "a"]],
  ["an atomic group keeps its first match", "(?>a+?|b)c", ["ac"], ["aac"]],
  ["a possessive repeat gives nothing back", "a*+[ab]", ["aab"], ["aa"]],
  ["nor does it revisit a round", "(?:a|ab){2}+c", ["aac"], ["abac"]],
];

for (const [rule, source, matching, others] of CASES) {
  test(rule, () => {
    for (const text of matching) assert.equal(matches(source, text), true, JSON.stringify(text));
    for (const text of others) assert.equal(matches(source, text), false, JSON.stringify(text));
  });
}

const MEGABYTE = "ab ".repeat(350_000);

test("ordinary patterns get an answer on a megabyte", () => {
  assert.equal(matches(r`[\w ]+$`, MEGABYTE), true);
  assert.equal(matches(r`(?:(a)|b| )*\1b $`, MEGABYTE), true);
  assert.equal(matches(r`(?:(?!TBD).)*$`, MEGABYTE + "TBD"), false);
  assert.equal(matches(r`.*?\bend`, MEGABYTE + "end"), true);
  assert.equal(matches(".*a.*b.*c", MEGABYTE), false);
});

test("nested repeats get an answer where backtracking alone would never end", () => {
  assert.equal(matches("(a+)+$", "a".repeat(100_000) + "!"), false);
  assert.equal(matches("(?=a)(?:(a+)+$|a+!)", "a".repeat(100) + "!"), true);
});

test("past the step limit there is no verdict, even under a negation", () => {
  assert.equal(matches(r`(a)(?!(?:a+)+\1$)`, "a".repeat(100) + "!"), null);
  assert.equal(matches("(?:){4000000000}", ""), null);
});

test("large counts are not written out", () => {
  assert.equal(matches("(?:a{1000}){1000}$", "a".repeat(1_000_000)), true);
  assert.equal(matches("(?:ab){4000000000}", "abab"), false);
});

test("the deepest pattern runs", () => {
  const source = "(?:b|c?".repeat(MAX_GROUP_DEPTH) + "a" + "){1}+".repeat(MAX_GROUP_DEPTH);
  assert.deepEqual([matches(source, "a"), matches(source, "d")], [true, false]);
});
