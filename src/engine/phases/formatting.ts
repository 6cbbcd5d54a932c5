// The formatting phase reports the files that `trlc fmt` would change.

import { type Diagnostic, markSafe, replacement } from "../../diagnostics/diagnostic.ts";
import { formatSyntax, isFormattable } from "../../format/format.ts";
import type { Style } from "../../format/style.ts";
import { editBetween } from "../../syntax/edit.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Source } from "../../syntax/source.ts";
import { memoize } from "../cache/memoize.ts";
import type { CheckContext } from "../context.ts";
import type { InputFile } from "./files.ts";

/** The result follows from a source and a style alone, so it lives as long as the source. */
const resultsByStyle = memoize<Source, Map<string, readonly Diagnostic[]>>(() => new Map());

/** A file that is only included is somebody else's to format. */
export function unformattedFiles(
  files: readonly InputFile[],
  style: Style,
  parser: Parser,
  { summaries }: CheckContext,
): Diagnostic[] {
  const styleKey = JSON.stringify(style);
  return files.flatMap(({ path, include, source }) => {
    if (include || !isFormattable(path)) return [];
    const results = resultsByStyle(source);
    const run = (): readonly Diagnostic[] => results.get(styleKey) ?? compareWithFormatted(source, style, parser);
    const found = summaries.unlessClean(source, "unformatted", () => [style], run);
    results.set(styleKey, found);
    return found;
  });
}

function compareWithFormatted(source: Source, style: Style, parser: Parser): Diagnostic[] {
  const { text } = source.syntax.nodes;
  const formatted = formatSyntax(source.syntax, parser, style);
  if (formatted.kind === "refused" || formatted.text === text) return [];

  const edit = editBetween(text, formatted.text);
  // An edit must not begin or end between the two halves of a character.
  const start = edit.start.index - Number(isSecondHalf(text, edit.start.index));
  const further = Number(isSecondHalf(text, edit.oldEnd.index));
  const changed = formatted.text.slice(start, edit.newEnd.index + further);
  const fix = replacement({ start, end: edit.oldEnd.index + further }, changed, "Format the file");
  // White space at the end of the file is reported at the last character before it.
  const at = Math.min(start, text.trimEnd().length - 1);
  const span = { source, start: at, end: at + 1 };
  const message = "this file is not formatted; run trlc fmt";
  return [{ span, kind: "issue", code: "unformatted", message, fixes: [markSafe(fix)] }];
}

function isSecondHalf(text: string, offset: number): boolean {
  return /[\udc00-\udfff]/.test(text.charAt(offset));
}
