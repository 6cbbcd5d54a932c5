import type { Edit } from "./edit.ts";

/** One way to run the grammar. Trees come back as the table that `Nodes` reads, or null if they hold an ERROR node. */
export interface Backend {
  readonly name: "native" | "wasm";
  parseAll(texts: readonly string[]): (Uint32Array | null)[];
  createTree(): KeptTree;
}

/** A tree that is kept so that the next version of its text can be parsed from it. It starts empty. */
export interface KeptTree {
  update(text: string, edit: Edit): Uint32Array | null;
  release(): void;
}
