// Converts highlights to the protocol's semantic tokens.

import {
  SemanticTokenModifiers,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
  SemanticTokenTypes,
} from "vscode-languageserver";
import type { Highlight, HighlightKind } from "../ide/highlighting.ts";
import type { Documents } from "./documents.ts";
import { rangeOf } from "./positions.ts";

// Only the protocol's standard types are used, as every colour theme knows those.
const TOKEN_TYPES: Record<HighlightKind, SemanticTokenTypes> = {
  package: SemanticTokenTypes.namespace,
  record: SemanticTokenTypes.class,
  tuple: SemanticTokenTypes.struct,
  enum: SemanticTokenTypes.enum,
  literal: SemanticTokenTypes.enumMember,
  component: SemanticTokenTypes.property,
  object: SemanticTokenTypes.variable,
  variable: SemanticTokenTypes.parameter,
};

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: Object.values(TOKEN_TYPES),
  tokenModifiers: [SemanticTokenModifiers.declaration, SemanticTokenModifiers.readonly],
};

// A token has one bit for each modifier of the legend.
const DECLARATION = 1;
const READONLY = 2;

export function semanticTokensOf(documents: Documents, highlights: readonly Highlight[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { span, kind, declares } of highlights) {
    const { line, character } = rangeOf(documents, span).start;
    const modifiers = (declares ? DECLARATION : 0) | (kind === "object" ? READONLY : 0);
    builder.push(line, character, span.end - span.start, LEGEND.tokenTypes.indexOf(TOKEN_TYPES[kind]), modifiers);
  }
  return { data: builder.build().data };
}
