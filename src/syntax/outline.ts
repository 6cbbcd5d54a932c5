import { conflictIn, unclosedCommentIn } from "./accidents.ts";
import { syntaxErrorAt } from "./expected.ts";
import { type Declaration, NO_ERROR_NODE, type SyntaxFile } from "./file.ts";
import type { Kind } from "./kinds.ts";
import type { Nodes } from "./nodes.ts";
import { readPreamble } from "./preamble.ts";
import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";
import { errorNodeIn } from "./unexpected.ts";

// This limit is far above any real document, and low enough that sections can be walked by recursion.
const DEEPEST_SECTION = 200;

const KINDS: Partial<Record<Kind, Declaration["kind"]>> = {
  enumeration_declaration: "enum",
  tuple_declaration: "tuple",
  record_declaration: "record",
  check_block: "checks",
  record_object: "object",
  intruding_object: "object",
  section_declaration: "section",
};

/** Finds the preamble and the declarations of a tree, and the place where each broken one breaks. */
export function outline(nodes: Nodes): SyntaxFile {
  const { preamble, rest } = readPreamble(nodes);
  return cutAtConflict({
    nodes,
    preamble,
    declarations: [
      ...preamble.strayNodes.map((base) => strayAmongImports(nodes, base)),
      ...declarationsOf(nodes, rest),
    ],
    unclosedComment: unclosedCommentIn(nodes),
  });
}

function strayAmongImports(nodes: Nodes, base: number): Declaration {
  return { kind: "stray", base, end: nodes.next(base), errorNode: base, section: null, syntaxError: null };
}

export function declarationsOf(nodes: Nodes, from: number): Declaration[] {
  const declarations: Declaration[] = [];
  const sections: Declaration[] = [];
  // Tokens skipped after a syntax error are part of that error. So may be an unmatched brace anywhere later.
  let skipping = false;
  let bracesInDoubt = false;

  for (let base = from; base < nodes.count;) {
    const nodeKind = nodes.kind(base);
    const section = sections.at(-1) ?? null;
    const kind = KINDS[nodeKind] ?? "stray";
    let end = nodes.next(base);
    let errorNode = base;
    let syntaxError: SyntaxDiagnostic | null = null;

    if (kind === "stray") {
      if (nodeKind === "}") sections.pop();
      const closesSection = nodeKind === "}" && !nodes.isEmpty(base);
      const isBrace = nodeKind === "}" || nodes.textOf(base) === "}";
      if (closesSection || (skipping && nodeKind === "skipped") || (isBrace && bracesInDoubt)) {
        if (closesSection) skipping = false;
        base = end;
        continue;
      }
      if (nodeKind === "}") syntaxError = syntaxErrorAt(nodes, section?.base ?? base, base);
    } else {
      if (kind === "section") end = base + 4;
      errorNode = errorNodeIn(nodes, base + 1, end);
      if (kind === "object" && errorNode !== NO_ERROR_NODE) end = endBeforeIntrudingObject(nodes, errorNode, end);
      if (kind === "section" && errorNode !== NO_ERROR_NODE) syntaxError = syntaxErrorAt(nodes, base, errorNode);
      if (kind === "section" && sections.length === DEEPEST_SECTION) syntaxError ??= tooDeep(nodes, base + 1);
    }

    const declaration = { kind, base, end, errorNode, section, syntaxError };
    declarations.push(declaration);
    if (kind === "section") sections.push(declaration);
    skipping = errorNode !== NO_ERROR_NODE;
    bracesInDoubt ||= skipping;
    base = end;
  }
  return declarations;
}

function endBeforeIntrudingObject(nodes: Nodes, from: number, end: number): number {
  while (from < end && nodes.kind(from) !== "intruding_object") from++;
  return from;
}

function tooDeep(nodes: Nodes, keyword: number): SyntaxDiagnostic {
  const message = `sections are nested more than ${DEEPEST_SECTION} deep, which is the limit`;
  return { start: nodes.start(keyword), end: nodes.end(keyword), code: "limit-exceeded", message };
}

/** Keeps only the declarations that end before a merge conflict, so that the conflict is the only error reported. */
export function cutAtConflict(file: SyntaxFile): SyntaxFile {
  const { nodes, preamble, declarations, markdown } = file;
  const syntaxError = conflictIn(nodes.text);
  if (syntaxError === null) return file;
  const isWhole = ({ end, errorNode }: Declaration): boolean =>
    errorNode === NO_ERROR_NODE && nodes.end(end - 1) <= syntaxError.start;
  const named = preamble.package !== null && preamble.package.start < syntaxError.start;
  return {
    nodes,
    preamble: {
      package: named ? preamble.package : null,
      imports: preamble.imports.filter(({ clause }) => clause.end <= syntaxError.start),
      syntaxErrors: [syntaxError],
      hasLexicalError: false,
      strayNodes: [],
      end: Math.min(preamble.end, syntaxError.start),
    },
    declarations: declarations.filter(isWhole),
    unclosedComment: null,
    markdown: markdown && { ...markdown, diagnostics: [] },
  };
}
