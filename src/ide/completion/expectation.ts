import type { Wanted } from "../../model/observer.ts";
import type { Component, RecordType } from "../../model/types.ts";
import type { Nodes } from "../../syntax/nodes.ts";

/** The kind of name or value that may be written at the cursor. */
export type Expectation =
  | Wanted
  | { readonly kind: "import" | "package" | "extends" | "object type" | "type row" | "link" }
  | { readonly kind: "keyword"; readonly words: readonly string[] }
  | { readonly kind: "either"; readonly options: readonly Expectation[] }
  | { readonly kind: "association"; readonly unset: readonly Component[] };

/** Expects a component that is not among the object's tokens `names`. The name being typed at `offset` is ignored. */
export function unsetComponents(nodes: Nodes, type: RecordType, names: readonly number[], offset: number): Expectation {
  const set = new Set(names.filter((node) => nodes.start(node) !== offset).map((node) => nodes.textOf(node)));
  const unset = type.components.filter(({ name, index }) => !set.has(name) && !type.frozen.has(index));
  return { kind: "association", unset };
}
