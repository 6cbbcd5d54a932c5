// Past a limit there is one clear error. Below it nothing overflows the stack.
import assert from "node:assert/strict";
import test from "node:test";
import { analyse } from "../support/expect.ts";

const repeat = (count, make, glue = "\n") => Array.from({ length: count }, (_, index) => make(index)).join(glue);

async function messages(model, objects = "") {
  const { report } = await analyse(`//- model.rsl\npackage P\n${model}\n//- objects.trlc\npackage P\n${objects}`);
  return report.diagnostics.map(({ message }) => message);
}

const checking = (condition, values = "") =>
  messages(
    `type T { x optional Integer  s optional String  xs optional Integer [0 .. *]  next optional T }
    checks T { ${condition}, "failed" }`,
    `T only { ${values} }`,
  );

const PAST = {
  "50,000 nested brackets": [() => checking(`${"(".repeat(50_000)}true${")".repeat(50_000)}`), /nested more than 256/],
  "50,000 nested calls": [
    () => checking(`${"oneof(".repeat(50_000)}true${")".repeat(50_000)}`),
    /nested more than 256/,
  ],
  "50,000 fields in a row": [() => checking(`${"next.".repeat(50_000)}x > 0`), /nested more than 256/],
  "50,000 nested arrays": [() => checking("true", `xs = ${"[".repeat(50_000)}`), /expected an Integer/],
  "50,000 nested sections": [
    () => messages("", 'section "s" {'.repeat(50_000) + "}".repeat(50_000)),
    /nested more than 200/,
  ],
  "tuples nested 300 deep": [
    () => messages(`tuple U0 { x Integer }\n${repeat(300, (n) => `tuple U${n + 1} { x U${n} }`)}`),
    /nested more than 256/,
  ],
  "a huge exponent": [() => checking("x ** 999999999 > 0"), /above 10000/],
  "a huge power": [() => checking("(x ** 10000) ** 10000 > 0", "x = 3"), /more than 20000 digits/],
  "a huge constant": [() => checking("2 ** ((9 ** 9999) ** 9999) > 0"), /more than 20000 digits/],
  "a huge product": [() => checking(`${repeat(50, () => "x ** 9000", " * ")} > 0`, "x = 10"), /more than 20000 digits/],
  "a huge literal": [() => checking("true", `x = ${"9".repeat(1e6)}`), /more than 20000 digits/],
  "quantifiers over 10^12 elements": [
    () => checking("(forall a in xs => (forall b in xs => (forall c in xs => true)))", `xs = [${"1,".repeat(10_000)}]`),
    /more than 30000000 steps/,
  ],
  "a long string searched for each element": [
    () =>
      checking(
        '(forall a in xs => "ab" not in s and len(s) > 0)',
        `s = "${"a".repeat(1e6)}" xs = [${"1,".repeat(1e5)}]`,
      ),
    /more than 30000000 steps/,
  ],
};

for (const [name, [run, message]] of Object.entries(PAST)) {
  test(`${name}: one error`, async () => {
    const found = await run();
    assert.equal(found.length, 1, found.slice(0, 3).join("\n"));
    assert.match(found[0], message);
  });
}

test("a pattern that backtracks without end gives its true answer or names the limit", async () => {
  const [message] = await checking('matches(s, "(a+)+$")', `s = "${"a".repeat(5000)}!"`);
  assert.match(message, /^failed$|limit/);
});

test("brackets nested 250 deep", async () => {
  assert.deepEqual(await checking(`${"(1 + ".repeat(250)}x${")".repeat(250)} != 251`, "x = 1"), ["failed"]);
});

test("a sum of 3,000 terms", async () => {
  assert.deepEqual(await checking(`${repeat(3000, () => "x", " + ")} != 3000`, "x = 1"), ["failed"]);
});

test("an array of 100,000 elements, on a line of 1 MB", async () => {
  const values = `xs = [${repeat(100_000, (n) => 10_000_000 + n, ", ")}]`;
  assert.deepEqual(await checking("(forall x1 in xs => x1 < 10099999)", values), ["failed"]);
});

test("10,000 errors in a file, and on one line", async () => {
  for (const glue of ["\n", " "]) {
    for (const body of ["x = true", "x =", "r = missing"]) {
      const objects = repeat(10_000, (n) => `T o${n} { ${body} }`, glue);
      assert.equal((await messages("type T { x optional Integer  r optional T }", objects)).length, 10_000);
    }
  }
});

test("200,000 soft errors in one value", async () => {
  const model = `type T { xs Integer [0 .. *]  freeze xs = [${"1 ".repeat(200_001)}] }`;
  assert.equal((await messages(model)).length, 200_000);
});

test("an extension chain 1,000 deep, and as long a chain of references", async () => {
  const types = repeat(1000, (n) => `type T${n + 1} extends T${n} { c${n} optional T${n + 2} }`);
  const model = `type T0 { }\nchecks T0 { false, "root" }\n${types}\ntype T1001 { }`;
  assert.deepEqual(await messages(model, "T1000 leaf { }"), ["root"]);
});
