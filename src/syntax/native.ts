import { loadAddon, threadCount } from "#grammar";
import type { Backend } from "./backend.ts";
import { codesOfSymbols } from "./kinds.ts";

export function nativeBackend(): Backend | undefined {
  const addon = loadAddon();
  if (addon === undefined) return undefined;
  const codes = codesOfSymbols(addon.symbolNames());
  return {
    name: "native",
    parseAll: (texts) => addon.parseAll(texts, codes, threadCount),
    createTree() {
      const tree = addon.createTree();
      return {
        update(text, { start, oldEnd, newEnd }) {
          const points = [start, oldEnd, newEnd].flatMap(({ index, row, column }) => [index, row, column]);
          return addon.updateTree(tree, text, codes, Uint32Array.from(points));
        },
        release: () => addon.releaseTree(tree),
      };
    },
  };
}
