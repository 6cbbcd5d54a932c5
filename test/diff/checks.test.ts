import assert from "node:assert/strict";
import { test } from "node:test";
import { analyse, diffOf } from "./support.ts";

const TYPES = `enum E { a b c }
tuple Span { from Integer  to Integer }
type Other { size Integer }
checks Other { size > 40, "small" }
type T { x Integer  y optional Integer  e E  s String  d Decimal  list Integer [0 .. *]  span Span  other Other }`;

const model = (checks: string, types = TYPES, type = "T") => `package P\n${types}\nchecks ${type} { ${checks} }`;

async function accepts(text: string, example: string): Promise<boolean> {
  const { report } = await analyse({ "m.rsl": text, "e.trlc": `package P\n${example}` });
  return report.diagnostics.every(({ kind }) => kind === "check warning");
}

/** Each example is also pasted into both models, where only the side that it names may pass. */
async function relationsOf(before: string, after: string): Promise<string[]> {
  const { checks } = await diffOf({ "m.rsl": before }, { "m.rsl": after });
  for (const { relation, examples } of checks) {
    const sides = { stricter: ["before"], weaker: ["after"], incomparable: ["after", "before"] }[relation] ?? [];
    assert.deepEqual(
      examples.map(({ acceptedBy }) => acceptedBy),
      sides,
    );
    for (const { text, acceptedBy, failsOtherCheck } of examples) {
      const expected = ["before", "after"].map((side) => side === acceptedBy && !failsOtherCheck);
      assert.deepEqual([await accepts(before, text), await accepts(after, text)], expected, text);
    }
  }
  const marks = (examples) => (examples.some((each) => each.failsOtherCheck) ? " masked" : "");
  return checks.map(({ change, relation, examples }) => `${change} ${relation}${marks(examples)}`);
}

for (const [before, after, ...expected] of [
  ['x > 0, "m"', 'x > 5, "m"', "changed stricter"],
  ['x > 5, "m"', 'x > 0, "n"', "changed weaker"],
  ['x > 0, "m"', 'not (x < 1), "m"', "changed equivalent"],
  ['x > 0, "m"', 'x < 9, "m"', "changed incomparable"],
  ['x > 0, "m"', 'x > 0, "reworded"', "changed equivalent"],
  ['x > 0, "m"', 'x  >  0 /* same */, error "m"'],
  ['x > 0, "m"  d > 0.0, "n"', 'd > 0.0, "n"  x > 0, "m"'],
  ['x > 0, "m"', 'x > 0, warning "m"', "changed weaker"],
  ['x > 0, warning "m"', 'x > 0, fatal "m"', "changed stricter"],
  ['x > 0, "m"', 'x > 9, warning "m"', "changed weaker"],
  ['x > 0, "m"', 'x > 0, fatal "m"', "changed equivalent"],
  ['x > 0, "m"', 'd > 0.5, "n"', "removed weaker", "added stricter"],
  ['y > 0, "m"', 'y != null implies y > 0, "m"', "changed weaker"],
  ['y != null, fatal "g"  y > 0, "m"', 'y != null, fatal "g"  y != null implies y > 0, "m"', "changed equivalent"],
  ['x > 0, "m"  x > 1, "n"', 'x > -5, "m"  x > 1, "n"', "changed weaker masked"],
  ['x > 0, "m"  len(s) > 3, "n"', 'x > -5, "m"  len(s) > 3, "n"', "changed weaker"],
  ['d <= 0.1, "m"', 'd < 0.1, "m"', "changed stricter"],
  ['len(s) >= 300, "m"', 'len(s) >= 200, "m"', "changed weaker"],
  ['matches(s, "[A-C]+$"), "m"', 'matches(s, "[A-D]+$"), "m"', "changed weaker"],
  ['(forall v in list => v > 0), "m"', '(exists v in list => v > 0), "m"', "changed incomparable"],
  ['other.size > 50, "m"', 'other.size > 45, "m"', "changed weaker"],
  ['span.from < span.to, "m"', 'span.from <= span.to, "m"', "changed weaker"],
]) {
  test(`${before}  becomes  ${after}`, async () => {
    assert.deepEqual(await relationsOf(model(before), model(after)), expected);
  });
}

test("literals are compared by name, whatever their order", async () => {
  const reordered = TYPES.replace("a b c", "c b a");
  const relations = await relationsOf(model('e == E.a, "m"'), model('e != E.b and e != E.c, "m"', reordered));
  assert.deepEqual(relations, ["changed equivalent"]);
});

test("the check of a tuple gets an example inside an object", async () => {
  const types = "tuple Span { from Integer  to Integer }";
  const [before, after] = ["<", "<="].map(
    (sign) => `${model(`from ${sign} to, "m"`, types, "Span")} type T { span Span  x Integer } checks T { x > 3, "n" }`,
  );
  assert.deepEqual(await relationsOf(before, after), ["changed weaker"]);
});

test("a check that moves to one extension is lost by the others, and one that moves up is not lost", async () => {
  const types = "abstract type T { x Integer } type A extends T { } type B extends T { }";
  const [onParent, onChild] = ["T", "A"].map((type) => model('x > 0, "m"', types, type));
  assert.deepEqual(await relationsOf(onParent, onChild), ["removed weaker"]);
  assert.deepEqual(await relationsOf(onChild, onParent), ["added stricter"]);
});

test("a type that loses its parent loses the parent's checks", async () => {
  const parent = model('x > 0, "m"', "type T { x Integer }");
  const relations = await relationsOf(`${parent} type A extends T { }`, `${parent} type A { x Integer }`);
  assert.deepEqual(relations, ["removed weaker"]);
});

test("a new name for the type hides no loosening", async () => {
  const { checks } = await diffOf(
    { "m.rsl": model('x > 5, "m"  x < 9, "n"', "type T { x Integer }") },
    { "m.rsl": model('x > 0, "m"  x < 9, "n"', "type U { x Integer }", "U") },
  );
  assert.deepEqual(
    checks.map(({ type, relation }) => `${type} ${relation}`),
    ["P.U weaker"],
  );
});

test("checks that cannot be run on the same values are unproved", async () => {
  const [before, after] = [model('x > 0, "m"', "type T { x Integer }"), model('x > 0.0, "m"', "type T { x Decimal }")];
  assert.deepEqual(await relationsOf(before, after), ["changed unproved"]);
});

test("random conditions get the relation that trying every value gives", async () => {
  let seed = 24;
  const pick = (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
  const atom = () => `${pick(["x", "y", "x + y"])} ${pick(["<", "<=", ">", "==", "!="])} ${pick([0, 1, 2])}`;
  const condition = () => `(${atom()}) ${pick(["and", "or"])} (${atom()})`;
  const range = [-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5];
  const passing = (text: string): boolean[] => {
    const holds = new Function("x", "y", `return ${text.replace("and", "&&").replace("or", "||")}`);
    return range.flatMap((x) => range.map((y) => holds(x, y)));
  };
  for (let round = 0; round < 12; round++) {
    const [before, after] = [condition(), condition()];
    const [old, fresh] = [passing(before), passing(after)];
    const [gains, loses] = [fresh.some((each, i) => each && !old[i]), old.some((each, i) => each && !fresh[i])];
    const expected = gains ? (loses ? "incomparable" : "weaker") : loses ? "stricter" : "equivalent";
    const models = [before, after].map((each) => model(`${each}, "m"`, "type T { x Integer  y Integer }"));
    assert.deepEqual(await relationsOf(models[0], models[1]), [`changed ${expected}`], `${before} -> ${after}`);
  }
});
