import { safeJson } from "./display.ts";
import { createFingerprinter } from "./fingerprint.ts";
import type { ReportedDiagnostic } from "./report.ts";
import { exitStatus, isError, type Result } from "./result.ts";
import type { OutputSettings } from "./settings.ts";
import { shownDiagnostics, shownPath } from "./text.ts";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

const KIND_DESCRIPTIONS: Readonly<Record<ReportedDiagnostic["kind"], string>> = {
  error: "The input is not valid TRLC.",
  warning: "The input is valid TRLC, but may not mean what was intended.",
  issue: "The model has a weakness.",
  "check error": "A record object fails a check of its type.",
  "check warning": "A record object fails a check of its type that only warns.",
};

/** Renders the result as a SARIF 2.1.0 log on one line. */
export function renderSarif(result: Result, settings: OutputSettings): string {
  const rules = new Map<string, object>();
  // Hidden diagnostics are counted too, so that hiding them changes no other fingerprint.
  const fingerprintOf = createFingerprinter();
  const uriOf = (diagnostic: ReportedDiagnostic): string =>
    uriOfPath(shownPath(diagnostic, settings), settings.windows);
  const fingerprints = result.diagnostics.map((diagnostic) => ({
    diagnostic,
    hash: fingerprintOf(diagnostic, uriOf(diagnostic)),
  }));
  const shown = new Set(shownDiagnostics(result, settings));
  const results = fingerprints
    .filter(({ diagnostic }) => shown.has(diagnostic))
    .map(({ diagnostic, hash }) => {
      const { range, kind, code, tag, object, message, details, project } = diagnostic;
      const id = tag ?? kind.replace(" ", "-");
      rules.set(id, { id, shortDescription: { text: KIND_DESCRIPTIONS[kind] } });
      const region = range && {
        startLine: range.line,
        startColumn: range.column,
        endLine: range.endLine,
        endColumn: range.endColumn,
      };
      const artifactLocation = { uri: uriOf(diagnostic) };
      return {
        ruleId: id,
        level: isError(diagnostic) ? "error" : "warning",
        message: { text: escapeMessage(settings.details && details ? `${message}\n${details}` : message) },
        locations: [{ physicalLocation: { artifactLocation, region: region ?? undefined } }],
        partialFingerprints: { "trlcDiagnostic/v1": hash },
        properties: { project: project ?? undefined, code, object },
      };
    });
  const run = {
    tool: { driver: { name: "trlc", version: settings.version, rules: [...rules.values()] } },
    invocations: [{ executionSuccessful: true, exitCode: exitStatus(result) }],
    columnKind: "unicodeCodePoints",
    properties: result.baselined === undefined ? undefined : { baselined: result.baselined },
    results,
  };
  return `${safeJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] })}\n`;
}

/** Turns a POSIX or Windows path into a relative reference if it is relative, and else into a file URI. */
export function uriOfPath(path: string, windows = false): string {
  const drive = windows ? (/^[A-Za-z]:(?=[\\/])/.exec(path)?.[0] ?? "") : "";
  const names = path.slice(drive.length).split(windows ? /[\\/]+/ : /\/+/);
  const encoded = names.flatMap((name) => (name === "." ? [] : [encodeURIComponent(name)])).join("/");
  if (drive !== "") return `file:///${drive}${encoded}`;
  if (windows && path.startsWith("\\\\")) return `file:/${encoded}`;
  return path.startsWith("/") ? `file://${encoded}` : encoded;
}

/** In a SARIF message `[text](target)` is a link and `{0}` is a placeholder. A literal brace is doubled (§3.11.5). */
function escapeMessage(text: string): string {
  return (text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text).replace(/[{}]/g, "$&$&");
}
