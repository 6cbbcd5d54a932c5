// The values of expressions and literals.
import assert from "node:assert/strict";
import test from "node:test";
import { analyse } from "../support/expect.ts";

/** Each expression must be true, and its negation false, so that a check that never runs cannot pass. */
async function expectTrue(...expressions) {
  const checks = expressions.map((each, index) => `${each}, "not true: ${index}"\nnot (${each}), "${index}"`);
  const { report } = await analyse(
    `//- model.rsl
    package P
    type T { unset optional Boolean  none Integer [0 .. *]  some Integer [0 .. *] }
    checks T { ${checks.join("\n")} }
    //- object.trlc
    package P
    T only { none = []  some = [1, 2, 0] }`,
    { lint: false },
  );
  assert.deepEqual(
    report.diagnostics.map(({ message }) => expressions[message] ?? message),
    expressions,
  );
}

async function valueOf(literal) {
  const { report, project } = await analyse(
    `//- model.rsl\npackage P type T { s String }\n//- object.trlc\npackage P T only { s = ${literal} }`,
  );
  assert.deepEqual(report.diagnostics, []);
  return project.objects()[0].object.values[0];
}

test("Integers are unbounded, in any base", () =>
  expectTrue(
    "2 ** 64 + 1 - 2 ** 64 == 1",
    "0xff == 255",
    "0b1_01 == 5",
    "007 == 7",
    "9007199254740993 > 9007199254740992",
  ));

test("Decimals are exact", () =>
  expectTrue("0.1 + 0.2 == 0.3", "1.0 / 3.0 * 3.0 == 1.0", "0.50 == 0.5", "1.0 - 1.5 < 0.0", "1.0 / (-2.0) == -0.5"));

test("Integer division rounds down", () =>
  expectTrue("7 / 2 == 3", "(-7) / 2 == -4", "7 / (-2) == -4", "(-7) / (-2) == 3", "-7 / 2 == -3", "(-6) / 2 == -3"));

test("a remainder has the sign of the dividend", () => expectTrue("(-7) % 2 == -1", "7 % (-2) == 1", "6 % 3 == 0"));

test("operators of one precedence associate to the left", () =>
  expectTrue("10 - 3 - 2 == 5", "100 / 10 / 5 == 2", "1 + 2 * 3 ** 2 == 19", "-2 ** 2 == -4", "-1 + 3 == 2"));

test("powers and absolute values", () =>
  expectTrue(
    "0 ** 0 == 1",
    "(-2) ** 3 == -8",
    "0.5 ** 2 == 0.25",
    "abs (-3) == 3",
    "abs 3 == 3",
    "abs (-0.5) == 0.5",
    "+1 == 1",
  ));

test("conversion rounds halves away from zero", () =>
  expectTrue(
    "Integer(2.5) == 3",
    "Integer(-2.5) == -3",
    "Integer(2.49) == 2",
    "Integer(-0.4) == 0",
    "Decimal(3) == 3.0",
  ));

test("order, at the boundary", () =>
  expectTrue(
    "1 <= 1",
    "1 >= 1",
    "not (1 < 1)",
    "not (1 > 1)",
    "1 < 2",
    "2 > 1",
    "not (2 <= 1)",
    "not (1 >= 2)",
    "0.25 < 0.3",
  ));

test("a range includes its ends, and may be empty", () =>
  expectTrue(
    "1 in 1 .. 3",
    "3 in 1 .. 3",
    "0 not in 1 .. 3",
    "4 not in 1 .. 3",
    "2 not in 3 .. 1",
    "0.5 in 0.0 .. 1.0",
  ));

test("strings", () =>
  expectTrue(
    'len("a😀é") == 3',
    '"a" + "b" == "ab"',
    '"b" in "abc"',
    '"ac" not in "abc"',
    'startswith("abc", "ab") and not startswith("abc", "bc")',
    'endswith("abc", "bc") and not endswith("abc", "ab")',
    'matches("abc", "a.") and not matches("abc", "b")',
  ));

test("logical operators", () =>
  expectTrue(
    "true xor false",
    "not (true xor true)",
    "false implies false",
    "not (true implies false)",
    "false or false or true",
    "not (true and true and false)",
  ));

test("and, or, implies, conditionals and quantifiers stop early", () =>
  expectTrue(
    "not (false and 1 / 0 == 0)",
    "true or 1 / 0 == 0",
    "false implies 1 / 0 == 0",
    "(if false then 1 / 0 elsif true then 2 elsif 1 / 0 == 0 then 3 else 4) == 2",
    "(if false then 1 else 4) == 4",
    "(exists x in some => 2 / x == 1)",
    "not (forall x in some => 2 / x == 2)",
  ));

test("quantifiers over no elements, and inside each other", () =>
  expectTrue(
    "(forall x in none => false)",
    "not (exists x in none => true)",
    "(forall x in some => (exists y in some => x + y == 2))",
  ));

test("arrays", () =>
  expectTrue("len(some) == 3", "len(none) == 0", "some[0] == 1", "some[2] == 0", "2 in some", "3 not in some"));

test("oneof wants exactly one, and counts null as false", () =>
  expectTrue("oneof(true)", "oneof(false, true, unset)", "not oneof(true, true, true)", "not oneof(false, unset)"));

test("null equals only itself", () =>
  expectTrue(
    "null == null",
    "unset == null",
    "unset != true",
    "unset != false",
    "some != null",
    "(true and unset) == null",
  ));

test("a simple string knows one escape", async () => {
  assert.equal(await valueOf(String.raw`"a\"b\nc\\d"`), String.raw`a"b\nc\\d`);
});

test("a triple-quoted string is trimmed, and loses the indentation of its later lines", async () => {
  assert.equal(await valueOf("'''\n    a  \n      b  \n\n        c\n'''"), "a  \nb\n\n  c");
  assert.equal(await valueOf('"""a\n\t b\n\t\tc"""'), "a\n b\n\tc");
  assert.equal(await valueOf(String.raw`'''"\"'''`), String.raw`"\"`);
});

test("a file may end in closing triple quotes", async () => {
  const { report } = await analyse("package P type T '''text'''");
  assert.match(report.diagnostics[0].message, /^expected '\{', but the file ends/);
});

test("a single quote at the very end of a file is marked within the file", async () => {
  const { report } = await analyse("package P '");
  assert.deepEqual(report.diagnostics[0].range, { line: 1, column: 11, endLine: 1, endColumn: 12 });
});

test("models that import each other are one error, about the first file as a whole", async () => {
  const { report } = await analyse(
    "//- b.rsl\npackage B import A\n//- a.rsl\npackage A import B\n//- a.trlc\npackage A T x { }",
  );
  const found = report.diagnostics.map(({ file, range, message }) => [file, range, message.split(": ")[1]]);
  assert.deepEqual(found, [["a.rsl", null, "A -> B -> A"]]);
});

test("objects are checked in the order of their simplified names, root checks first", async () => {
  const { report } = await analyse(`//- model.rsl
    package P
    type A { }
    type B extends A { }
    checks B { false, "extension" }
    checks A { false, "root", "why" }
    //- objects.trlc
    package P
    A Zb { }
    A z_a { }
    B A2 { }
    A a10 { }`);
  assert.deepEqual(
    report.diagnostics.map(({ range, message, details }) => [range.line, message, details]),
    [
      [5, "root", "why"],
      [4, "root", "why"],
      [4, "extension", null],
      [3, "root", "why"],
      [2, "root", "why"],
    ],
  );
});
