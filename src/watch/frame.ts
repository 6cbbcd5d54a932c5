import { describeBaselined } from "../report/text.ts";
import type { ResultEvent } from "../daemon/subscription.ts";
import type { Progress } from "../engine/snapshot.ts";
import type { ReportedDiagnostic } from "../report/report.ts";
import { tally, type Result } from "../report/result.ts";
import type { OutputSettings } from "../report/settings.ts";
import { drawRow, objectSpans, placeOf, rowsOfDiagnostic, wrapRow, type Row, type Span } from "./rows.ts";
import { describeChange, describeTime } from "./view.ts";

/** All that the screen shows. */
export interface ScreenState {
  readonly event: ResultEvent | null;
  /** The time of day of `event`. */
  readonly time: string;
  /** The diagnostics of `event` that pass the filter, in the order of the list. */
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly fixed: readonly ReportedDiagnostic[];
  /** The reason why there is no result to show, if there is none. */
  readonly error: string | null;
  readonly notice: string | null;
  /** The notes on the files that were left out. */
  readonly notes: readonly string[];
  readonly progress: Progress | null;
  /** The number of rows that are scrolled out at the top, in whole diagnostics and then in rows of the next. */
  readonly scroll: Scroll;
  readonly filter: { readonly text: string; readonly isTyping: boolean } | null;
}

export interface Scroll {
  readonly diagnostics: number;
  readonly rows: number;
}

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface Frame {
  /** There is one line for each row of the screen, and none is wider than the screen. */
  readonly lines: readonly string[];
  /** The positions after scrolling down by a row and by a page, or null at the end of the list. */
  readonly next: { readonly row: Scroll; readonly page: Scroll } | null;
}

const FIXED_SHOWN = 3;
// With fewer rows than this, all but the diagnostics and the summary is left out.
const ROOMY_ROWS = 10;

export function frameOf(state: ScreenState, size: Size, settings: OutputSettings, hasKeys: boolean): Frame {
  const isRoomy = size.rows >= ROOMY_ROWS;
  const top: Row[] = isRoomy ? [headingOf(state), []] : [];
  const asides = isRoomy ? [...fixedRows(state), ...noticeRows(state, size.columns)] : [];
  const bottom: Row[] = [
    ...asides.slice(0, Math.floor(size.rows / 4)),
    summaryOf(state),
    ...(state.filter === null ? [] : [filterRow(state.filter, state.diagnostics.length)]),
    ...(isRoomy ? [footerOf(state, hasKeys)] : []),
  ];
  const height = Math.max(0, size.rows - top.length - bottom.length);
  const { rows, next } = bodyOf(state, { columns: size.columns, rows: height }, settings);
  const padding = Array.from({ length: height - rows.length }, (): Row => []);
  const lines = [...top, ...rows, ...padding, ...bottom].map((row) => drawRow(row, size.columns, settings.colour));
  return { lines, next };
}

/** The rows of one diagnostic, with the blank one that follows it. */
export function blockOf(diagnostic: ReportedDiagnostic, columns: number, settings: OutputSettings): Row[] {
  return [...rowsOfDiagnostic(diagnostic, columns, settings), ...(settings.brief ? [] : [[]])];
}

/** Only the diagnostics in view are laid out, however many there are. */
function bodyOf(state: ScreenState, size: Size, settings: OutputSettings): { rows: Row[]; next: Frame["next"] } {
  const { diagnostics, scroll, error } = state;
  if (error !== null) {
    return { rows: wrapRow([["error: ", "red"], [error]], size.columns).slice(0, size.rows), next: null };
  }
  const placed: { row: Row; at: Scroll }[] = [];
  for (let index = scroll.diagnostics; placed.length <= size.rows; index++) {
    const diagnostic = diagnostics[index];
    if (diagnostic === undefined) break;
    const block = blockOf(diagnostic, size.columns, settings).map((row, rows) => ({
      row,
      at: { diagnostics: index, rows },
    }));
    const from = index === scroll.diagnostics ? Math.min(scroll.rows, block.length - 1) : 0;
    placed.push(...block.slice(from, from + size.rows + 1));
  }
  const rows = placed.map(({ row }) => row);
  if (placed.length <= size.rows) return { rows, next: null };
  // The last row says how much more there is, unless it is needed for the first diagnostic's headline.
  const shown = size.rows > 1 ? size.rows - 1 : size.rows;
  const page = placed[shown]?.at ?? scroll;
  const left = diagnostics.length - page.diagnostics - (page.rows > 0 ? 1 : 0);
  const more: Row = [[left > 0 ? `… ${left} more` : "…", "dim"]];
  return { rows: [...rows.slice(0, shown), more].slice(0, size.rows), next: { row: placed[1]?.at ?? page, page } };
}

function headingOf({ event, time, error }: ScreenState): Row {
  const title: Span = ["trlc watch", "bold"];
  if (event === null || error !== null) return [title];
  return [title, [`  ${time}  `, "dim"], [`${describeTime(event)}  `, "cyan"], [describeChange(event)]];
}

function fixedRows({ fixed }: ScreenState): Row[] {
  const shown = fixed.slice(0, fixed.length > FIXED_SHOWN ? FIXED_SHOWN - 1 : FIXED_SHOWN);
  const rows = shown.map((each): Row => [
    ["Fixed ", "green"],
    [`${placeOf(each)}: ${each.message}`],
    ...objectSpans(each),
  ]);
  if (shown.length < fixed.length) rows.push([["Fixed ", "green"], [`${fixed.length - shown.length} more`]]);
  return rows;
}

function noticeRows({ notice, notes }: ScreenState, columns: number): Row[] {
  const all = notice === null ? notes : [notice, ...notes];
  return all.flatMap((message) => wrapRow([["note: ", "cyan"], [message]], columns));
}

/** The counts come first, so that a narrow screen cuts off what matters least. */
export function summaryOf({ event, error, progress }: ScreenState): Row {
  if (error !== null) return [["Could not check", "red"]];
  if (event === null) return [["Checking…"]];
  const { result } = event;
  const { errors, warnings } = tally(result);
  const isFinal = result.complete && progress === null;
  const counts: Span[] = [];
  if (errors > 0) counts.push([count(errors, "error"), "red"]);
  if (errors > 0 && warnings > 0) counts.push([", "]);
  if (warnings > 0) counts.push([count(warnings, "warning"), result.ok || errors > 0 ? "yellow" : "red"]);
  if (counts.length === 0) counts.push(isFinal ? ["No issues", "green"] : ["No issues"]);
  return [...counts, [isFinal ? "" : " so far"], [scopeOf(result) + describeBaselined(result)]];
}

function scopeOf(result: Result): string {
  if (result.aborted) return "; nothing else was checked";
  const { models, requirementFiles } = tally(result);
  const files = result.modelsOnly ? "" : ` and ${count(requirementFiles.processed, "requirement file")}`;
  return ` in ${count(models.processed, "model")}${files}`;
}

function filterRow({ text, isTyping }: NonNullable<ScreenState["filter"]>, shown: number): Row {
  return [
    [`/${text}${isTyping ? "▏" : ""}`, "cyan"],
    [`   ${shown} shown   Esc shows all`, "dim"],
  ];
}

function footerOf({ event, progress, error, filter }: ScreenState, hasKeys: boolean): Row {
  const help =
    filter?.isTyping === true ? "Enter keeps the filter" : "q quit   r recheck   ↑ ↓ scroll   Home End   / filter";
  const keys: Span = [hasKeys ? help : "Ctrl-C quit", "dim"];
  if (progress !== null) return [[`${progress.step} ${progress.done} of ${progress.total}   `, "cyan"], keys];
  return error === null && event?.result.complete === false ? [["verifying   ", "cyan"], keys] : [keys];
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
