// The fixes that add an import to a file or take one away.

import { type Fix, markSafe, replacement, type TextEdit } from "../diagnostics/diagnostic.ts";
import { commentsBetween } from "../syntax/comments.ts";
import type { Import, SyntaxFile } from "../syntax/file.ts";
import { onlyPlainImport } from "../syntax/markdown/file.ts";
import { endOfLine } from "../syntax/markdown/lines.ts";

type Clause = Pick<Import, "name" | "wildcard">;

export function addImport(syntax: SyntaxFile, name: string): Fix {
  const fix = { title: `Import ${name}`, edits: [importEdit(syntax, [name])] };
  return markedFor(syntax, [...syntax.preamble.imports, { name, wildcard: false }], fix);
}

/** Inserts imports after the last clause of the preamble, and after the comments on its line. */
export function importEdit({ nodes, preamble, markdown }: SyntaxFile, names: readonly string[]): TextEdit {
  const { text } = nodes;
  let { end } = preamble;
  if (markdown === undefined) {
    let next = 0;
    while (next < nodes.count && nodes.start(next) < end) next = nodes.next(next);
    for (const comment of commentsBetween(text, end, next < nodes.count ? nodes.start(next) : text.length)) {
      if (comment.start <= endOfLine(text, end)) end = comment.end;
    }
  }
  return { start: end, end, text: names.map((name) => `\nimport ${name}`).join("") };
}

export function removeImport(syntax: SyntaxFile, removed: Import): Fix {
  const others = syntax.preamble.imports.filter((each) => each !== removed);
  return markedFor(syntax, others, replacement(withItsLine(syntax.nodes.text, removed), "", "Remove the import"));
}

export function dropWildcard(syntax: SyntaxFile, changed: Import): Fix {
  const imports = syntax.preamble.imports.map((each) => (each === changed ? { ...each, wildcard: false } : each));
  return markedFor(syntax, imports, replacement(changed.clause, `import ${changed.name}`));
}

/** A clause that is alone on its line takes the line with it, and one of the blank lines if it lies between two. */
function withItsLine(text: string, { clause }: Import): Import["clause"] {
  const start = text.lastIndexOf("\n", clause.start) + 1;
  const end = endOfLine(text, clause.end);
  const after = text.slice(clause.end, end);
  if (text.slice(start, clause.start).trim() !== "") return clause;
  if (after.trim() !== "") return { start: clause.start, end: end - after.trimStart().length };
  const isBetweenBlanks = text[start - 2] === "\n" && text[end + 1] === "\n";
  return { start, end: Math.min(text.length, end + 1 + Number(isBetweenBlanks)) };
}

/** In Markdown, a type name without a prefix is looked up in the file's only import, if it has just one. */
function markedFor({ nodes, preamble, declarations, markdown }: SyntaxFile, imports: readonly Clause[], fix: Fix): Fix {
  const changesTypeNames =
    markdown !== undefined &&
    onlyPlainImport({ imports }) !== onlyPlainImport(preamble) &&
    declarations.some(({ kind, base }) => kind === "object" && nodes.kind(base + 2) !== ".");
  return changesTypeNames ? fix : markSafe(fix);
}
