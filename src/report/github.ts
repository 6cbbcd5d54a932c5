import { escapeControls } from "./display.ts";
import type { ReportedDiagnostic } from "./report.ts";
import { isError, type Result } from "./result.ts";
import type { OutputSettings } from "./settings.ts";
import { renderSummary, shownDiagnostics, shownPath } from "./text.ts";

/** Renders one GitHub Actions workflow command for each diagnostic, then the summary. */
export function renderGithub(result: Result, settings: OutputSettings): string {
  const shown = shownDiagnostics(result, settings);
  const annotations = shown.map((diagnostic) => annotate(diagnostic, settings)).join("");
  const suppressed = result.diagnostics.length - shown.length;
  return result.aborted ? annotations : annotations + renderSummary(result, { ...settings, colour: false }, suppressed);
}

function annotate(diagnostic: ReportedDiagnostic, settings: OutputSettings): string {
  const { range, kind, tag, message, details } = diagnostic;
  const properties = [`file=${escapeProperty(shownPath(diagnostic, settings).replace(/^(?:\.[\\/]+)+/, ""))}`];
  if (range !== null) {
    properties.push(`line=${range.line}`, `endLine=${range.endLine}`);
    // GitHub takes columns only within one line, and its end column is inclusive.
    const last = Math.max(range.column, range.endColumn - 1);
    if (range.line === range.endLine) properties.push(`col=${range.column}`, `endColumn=${last}`);
  }
  properties.push(`title=${escapeProperty(`trlc ${kind}${tag === null ? "" : ` [${tag}]`}`)}`);
  const text = settings.details && details !== null && details !== "" ? `${message}\n${details}` : message;
  return `::${isError(diagnostic) ? "error" : "warning"} ${properties.join(",")}::${escapeData(text)}\n`;
}

function escapeData(text: string): string {
  return escapeControls(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
