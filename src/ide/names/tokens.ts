// Finds the declaration or token at an offset.

import { countWhile } from "../../syntax/binary-search.ts";
import type { Declaration, SyntaxFile } from "../../syntax/file.ts";
import type { Nodes } from "../../syntax/nodes.ts";

/** A declaration, with the tokens after it that its syntax error has cut off. */
export interface DeclarationExtent {
  readonly declaration: Declaration;
  /** The node at which the next declaration begins. */
  readonly limit: number;
}

/** Finds the last declaration that begins at or before the offset. */
export function extentAt({ nodes, declarations }: SyntaxFile, offset: number): DeclarationExtent | undefined {
  const count = countWhile(declarations.length, (index) => nodes.start(declarations[index]?.base ?? 0) <= offset);
  const declaration = declarations[count - 1];
  return declaration && { declaration, limit: declarations[count]?.base ?? nodes.count };
}

/** Finds the first token that ends after the offset, or `nodes.count`. It fails on Markdown's unordered nodes. */
export function tokenAt(nodes: Nodes, offset: number): number {
  const next = countWhile(nodes.count, (node) => nodes.start(node) <= offset);
  const before = nodes.tokenBefore(next);
  return before >= 0 && nodes.end(before) > offset ? before : nodes.tokenFrom(next);
}

export function isStringToken(nodes: Nodes, token: number): boolean {
  const kind = nodes.kind(token);
  return kind === "string" || (kind === "skipped" && /["']/.test(nodes.text[nodes.start(token)] ?? ""));
}

/** Whether the end of this part of a Markup_String lies in a list of links. */
export function endsInLinks(text: string): boolean {
  return text.lastIndexOf("[[") > text.lastIndexOf("]]");
}
