import type { Code } from "../diagnostics/codes.ts";
import { syntaxErrorAt } from "./expected.ts";
import type { Declaration } from "./file.ts";
import type { Kind } from "./kinds.ts";
import { lexicalErrorAt } from "./lexical.ts";
import type { Nodes } from "./nodes.ts";
import { type DiagnosticExtras, errorIn, type SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";
import { Bailout, bail } from "../diagnostics/bailout.ts";
import type { Source, Span } from "./source.ts";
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

  /** Moves the cursor to the first token of a node. */
  moveTo(node: number): void {
    while (!this.nodes.isToken(node) && node < this.declaration.errorNode) node++;
    this.node = node;
  }

  /** The kind of the next token, or "nothing" where the syntax breaks. */
  peek(): Kind {
    return this.node < this.declaration.errorNode ? this.nodes.kind(this.node) : "nothing";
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
    return this.peek() === kind ? this.take() : this.bailAtNext(expected ?? `'${kind}'`);
  }

  word(expected: string): string {
    return this.nodes.textOf(this.expect("identifier", expected));
  }

  /** Takes a token that the grammar requires here. If it is missing, bails out with the declaration's syntax error. */
  need(node = this.node): number {
    this.moveTo(node);
    if (this.node >= this.declaration.errorNode) {
      this.bailWith(syntaxErrorAt(this.nodes, this.declaration.base, this.declaration.errorNode));
    }
    return this.take();
  }

  atDot(): boolean {
    return this.peek() === ".";
  }

  span(node = this.last): Span {
    return { source: this.source, start: this.nodes.start(node), end: this.nodes.end(node) };
  }

  /** Bails out with "expected ..., found ..." at the next token. Text that is no valid token keeps its lexical code. */
  bailAtNext(expected: string, advice?: Partial<SyntaxDiagnostic>): never {
    const { errorNode, errorAtNode } = this.declaration;
    if (errorAtNode !== undefined && this.node >= errorNode) return this.bailWith(errorAtNode);
    const diagnostic = unexpected(this.nodes, this.node, expected);
    // A lexical error keeps its own code, unless the advice replaces its message too.
    const keepsCode = diagnostic.code !== "syntax-error" && advice?.message === undefined;
    return this.bailWith({ ...diagnostic, ...advice, ...(keepsCode && { code: diagnostic.code }) });
  }

  /** Bails out with an error at the token that was taken last. */
  bailAtLast(code: Code, message: string, advice?: DiagnosticExtras): never {
    return this.bailAt(this.last, code, message, advice);
  }

  bailAt(node: number, code: Code, message: string, advice?: DiagnosticExtras): never {
    return this.bail(this.span(node), code, message, advice);
  }

  /**
   * Bails out with an error at `span`. A lexical error in the next token is reported instead, as the likelier cause.
   */
  bail(span: Span, code: Code, message: string, advice?: DiagnosticExtras): never {
    const syntaxError = lexicalErrorAt(this.nodes, this.nodes.tokenFrom(this.node));
    return syntaxError === null ? bail(span, code, message, advice) : this.bailWith(syntaxError);
  }

  bailWith(syntaxError: SyntaxDiagnostic): never {
    throw new Bailout(errorIn(this.source, syntaxError));
  }
}
