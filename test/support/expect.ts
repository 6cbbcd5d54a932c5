import assert from "node:assert/strict";
import { type Analysis, Engine } from "../../src/engine/engine.ts";
import { type CheckOptions, DEFAULT_OPTIONS, type Snapshot } from "../../src/engine/snapshot.ts";
import { contentOfText } from "../../src/syntax/content.ts";
import type { Verifier } from "../../src/verify/contract.ts";

/** Texts by heading: a path, followed by " include" for a file found through -I. */
type Files = Readonly<Record<string, string>>;
type Options = Partial<CheckOptions> & { readonly verifier?: Verifier };

const MARK = /^(\s*\/\/\s*)(\^+) (error|warning|issue|check error|check warning)(?: (.*))?$/;

/**
 * Splits a fixture into files at its `//- NAME` lines; without one it is `model.rsl`. `//- NAME include` is a file
 * found through -I. Lines keep their indentation, so that marks can stand under the first token.
 */
export function filesOf(fixture: string): Files {
  const parts = fixture.split(/^[ \t]*\/\/- (.*)\n/m);
  if (parts.length === 1) return { "model.rsl": fixture };
  return Object.fromEntries(parts.flatMap((part, index) => (index % 2 === 1 ? [[part, parts[index + 1] ?? ""]] : [])));
}

export function snapshotOf(files: Files): Snapshot {
  return {
    project: "",
    files: Object.entries(files).map(([heading, text]) => {
      const path = heading.replace(/ include$/, "");
      return { path, key: `/${path}`, include: path !== heading, content: contentOfText(text) };
    }),
  };
}

/** Checks a fixture with a fresh engine. The options are the engine's; a `verifier` among them turns verifying on. */
export function analyse(fixture: string, { verifier, ...options }: Options = {}): Promise<Analysis> {
  const all = { ...DEFAULT_OPTIONS, verify: verifier !== undefined, ...options };
  return new Engine({ verifier }).check(snapshotOf(filesOf(fixture)), all);
}

/**
 * The diagnostics must be exactly those that the fixture marks. A mark is a comment under the line: carets under the
 * token, the kind, and then the code or any part of the message.
 */
export async function expectDiagnostics(fixture: string, options?: Options): Promise<Analysis> {
  const expected = Object.entries(filesOf(fixture)).flatMap(([heading, text]) => {
    let line = 0;
    return text.split("\n").flatMap((row, index) => {
      const [, indent = "", carets, kind = "", words = ""] = MARK.exec(row) ?? [];
      if (carets === undefined) line = index + 1;
      const file = heading.replace(/ include$/, "");
      return carets === undefined ? [] : [{ place: placeOf(file, line, indent.length, carets.length, kind), words }];
    });
  });

  const analysis = await analyse(fixture, options);
  const unmatched = [...expected];
  const unexpected = analysis.report.diagnostics.flatMap(({ file, range, excerpt, kind, code, message }) => {
    const place = placeOf(file, range?.line, excerpt?.start, excerpt?.length, kind);
    const index = unmatched.findIndex(
      (mark) => mark.place === place && (mark.words === code || message.includes(mark.words)),
    );
    if (index >= 0) unmatched.splice(index, 1);
    return index >= 0 ? [] : [`${place} ${code} ${message}`];
  });
  const missing = unmatched.map(({ place, words }) => `${place} ${words}`);
  assert.deepEqual({ unexpected, missing }, { unexpected: [], missing: [] });
  return analysis;
}

function placeOf(
  file: string | null,
  line: number | undefined,
  start: number | undefined,
  length: number | undefined,
  kind: string,
): string {
  return `${file}:${line}:${Number(start) + 1}+${length} ${kind}`;
}
