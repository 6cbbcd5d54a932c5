// Symbols and folds. They go by syntax alone, so they also work in a file that no project checks.

import {
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import { linesOf } from "../engine/reporting.ts";
import { typeNameNode } from "../model/package-index.ts";
import { objectNameNode } from "../objects/read-object.ts";
import type { Declaration } from "../syntax/file.ts";
import type { Kind } from "../syntax/kinds.ts";
import type { Source } from "../syntax/source.ts";
import { type Documents, uriOf } from "./documents.ts";
import { bestMatches } from "./matching.ts";
import { locationOf, rangeOf } from "./positions.ts";
import type { View } from "./view.ts";

// The editor asks again as the query grows.
const MOST_SYMBOLS = 500;

const MEMBER_KINDS: Partial<Record<Kind, SymbolKind>> = {
  enumeration_literal: SymbolKind.EnumMember,
  field_declaration: SymbolKind.Field,
  component_declaration: SymbolKind.Field,
};

interface Heading {
  readonly name: string;
  readonly kind: SymbolKind;
  /** The token that names it. */
  readonly node: number;
}

export function documentSymbols(documents: Documents, source: Source): DocumentSymbol[] {
  const { nodes, declarations } = source.syntax;
  const symbolOf = (whole: number, last: number, { name, kind, node }: Heading): DocumentSymbol => ({
    name,
    kind,
    range: rangeOf(documents, { source, start: nodes.start(whole), end: nodes.end(last) }),
    selectionRange: rangeOf(documents, { source, start: nodes.start(node), end: nodes.end(node) }),
  });

  const top: DocumentSymbol[] = [];
  const sections = new Map<Declaration | null, DocumentSymbol[]>();
  for (const declaration of declarations) {
    const heading = headingOf(source, declaration);
    if (heading === undefined) continue;
    const children = (declaration.kind === "object" ? [] : nodes.children(declaration.base)).flatMap((member) => {
      const [kind, node] = [MEMBER_KINDS[nodes.kind(member)], member + 1];
      return kind === undefined || nodes.isEmpty(node)
        ? []
        : [symbolOf(member, member, { name: nodes.textOf(node), kind, node })];
    });
    if (declaration.kind === "section") sections.set(declaration, children);
    const symbol = symbolOf(declaration.base, lastNodeOf(declaration), heading);
    const detail = declaration.kind === "object" ? nodes.textOf(heading.node - 1) : undefined;
    (sections.get(declaration.section) ?? top).push({ ...symbol, detail, children });
  }
  return top;
}

/** For an editor that takes no tree. */
export function flattened(
  documents: Documents,
  source: Source,
  symbols: readonly DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri: uriOf(documents, source.key), range } },
    ...flattened(documents, source, children, name),
  ]);
}

export function workspaceSymbols({ documents, projects }: View, query: string): SymbolInformation[] {
  const sources = new Set(
    projects.flatMap(({ analysis }) => Array.from(analysis.project.files.values(), (file) => file.source)),
  );
  const all = [...sources].flatMap((source) =>
    source.syntax.declarations.flatMap((declaration) => {
      const heading = declaration.kind === "checks" ? undefined : headingOf(source, declaration);
      const owner = source.syntax.preamble.package?.name ?? "";
      return heading === undefined ? [] : [{ heading, source, owner }];
    }),
  );
  const isQualified = query.includes(".");
  const best = bestMatches(
    all,
    ({ heading, owner }) => (isQualified ? `${owner}.${heading.name}` : heading.name),
    query,
  );
  return best.slice(0, MOST_SYMBOLS).map(({ heading: { name, kind, node }, source, owner }) => {
    const { nodes } = source.syntax;
    const location = locationOf(documents, { source, start: nodes.start(node), end: nodes.end(node) });
    return { name, kind, containerName: owner, location };
  });
}

export function foldingRanges({ syntax }: Source): FoldingRange[] {
  const { nodes, preamble, declarations } = syntax;
  const lines = linesOf(syntax);
  const fold = (start: number, end: number): FoldingRange => ({
    startLine: lines.lineAt(start) - 1,
    endLine: lines.lineAt(end) - 1,
  });
  const folds = declarations.map((each) => fold(nodes.start(each.base), nodes.end(lastNodeOf(each))));
  const [firstImport] = preamble.imports;
  if (firstImport) folds.push({ ...fold(firstImport.start, preamble.end), kind: FoldingRangeKind.Imports });
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.kind(node) === "string" || nodes.kind(node) === "text")
      folds.push(fold(nodes.start(node), nodes.end(node)));
  }
  return folds.filter(({ startLine, endLine }) => endLine > startLine).sort((a, b) => a.startLine - b.startLine);
}

/** A section's own nodes are only its heading, and the node of an unclosed object covers the next one too. */
function lastNodeOf({ kind, base, end }: Declaration): number {
  return kind === "section" ? base : end - 1;
}

function headingOf(source: Source, declaration: Declaration): Heading | undefined {
  const { nodes } = source.syntax;
  const named = (node: number | undefined, kind: SymbolKind, spell = (text: string) => text): Heading | undefined =>
    node === undefined || node >= declaration.errorNode ? undefined : { name: spell(nodes.textOf(node)), kind, node };
  switch (declaration.kind) {
    case "enum":
      return named(typeNameNode(source, declaration), SymbolKind.Enum);
    case "tuple":
      return named(typeNameNode(source, declaration), SymbolKind.Struct);
    case "record":
      return named(typeNameNode(source, declaration), SymbolKind.Class);
    case "checks":
      return named(declaration.base + 2, SymbolKind.Function, (name) => `checks ${name}`);
    case "section":
      // The protocol forbids a blank name.
      return named(
        declaration.base + 2,
        SymbolKind.Namespace,
        () => nodes.stringOf(declaration.base + 2).trim() || '""',
      );
    case "object":
      return named(objectNameNode(source, declaration), SymbolKind.Object);
    case "stray":
      return undefined;
  }
}
