import type { RecordType, TypeTable } from "../model/types.ts";
import { type Declaration, NO_ERROR_NODE } from "../syntax/file.ts";
import type { Nodes } from "../syntax/nodes.ts";
import type { Source } from "../syntax/source.ts";
import type { RecordObject } from "./object.ts";
import { objectNameNode } from "./read-object.ts";

/** An object of the file's earlier version that reading a declaration again would only reproduce. */
export interface ReusedObject {
  readonly object: RecordObject;
  readonly type: RecordType;
  readonly prefixes: readonly string[];
}

interface Earlier {
  readonly source: Source;
  readonly layoutHashes: ReadonlyMap<string, string>;
  readonly entries: readonly {
    readonly object: RecordObject;
    readonly declaration: Declaration;
    readonly prefixes: readonly string[] | null;
  }[];
}

/** The finder is fastest when asked in source order, as the object to reuse then mostly follows the last one. */
export function createReuseFinder(
  source: Source,
  earlier: Earlier,
  types: TypeTable,
): (declaration: Declaration) => ReusedObject | undefined {
  const { nodes } = source.syntax;
  const oldNodes = earlier.source.syntax.nodes;
  const unchanged = new Map<string, RecordType>();
  for (const [name, layoutHash] of earlier.layoutHashes) {
    const type = types.get(name);
    if (type?.kind === "record" && type.layoutHash === layoutHash) unchanged.set(name, type);
  }
  let next = 0;
  let ordinals: Map<string, number> | undefined;

  return (declaration) => {
    const nameNode = objectNameNode(source, declaration);
    if (nameNode === undefined || declaration.errorNode !== NO_ERROR_NODE) return undefined;
    const name = nodes.textOf(nameNode);
    if (earlier.entries[next]?.object.name !== name) {
      ordinals ??= new Map(earlier.entries.map(({ object }, ordinal) => [object.name, ordinal]));
      const ordinal = ordinals.get(name);
      if (ordinal === undefined) return undefined;
      next = ordinal;
    }
    const entry = earlier.entries[next++];
    const type = entry && unchanged.get(entry.object.type);
    if (entry === undefined || entry.prefixes === null || type === undefined) return undefined;
    const isSame = haveSameSyntax(nodes, declaration, oldNodes, entry.declaration);
    return isSame ? { object: entry.object, type, prefixes: entry.prefixes } : undefined;
  };
}

function haveSameSyntax(nodes: Nodes, { base, end }: Declaration, oldNodes: Nodes, old: Declaration): boolean {
  if (end - base !== old.end - old.base) return false;
  const text = nodes.text.slice(nodes.start(base), nodes.end(end - 1));
  if (text === oldNodes.text.slice(oldNodes.start(old.base), oldNodes.end(old.end - 1))) return true;
  // The kinds of the nodes matter in Markdown, where the same characters are one value in a cell and another in a TRLC line.
  for (let node = base, oldNode = old.base; node < end; node++, oldNode++) {
    if (nodes.kind(node) !== oldNodes.kind(oldNode)) return false;
    if (nodes.isToken(node) && nodes.textOf(node) !== oldNodes.textOf(oldNode)) return false;
  }
  return true;
}
