// Formats models and requirement files. Texts have LF line ends and no byte-order mark, as everywhere in the core.

import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";
import type { SyntaxFile } from "../syntax/file.ts";
import type { Parser } from "../syntax/parser.ts";
import { sortImports } from "./imports.ts";
import { layOut } from "./layout.ts";
import { firstSyntaxError, withSeparators } from "./parse.ts";
import { firstDifference, haveSameImports } from "./read-back.ts";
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
  return formatSyntax(parse(text, parser), parser, style);
}

/** Formats a text that has been parsed already. */
export function formatSyntax(syntax: SyntaxFile, parser: Parser, style: Style): Formatted {
  const draft = draftOf(syntax, parser, style);
  if (draft.kind === "refused") return draft;
  return readBack(syntax, draft.text === syntax.nodes.text ? syntax : parse(draft.text, parser), parser);
}

/** Gives the same results as `formatText`, but parses on all cores. */
export function formatTexts(texts: readonly string[], parser: Parser, style: Style): Formatted[] {
  const files = parser.parseAll(texts, false).map((syntax) => ({ syntax, draft: draftOf(syntax, parser, style) }));
  const changed = files.flatMap(({ syntax, draft }) =>
    draft.kind === "formatted" && draft.text !== syntax.nodes.text ? { syntax, text: draft.text } : [],
  );
  const parsed = parser.parseAll(
    changed.map(({ text }) => text),
    false,
  );
  const results = new Map(changed.map(({ syntax }, index) => [syntax, parsed[index]]));
  return files.map(({ syntax, draft }) =>
    draft.kind === "refused" ? draft : readBack(syntax, results.get(syntax) ?? syntax, parser),
  );
}

/** Lays the text out. The result has not been read back, and its imports are not sorted yet. */
function draftOf(parsed: SyntaxFile, parser: Parser, style: Style): Formatted {
  const syntax = withSeparators(parsed, parser);
  const error = firstSyntaxError(syntax);
  if (error !== null) return { kind: "refused", error };
  try {
    return { kind: "formatted", text: layOut(syntax, style) };
  } catch (thrown) {
    if (thrown instanceof Refusal) return { kind: "refused", error: thrown.diagnostic };
    throw thrown;
  }
}

/** Checks the draft against the original, then sorts its imports and checks those. */
function readBack(original: SyntaxFile, draft: SyntaxFile, parser: Parser): Formatted {
  const difference =
    draft === original ? null : firstDifference(withSeparators(original, parser), withSeparators(draft, parser));
  if (difference !== null) return refusalAt(difference);
  const { text } = draft.nodes;
  const sorted = sortImports(draft);
  if (sorted === null) return { kind: "formatted", text };
  const preambleOf = (whole: string): SyntaxFile => parse(whole.slice(0, sorted.end), parser);
  const isSame = haveSameImports(preambleOf(text), preambleOf(sorted.text));
  return isSame ? { kind: "formatted", text: sorted.text } : refusalAt(original.preamble.end);
}

function refusalAt(offset: number): Formatted {
  const message = "formatting would change more than the layout here, which is a bug in trlc";
  return { kind: "refused", error: { start: offset, end: offset + 1, code: "limit-exceeded", message } };
}

function parse(text: string, parser: Parser): SyntaxFile {
  const [syntax] = parser.parseAll([text], false);
  if (syntax === undefined) throw new Error("the parser left out a file");
  return syntax;
}
