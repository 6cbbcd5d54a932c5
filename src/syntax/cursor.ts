import { syntaxFlaw } from "./expected.ts";
import type { Declaration } from "./file.ts";
import type { Kind } from "./kinds.ts";
import { lexicalFlaw } from "./lexical.ts";
import type { Nodes } from "./nodes.ts";
import { type Advice, errorOfFlaw, type Flaw, Refusal, refuse, type Source, type Span } from "./problem.ts";
import { unexpected } from "./unexpected.ts";

/** Steps through the tokens of one declaration, up to the place where its syntax breaks. */
export class Cursor {
  readonly source: Source;
  readonly nodes: Nodes;
  readonly declaration: Declaration;
  /** The token that comes next. */
  node = 0;
  /** The token that was taken last. */
  last = 0;

  constructor(source: Source, declaration: Declaration) {
    this.source = source;
    this.nodes = source.syntax.nodes;
    this.declaration = declaration;
    this.moveTo(declaration.base);
  }

  /** Goes to the first token of a node. */
  moveTo(node: number): void {
    while (!this.nodes.isToken(node) && node < this.declaration.fault) node++;
    this.node = node;
  }

  /** The kind of the next token, or "nothing" where the syntax breaks. */
  peek(): Kind {
    return this.node < this.declaration.fault ? this.nodes.kind(this.node) : "nothing";
  }

  take(): number {
    this.last = this.node;
    this.moveTo(this.node + 1);
    return this.last;
  }

  accept(kind: Kind): boolean {
    if (this.peek() !== kind) return false;
    this.take();
    return true;
  }

  expect(kind: Kind, expected?: string): number {
    return this.peek() === kind ? this.take() : this.refuseNext(expected ?? `'${kind}'`);
  }

  word(expected: string): string {
    return this.nodes.textOf(this.expect("identifier", expected));
  }

  /** Takes a token that the grammar puts here. If it is missing, that is the declaration's syntax error. */
  need(node = this.node): number {
    this.moveTo(node);
    if (this.node >= this.declaration.fault) {
      this.refuseFlaw(syntaxFlaw(this.nodes, this.declaration.base, this.declaration.fault));
    }
    return this.take();
  }

  atDot(): boolean {
    return this.peek() === ".";
  }

  span(node = this.last): Span {
    return { source: this.source, start: this.nodes.start(node), end: this.nodes.end(node) };
  }

  /** Refuses the token that comes next. */
  refuseNext(expected: string, advice?: Partial<Flaw>): never {
    const { fault, faultFlaw } = this.declaration;
    if (faultFlaw !== undefined && this.node >= fault) return this.refuseFlaw(faultFlaw);
    return this.refuseFlaw({ ...unexpected(this.nodes, this.node, expected), ...advice });
  }

  /** Refuses the token that was taken last. */
  refuseLast(message: string, advice?: Advice): never {
    return this.refuseAt(this.last, message, advice);
  }

  refuseAt(node: number, message: string, advice?: Advice): never {
    return this.refuse(this.span(node), message, advice);
  }

  /** Refuses what has been read. If the very next token is no token at all, that is the more likely cause. */
  refuse(span: Span, message: string, advice?: Advice): never {
    const flaw = lexicalFlaw(this.nodes, this.nodes.tokenFrom(this.node));
    return flaw === null ? refuse(span, message, advice) : this.refuseFlaw(flaw);
  }

  refuseFlaw(flaw: Flaw): never {
    throw new Refusal(errorOfFlaw(this.source, flaw));
  }
}
