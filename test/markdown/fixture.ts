import assert from "node:assert/strict";
import { dumpObjects } from "../../src/report/api-dump.ts";
import { type Analysis, Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../support/expect.ts";

export const PATH = "pumps.trlc.md";

export const OTHER_FILES = {
  "plant.rsl": `package Plant
enum Medium { water oil }
type Norm { }
tuple Span { low Integer  high Integer }
tuple Names { short String  long String }
tuple Ticket { id Integer separator @ rev optional Integer }
tuple Label { text String separator : rev optional Integer }
tuple Link { norm Norm separator @ rev optional Integer }
tuple Cite { norm Norm separator page number Integer }
type Part { maker optional String  basis optional Link [1 .. *] }
type Pump extends Part {
  name optional String      text optional Markup_String
  rpm optional Integer      flow optional Decimal      spare optional Boolean
  medium optional Medium    backup optional Pump
  span optional Span        names optional Names       ticket optional Ticket    label optional Label
  link optional Link        links optional Link [1 .. 3]    cites optional Cite [0 .. *]
  steps optional Integer [0 .. *]    tags optional String [0 .. *]    spans optional Span [0 .. *]
}
checks Pump {
  rpm != 13, warning "unlucky", rpm
  spare != false, warning "no spare"
}
`,
  "site.rsl": "package Site\ntype Hall { area Integer  owner String }\n",
  "norms.trlc": "package Plant\nNorm Iso { } Norm Din { }\n",
};

/** This text ends with line 5. */
export const FEED = "# Plant\n### Feed\n| Property | Value |\n|---|---|\n| type | Pump |\n";

export function check(markdown: string, engine = new Engine()): Promise<Analysis> {
  return engine.check(snapshotOf({ ...OTHER_FILES, [PATH]: markdown }), DEFAULT_OPTIONS);
}

/** The components that are set, by object, as the API dump has them. There must be no diagnostic. */
export async function objectsOf(markdown: string): Promise<Record<string, Record<string, unknown>>> {
  const { report, project } = await check(markdown);
  assert.deepEqual(report.diagnostics, []);
  const dump = dumpObjects([project]);
  assert.ok(dump.kind === "dump");
  const isLeftOut = (key: string, value: unknown): boolean => value === null || key === "Iso" || key === "Din";
  return JSON.parse(dump.text, (key, value) => (isLeftOut(key, value) ? undefined : value));
}

/** Each expectation is `LINE:COLUMN KIND: ` and then any part of the message or its details. */
export async function expectMarkdownDiagnostics(markdown: string, ...expected: string[]): Promise<Analysis> {
  const analysis = await check(markdown);
  const found = analysis.report.diagnostics.map(({ file, range, kind, message, details }, index) => {
    const place = `${file === PATH ? "" : file}${range?.line}:${range?.column} ${kind}: `;
    const wording = `${message} ${details ?? ""}`;
    const fits = expected[index]?.startsWith(place) && wording.includes(expected[index].slice(place.length));
    return fits ? expected[index] : place + wording;
  });
  assert.deepEqual(found, expected);
  return analysis;
}
