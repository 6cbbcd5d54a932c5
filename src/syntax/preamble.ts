import { syntaxErrorAt } from "./expected.ts";
import { type Import, NO_ERROR_NODE, type PackageName, type Preamble } from "./file.ts";
import { lexicalErrorAt } from "./lexical.ts";
import type { Nodes } from "./nodes.ts";
import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";
import { errorNodeIn, unexpected } from "./unexpected.ts";

/** Reads the package indication and the imports. `rest` is the first node after them. */
export function readPreamble(nodes: Nodes): { readonly preamble: Preamble; readonly rest: number } {
  if (nodes.kind(0) !== "package_indication") {
    const syntaxError = unexpected(nodes, 0, "the file to begin with 'package' and a name");
    const hasLexicalError = lexicalErrorAt(nodes, nodes.tokenFrom(0)) !== null;
    return {
      preamble: {
        package: null,
        imports: [],
        syntaxErrors: [hasLexicalError ? syntaxError : { ...syntaxError, code: "missing-package" }],
        hasLexicalError,
        strayNodes: [],
        end: 0,
      },
      rest: nodes.count,
    };
  }

  let name: PackageName | null = null;
  const imports: Import[] = [];
  const syntaxErrors: SyntaxDiagnostic[] = [];
  const strayNodes: number[] = [];
  let node = 0;
  let end;
  do {
    const errorNode = errorNodeIn(nodes, node + 1, nodes.next(node));
    const clause = { start: nodes.start(node), end: nodes.end(node) };
    if (errorNode !== NO_ERROR_NODE) syntaxErrors.push(syntaxErrorAt(nodes, node, errorNode));
    else if (node === 0) name = packageName(nodes, node);
    else imports.push({ ...packageName(nodes, node), wildcard: nodes.kind(nodes.next(node) - 1) === "*", clause });
    end = clause.end;
    node = nodes.next(node);

    let after = node;
    while (nodes.kind(after) === "skipped") after++;
    if (errorNode !== NO_ERROR_NODE) {
      node = after;
    } else if (after > node && lexicalErrorAt(nodes, node) !== null) {
      syntaxErrors.push(unexpected(nodes, node, "'import' or a declaration"));
      node = after;
    } else if (after > node && nodes.kind(after) === "import_clause") {
      strayNodes.push(node);
      node = after;
    }
  } while (nodes.kind(node) === "import_clause");

  return { preamble: { package: name, imports, syntaxErrors, hasLexicalError: false, strayNodes, end }, rest: node };
}

function packageName(nodes: Nodes, clause: number): PackageName {
  const segments = nodes.children(clause).filter((child) => nodes.kind(child) === "identifier");
  const name = segments.map((segment) => nodes.textOf(segment)).join(".");
  return { name, start: nodes.start(clause + 2), end: nodes.end(clause + 2) };
}
