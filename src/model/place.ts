import type { Source, Span } from "../syntax/source.ts";

/** A declaration in one version of its file. */
export interface Unit {
  /** The id is the same for this declaration in every version of the file, wherever the declaration moves. */
  readonly id: string;
  readonly source: Source;
  /** The declaration's node in the file's syntax. */
  readonly base: number;
}

/** A node of a declaration, counted from the declaration's own. Layout and comments do not change the count. */
export interface Place {
  readonly unit: Unit;
  readonly node: number;
}

export function spanAt({ unit: { source, base }, node }: Place): Span {
  const { nodes } = source.syntax;
  return { source, start: nodes.start(base + node), end: nodes.end(base + node) };
}
