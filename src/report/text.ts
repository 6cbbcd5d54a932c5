import { displayWidth, escapeControls, paint } from "./display.ts";
import type { ReportedDiagnostic, Excerpt, FileEntry } from "./report.ts";
import { type FileCount, isError, type Result, tally } from "./result.ts";
import type { OutputSettings } from "./settings.ts";

const ROLES = { primary: "[Primary] ", included: "[Included]", excluded: "[Excluded]" };

/** Renders the diagnostics, then `dump`, then the summary, which also counts the diagnostics that are not `shown`. */
export function renderText(
  result: Result,
  settings: OutputSettings,
  dump = "",
  shown = shownDiagnostics(result, settings),
): string {
  const messages = shown.map((diagnostic) => renderDiagnostic(diagnostic, settings)).join("");
  if (result.aborted) return messages;
  const summary = renderSummary(result, settings, result.diagnostics.length - shown.length);
  return messages + dump + summary + (settings.fileList && result.clean ? result.files.map(renderFile).join("") : "");
}

export function shownDiagnostics(
  { diagnostics }: Result,
  { userWarnings }: OutputSettings,
): readonly ReportedDiagnostic[] {
  return userWarnings ? diagnostics : diagnostics.filter(({ kind }) => kind !== "check warning");
}

export function shownPath({ file }: Pick<ReportedDiagnostic, "file">, { pathPrefix }: OutputSettings): string {
  return file.startsWith(pathPrefix) ? file.slice(pathPrefix.length) : file;
}

/** Renders a diagnostic as one or more lines, each ending in LF. */
export function renderDiagnostic(diagnostic: ReportedDiagnostic, settings: OutputSettings): string {
  const { range, excerpt, kind, tag, details } = diagnostic;
  const { brief, colour } = settings;
  const style = isError(diagnostic) ? "red" : "yellow";
  const line = range === null ? "" : `:${range.line}`;
  const column = range !== null && (brief || excerpt === null) ? `:${range.column}` : "";
  const place = paint("bold", `${escapeControls(shownPath(diagnostic, settings))}${line}${column}:`, colour);
  const label = paint(style, `${brief ? "trlc " : ""}${kind}:`, colour);
  const suffix = tag === null ? "" : paint("dim", ` [${tag}]`, colour);
  const headline = `${place} ${label} ${escapeControls(diagnostic.message)}${suffix}\n`;
  if (brief) return headline;

  let text = headline;
  let margin = "";
  if (excerpt !== null) {
    const { source, indent, carets } = layOut(excerpt, settings.terminal);
    text = `${source}\n${" ".repeat(indent)}${paint(style, "^".repeat(carets), colour)} ${headline}`;
    margin = " ".repeat(indent + carets - 1);
  }
  if (!settings.details || details === null || details === "") return text;
  const bar = margin + paint("cyan", "|", colour);
  for (const each of details.replace(/\n$/, "").split("\n")) text += `${bar} ${escapeControls(each.trimEnd())}\n`;
  return text;
}

function layOut(
  { text, start, length }: Excerpt,
  terminal: boolean,
): { source: string; indent: number; carets: number } {
  const characters = Array.from(text);
  const show = (from: number, to?: number): string =>
    escapeControls(characters.slice(from, to).join("").replaceAll("\t", " "));
  const measure = (shown: string): number => (terminal ? displayWidth(shown) : Array.from(shown).length);
  const first = Math.min(text.length - text.trimStart().length, start);
  return {
    source: show(first),
    indent: measure(show(first, start)) + Math.max(0, start - characters.length),
    carets: Math.max(1, measure(show(start, start + length))),
  };
}

/** Renders the summary line with its LF. `suppressed` is the number of diagnostics that are counted but not listed. */
export function renderSummary(result: Result, { colour }: OutputSettings, suppressed = 0): string {
  const { errors, warnings, models, requirementFiles } = tally(result);
  const processed = [countFiles(models, "model")];
  if (!result.modelsOnly) processed.push(countFiles(requirementFiles, "requirement file"));
  const totals = [];
  if (warnings > 0) totals.push(paint("yellow", count(warnings, "warning"), colour));
  if (errors > 0) totals.push(paint("red", count(errors, "error"), colour));
  if (totals.length === 0) totals.push(paint("green", "no issues", colour));
  // The Python trlc misspells "supressed" in this way, and scripts match its output.
  const hidden = suppressed > 0 ? ` with ${suppressed} supressed messages` : "";
  return `Processed ${processed.join(" and ")} and found ${totals.join(" and ")}${hidden}${describeBaselined(result)}\n`;
}

/** Returns the words that follow a summary if a baseline is in use. */
export function describeBaselined({ baselined }: Result): string {
  return baselined === undefined ? "" : ` (${baselined} left out by the baseline)`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

function countFiles({ processed, total }: FileCount, noun: string): string {
  return processed === total ? count(total, noun) : `${processed} (of ${total}) ${noun}${total === 1 ? "" : "s"}`;
}

function renderFile({ role, kind, path, package: name }: FileEntry): string {
  const owner = name === null ? "" : ` (Package ${name})`;
  return `> ${ROLES[role]} ${kind === "model" ? "Model" : "Requirements"} ${escapeControls(path)}${owner}\n`;
}
