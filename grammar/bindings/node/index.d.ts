/** Holds the tree of the text that it was last updated with, if any. */
export interface NativeTree {
  readonly brand: unique symbol;
}

/**
 * Trees come back flat, in the layout that flatten.h describes. `kinds` maps each symbol to the kind to record for it.
 * Null stands for a tree with an ERROR or MISSING node, which the scanner is meant to rule out.
 */
export interface Addon {
  symbolNames(): string[];
  parseAll(texts: readonly string[], kinds: Uint8Array, threads: number): (Uint32Array | null)[];
  createTree(): NativeTree;
  /** `edit` has the offset, row and column of the change's start, old end and new end, in UTF-16 units. */
  updateTree(tree: NativeTree, text: string, kinds: Uint8Array, edit: Uint32Array): Uint32Array | null;
  releaseTree(tree: NativeTree): void;
}

/** The addon, unless it was not built, cannot be loaded, or `TRLC_PARSER` is `wasm`. */
export function loadAddon(): Addon | undefined;

/** The same grammar, for web-tree-sitter. */
export const wasmPath: string;

export const threadCount: number;
