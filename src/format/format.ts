// Formats models and requirement files. Texts have LF line ends and no byte-order mark, as everywhere in the core.

import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";
import type { SyntaxFile } from "../syntax/file.ts";
import type { Parser } from "../syntax/parser.ts";
import { areSorted, sortImports } from "./imports.ts";
import { layOut } from "./layout.ts";
import { firstSyntaxError, withSeparators } from "./parse.ts";
import { firstChangedAllow, haveSameImports, readBack } from "./read-back.ts";
import { Refusal } from "./refusal.ts";
import type { Style } from "./style.ts";

export type Formatted =
  /** The text equals the original if that was formatted already. */
  | { readonly kind: "formatted"; readonly text: string }
  /** The text has a syntax error, or the result could not be shown to mean the same. */
  | { readonly kind: "refused"; readonly error: SyntaxDiagnostic };

/** Markdown and `.check` files are left alone. */
export function isFormattable(path: string): boolean {
  return path.endsWith(".rsl") || path.endsWith(".trlc");
}

export function formatText(text: string, parser: Parser, style: Style): Formatted {
  return formatSyntax(parser.parse(text), parser, style);
}

/** Formats a text that has been parsed already. */
export function formatSyntax(parsed: SyntaxFile, parser: Parser, style: Style): Formatted {
  const syntax = withSeparators(parsed, parser);
  const error = firstSyntaxError(syntax);
  if (error !== null) return { kind: "refused", error };
  let text;
  try {
    text = layOut(syntax, style);
  } catch (thrown) {
    if (thrown instanceof Refusal) return { kind: "refused", error: thrown.diagnostic };
    throw thrown;
  }
  if (text === syntax.nodes.text && areSorted(syntax.preamble.imports)) return { kind: "formatted", text };

  const read = readBack(syntax, text);
  if (read.kind === "different") return refusalAt(read.offset);
  const changedAllow = text.includes("trlc-allow")
    ? firstChangedAllow(syntax, withSeparators(parser.parse(text), parser))
    : null;
  if (changedAllow !== null) return refusalAt(changedAllow);
  if (areSorted(syntax.preamble.imports)) return { kind: "formatted", text };

  const preamble = parser.parse(text.slice(0, read.bodyStart));
  const sorted = sortImports(preamble);
  if (!haveSameImports(preamble, parser.parse(sorted))) return refusalAt(syntax.preamble.end);
  return { kind: "formatted", text: sorted + text.slice(read.bodyStart) };
}

function refusalAt(offset: number): Formatted {
  const message = "formatting would change more than the layout here, which is a bug in trlc";
  return { kind: "refused", error: { start: offset, end: offset + 1, code: "limit-exceeded", message } };
}
