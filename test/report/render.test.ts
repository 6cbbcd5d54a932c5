import Ajv from "ajv";
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { render } from "../../src/report/render.ts";
import type { ReportedDiagnostic, FileEntry } from "../../src/report/report.ts";
import type { Result } from "../../src/report/result.ts";
import { uriOfPath } from "../../src/report/sarif.ts";
import { FORMATS, type OutputSettings } from "../../src/report/settings.ts";
import { renderDiagnostic, renderSummary } from "../../src/report/text.ts";

const PLAIN: OutputSettings = {
  format: "text",
  brief: false,
  details: true,
  userWarnings: true,
  fileList: false,
  pathPrefix: "",
  colour: false,
  terminal: false,
  daemon: false,
  version: "1.2.3",
};

const LOUD: ReportedDiagnostic = {
  file: "./r.trlc",
  range: { line: 2, column: 8, endLine: 2, endColumn: 12 },
  excerpt: { text: "\trpm\t= 9000 ", start: 7, length: 4 },
  kind: "check warning",
  code: "failed-check",
  tag: null,
  object: "Fans.main",
  declaration: "Fans.main",
  member: "rpm < 3000",
  message: "loud",
  details: "first  \n\nthird",
  project: null,
};

const WHOLE_FILE: ReportedDiagnostic = {
  ...LOUD,
  range: null,
  excerpt: null,
  kind: "error",
  message: "cycle",
  details: "a, b",
};

function resultOf(diagnostics: ReportedDiagnostic[], files: FileEntry[] = []): Result {
  const work = { filesParsed: 1, objectsChecked: 2, solverCalls: 3 };
  return { diagnostics, files, aborted: false, clean: true, complete: true, work, ok: false, modelsOnly: false };
}

test("a full message has the line, carets and details", () => {
  assert.equal(
    renderDiagnostic(LOUD, PLAIN),
    "rpm = 9000 \n      ^^^^ ./r.trlc:2: check warning: loud\n         | first\n         | \n         | third\n",
  );
});

test("without a source line the column is given, and details start at the margin", () => {
  assert.equal(renderDiagnostic(WHOLE_FILE, PLAIN), "./r.trlc: error: cycle\n| a, b\n");
  assert.equal(renderDiagnostic({ ...LOUD, excerpt: null, details: "" }, PLAIN), "./r.trlc:2:8: check warning: loud\n");
});

test("a brief message is one line", () => {
  const brief = { ...PLAIN, brief: true };
  assert.equal(renderDiagnostic({ ...LOUD, kind: "issue", tag: "x" }, brief), "./r.trlc:2:8: trlc issue: loud [x]\n");
  assert.equal(renderDiagnostic(WHOLE_FILE, brief), "./r.trlc: trlc error: cycle\n");
});

test("colour adds nothing but colour", () => {
  const result = resultOf([LOUD, WHOLE_FILE]);
  const coloured = render(result, { ...PLAIN, colour: true });
  assert.ok(coloured.includes("\x1b[31merror:") && coloured.includes("\x1b[33m^^^^"));
  assert.equal(stripVTControlCharacters(coloured), render(result, PLAIN));
});

test("carets count code points in a pipe, and columns on a terminal", () => {
  const wide = { ...LOUD, details: null, excerpt: { text: "風風e\u0301 \u{1F600}x", start: 5, length: 2 } };
  assert.match(renderDiagnostic(wide, PLAIN), /\n {5}\^{2} /);
  assert.match(renderDiagnostic(wide, { ...PLAIN, terminal: true }), /\n {6}\^{3} /);
});

test("an escaped control character moves the carets with it", () => {
  const bell = { ...LOUD, details: null, excerpt: { text: "\x07 \x1b", start: 2, length: 1 } };
  assert.equal(renderDiagnostic(bell, PLAIN), "\\x07 \\x1b\n     ^^^^ ./r.trlc:2: check warning: loud\n");
});

test("no format lets a control character through, from any part of a message", () => {
  const text = "a\x1b[2J\x07\r\x7f\x9b\u202eb";
  const diagnostic = { ...LOUD, file: `${text}\n`, message: `${text}\n`, details: text, project: text };
  const result = resultOf(
    [{ ...diagnostic, excerpt: { text, start: 0, length: 1 } }],
    [{ path: text, kind: "model", role: "primary", package: "A" }],
  );
  for (const format of FORMATS) {
    assert.match(render(result, { ...PLAIN, format, fileList: true }), /^[ -~\n]+$/, format);
  }
  assert.equal(JSON.parse(render(result, { ...PLAIN, format: "json" })).diagnostics[0].details, text);
});

test("the summary's plural follows the total", () => {
  const file = (kind: FileEntry["kind"], role: FileEntry["role"]): FileEntry => ({
    path: "",
    kind,
    role,
    package: "A",
  });
  const files = [file("model", "included"), file("model", "excluded"), file("requirements", "excluded")];
  assert.equal(
    renderSummary(resultOf([LOUD, WHOLE_FILE, WHOLE_FILE], files), PLAIN, 1),
    "Processed 1 (of 2) models and 0 (of 1) requirement file and found 1 warning and 2 errors with 1 supressed messages\n",
  );
});

test("GitHub annotations keep users' text out of the command", () => {
  const odd = { ...LOUD, file: "./a,b:c%.trlc", message: "100%", details: "x\n::error::y" };
  assert.deepEqual(
    render(resultOf([odd, WHOLE_FILE]), { ...PLAIN, format: "github" })
      .split("\n")
      .slice(0, 2),
    [
      "::warning file=a%2Cb%3Ac%25.trlc,line=2,endLine=2,col=8,endColumn=11,title=trlc check warning::100%25%0Ax%0A::error::y",
      "::error file=r.trlc,title=trlc error::cycle%0Aa, b",
    ],
  );
});

test("if GitHub would drop an annotation, every message names its place", () => {
  const messages = (warnings: number): string[] =>
    render(resultOf([...Array(warnings).fill(LOUD), WHOLE_FILE]), { ...PLAIN, format: "github", details: false })
      .split("\n")
      .flatMap((line) => line.split("::").slice(2));
  assert.deepEqual(messages(10), [...Array(10).fill("loud"), "cycle"]);
  assert.deepEqual(messages(11), [...Array(11).fill("r.trlc:2:8: loud"), "r.trlc: cycle"]);
});

test("a backslash in a GitHub annotation's path becomes a slash only on Windows", () => {
  const result = resultOf([{ ...LOUD, file: "./req\\a.trlc" }]);
  assert.match(render(result, { ...PLAIN, format: "github", windows: true }), /file=req\/a\.trlc,/);
  assert.match(render(result, { ...PLAIN, format: "github" }), /file=req\\a\.trlc,/);
});

test("braces in a SARIF message are doubled", () => {
  const log = render(resultOf([{ ...LOUD, message: "expected {0}", details: "}" }]), { ...PLAIN, format: "sarif" });
  assert.equal(JSON.parse(log).runs[0].results[0].message.text, "expected {{0}}\n}}");
});

test("SARIF is valid against the 2.1.0 schema", () => {
  const require = createRequire(import.meta.url);
  const ajv = new Ajv({ schemaId: "auto", format: "full" }).addMetaSchema(
    require("ajv/lib/refs/json-schema-draft-04.json"),
  );
  const validate = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
  const lint = {
    ...LOUD,
    file: "./ü #1.rsl",
    kind: "issue",
    tag: "x",
    message: "[a](b)",
    details: null,
    project: "p",
  } as const;
  const [empty, log] = [[], [lint, LOUD, LOUD, WHOLE_FILE]].map((diagnostics) =>
    JSON.parse(render(resultOf(diagnostics), { ...PLAIN, format: "sarif" })),
  );
  for (const each of [empty, log]) assert.ok(validate(each), ajv.errorsText(validate.errors));
  assert.deepEqual(log.runs[0].results[0], {
    ruleId: "x",
    level: "warning",
    message: { text: "\\[a\\](b)" },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: "%C3%BC%20%231.rsl" },
          region: { startLine: 2, startColumn: 8, endLine: 2, endColumn: 12 },
        },
      },
    ],
    // Code scanning services store this value, so the way it is computed must not change.
    partialFingerprints: { "trlcDiagnostic/v1": "d74a625825904576176194e440c13ff8044c5b944e22cb80cf09e6e04c92b45e" },
    properties: { project: "p", code: "failed-check", object: "Fans.main" },
  });
  log.runs[0].results[0].level = "fatal";
  assert.equal(validate(log), false);
});

test("paths of every system become URIs", () => {
  assert.deepEqual(
    ["./a//b.rsl", "../a:b.rsl", "/x/a b.rsl", ".\\a\\b.rsl", "C:\\x/a.rsl", "\\\\host\\share\\a.rsl"].map((path) =>
      uriOfPath(path, true),
    ),
    ["a/b.rsl", "../a%3Ab.rsl", "file:///x/a%20b.rsl", "a/b.rsl", "file:///C:/x/a.rsl", "file://host/share/a.rsl"],
  );
  assert.deepEqual([uriOfPath("a/b\\c.rsl", true), uriOfPath("b\\c.rsl")], ["a/b/c.rsl", "b%5Cc.rsl"]);
});
