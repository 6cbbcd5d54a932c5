import type { Edit } from "./edit.ts";

/** A backend runs the grammar. It returns a tree as the table that `Nodes` reads, or null if it has an ERROR node. */
export interface Backend {
  readonly name: "native" | "wasm";
  parseAll(texts: readonly string[]): (Uint32Array | null)[];
  createTree(): KeptTree;
}

/** A tree that is kept so that the next version of its text can be parsed incrementally. A new one is empty. */
export interface KeptTree {
  update(text: string, edit: Edit): Uint32Array | null;
  release(): void;
}
