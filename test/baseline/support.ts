import assert from "node:assert/strict";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { parseBaseline, printBaseline } from "../../src/workspace/baseline-file.ts";
import { analyseExhaustively, checkProject } from "../../src/workspace/check.ts";
import { recordProject } from "../../src/workspace/record-baseline.ts";
import { snapshotOf } from "../support/expect.ts";

export const MODEL = `package P
enum Level { low high }
tuple Span { from Integer  to Integer }
checks Span { from <= to, error "upside down" }
type Req {
  text Markup_String
  size Integer
  level optional Level
  parent optional Req
  others optional Req [0 .. 2]
  spans optional Span [0 .. *]
}
checks Req {
  size != 13, fatal "unlucky"
  parent != null implies parent.size < 500, "the parent is too large"
  100 / (size - 7) < 1000, "never"
  size < 900, "too large"
  len(text) > 1, warning "short"
  not startswith(text, "todo"), "not written"
}
`;

const engine = new Engine();

function projectOf(files, rest = {}) {
  return { name: null, snapshot: snapshotOf(files), options: DEFAULT_OPTIONS, baseline: null, ...rest };
}

/** Records the files, and returns the entries as they come back from the baseline's text. */
export async function record(files, old = [], onlyPrune = false) {
  const project = projectOf(files);
  const recording = recordProject(project, await analyseExhaustively(engine, project), old, onlyPrune);
  const parsed = parseBaseline(printBaseline(recording.entries));
  assert.equal(parsed.kind, "baseline");
  return { ...recording, entries: parsed.baseline };
}

export async function diagnosticsUnder(baseline, files) {
  const project = projectOf(files, { baseline, options: { ...DEFAULT_OPTIONS, exhaustive: true } });
  return (await checkProject(engine, project)).report.diagnostics;
}

/** Lists what is reported when only one file is selected, as `file code`. */
export async function reportedOn(path, files) {
  const { report } = await checkProject(engine, projectOf(files, { selection: new Set([`/${path}`]) }));
  return report.diagnostics.map(({ file, code }) => `${file} ${code}`);
}
