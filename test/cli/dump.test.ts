import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { folderWith, trlc } from "../support/command.ts";

const withoutSummary = (stdout: string): string => stdout.slice(stdout.indexOf("{\n"), stdout.indexOf("Processed"));

const MODEL = `package P
enum Colour { red }
tuple Size { w Integer separator x h optional Integer }
abstract type Base { Z Boolean  colour Colour }
type T extends Base {
  freeze Z = true
  text optional String
  sizes optional Size [0 .. *]
  link optional T
  numbers optional Decimal [0 .. *]
}
checks T { Z, warning "never" }
`;

describe("the dumps", { concurrency: 2 }, () => {
  it("--debug-api-dump has every component, with keys in order", async () => {
    const objects =
      'package P\nT b { colour = Colour.red  sizes = [1 x 2, 3]  link = b  numbers = []  text = "é/\x7f\u{1F600}" }';
    const { stdout } = await trlc(folderWith({ "m.rsl": MODEL, "r.trlc": objects }), "--no-lint --debug-api-dump");
    const sizes = [
      { h: 2, w: 1 },
      { h: null, w: 3 },
    ];
    const expected = { b: { Z: true, colour: "red", link: "P.b", numbers: [], sizes, text: "TEXT" } };
    const text = "\\u00e9/\\u007f\\ud83d\\ude00";
    assert.equal(withoutSummary(stdout), `${JSON.stringify(expected, null, 2).replace("TEXT", text)}\n`);
  });

  it("a Decimal is the nearest double, and an Integer keeps its digits", async () => {
    const numbers = {
      "1.0": "1.0",
      "-0.0": "-0.0",
      "-2.50": "-2.5",
      "0.0001": "0.0001",
      "0.00001": "1e-05",
      "1000000000000000.0": "1000000000000000.0",
      "10000000000000000.0": "1e+16",
      "9007199254740993.000000000000000000001": "9007199254740994.0",
      [`0.${"0".repeat(322)}1`]: "1e-323",
    };
    const large = "9".repeat(30);
    const objects = `package P\nT a { colour = Colour.red  numbers = [${Object.keys(numbers).join(", ")}]  sizes = [${large}] }`;
    const { stdout } = await trlc(folderWith({ "m.rsl": MODEL, "r.trlc": objects }), "--no-lint --debug-api-dump");
    assert.deepEqual(/"numbers": \[([^\]]*)/.exec(stdout)?.[1]?.trim().split(/,\s*/), Object.values(numbers));
    assert.ok(stdout.includes(`"w": ${large}\n`));
  });

  it("a Decimal beyond the doubles is an error with its place", async () => {
    const objects = `package P\n\nT a { colour = Colour.red  numbers = [1${"0".repeat(400)}.0] }`;
    assert.deepEqual(await trlc(folderWith({ "m.rsl": MODEL, "r.trlc": objects }), "--debug-api-dump"), {
      status: 2,
      stdout: "",
      stderr: "trlc: error: ./r.trlc:3: a has a Decimal that is too large for --debug-api-dump\n",
    });
  });

  it("of two objects with one name the later package's stays, and notes tell of that and of soft errors", async () => {
    const cwd = folderWith({
      "1.rsl": "package B\ntype T { n Integer [2 .. 3] }",
      "2.rsl": "package A\ntype T { n Integer }",
      "a.trlc": "package A\nT same { n = 1 }",
      "b.trlc": "package B\nT same { n = [2] }",
    });
    const { status, stdout, stderr } = await trlc(cwd, "--brief --debug-api-dump");
    assert.deepEqual([status, JSON.parse(withoutSummary(stdout))], [1, { same: { n: 1 } }]);
    assert.match(stderr, /^trlc: note: .* has errors\ntrlc: note: .* leaves out B.same\n$/);
  });

  it("--debug-dump shows the resolved model, on standard output even with --log", async () => {
    const cwd = folderWith({ "m.rsl": MODEL, "r.trlc": "package L\nimport P\nP.T a { colour = P.Colour.red }" });
    assert.equal(
      (await trlc(cwd, "--debug-dump --log=out")).stdout,
      `package P (./m.rsl)
  enum Colour
    red
  tuple Size separated by x
    w: Integer
    h: optional Integer
  abstract type Base
    Z: Boolean
    colour: P.Colour
  type T extends P.Base
    Z: Boolean (frozen)
    colour: P.Colour
    text: optional String
    sizes: optional P.Size [0 .. *]
    link: optional P.T
    numbers: optional Decimal [0 .. *]
    check warning "never": Z
package L (late, ./r.trlc)
  object a: P.T (./r.trlc)
`,
    );
  });
});
