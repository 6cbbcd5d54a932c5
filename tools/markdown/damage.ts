// Damages Markdown files at random, and asserts what must hold of the answer to any text.
import assert from "node:assert/strict";
import { type Analysis, Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { layoutOf } from "../../src/syntax/markdown/layout.ts";
import { linesOf } from "../../src/syntax/markdown/lines.ts";
import { snapshotOf } from "../../test/support/expect.ts";
import { Random } from "../random.ts";
import { generateBothWays } from "./projects.ts";

const TEXTS = 10;
const OPTIONS = { ...DEFAULT_OPTIONS, staged: false };

// prettier-ignore
const DEBRIS = [
  ..."|#\\()[]{},.@:=-\"'\n\t é🚗\0\f", "\\|", "[[", "]]", '"""', "/*", "//", "<br>", "0x", " x ", "type", "import ",
  "\n# ", "\n## ", "\n### ", "\n#### ", "\n##### ", "\n<hr>\n", "\n</br>\n", "\n|", "\n}\n", "\n---\n", "\nrank = ",
  "\n| type | ", "\nsection \"s\" {\n", "\nT o {", "\nSome free text\n", "\nenum E { a }\n",
];

export async function tryDamage(seed: number): Promise<{ readonly texts: number; readonly accepted: number }> {
  const random = new Random(seed);
  const { markdown } = generateBothWays(random);
  const kept = new Engine();
  let accepted = 0;
  for (let round = 0; round < TEXTS; round++) {
    const [path, original] = random.pick(Object.entries(markdown).filter(([each]) => each.endsWith(".md")));
    const text = random.some(1, random.pick([1, 1, 5]), () => 0).reduce((each) => damage(random, each), original);
    const files = { ...markdown, [path]: text };
    try {
      const fresh = await new Engine().check(snapshotOf(files), OPTIONS);
      assert.equal(answerOf(await kept.check(snapshotOf(files), OPTIONS)), answerOf(fresh));
      assertPlacesExist(fresh, files);
      if (fresh.report.diagnostics.some(({ kind }) => kind === "error")) continue;
      assertNothingIsLost(fresh, path, text);
      accepted++;
    } catch (error) {
      console.error(`Seed ${seed}, ${path}:\n${text}`);
      throw error;
    }
  }
  return { texts: TEXTS, accepted };
}

function damage(random: Random, text: string): string {
  const pieces = random.chance(0.3) ? text.split(/(?<=\n)/) : [...text];
  const added = random.pick([[], [random.pick(DEBRIS)], [random.pick(DEBRIS)], [random.pick([...pieces, ""])]]);
  pieces.splice(random.integer(0, pieces.length), random.pick([0, 0, 1, 1, 3, Infinity]), ...added);
  return pieces.join("");
}

function answerOf({ report, project }: Analysis): string {
  const answer = [report.diagnostics, project.objects().map(({ object }) => object)];
  return JSON.stringify(answer, (_, value: unknown) => (typeof value === "bigint" ? `${value}n` : value));
}

function assertPlacesExist({ report, diagnostics }: Analysis, files: Record<string, string>): void {
  for (const { file, range, message } of report.diagnostics) {
    const text = files[file] ?? assert.fail(`${file} is not among the files`);
    const widths = text.split("\n").map((line) => [...line].length);
    assert.ok(range !== null, message);
    assert.ok(range.column >= 1 && range.line <= range.endLine && range.endLine <= widths.length, message);
    // Markup on the first line of a value is reported three columns in, however short that line is.
    assert.ok(range.column <= (widths[range.line - 1] ?? assert.fail(message)) + 3, message);
  }
  for (const finding of diagnostics) {
    if (!("span" in finding)) continue;
    const { start, end, source } = finding.span;
    assert.ok(start <= end && end <= source.syntax.nodes.text.length, finding.message);
  }
}

/** Without an error, every heading is an object and every row before a text field has set its component. */
function assertNothingIsLost({ project }: Analysis, path: string, text: string): void {
  const { object: level, field } = layoutOf(text, linesOf(text));
  const objects = new RegExp(String.raw`^#{${level}} +(\S+)[ \t]*$((?:\n(?!#{2,${field}}\s+\S).*)*)`, "gm");
  for (const [, name, body = ""] of text.matchAll(objects)) {
    const object = project.objectsIn(`/${path}`).find(({ object }) => object.name === name)?.object;
    const type = object && project.types.get(object.type);
    assert.ok(object !== undefined && type?.kind === "record", `${name} is lost`);
    for (const [, key = ""] of [...body.matchAll(/^[ \t]*\|[ \t]*([^|\n]*?)[ \t]*(?:\||$)/gm)].slice(1)) {
      if (key.trim() === "type" || !/\w/.test(key)) continue;
      const index = type.componentsByName.get(key.trim())?.index ?? -1;
      assert.ok((object.values[index] ?? null) !== null, `${name}.${key} is lost`);
    }
  }
}
