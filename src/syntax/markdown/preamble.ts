// Reads the package heading and the imports.

import { type Import, NO_ERROR_NODE, type PackageName, type Preamble, type MarkdownDiagnostic } from "../file.ts";
import type { Nodes } from "../nodes.ts";
import type { SyntaxDiagnostic } from "../../diagnostics/diagnostic.ts";
import { errorNodeIn } from "../unexpected.ts";
import { type Extent, type Line, textOf, titleOf, trimmed } from "./lines.ts";
import { dottedNameError } from "./names.ts";
import type { Region } from "./places.ts";
import type { Table } from "./table.ts";

export interface Output {
  readonly table: Table;
  readonly diagnostics: MarkdownDiagnostic[];
  readonly regions: Region[];
}

export const SECOND_PACKAGE = "a file has one '#' heading, which names its package; other headings begin with '##'";

const IMPORT = "import";

/** `rest` is the index of the first line after the preamble. */
export function readPreamble(
  lines: readonly Line[],
  output: Output,
  parse: (text: string) => Nodes,
): { readonly preamble: Preamble; readonly rest: number } {
  const { text } = output.table;
  const heading = readPackage(lines[0], output);
  if ("syntaxErrors" in heading) return { preamble: heading, rest: lines.length };

  const imports: Import[] = [];
  let rest = 1;
  let end = lines[0]?.end ?? 0;
  for (let line; (line = lines[rest]) !== undefined; rest++) {
    if (line.level === 1) {
      const { start } = line;
      output.diagnostics.push({
        kind: "error",
        start,
        end: line.end,
        code: "invalid-heading",
        message: SECOND_PACKAGE,
      });
      end = line.end;
      continue;
    }
    const parts = splitAtBreakTags(text, line);
    if (!parts.every((part) => textOf(text, part).startsWith("import "))) break;
    const clauses = parts.map((part) =>
      /^import\s+\S+$/.test(textOf(text, part))
        ? readImport(part, output)
        : parseImport(part, output, parse(textOf(text, part))),
    );
    if (clauses.includes(null)) break;
    for (const clause of clauses) {
      if (clause !== null && "message" in clause) return { preamble: broken(clause, true), rest: lines.length };
      if (clause !== null) imports.push(clause);
    }
    if (parts.length > 0) end = line.end;
  }
  return {
    preamble: { package: heading, imports, syntaxErrors: [], hasLexicalError: false, strayNodes: [], end },
    rest,
  };
}

/** Among the imports, `<br>` ends a line and `</br>` is ignored. In a comment they are only text. */
function splitAtBreakTags(text: string, line: Line): Extent[] {
  const [code = ""] = textOf(text, line).split(/\/[/*]/, 1);
  const parts = [];
  let from = line.start;
  for (const { 0: tag, index } of code.matchAll(/<br\s*\/?>|<\/br>/gi)) {
    parts.push(trimmed(text, from, line.start + index));
    from = line.start + index + tag.length;
  }
  const last = trimmed(text, from, line.end);
  const isOnlyComment = parts.length > 0 && textOf(text, last).startsWith("//");
  return [...parts, ...(isOnlyComment ? [] : [last])].filter(({ start, end }) => start < end);
}

function readPackage(line: Line | undefined, { table, regions }: Output): PackageName | Preamble {
  const { text } = table;
  const message = "expected the file to begin with '# ' and the name of its package";
  if (line === undefined)
    return broken({ start: 0, end: 0, code: "missing-package", message: `${message}, but it is empty` }, false);
  if (line.level !== 1 || text[line.start + 1] !== " ") {
    if (!/^#(?: |$)/.test(textOf(text, line)))
      return broken({ start: 0, end: 0, code: "missing-package", message }, false);
    regions.push({ start: line.start, end: line.end, style: "caret" });
    return broken(
      { start: line.start, end: line.end, code: "missing-package", message: `${message}, in column 1` },
      true,
    );
  }

  const name = titleOf(text, line);
  if (/\s/.test(textOf(text, name))) {
    return broken(
      { ...name, code: "invalid-heading", message: "the first heading is the name of the package, which is one word" },
      true,
    );
  }
  regions.push({ start: line.start, end: line.end, style: "caret" });
  const syntaxError = dottedNameError(text, name, "a package");
  if (syntaxError !== null) return broken(syntaxError, true);
  const node = table.add("package_indication", line.start, line.end);
  table.add("package", line.start, line.start + 1);
  table.addName(name);
  table.close(node);
  return packageName(textOf(text, name), name.start);
}

function readImport({ start, end }: Extent, { table, regions }: Output): Import | SyntaxDiagnostic {
  const { text } = table;
  const written = trimmed(text, start + IMPORT.length, end);
  const wildcard = textOf(text, written).endsWith(".*");
  const name = { start: written.start, end: wildcard ? end - 2 : end };
  regions.push({ start, end, style: "caret" });
  const syntaxError = dottedNameError(text, name, "a package");
  if (syntaxError !== null) return syntaxError;
  const node = table.add("import_clause", start, end);
  table.add("import", start, start + IMPORT.length);
  table.addName(name);
  if (wildcard) {
    table.add(".", end - 2, end - 1);
    table.add("*", end - 1, end);
  }
  table.close(node);
  return { ...packageName(textOf(text, name), name.start), wildcard, clause: { start, end } };
}

/** Reads an import that has a comment or blanks in it as ordinary TRLC. Returns null if the line is no such import. */
function parseImport(line: Extent, { table, regions }: Output, nodes: Nodes): Import | null {
  const { count } = nodes;
  if (nodes.kind(0) !== "import_clause" || nodes.next(0) < count || errorNodeIn(nodes, 1, count) !== NO_ERROR_NODE)
    return null;
  table.copy(nodes, 0, count, line.start);
  regions.push({ start: line.start, end: line.end, style: "exact" });
  const segments = nodes.children(0).filter((child) => nodes.kind(child) === "identifier");
  return {
    ...packageName(segments.map((segment) => nodes.textOf(segment)).join("."), line.start + nodes.start(2)),
    wildcard: nodes.kind(count - 1) === "*",
    clause: { start: line.start, end: line.start + nodes.end(0) },
  };
}

function packageName(name: string, start: number): PackageName {
  return { name, start, end: start + `${name}.`.indexOf(".") };
}

function broken(syntaxError: SyntaxDiagnostic, hasLexicalError: boolean): Preamble {
  return { package: null, imports: [], syntaxErrors: [syntaxError], hasLexicalError, strayNodes: [], end: 0 };
}
