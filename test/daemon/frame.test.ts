import assert from "node:assert/strict";
import { test } from "node:test";
import { createFixTracker } from "../../src/watch/fixed.ts";
import { frameOf, type ScreenState } from "../../src/watch/frame.ts";
import { displayWidth } from "../../src/report/display.ts";
import type { ReportedDiagnostic } from "../../src/report/report.ts";
import type { Result } from "../../src/report/result.ts";
import type { OutputSettings } from "../../src/report/settings.ts";
import { Random } from "../../tools/random.ts";

const SETTINGS = { brief: false, details: true, userWarnings: true, colour: false } as OutputSettings;

function diagnostic(message: string, more: Partial<ReportedDiagnostic> = {}, line = 1): ReportedDiagnostic {
  const range = { line, column: 1, endLine: line, endColumn: 2 };
  const blank = {
    excerpt: null,
    tag: null,
    object: null,
    declaration: null,
    member: null,
    details: null,
    project: null,
  };
  return { file: "a.trlc", range, kind: "check error", code: "failed-check", message, ...blank, ...more };
}

function resultOf(diagnostics: ReportedDiagnostic[], complete = true): Result {
  const work = { filesParsed: 0, objectsChecked: 0, solverCalls: 0 };
  return { diagnostics, complete, work, files: [], aborted: false, clean: false, ok: false, modelsOnly: false };
}

function stateOf(diagnostics: ReportedDiagnostic[], more: Partial<ScreenState> = {}): ScreenState {
  const event = {
    kind: "result",
    result: resultOf(diagnostics),
    round: 1,
    changed: ["a.trlc"],
    elapsedMs: 12,
  } as const;
  const blank = { fixed: [], error: null, notice: null, notes: [], progress: null, filter: null };
  return { event, time: "12:00:00", diagnostics, scroll: { diagnostics: 0, rows: 0 }, ...blank, ...more };
}

test("a long message is wrapped, and a long line is cut so that the carets stay under their text", () => {
  const excerpt = { text: `\t${"速".repeat(30)} = bad // after`, start: 34, length: 3 };
  const state = stateOf([diagnostic("this message does not fit on one row", { excerpt, details: "one\ntwo" })], {
    fixed: [diagnostic("gone", {}, 7)],
  });
  assert.deepEqual(frameOf(state, { columns: 40, rows: 12 }, SETTINGS, true).lines, [
    "trlc watch  12:00:00  12 ms  Changed a.…",
    "",
    "a.trlc:1:1: check error: this message ",
    "  does not fit on one row",
    `  …${"速".repeat(15)} = bad…`,
    `${" ".repeat(36)}^^^`,
    "  | one",
    "  | two",
    "",
    "Fixed a.trlc:7:1: gone",
    "1 error in 0 models and 0 requirement f…",
    "q quit   r recheck   ↑ ↓ scroll   Home …",
  ]);
});

test("any text on any screen fills it exactly, and none of it is obeyed", () => {
  const random = new Random(5);
  const pieces = ["word", " ", "\t", "\n", "\x1b[2J", "\x9b", "\u202e", "速", "😀", "e\u0301", "x".repeat(90)];
  const text = (): string => random.some(0, 12, () => random.pick(pieces)).join("");
  for (let round = 0; round < 500; round++) {
    const diagnostics = random.some(0, 6, () => {
      const excerpt = { text: text(), start: random.integer(0, 60), length: random.integer(0, 60) };
      return diagnostic(text(), { file: text(), details: text(), excerpt });
    });
    const state = stateOf(diagnostics, {
      fixed: diagnostics,
      notice: text(),
      notes: [text()],
      error: random.chance(0.1) ? text() : null,
    });
    const size = { columns: random.integer(1, 100), rows: random.integer(1, 40) };
    const { lines } = frameOf(state, size, SETTINGS, true);
    assert.equal(lines.length, size.rows);
    for (const line of lines) {
      assert.ok(displayWidth(line) <= size.columns, `round ${round}: ${line}`);
      assert.doesNotMatch(line, /[\p{Cc}\u202e]/u);
    }
  }
});

test("scrolling by pages shows every row once, also of a diagnostic that is taller than the screen", () => {
  const details = Array.from({ length: 50 }, (_, n) => `detail ${n}`);
  let state = stateOf([diagnostic("first", { details: details.join("\n") }), diagnostic("last")]);
  const seen: string[] = [];
  for (;;) {
    const { lines, next } = frameOf(state, { columns: 80, rows: 12 }, SETTINGS, true);
    seen.push(...lines.flatMap((line) => /first|detail \d+|last/.exec(line) ?? []));
    if (next === null) break;
    state = { ...state, scroll: next.page };
  }
  assert.deepEqual(seen, ["first", ...details, "last"]);
});

test("a diagnostic counts as fixed only if it has not moved, been hidden, or yet to be verified", () => {
  const fixedBy = createFixTracker();
  const step = (round: number, diagnostics: ReportedDiagnostic[], complete = true): string[] =>
    fixedBy({ round, result: resultOf(diagnostics, complete) }).map((each) => `${each.message}:${each.range?.line}`);
  const division = diagnostic("zero", { kind: "issue", code: "vcg-div-by-zero", tag: "vcg-div-by-zero" });
  const big = (line: number): ReportedDiagnostic => diagnostic("big", {}, line);
  const syntax = diagnostic("syntax", { kind: "error", code: "syntax-error" });

  assert.deepEqual(step(0, [big(1), big(2), division]), []);
  assert.deepEqual(step(1, [big(2), division]), ["big:1"]);
  assert.deepEqual(step(2, [big(9), division]), []);
  assert.deepEqual(step(3, [syntax]), []);
  assert.deepEqual(step(4, [big(9), division]), ["syntax:1"]);
  assert.deepEqual(step(5, [big(9)], false), []);
  assert.deepEqual(step(6, [], false), ["big:9"]);
  assert.deepEqual(step(6, []), ["big:9", "zero:1"]);
});

test("the screen names the object of a listed and of a fixed diagnostic", () => {
  const state = stateOf([diagnostic("big", { object: "P.a" })], { fixed: [diagnostic("big", { object: "P.b" }, 7)] });
  const { lines } = frameOf(state, { columns: 80, rows: 12 }, SETTINGS, true);
  assert.deepEqual(
    lines.filter((line) => line.includes("big")),
    ["a.trlc:1:1: check error: big (P.a)", "Fixed a.trlc:7:1: big (P.b)"],
  );
});

test("a diagnostic is recognised by its file, code, declaration and member, and not by its message", () => {
  const known = diagnostic("old wording", { declaration: "P.a", member: "size" });
  const fixedAfter = (change: Partial<ReportedDiagnostic>): readonly ReportedDiagnostic[] => {
    const fixedBy = createFixTracker();
    fixedBy({ round: 0, result: resultOf([known]) });
    return fixedBy({ round: 1, result: resultOf([{ ...known, ...change }]) });
  };
  assert.deepEqual(fixedAfter({ message: "new wording" }), []);
  for (const change of [
    { file: "b.trlc" },
    { code: "null-value" },
    { declaration: "P.b" },
    { member: "weight" },
  ] as const) {
    assert.deepEqual(fixedAfter(change), [known]);
  }
});
