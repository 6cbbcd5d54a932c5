import { LRUCache } from "lru-cache";
import type { Backend, KeptTree } from "./backend.ts";
import { editBetween } from "./edit.ts";
import type { SyntaxFile } from "./file.ts";
import { IDENTIFIER_CODE } from "./kinds.ts";
import { markdownSyntax } from "./markdown/file.ts";
import { nativeBackend } from "./native.ts";
import { NODE_SIZE, Nodes } from "./nodes.ts";
import { outline } from "./outline.ts";

// A tree takes some 25 times the space of its text, so trees are kept only for the few files being edited.
const KEPT_TREES = 16;
const KEPT_TREE_CHARACTERS = 4_000_000;

let backend: Promise<Backend> | undefined;

/** Turns texts into syntax. */
export class Parser {
  readonly #backend: Backend;
  readonly #trees = new LRUCache<string, { readonly text: string; readonly tree: KeptTree }>({
    max: KEPT_TREES,
    maxSize: KEPT_TREE_CHARACTERS,
    sizeCalculation: ({ text }) => Math.min(text.length + 1, KEPT_TREE_CHARACTERS),
    noDisposeOnSet: true,
    dispose: ({ tree }) => tree.release(),
  });

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Creates a parser that uses the native addon if there is one, and WebAssembly otherwise. */
  static async load(): Promise<Parser> {
    backend ??= Promise.resolve(nativeBackend() ?? import("./wasm.ts").then(({ wasmBackend }) => wasmBackend()));
    return new Parser(await backend);
  }

  get name(): Backend["name"] {
    return this.#backend.name;
  }

  get keptTrees(): number {
    return this.#trees.size;
  }

  /** Parses the texts from scratch, on all cores. `underEdit` says that they are new versions of files read before. */
  parseAll(texts: readonly string[], underEdit: boolean): SyntaxFile[] {
    const tables = this.#backend.parseAll(texts);
    return texts.map((text, index) => syntaxOf(text, tables[index], underEdit));
  }

  parse(text: string): SyntaxFile {
    return syntaxOf(text, this.#backend.parseAll([text])[0], false);
  }

  parseMarkdown(text: string, underEdit: boolean): SyntaxFile {
    return markdownSyntax(text, underEdit, (texts) => {
      const tables = this.#backend.parseAll(texts);
      return texts.map((each, index) => nodesOf(each, tables[index], false));
    });
  }

  /** Parses a new version of a file from the tree of the version before, and keeps the tree for the next. */
  reparse(key: string, text: string): SyntaxFile {
    const { text: before, tree } = this.#trees.get(key) ?? { text, tree: this.#backend.createTree() };
    const table = tree.update(text, editBetween(before, text));
    this.#trees.set(key, { text, tree });
    return syntaxOf(text, table, true);
  }

  /**
   * Parses a model in which the words at these offsets are known to separate the fields of a frozen tuple.
   * Only a type can tell `freeze a = 1 x Y` from a value and a component, so the grammar is shown a `@` there.
   */
  parseWithSeparators(text: string, words: readonly { readonly start: number; readonly end: number }[]): SyntaxFile {
    const shown = words.reduce(
      (result, { start, end }) => result.slice(0, start) + "@".padEnd(end - start) + result.slice(end),
      text,
    );
    const [table] = this.#backend.parseAll([shown]);
    const ends = new Map(words.map(({ start, end }) => [start, end]));
    for (let offset = 0; table && offset < table.length; offset += NODE_SIZE) {
      const [, start = 0] = table.subarray(offset, offset + 2);
      const end = ends.get(start);
      if (end !== undefined) table.set([IDENTIFIER_CODE, start, end], offset);
    }
    return syntaxOf(text, table, true);
  }
}

function syntaxOf(text: string, table: Uint32Array | null | undefined, underEdit: boolean): SyntaxFile {
  return outline(nodesOf(text, table, underEdit));
}

function nodesOf(text: string, table: Uint32Array | null | undefined, underEdit: boolean): Nodes {
  if (!table) throw new Error("the scanner did not recover from a syntax error");
  return new Nodes(text, table, underEdit);
}
