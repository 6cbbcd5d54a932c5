import { escapeControls } from "./display.ts";
import type { ReportedDiagnostic } from "./report.ts";
import { isError, type Result } from "./result.ts";
import type { OutputSettings } from "./settings.ts";
import { renderSummary, shownDiagnostics, shownPath } from "./text.ts";

// The runner shows only this many annotations of each level, and its log has only the message of each.
const KEPT_ANNOTATIONS = 10;

/** Renders one GitHub Actions workflow command for each diagnostic, then the summary. */
export function renderGithub(result: Result, settings: OutputSettings): string {
  const shown = shownDiagnostics(result, settings);
  const errors = shown.filter(isError).length;
  const someAreDropped = Math.max(errors, shown.length - errors) > KEPT_ANNOTATIONS;
  const annotations = shown.map((diagnostic) => annotate(diagnostic, settings, someAreDropped)).join("");
  const suppressed = result.diagnostics.length - shown.length;
  return result.aborted ? annotations : annotations + renderSummary(result, { ...settings, colour: false }, suppressed);
}

function annotate(diagnostic: ReportedDiagnostic, settings: OutputSettings, repeatsPlace: boolean): string {
  const { range, kind, tag, message, details } = diagnostic;
  const file = portablePath(diagnostic, settings).replace(/^(?:\.\/+)+/, "");
  const properties = [`file=${escapeProperty(file)}`];
  if (range !== null) {
    properties.push(`line=${range.line}`, `endLine=${range.endLine}`);
    // GitHub takes columns only within one line, and its end column is inclusive.
    const last = Math.max(range.column, range.endColumn - 1);
    if (range.line === range.endLine) properties.push(`col=${range.column}`, `endColumn=${last}`);
  }
  properties.push(`title=${escapeProperty(`trlc ${kind}${tag === null ? "" : ` [${tag}]`}`)}`);
  const text = settings.details && details !== null && details !== "" ? `${message}\n${details}` : message;
  const place = repeatsPlace ? `${file}${range === null ? "" : `:${range.line}:${range.column}`}: ` : "";
  return `::${isError(diagnostic) ? "error" : "warning"} ${properties.join(",")}::${escapeData(place + text)}\n`;
}

function portablePath(diagnostic: ReportedDiagnostic, settings: OutputSettings): string {
  const path = shownPath(diagnostic, settings);
  return settings.windows ? path.replaceAll("\\", "/") : path;
}

function escapeData(text: string): string {
  return escapeControls(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
