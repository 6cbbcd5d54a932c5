// Damages a random project, records it, and then plants one error of a kind that none of the damage has.
import assert from "node:assert/strict";
import test from "node:test";
import { Random } from "../../tools/random.ts";
import { diagnosticsUnder, MODEL, record } from "./support.ts";

const NAMES = ["a", "b", "c", "d", "e", "f"];

const OLD_ERRORS = [
  (object) => (object.size = "13"),
  (object) => (object.size = "7"),
  (object) => delete object.size,
  (object) => (object.size = "true"),
  (object) => (object.size = "= 1"),
  (object) => (object.size = "12ab"),
  (object) => (object.text = '"x"'),
  (object) => (object.text = '"see [[gone]]"'),
  (object) => (object.text = '"not closed'),
  (object) => (object.level = "Level.middle"),
  (object) => (object.parent = "gone"),
  (object) => (object.others = "[gone, a, b]"),
  (object) => (object.spans = "[(2, 1), (1, 2)]"),
  (object) => (object.colour = "1"),
  (object) => (object.$type = "Rex"),
  (object) => (object.$close = ""),
  (object) => (object.$after = "; oops"),
  (object) => (object.$after = `Req ${object.$name} { text = "twin" size = 1 }`),
];

const NEW_ERRORS = [
  (object) => (object.size = "950"),
  (object) => (object.text = '"todo"'),
  (object) => (object.text = '"see [[missing]]"'),
  (object) => (object.parent = "missing"),
  (object) => (object.parent = "large"),
  (object) => (object.others = "[gone, missing]"),
  (object) => (object.spans = "[(2, 1), (9, 3)]"),
  (object) => (object.level = "3"),
  (object) => (object.weight = "1"),
  (object) => delete object.text,
  (object) => (object.$after = `${object.$after ?? ""}\nReq added { text = "todo" size = 1 }`),
  (object) => (object.$after = `${object.$after ?? ""}\nReq ${object.$name} { text = "again" size = 1 }`),
];

function filesOf(objects, { indent = "  ", fileOf = (index) => index % 2, withTarget = true } = {}) {
  const texts = ["", ""];
  objects.forEach(({ $name, $type = "Req", $close = "}", $after = "", ...values }, index) => {
    const lines = Object.entries(values).map(([name, value]) => `${indent}${name} = ${value}\n`);
    texts[fileOf(index)] += `${$type} ${$name} {\n${lines.join("")}${$close}\n${$after}\n`;
  });
  return {
    "model.rsl": MODEL,
    "fixed.trlc": `package P\nReq large { text = "ok" size = 600 }\n${withTarget ? 'Req target { text = "ok" size = 1 }' : ""}`,
    "one.trlc": `package P\n${texts[0]}`,
    "two.trlc": `package P\n${texts[1]}`,
  };
}

function damagedProject(random) {
  const objects = NAMES.map(($name) => ({
    $name,
    text: '"fine"',
    size: "1",
    ...(random.chance(0.6) && { parent: random.pick(NAMES) }),
  }));
  for (let left = random.integer(1, 5); left > 0; left--) random.pick(OLD_ERRORS)(random.pick(objects));
  return objects;
}

const failsRun = ({ kind }) => kind === "error" || kind === "check error";

test("a baseline hides every old diagnostic and no new error", async () => {
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const objects = damagedProject(random);
    const { entries, unrecordable } = await record(filesOf(objects));
    assert.deepEqual(unrecordable, [], `seed ${seed}`);
    assert.deepEqual(await diagnosticsUnder(entries, filesOf(objects)), [], `seed ${seed}`);
    assert.deepEqual(await diagnosticsUnder(entries, filesOf(objects, { indent: "\t  " })), [], `seed ${seed}`);

    random.pick(NEW_ERRORS)(random.pick(objects));
    const found = await diagnosticsUnder(entries, filesOf(objects));
    assert.ok(found.some(failsRun), `seed ${seed} hides an error in\n${Object.values(filesOf(objects)).join("\n")}`);
  }
});

test("a baseline does not hide that the target of a reference in a damaged object is deleted", async () => {
  for (const damage of OLD_ERRORS) {
    for (const reference of [{ parent: "target" }, { others: "[gone, P.target]" }, { text: '"see [[target]]"' }]) {
      const object = { $name: "a", text: '"fine"', size: "1" };
      damage(object);
      // The reference comes last, which is after the error.
      for (const name of Object.keys(reference)) delete object[name];
      const objects = [{ ...object, ...reference }];
      const { entries } = await record(filesOf(objects));
      const found = await diagnosticsUnder(entries, filesOf(objects, { withTarget: false }));
      assert.ok(found.some(failsRun), JSON.stringify(objects));
    }
  }
});

test("a baseline survives moving each object to the other file", async () => {
  for (let seed = 0; seed < 100; seed++) {
    const objects = damagedProject(new Random(seed));
    const { entries } = await record(filesOf(objects));
    const moved = filesOf(objects, { fileOf: (index) => (index + 1) % 2 });
    assert.deepEqual(await diagnosticsUnder(entries, moved), [], `seed ${seed}`);
  }
});
