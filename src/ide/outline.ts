// Lists a file's symbols and folds. Both need only syntax, so they also work in a file that no project checks.

import { typeNameNode } from "../model/package-index.ts";
import { objectNameNode } from "../objects/read-object.ts";
import type { Declaration } from "../syntax/file.ts";
import type { Kind } from "../syntax/kinds.ts";
import { type Source, type Span, spanOfNode } from "../syntax/source.ts";
import { bestMatches } from "./matching.ts";
import type { SymbolKind } from "./symbol-kind.ts";
import type { CheckedWorkspace } from "./workspace.ts";

export type OutlineKind = SymbolKind | "checks" | "section";

export interface OutlineSymbol {
  readonly name: string;
  readonly kind: OutlineKind;
  /** The span of the whole declaration. */
  readonly span: Span;
  readonly nameSpan: Span;
  /** The name of the type, if the symbol is a record object. */
  readonly detail?: string;
  /** Only declarations have children; their members do not. */
  readonly children?: readonly OutlineSymbol[];
}

export interface WorkspaceSymbol {
  readonly name: string;
  readonly kind: OutlineKind;
  readonly package: string;
  readonly nameSpan: Span;
}

/** A range of offsets that an editor may collapse if it covers several lines. */
export interface Fold {
  readonly start: number;
  readonly end: number;
  readonly isImports?: boolean;
}

// A search result can be cut short, because the editor asks again as the query grows.
const MAX_SYMBOLS = 500;

const MEMBER_KINDS: Partial<Record<Kind, SymbolKind>> = {
  enumeration_literal: "literal",
  field_declaration: "component",
  component_declaration: "component",
};

interface Heading {
  readonly name: string;
  readonly kind: OutlineKind;
  /** The token that holds the name. */
  readonly node: number;
}

export function outline(source: Source): OutlineSymbol[] {
  const { nodes, declarations } = source.syntax;
  const symbolOf = (first: number, last: number, { name, kind, node }: Heading): OutlineSymbol => ({
    name,
    kind,
    span: { source, start: nodes.start(first), end: nodes.end(last) },
    nameSpan: spanOfNode(source, node),
  });

  const top: OutlineSymbol[] = [];
  const sections = new Map<Declaration | null, OutlineSymbol[]>();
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

/** Searches the declarations of all projects by name, and lists the best matches first. */
export function workspaceSymbols({ projects }: CheckedWorkspace, query: string): WorkspaceSymbol[] {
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
  return best.slice(0, MAX_SYMBOLS).map(({ heading: { name, kind, node }, source, owner }) => ({
    name,
    kind,
    package: owner,
    nameSpan: spanOfNode(source, node),
  }));
}

export function folds({ syntax: { nodes, preamble, declarations } }: Source): Fold[] {
  const found: Fold[] = declarations.map((each) => ({
    start: nodes.start(each.base),
    end: nodes.end(lastNodeOf(each)),
  }));
  const [firstImport] = preamble.imports;
  if (firstImport) found.push({ start: firstImport.start, end: preamble.end, isImports: true });
  for (let node = 0; node < nodes.count; node++) {
    const kind = nodes.kind(node);
    if (kind === "string" || kind === "text") found.push({ start: nodes.start(node), end: nodes.end(node) });
  }
  return found;
}

/**
 * Returns the node at whose end a declaration ends. For a section that is its root, since its other nodes are only
 * its heading. Elsewhere it is the last node, since the root of an unclosed object also covers the next object.
 */
function lastNodeOf({ kind, base, end }: Declaration): number {
  return kind === "section" ? base : end - 1;
}

function headingOf(source: Source, declaration: Declaration): Heading | undefined {
  const { nodes } = source.syntax;
  const named = (node: number | undefined, kind: OutlineKind, spell = (text: string) => text): Heading | undefined =>
    node === undefined || node >= declaration.errorNode ? undefined : { name: spell(nodes.textOf(node)), kind, node };
  switch (declaration.kind) {
    case "enum":
      return named(typeNameNode(source, declaration), "enum");
    case "tuple":
      return named(typeNameNode(source, declaration), "tuple");
    case "record":
      return named(typeNameNode(source, declaration), "record");
    case "checks":
      return named(declaration.base + 2, "checks", (name) => `checks ${name}`);
    case "section":
      // Editors reject a symbol with a blank name.
      return named(declaration.base + 2, "section", () => nodes.stringOf(declaration.base + 2).trim() || '""');
    case "object":
      return named(objectNameNode(source, declaration), "object");
    case "stray":
      return undefined;
  }
}
