import { isMarkdownTokenCode, isTokenCode, type Kind, KIND_OF_CODE } from "./kinds.ts";
import { stringValue } from "./literals.ts";

/** A node takes four numbers: its kind code, start, end, and the index of the node after its last descendant. */
export const NODE_SIZE = 4;

// V8 makes a substring of this length or more a view, which keeps the whole text alive.
const SHORTEST_VIEW = 13;

/**
 * A syntax tree as one table. A node is an index; nodes come in source order, each before its children, and comments
 * are left out. A token of no width was supplied by the scanner to complete a broken declaration.
 * markdown/file.ts says how the table of a Markdown file differs.
 */
export class Nodes {
  readonly text: string;
  readonly count: number;
  readonly #data: Uint32Array;
  readonly #copiesText: boolean;

  /** Set `copiesText` for a file being edited: strings read from it are cached, and must not keep old texts alive. */
  constructor(text: string, data: Uint32Array, copiesText: boolean) {
    this.text = text;
    this.#data = data;
    this.count = data.length / NODE_SIZE;
    this.#copiesText = copiesText;
  }

  kind(node: number): Kind {
    return KIND_OF_CODE[this.#data[node * NODE_SIZE] ?? 0] ?? "nothing";
  }

  start(node: number): number {
    return this.#data[node * NODE_SIZE + 1] ?? 0;
  }

  end(node: number): number {
    return this.#data[node * NODE_SIZE + 2] ?? 0;
  }

  /** The node after this one and all its descendants. */
  next(node: number): number {
    return this.#data[node * NODE_SIZE + 3] ?? this.count;
  }

  isToken(node: number): boolean {
    return isTokenCode(this.#data[node * NODE_SIZE] ?? 0);
  }

  /** Whether the node was inserted and has no text. An empty Markdown cell does not count as inserted. */
  isEmpty(node: number): boolean {
    return this.start(node) === this.end(node) && !isMarkdownTokenCode(this.#data[node * NODE_SIZE] ?? 0);
  }

  textOf(node: number): string {
    return this.slice(this.start(node), this.end(node));
  }

  /** The value of a string token, or of a Markdown text such as the title of a section. */
  stringOf(node: number): string {
    return this.kind(node) === "string" ? stringValue(this.textOf(node)) : this.textOf(node);
  }

  slice(start: number, end: number): string {
    const view = this.text.slice(start, end);
    return this.#copiesText && view.length >= SHORTEST_VIEW ? ` ${view}`.slice(1) : view;
  }

  children(node: number): number[] {
    const children = [];
    for (let child = node + 1, end = this.next(node); child < end; child = this.next(child)) children.push(child);
    return children;
  }

  /** The first token from `node` on that stands in the text, or `count` if there is none. */
  tokenFrom(node: number): number {
    while (node < this.count && (!this.isToken(node) || this.isEmpty(node))) node++;
    return node;
  }

  /** The last token before `node` that stands in the text, or -1 if there is none. */
  tokenBefore(node: number): number {
    do node--;
    while (node >= 0 && (!this.isToken(node) || this.isEmpty(node)));
    return node;
  }

  /** Joins the tokens of a range of nodes, without layout or comments. Two results are equal only for equal syntax. */
  tokensText(from: number, to: number): string {
    const tokens = [];
    for (let node = from; node < to; node++) if (this.isToken(node)) tokens.push(this.textOf(node));
    return tokens.join("\n");
  }
}
