import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { expectMarkdownDiagnostics, FEED, objectsOf } from "./fixture.ts";

const link = (norm: string, rev?: number) => ({ norm: `Plant.${norm}`, ...(rev === undefined ? {} : { rev }) });

/** A component, its text, and the value that this has in the dump. */
const READ: readonly (readonly [string, string, unknown])[] = [
  ["name", "42", "42"],
  ["name", '"quoted" \\"', '"quoted" \\"'],
  ["name", "a<br>b // c", "a<br>b // c"],
  ["name", "", ""],
  ["text", "see [[Iso, Plant.Din]]", "see [[Iso, Plant.Din]]"],
  ["rpm", "1_000", 1000],
  ["rpm", "0x1F", 31],
  ["rpm", "0b11", 3],
  ["flow", "1.5", 1.5],
  ["spare", "true", true],
  ["medium", "Medium.oil", "oil"],
  ["medium", "Plant.Medium.oil", "oil"],
  ["backup", "Feed", "Plant.Feed"],
  ["span", "(1,, 2,)", { low: 1, high: 2 }],
  ["names", '("a", b (c))', { short: '"a"', long: "b (c)" }],
  ["names", "(-1, a b c)", { short: "-1", long: "a b c" }],
  ["ticket", "7", { id: 7 }],
  ["ticket", "0x10 @ 0b1", { id: 16, rev: 1 }],
  ["label", "abc:1", { text: "abc:1" }],
  ["links", "Iso @ 1<BR/>Plant.Din@2,", [link("Iso", 1), link("Din", 2)]],
  ["cites", "Iso page 3", [{ norm: "Plant.Iso", number: 3 }]],
];

const BEYOND_THE_REFERENCE: typeof READ = [
  ["maker", "word", "word"],
  ["maker", "42", "42"],
  ["maker", "(a, b)", "(a, b)"],
  ["basis", "Iso @ 1, Din @ 2", [link("Iso", 1), link("Din", 2)]],
  ["rpm", "-5", -5],
  ["flow", "-0.5", -0.5],
  ["span", "(-2, -1)", { low: -2, high: -1 }],
  ["ticket", "-1 @ -2", { id: -1, rev: -2 }],
  ["link", "Iso @ 1", link("Iso", 1)],
  ["link", "Plant.Iso @ 1", link("Iso", 1)],
  ["links", "[Plant.Iso @ 1]", [link("Iso", 1)]],
  ["links", "Iso, Din @ 2<br>Plant.Iso", [link("Iso"), link("Din", 2), link("Iso")]],
  ["steps", "[1, -2]", [1, -2]],
  ["steps", "1, -2<br>3", [1, -2, 3]],
  ["steps", "1", [1]],
  ["steps", "[]", []],
  ["tags", '"a, b", "c \\" <br>"', ["a, b", 'c " <br>']],
  [
    "spans",
    "(1, 2), (3, 4)",
    [
      { low: 1, high: 2 },
      { low: 3, high: 4 },
    ],
  ],
];

/** A component, its text, and a part of the error. */
const INVALID = [
  ["rpm", "quite fast", "expected an Integer, found the text 'quite fast'"],
  ["rpm", "", "found an empty value"],
  ["rpm", "1 2", "expected an Integer"],
  ["rpm", "1,", "expected an Integer"],
  ["rpm", "1 // note", "expected an Integer"],
  ["rpm", "--1", "expected an Integer"],
  ["rpm", "0X1F", "expected an Integer"],
  ["rpm", "1@2", "expected the end of the value, found '@'"],
  ["rpm", "null", "null cannot be assigned"],
  ["flow", "1", "write 1.0"],
  ["spare", "True", "write true"],
  ["medium", "oil", "write 'Medium.oil'"],
  ["medium", "Medium.oil.x", "expected the end of the value"],
  ["backup", "Nothing", "there is no object 'Nothing'"],
  ["backup", "Iso", "one of type Pump is needed"],
  ["span", "1, 2", "expected a tuple"],
  ["span", "(1)", "the field 'high'"],
  ["span", "(1, 2, 3)", "')' after the last field"],
  ["names", "(a, b c)", "expected a string"],
  ["ticket", "1@", "expected an Integer"],
  ["ticket", "1_0@2", "expected an Integer"],
  ["links", "", "expected an array"],
  ["links", "Iso@1 Din@2", "expected an array"],
  ["links", "Iso, Iso, Iso, Iso", "at most 3 elements"],
  ["cites", "Iso", "'page' and the field 'number'"],
  ["steps", "[1, 2", "expected ',' or ']'"],
  ["steps", "[1], 2", "expected the end of the value"],
  ["tags", '"a, b', "expected an array"],
];

for (const [title, cases] of [
  ["a value is read by the type of its component", READ],
  ["inherited components, signs, arrays and references with versions can be written", BEYOND_THE_REFERENCE],
] as const) {
  describe(title, () => {
    for (const [name, text, value] of cases) {
      test(`${name}: ${text}`, async () => {
        assert.deepEqual(await objectsOf(`${FEED}| ${name} | ${text} |\n`), { Feed: { [name]: value } });
        assert.deepEqual(await objectsOf(`${FEED}#### ${name}\n\n  ${text}\n`), { Feed: { [name]: value } });
      });
    }
  });
}

describe("a value that does not fit is one error, at its row", () => {
  for (const [name, text, message] of INVALID) {
    test(`${name}: ${text}`, async () => {
      await expectMarkdownDiagnostics(`${FEED}| ${name} | ${text} |\n`, `6:1 error: ${message}`);
    });
  }
});

test("an escaped bar is a bar in a cell, and stays as it is anywhere else", async () => {
  const rows = '| name | a \\| b\\| |\n| tags | "c\\|d" |\n| names | (e\\|f, g h) |\n';
  assert.deepEqual(await objectsOf(`${FEED}${rows}maker = "i\\|"\n#### text\nj \\| k`), {
    Feed: { name: "a | b|", tags: ["c|d"], names: { short: "e|f", long: "g h" }, maker: "i\\|", text: "j \\| k" },
  });
});

test("a text field is trimmed as a whole, and keeps all that does not end it", async () => {
  const text = "first  \n\n    | rpm | 1 |\n# one\n##### five\n##\n ### indented\n<br>\n---\n// last";
  assert.deepEqual(await objectsOf(`${FEED}#### name\n\n  ${text}\n\n#### links\nIso @ 1,\n\nDin\n`), {
    Feed: { name: text, links: [link("Iso", 1), link("Din")] },
  });
});

test("extreme values end in an error or a value", async () => {
  const many = 200_000;
  await expectMarkdownDiagnostics(
    `${FEED}| span | ${"(".repeat(many)}1${")".repeat(many)} |`,
    "6:1 error: expected an Integer",
  );
  await expectMarkdownDiagnostics(`${FEED}| steps | ${"[".repeat(many)} |`, "6:1 error: expected an array");
  await expectMarkdownDiagnostics(`${FEED}| tags | "${'\\"'.repeat(many)} |`, "6:1 error: expected an array");
  await expectMarkdownDiagnostics(`${FEED}| backup | ${"a.".repeat(many)}a |`, "6:1 error: there is no package 'a'");
  await expectMarkdownDiagnostics(`${FEED}<hr>\n${"; ".repeat(many)}`, "7:1 error: free text");
  const { Feed } = await objectsOf(`${FEED}| steps | ${"1, ".repeat(many)} |`);
  assert.deepEqual(Feed.steps, Array(many).fill(1));
});
