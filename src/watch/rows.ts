import { displayWidth, escapeControls, paint } from "../report/display.ts";
import type { ReportedDiagnostic, Excerpt } from "../report/report.ts";
import { isError } from "../report/result.ts";
import type { OutputSettings } from "../report/settings.ts";

type Style = Parameters<typeof paint>[0];

/** A span holds unescaped text, which is escaped when it is drawn. */
export type Span = readonly [text: string, style?: Style];
export type Row = readonly Span[];

const INDENT = "  ";
// This much text fills several screens. Nobody reads more of one message, and it is laid out anew for every key.
const LONGEST_TEXT = 10_000;

/** Draws as much of the row as fits in `width` columns, and ends it with an ellipsis if there was more. */
export function drawRow(row: Row, width: number, colour: boolean): string {
  const spans = row.map(([text, style]): Span => [visible(text), style]);
  const fits = spans.reduce((sum, [text]) => sum + displayWidth(text), 0) <= width;
  let room = fits ? width : width - 1;
  let drawn = "";
  for (const [text, style] of spans) {
    const part = prefixOf(text, room);
    if (part !== "") drawn += style === undefined ? part : paint(style, part, colour);
    if (part !== text) break;
    room -= displayWidth(part);
  }
  return fits ? drawn : `${drawn}…`;
}

/** Breaks after a space or a slash where it can. Rows after the first are indented. */
export function wrapRow(row: Row, width: number): Row[] {
  let current: Span[] = [];
  const rows = [current];
  let used = 0;
  for (const [text, style] of row) {
    const shown = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
    for (let word of visible(shown).split(/(?<=[ /])/)) {
      while (word !== "") {
        const needed = displayWidth(word.trimEnd());
        const fitsNextRow = needed <= width - INDENT.length;
        const part = used + needed <= width ? word : fitsNextRow ? "" : prefixOf(word, width - used);
        // On a screen too narrow for even one character, the rest is cut off when it is drawn.
        const taken = part === "" && used <= INDENT.length ? word : part;
        current.push([used + displayWidth(taken) > width ? taken.trimEnd() : taken, style]);
        used += displayWidth(taken);
        word = word.slice(taken.length);
        if (word === "") break;
        rows.push((current = [[INDENT]]));
        used = INDENT.length;
      }
    }
  }
  return rows;
}

export function rowsOfDiagnostic(diagnostic: ReportedDiagnostic, width: number, settings: OutputSettings): Row[] {
  const { kind, message, tag, excerpt, details } = diagnostic;
  const style = isError(diagnostic) ? "red" : "yellow";
  const headline: Span[] = [[`${placeOf(diagnostic)}: `, "bold"], [`${kind}: `, style], [message]];
  if (tag !== null) headline.push([` [${tag}]`, "dim"]);
  const rows = wrapRow([...headline, ...objectSpans(diagnostic)], width);
  if (settings.brief) return rows;
  if (excerpt !== null) rows.push(...rowsOfExcerpt(excerpt, width - INDENT.length, style));
  const lines = settings.details && details ? details.trimEnd().split("\n") : [];
  const bar: Span = [`${INDENT}| `, "cyan"];
  const detailRows = lines.flatMap((line) => wrapRow([[line]], width - bar[0].length));
  return [...rows, ...detailRows.map((row) => [bar, ...row])];
}

/** Names the record object that the diagnostic is about, if there is one. */
export function objectSpans({ object }: ReportedDiagnostic): Span[] {
  return object === null ? [] : [[` (${object})`, "cyan"]];
}

export function placeOf({ file, range }: ReportedDiagnostic): string {
  return range === null ? file : `${file}:${range.line}:${range.column}`;
}

/** A line too long for the screen loses its start, if that brings the underlined part into view. */
function rowsOfExcerpt({ text, start, length }: Excerpt, width: number, style: Style): Row[] {
  const characters = Array.from(text);
  const piece = (from: number, to?: number): string => visible(characters.slice(from, to).join(""));
  const marked = piece(start, start + length);
  const room = Math.max(Math.floor(width / 3), width - displayWidth(marked) - 1);
  let lead = piece(0, start).trimStart();
  if (displayWidth(lead) > room) lead = `…${reversed(prefixOf(reversed(lead), room - 1))}`;
  const indent = displayWidth(lead);
  const carets = Math.max(1, Math.min(displayWidth(marked), width - indent));
  return [[[INDENT + lead + piece(start)]], [[INDENT + " ".repeat(indent)], ["^".repeat(carets), style]]];
}

function visible(text: string): string {
  return escapeControls(text).replaceAll("\t", " ");
}

function reversed(text: string): string {
  return Array.from(text).reverse().join("");
}

function prefixOf(text: string, width: number): string {
  let end = 0;
  for (const character of text) {
    width -= displayWidth(character);
    if (width < 0) break;
    end += character.length;
  }
  return text.slice(0, end);
}
