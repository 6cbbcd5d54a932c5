import { wasmPath } from "#grammar";
import { Edit, Language, Parser, type Tree } from "web-tree-sitter";
import type { Backend } from "./backend.ts";
import { codesOfSymbols, isTokenCode } from "./kinds.ts";
import { NODE_SIZE } from "./nodes.ts";

export async function wasmBackend(): Promise<Backend> {
  await Parser.init();
  const language = await Language.load(wasmPath);
  const parser = new Parser().setLanguage(language);
  const codes = codesOfSymbols(language.types);
  return {
    name: "wasm",
    parseAll: (texts) =>
      texts.map((text) => {
        const tree = parser.parse(text);
        const table = flatten(tree, codes);
        tree?.delete();
        return table;
      }),
    createTree() {
      let tree: Tree | null = null;
      return {
        update(text, { start, oldEnd, newEnd }) {
          const indexes = { startIndex: start.index, oldEndIndex: oldEnd.index, newEndIndex: newEnd.index };
          tree?.edit(new Edit({ ...indexes, startPosition: start, oldEndPosition: oldEnd, newEndPosition: newEnd }));
          const updated = parser.parse(text, tree);
          tree?.delete();
          tree = updated;
          return flatten(tree, codes);
        },
        release() {
          tree?.delete();
          tree = null;
        },
      };
    },
  };
}

function flatten(tree: Tree | null, codes: Uint8Array): Uint32Array | null {
  if (tree === null || tree.rootNode.hasError) return null;
  const table = new Uint32Array(tree.rootNode.descendantCount * NODE_SIZE);
  const cursor = tree.walk();
  const open: number[] = [];
  let count = 0;
  for (let more = true; more;) {
    const code = codes[cursor.nodeTypeId] ?? 0;
    if (code !== 0) table.set([code, cursor.startIndex, cursor.endIndex, count + 1], count++ * NODE_SIZE);
    if ((code === 0 || !isTokenCode(code)) && cursor.gotoFirstChild()) {
      open.push(code === 0 ? -1 : count - 1);
      continue;
    }
    while (!cursor.gotoNextSibling() && (more = cursor.gotoParent())) {
      const node = open.pop() ?? -1;
      if (node >= 0) table[node * NODE_SIZE + 3] = count;
    }
  }
  cursor.delete();
  return table.subarray(0, count * NODE_SIZE);
}
