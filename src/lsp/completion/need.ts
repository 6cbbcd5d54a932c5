import type { Wanted } from "../../model/observer.ts";
import type { Component, RecordType } from "../../model/types.ts";
import type { Nodes } from "../../syntax/nodes.ts";

/** What may be written at the cursor. */
export type Need =
  | Wanted
  | { readonly kind: "import" | "package" | "extends" | "object type" | "type row" | "link" }
  | { readonly kind: "association"; readonly unset: readonly Component[] };

/** `names` are the tokens that name a component in the object. The one at `offset` is being typed. */
export function unsetComponents(nodes: Nodes, type: RecordType, names: readonly number[], offset: number): Need {
  const set = new Set(names.filter((node) => nodes.start(node) !== offset).map((node) => nodes.textOf(node)));
  const unset = type.components.filter(({ name, index }) => !set.has(name) && !type.frozen.has(index));
  return { kind: "association", unset };
}
