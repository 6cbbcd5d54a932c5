// Converts symbols and folds to the protocol's types.

import {
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import { linesOf } from "../engine/reporting.ts";
import type { Fold, OutlineKind, OutlineSymbol, WorkspaceSymbol } from "../ide/outline.ts";
import type { Source } from "../syntax/source.ts";
import type { Documents } from "./documents.ts";
import { locationOf, rangeOf } from "./positions.ts";

const SYMBOL_KINDS: Record<OutlineKind, SymbolKind> = {
  enum: SymbolKind.Enum,
  tuple: SymbolKind.Struct,
  record: SymbolKind.Class,
  component: SymbolKind.Field,
  literal: SymbolKind.EnumMember,
  object: SymbolKind.Object,
  checks: SymbolKind.Function,
  section: SymbolKind.Namespace,
};

export function symbolTreeOf(documents: Documents, symbols: readonly OutlineSymbol[]): DocumentSymbol[] {
  return symbols.map(({ name, kind, span, nameSpan, detail, children }) => ({
    name,
    kind: SYMBOL_KINDS[kind],
    range: rangeOf(documents, span),
    selectionRange: rangeOf(documents, nameSpan),
    detail,
    children: children && symbolTreeOf(documents, children),
  }));
}

/** Flattens an outline for an editor that does not support a tree of symbols. */
export function symbolListOf(
  documents: Documents,
  symbols: readonly OutlineSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, span, children = [] }) => [
    { name, kind: SYMBOL_KINDS[kind], containerName, location: locationOf(documents, span) },
    ...symbolListOf(documents, children, name),
  ]);
}

export function symbolInformationOf(documents: Documents, symbol: WorkspaceSymbol): SymbolInformation {
  const { name, kind, nameSpan } = symbol;
  return { name, kind: SYMBOL_KINDS[kind], containerName: symbol.package, location: locationOf(documents, nameSpan) };
}

export function foldingRangesOf({ syntax }: Source, folds: readonly Fold[]): FoldingRange[] {
  const lines = linesOf(syntax);
  return folds
    .map(({ start, end, isImports }) => ({
      startLine: lines.lineAt(start) - 1,
      endLine: lines.lineAt(end) - 1,
      kind: isImports === true ? FoldingRangeKind.Imports : undefined,
    }))
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((a, b) => a.startLine - b.startLine);
}
