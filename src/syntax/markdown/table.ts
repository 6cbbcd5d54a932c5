import { codeOf, type Kind } from "../kinds.ts";
import { NODE_SIZE, Nodes } from "../nodes.ts";
import type { Extent } from "./lines.ts";

/** Writes the table that `Nodes` reads. */
export class Table {
  readonly text: string;
  count = 0;
  #data = new Uint32Array(64 * NODE_SIZE);

  constructor(text: string) {
    this.text = text;
  }

  /** Appends a node and returns its index. The node has no children until `close` is called for it. */
  add(kind: Kind, start: number, end = start): number {
    const offset = this.count * NODE_SIZE;
    if (offset === this.#data.length) {
      const larger = new Uint32Array(2 * offset);
      larger.set(this.#data);
      this.#data = larger;
    }
    this.#data[offset] = codeOf(kind);
    this.#data[offset + 1] = start;
    this.#data[offset + 2] = end;
    this.#data[offset + 3] = this.count + 1;
    return this.count++;
  }

  /** Makes the nodes added since `node` its descendants. */
  close(node: number, end?: number): void {
    if (end !== undefined) this.#data[node * NODE_SIZE + 2] = end;
    this.#data[node * NODE_SIZE + 3] = this.count;
  }

  /** Adds the identifiers and dots of a name that is known to be well formed. */
  addName({ start, end }: Extent): void {
    for (let offset = start; offset < end; offset++) {
      if (this.text[offset] !== ".") continue;
      this.add("identifier", start, offset);
      this.add(".", offset, offset + 1);
      start = offset + 1;
    }
    this.add("identifier", start, end);
  }

  /** Adds a range of another table's nodes, whose text begins `shift` characters into this one. */
  copy(nodes: Nodes, from: number, to: number, shift: number): void {
    const distance = this.count - from;
    for (let node = from; node < to; node++) {
      const copy = this.add(nodes.kind(node), nodes.start(node) + shift, nodes.end(node) + shift);
      this.#data[copy * NODE_SIZE + 3] = Math.min(nodes.next(node), to) + distance;
    }
  }

  finish(underEdit: boolean): Nodes {
    return new Nodes(this.text, this.#data.slice(0, this.count * NODE_SIZE), underEdit);
  }
}
