// Formats one document as `trlc fmt` would.

import { LSPErrorCodes, ResponseError, type TextEdit } from "vscode-languageserver";
import { formatSyntax, isFormattable } from "../format/format.ts";
import { DEFAULT_STYLE, type Style } from "../format/style.ts";
import { editsBetween } from "../ide/text-difference.ts";
import { Parser } from "../syntax/parser.ts";
import type { Source } from "../syntax/source.ts";
import { isWithin } from "../workspace/paths.ts";
import type { Documents } from "./documents.ts";
import { textEditsOf } from "./positions.ts";
import type { Root } from "./roots.ts";

/** Returns null if the file or its configuration has an error, which the editor already shows as a diagnostic. */
export async function formattingEdits(
  documents: Documents,
  source: Source,
  roots: readonly Root[],
): Promise<TextEdit[] | null> {
  const style = styleOf(source.key, roots);
  if (style === null || !isFormattable(source.key)) return null;
  const formatted = formatSyntax(source.syntax, await Parser.load(), style);
  if (formatted.kind === "formatted") {
    return textEditsOf(documents, source, editsBetween(source.syntax.nodes.text, formatted.text));
  }
  const { code, message } = formatted.error;
  if (code === "limit-exceeded") throw new ResponseError(LSPErrorCodes.RequestFailed, message);
  return null;
}

/** The nearest root above the file decides, or else one that lists it. The editor's own tab settings have no say. */
function styleOf(key: string, roots: readonly Root[]): Style | null {
  const lists = ({ loaded }: Root): boolean =>
    loaded.kind === "projects" &&
    loaded.projects.some(({ snapshot }) => snapshot.files.some((file) => file.key === key));
  const above = roots.filter(({ folder }) => isWithin(key, folder)).sort((a, b) => b.folder.length - a.folder.length);
  const loaded = (above[0] ?? roots.find(lists))?.loaded;
  return loaded?.kind === "error" ? null : (loaded?.projects[0]?.options.format ?? DEFAULT_STYLE);
}
