import assert from "node:assert/strict";
import { describe, it } from "node:test";
import Ajv from "ajv";
import { folderWith, trlc } from "../support/command.ts";

const FILES = {
  "m.rsl": `package P
enum Level { low "The least" high }
type Note { }
abstract type Item { text Markup_String  size optional Integer  ratio optional Decimal  level Level }
tuple Pin { item [Item, Note] separator @ version optional Integer }
type Req extends Item { pins optional Pin [0 .. *]  freeze level = Level.high }
checks Req { size != 13, "unlucky" }`,
  "a.trlc": `package P
section "Outer" { section "+Inner" {
  Req A { text = '''=1+1, "so"\nÜber [[B]]'''  size = 9007199254740993  ratio = 0.10000000000000000001 }
} }
Req B { text = " @x"  size = -5  pins = [N@2, N] }
Note N { }`,
};

describe("trlc export", { concurrency: 2 }, () => {
  const cwd = folderWith(FILES);

  it("writes JSON that fits its schema, with exact numbers and links both ways", async () => {
    const [exported, schema] = (await Promise.all([trlc(cwd, "export"), trlc(cwd, "export --schema")])).map(
      ({ stdout }) => JSON.parse(stdout),
    );
    const validate = new Ajv().compile(schema);
    assert.ok(validate(exported), JSON.stringify(validate.errors));
    assert.ok(!validate({ ...exported, objects: { "P.A": { ...exported.objects["P.A"], links: null } } }));
    assert.deepEqual(Object.keys(exported.types).sort(), ["P.Item", "P.Level", "P.Note", "P.Pin", "P.Req"]);
    assert.deepEqual(exported.objects["P.A"], {
      name: "A",
      package: "P",
      type: "P.Req",
      sections: ["Outer", "+Inner"],
      place: { file: "./a.trlc", line: 3, column: 7 },
      values: {
        text: '=1+1, "so"\nÜber [[B]]',
        size: "9007199254740993",
        ratio: "0.10000000000000000001",
        level: "high",
        pins: null,
      },
      links: ["P.B"],
      backlinks: [],
    });
    const { values, links, backlinks } = exported.objects["P.B"];
    assert.deepEqual(
      [values.size, values.pins, links, backlinks],
      [
        -5,
        [
          { item: "P.N", version: 2 },
          { item: "P.N", version: null },
        ],
        ["P.N"],
        ["P.A"],
      ],
    );
  });

  it("writes CSV for a type and its extensions, in which no cell is a formula", async () => {
    assert.deepEqual((await trlc(cwd, "export --format csv --type Item")).stdout.split("\r\n"), [
      "\uFEFFqualified name,type,section,text,size,ratio,level,pins,links to,linked from,source file,source line",
      `P.A,P.Req,Outer / +Inner,"'=1+1, ""so""\nÜber [[B]]",9007199254740993,0.10000000000000000001,high,,P.B,,./a.trlc,3`,
      `P.B,P.Req,,' @x,-5,,high,"P.N@2, P.N",P.N,P.A,./a.trlc,6`,
      "",
    ]);
    assert.match(
      (await trlc(cwd, "export --format csv --type Level")).stderr,
      /no record type is named Level; choose from P\./,
    );
  });

  it("exports nothing of a project with errors, even if a baseline holds one that leaves a gap", async () => {
    const failed = await trlc(folderWith({ ...FILES, "b.trlc": 'package P Req C { text = "" size = 13 }' }), "export");
    assert.deepEqual([failed.status, failed.stdout], [1, ""]);
    assert.match(failed.stderr, /unlucky\nNothing was exported, because of 1 error\.\n$/);
    const gap = folderWith({ ...FILES, "b.trlc": "package P Req C { }", "trlc.toml": "" });
    assert.equal((await trlc(gap, "baseline --no-verify")).status, 0);
    assert.deepEqual(await trlc(gap, "export").then(({ status, stdout }) => [status, stdout]), [1, ""]);
  });

  it("asks for --project if two projects declare one name", async () => {
    const table = (name: string) => `[[project]]\nname = "${name}"\npaths = ["m.rsl", "${name}.trlc"]\n`;
    const two = folderWith({ ...FILES, "b.trlc": "package P Note N { }", "trlc.toml": table("a") + table("b") });
    assert.match((await trlc(two, "export")).stderr, /several projects declare P\.N; choose one with --project/);
    assert.deepEqual(Object.keys(JSON.parse((await trlc(two, "export --project b")).stdout).objects), ["P.N"]);
  });
});
