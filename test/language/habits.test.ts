import assert from "node:assert/strict";
import { test } from "node:test";
import { applyEdits } from "../../src/edit/text-edits.ts";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../support/expect.ts";

const MODEL = `package P
enum Asil { A B }
tuple Rev { major Integer separator @ minor Integer }
type Req {
  text optional String  n optional Integer  d optional Decimal  ok optional Boolean  asil optional Asil
  parent optional Req  tags optional String [1 .. *]  refs optional Req [1 .. *]  rev optional Rev
}
`;
type Files = Record<string, string>;
const file = (text: string): Files => ({ "m.rsl": MODEL, "r.trlc": text });
const objects = (text: string): Files => file(`package P\nReq R1 { }\n${text}\n`);
const value = (text: string): Files => objects(`Req R2 { ${text} }`);
const check = (text: string): Files => ({ "m.rsl": `${MODEL}checks Req {\n${text}\n}\n` });
const types = (text: string): Files => ({ "m.rsl": `package P\n${text}\n` });

const analyse = (files: Files) => new Engine().check(snapshotOf(files), DEFAULT_OPTIONS);

/** Each of these has a fix, which must leave no error. */
const MENDED: [typeof file, string, string][] = [
  [objects, "Req REQ-001 { }", "a name cannot hold '-', so write 'REQ_001'"],
  [objects, "Req SYS-001-a { }", "write 'SYS_001_a'"],
  [objects, "Req REQ.1 { }", "write 'REQ_1'"],
  [objects, "Req Brake light { }", "write 'Brake_light'"],
  [objects, 'Req "A" { }', "a name has no quotes"],
  [types, "type R { String text }", "write 'text String'"],
  [types, "type R { int count }", "write 'count Integer'"],
  [types, "type R { due-date String }", "write 'due_date'"],
  [types, "type R { tags List<String> }", "write 'String [0 .. *]'"],
  [types, "type R { tags [String] }", "write 'String [0 .. *]'"],
  [value, "n = 500 ms", "a number has no unit; write 500"],
  [value, 'asil = "B"', "write Asil.B"],
  [value, 'parent = "R1"', "write R1"],
  [value, "parent = [R1]", "a single value, so write R1"],
  [value, 'refs = ["R1"]', "write R1"],
  [value, "refs = R1", "write [R1]"],
  [value, 'tags = ("a", "b")', 'write ["a", "b"]'],
  [value, "text = two words n = 1", 'write "two words"'],
  [value, 'n = "5"', "write 5"],
  [value, "n = 1,000", "write '1_000'"],
  [value, "d = .5", "write '0.5'"],
  [value, "ok = yes", "write true"],
  [value, 'text: "a"', "write 'text ='"],
  [check, 'asil in [Asil.A, Asil.B], "m"', "write '(asil == Asil.A or asil == Asil.B)'"],
  [check, 'n not in (1, 2), "m"', "write '(n != 1 and n != 2)'"],
  [check, 'text.length > 1, "m"', "write 'len(text)'"],
  [check, 'text.startsWith("a"), "m"', "write 'startswith(text, ...)'"],
  [check, 'contains(text, "a"), "m"', `write '"a" in text'`],
  [check, 'tags != [], "m"', "write 'len(tags) != 0'"],
  [check, 'n > 1, warning, "m"', `write 'warning "m"'`],
  [check, 'n > 1 warning, "m"', "a comma comes before the severity"],
];

for (const [filesWith, written, advice] of MENDED) {
  test(`${written} is told what to write`, async () => {
    const files = filesWith(written);
    const { report, diagnostics } = await analyse(files);
    assert.ok(report.diagnostics[0].message.includes(advice), report.diagnostics[0].message);
    const name = "r.trlc" in files ? "r.trlc" : "m.rsl";
    const mended = await analyse({ ...files, [name]: applyEdits(files[name], diagnostics[0].fixes[0].edits) });
    assert.deepEqual(mended.report.diagnostics, []);
  });
}

const ADVISED: [typeof file, string, string][] = [
  [value, "asil = 2", "write one of Asil.A, Asil.B"],
  [value, "tags = []", "leave the component out"],
  [value, "foo = 1", "its components are text, n, d"],
  [value, "rev = 1.2", "which is written major @ minor"],
  [value, 'text = "a" + "b"', "triple quotes"],
  [value, "parent = Req.R1", "without its type"],
  [objects, "<<<<<<< HEAD\nReq A { }\n=======\nReq B { }", "<<<<<<< is left over from a merge conflict"],
  [value, "\n<<<<<<< HEAD\nn = 1\n=======\nn = 2\n", "<<<<<<< is left over"],
  [value, "n =\n=======\n", "======= is left over"],
  [check, 'n > 1, "m"\n=======\nn > 2, "m"', "======= is left over"],
  [objects, "Lone { }", "an object has a type and a name"],
  [file, "package Q\nfrom P import Req", "write 'import P'"],
  [file, "package Q\nimport P.Req", "write 'import P'"],
  [file, "package Q\nimport m.rsl", "not the file"],
  [types, "type B { }\ntype R : B { }", "after 'extends'"],
  [types, 'type R {\nn Integer\nn == 1, "m"\n}', "a block of its own"],
  [types, "class R { }", "declared with 'type'"],
  [check, 'asil == "A", "m"', "write Asil.A"],
  [check, 'ok => n > 1, "m"', "'implies'"],
  [check, 'n between 1 and 5, "m"', "n in 1 .. 5"],
  [check, 'self.n > 1, "m"', "without 'self.'"],
];

for (const [filesWith, written, advice] of ADVISED) {
  test(`${JSON.stringify(written)} is told the cause`, async () => {
    const [{ message }] = (await analyse(filesWith(written))).report.diagnostics;
    assert.ok(message.includes(advice), message);
  });
}

test("a lone conflict marker in a string or comment is only text", async () => {
  const { report } = await analyse(value("text = '''\n<<<<<<< HEAD\n=======\n''' /*\n=======\n*/"));
  assert.deepEqual(report.diagnostics, []);
});
