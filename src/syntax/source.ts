import type { SyntaxFile } from "./file.ts";

/** One version of one file. */
export interface Source {
  /** Identifies the file however its path is spelled. The spelling to print is attached when reporting. */
  readonly key: string;
  readonly syntax: SyntaxFile;
}

/** UTF-16 offsets into the text of a source; the end is exclusive. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** The text that a node of the source covers. */
export function spanOfNode(source: Source, node: number): Span {
  const { nodes } = source.syntax;
  return { source, start: nodes.start(node), end: nodes.end(node) };
}
