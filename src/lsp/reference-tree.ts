// Converts the tree of references to the protocol's call hierarchy, and its counts to code lenses.

import {
  type CallHierarchyIncomingCall,
  type CallHierarchyItem,
  type CallHierarchyOutgoingCall,
  type CodeLens,
  SymbolKind,
} from "vscode-languageserver";
import type { Branch, ReferenceCount, TreeObject } from "../ide/reference-tree.ts";
import type { Documents } from "./documents.ts";
import { locationOf, rangeOf } from "./positions.ts";

/** The editor sends the item back to ask for its branches. Its name and file then find it, even after an edit. */
export function hierarchyItemOf(documents: Documents, object: TreeObject): CallHierarchyItem {
  const { name, type, preview, span, nameSpan } = object;
  return {
    ...locationOf(documents, span),
    name,
    kind: SymbolKind.Object,
    detail: preview === undefined ? type : `${type}: ${preview}`,
    selectionRange: rangeOf(documents, nameSpan),
  };
}

export function incomingCallOf(documents: Documents, { object, spans }: Branch): CallHierarchyIncomingCall {
  return { from: hierarchyItemOf(documents, object), fromRanges: spans.map((span) => rangeOf(documents, span)) };
}

export function outgoingCallOf(documents: Documents, { object, spans }: Branch): CallHierarchyOutgoingCall {
  return { to: hierarchyItemOf(documents, object), fromRanges: spans.map((span) => rangeOf(documents, span)) };
}

/** The protocol has no command that opens a call hierarchy, so the editor's own extension must define this one. */
export function codeLensOf(documents: Documents, { nameSpan, incoming, outgoing }: ReferenceCount): CodeLens {
  const { uri, range } = locationOf(documents, nameSpan);
  const title = `referred to by ${incoming}, refers to ${outgoing}`;
  return { range, command: { title, command: "trlc.showReferenceTree", arguments: [uri, range.start] } };
}
