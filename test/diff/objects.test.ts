import assert from "node:assert/strict";
import { test } from "node:test";
import { diffWords } from "../../src/diff/words.ts";
import { MODEL, objects, req } from "./fixture.ts";
import { diffOf } from "./support.ts";

const changesOf = ({ objects }) =>
  objects.map(({ change, name, components }) => [change, name, ...components.map((each) => each.name)].join(" "));
const pathsOf = ({ impact }) => impact.map(({ name, via }) => [name, ...via].join(" ").replaceAll("P.", ""));
const inFile = (...declarations: string[]) => ({ "a.trlc": objects(...declarations) });

test("objects are added, removed, changed, renamed and moved", async () => {
  const diff = await diffOf(
    inFile(req("Gone", "a"), req("Edited", "b"), req("Old", "c"), req("Filed", "d"), req("Nested", "e")),
    {
      ...inFile(
        req("Fresh", "z"),
        req("Edited", "b", "version = 2 note = 'x'".replaceAll("'", '"')),
        req("New", "c"),
        `section "S" { ${req("Nested", "e")} }`,
      ),
      "b.trlc": objects(req("Filed", "d")),
    },
  );
  assert.deepEqual(changesOf(diff), [
    "changed P.Edited version note",
    "moved P.Filed",
    "added P.Fresh text version",
    "removed P.Gone text version",
    "moved P.Nested",
    "renamed P.New",
  ]);
  assert.equal(diff.objects.at(-1).before.name, "P.Old");
});

test("layout, comments, order and the spelling of a value are no change", async () => {
  const diff = await diffOf(inFile(req("A", "see [[B,A]]", "version = 16 ratio = 0.5 parent = B"), req("B", "b")), {
    "m.rsl": `// A comment\n${MODEL.replace("  text Markup_String\n  version Integer", "version Integer text Markup_String")}`,
    ...inFile(
      req("B", "b"),
      "P.Req A { /* c */ parent = P.B ratio = 0.50\nversion = 0x10 text = '''see [[P.B, A]]''' }",
    ),
  });
  assert.equal(diff.differs, false);
});

test("a switch to Markdown is no change, but an edit along with it is", async () => {
  const markdown = (version: number) => ({
    "a.trlc.md": `# P\n\n## S\n\n### A\n\n| Property | Value |\n|--|--|\n| type | Req |\n| version | ${version} |\n| text | a \\| b |\n`,
  });
  for (const before of [inFile(req("A", "a | b")), inFile(`section "S" { ${req("A", "a | b")} }`)]) {
    assert.equal((await diffOf(before, markdown(1))).differs, false);
    assert.deepEqual(changesOf(await diffOf(before, markdown(2))), ["changed P.A version"]);
  }
});

test("renaming a target changes none of its referrers, unless one is left behind", async () => {
  const before = inFile(
    req("A", "a", "version = 1 parent = B"),
    req("B", "[[A]]"),
    req("C", "[[A]] c"),
    req("D", "[[B]] d"),
  );
  const diff = await diffOf(
    before,
    inFile(req("X", "a", "version = 1 parent = Y"), req("Y", "[[X]]"), req("C", "[[X]] c"), req("D", "[[B]] d")),
  );
  assert.deepEqual(changesOf(diff), ["renamed P.X", "renamed P.Y"]);
  assert.deepEqual(pathsOf(diff), ["D B"]);
});

test("objects that cannot be told apart are not taken for renamed", async () => {
  const diff = await diffOf(inFile(req("A", "x"), req("B", "x")), inFile(req("C", "x")));
  assert.deepEqual(
    diff.objects.map(({ change }) => change),
    ["removed", "removed", "added"],
  );
});

const STOPS = "The pump shall stop within 2 seconds after the tank is full";
const STOPS_LATER = STOPS.replace("2", "5");

test("an object that is renamed and slightly edited is renamed, and affects its referrers", async () => {
  const diff = await diffOf(
    inFile(req("Old", STOPS), req("Child", "c", "version = 1 parent = Old")),
    inFile(req("New", STOPS_LATER, "version = 2"), req("Child", "c", "version = 1 parent = New")),
  );
  assert.deepEqual(changesOf(diff), ["renamed P.New text version"]);
  assert.deepEqual(pathsOf(diff), ["Child New"]);
});

test("an edited object is not taken for renamed if its text is another, or if it has a rival", async () => {
  const rest = "version = 1 level = Level.low ratio = 0.5";
  for (const [before, after] of [
    [[req("A", STOPS, rest)], [req("B", "The pump shall log the pressure of the tank", rest)]],
    [[req("A", STOPS, rest)], [req("B", STOPS, "version = 2 level = Level.high")]],
    [[req("A", STOPS)], [req("B", STOPS_LATER), req("C", STOPS.replace("2", "9"))]],
    [[req("A", STOPS), req("B", STOPS.replace("2", "9"))], [req("C", STOPS_LATER)]],
  ]) {
    const diff = await diffOf(inFile(...before), inFile(...after));
    assert.deepEqual(
      diff.objects.map(({ change }) => change),
      [...before.map(() => "removed"), ...after.map(() => "added")],
    );
  }
});

test("an object in another package has moved", async () => {
  const diff = await diffOf(inFile(req("A", "x")), { "a.trlc": `package Q import P P.${req("A", "x")}` });
  assert.deepEqual(changesOf(diff), ["moved Q.A"]);
});

test("a frozen value that changes in the model changes its objects", async () => {
  const files = (level: string) => ({
    "m.rsl": `${MODEL}type Safe extends Req { freeze level = Level.${level} }`,
    ...inFile('Safe A { text = "a" version = 1 }'),
  });
  const diff = await diffOf(files("high"), files("low"));
  assert.deepEqual(changesOf(diff), ["changed P.A level"]);
  assert.deepEqual(diff.types[0].members, [
    {
      kind: "freeze",
      name: "level",
      change: "changed",
      before: "freeze level = P.Level.high",
      after: "freeze level = P.Level.low",
    },
  ]);
});

test("types, components and literals are listed", async () => {
  const model = MODEL.replace("low high", "low top").replace("text Markup_String", "text optional String");
  const { types } = await diffOf({}, { "m.rsl": `${model}type Extra { }` });
  assert.deepEqual(
    types.map(({ name, change, members }) => [change, name, ...members.map((each) => `${each.change} ${each.name}`)]),
    [
      ["added", "P.Extra", "added Extra"],
      ["changed", "P.Level", "added top", "removed high"],
      ["changed", "P.Req", "changed text"],
    ],
  );
});

test("the impact follows references, tuples and markup links, by the shortest path and to the given depth", async () => {
  const files = (text: string) =>
    inFile(
      req("A", text, "version = 1 parent = C"),
      req("B", "see [[A]]"),
      req("C", "c", "version = 1 parent = B"),
      "Test T { version = 1 covers = [C@1, B@1] }",
      req("Apart", "no link"),
    );
  assert.deepEqual(pathsOf(await diffOf(files("a"), files("b"))), ["B A", "C B A", "T B A"]);
  assert.deepEqual(pathsOf(await diffOf(files("a"), files("b"), 1)), ["B A"]);
  assert.deepEqual(pathsOf(await diffOf(files("a"), files("b"), 0)), []);
});

test("a changed object is affected by another, even behind a cycle", async () => {
  const files = (text: string) => inFile(req("A", `${text} [[X]]`), req("X", "[[A, B]]"), req("B", text));
  assert.deepEqual(pathsOf(await diffOf(files("a"), files("b"))), ["X A", "A X B"]);
});

test("the paths along a very long chain are shortened", async () => {
  const chain = Array.from({ length: 1100 }, (_, index) => req(`R${index + 1}`, `[[R${index}]]`));
  const { impact } = await diffOf(inFile(req("R0", "a"), ...chain), inFile(req("R0", "b"), ...chain));
  assert.deepEqual([impact.length, impact.at(-1).depth, impact.at(-1).via], [1100, 1100, ["P.R1099", "P.R0"]]);
});

test("a word diff joins neighbouring changes, and gives back both texts", () => {
  const [before, after] = ["Brake within 50 ms of it, 制动器必须响应.", "Brake within 2 s of it, 制动器可以响应."];
  const words = diffWords(before, after);
  const without = (change: string) => words.flatMap((each) => (each.change === change ? [] : each.text)).join("");
  assert.deepEqual([without("added"), without("removed")], [before, after]);
  assert.deepEqual(
    words.flatMap(({ change, text }) => (change === "same" ? [] : text)),
    ["50 ms", "2 s", "必须", "可以"],
  );
});
