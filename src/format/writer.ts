// The rules of layout only choose what goes between two tokens. This file takes the tokens in order and places the
// comments, so no rule can drop or reorder either.

import type { Comment } from "../syntax/comments.ts";
import type { SyntaxFile } from "../syntax/file.ts";
import type { Kind } from "../syntax/kinds.ts";
import type { Nodes } from "../syntax/nodes.ts";
import { Document, Element } from "./document.ts";
import { type Gap, hasComment, isWithinLine, newlinesIn, placeComments } from "./gap.ts";
import { KeptLines } from "./kept-lines.ts";
import { Printer } from "./printer.ts";
import type { Style } from "./style.ts";

const CLOSERS: ReadonlySet<Kind> = new Set(["}", "]", ")", ",", "nothing"]);

export class Writer {
  readonly nodes: Nodes;
  readonly style: Style;
  /** The node of the next token. */
  next: number;
  readonly #document: Document;
  readonly #printer: Printer;
  readonly #keptLines: KeptLines;
  #lastEnd = 0;
  #isGapWritten = false;
  /** The comments that stood before a `{`, and are to follow it. */
  #movedComments: readonly Comment[] = [];

  constructor(syntax: SyntaxFile, style: Style) {
    this.nodes = syntax.nodes;
    this.style = style;
    this.next = this.nodes.tokenFrom(0);
    this.#document = new Document(this.nodes.text);
    this.#printer = new Printer(this.nodes.text, style);
    this.#keptLines = new KeptLines(syntax);
  }

  peek(): Kind {
    return this.nodes.kind(this.next);
  }

  /** Whether the author broke the line before the next token. */
  isAtLineStart(): boolean {
    return this.#newlinesBeforeNext() > 0;
  }

  /** Whether a comment stands before the next token. */
  isAtComment(): boolean {
    return this.#movedComments.length > 0 || hasComment(this.nodes.text, this.#lastEnd, this.#nextStart());
  }

  /** Writes the next token. Unless `gap` was called for it, it directly follows the one before. */
  token(before: Gap = "none"): void {
    const { nodes, next } = this;
    this.gap(before);
    const start = nodes.start(next);
    const end = nodes.end(next);
    if (nodes.kind(next) === "string") this.#document.addFreeText(start, end, true);
    else this.#document.add(Element.text, start, end, end - start);
    this.#lastEnd = end;
    this.#isGapWritten = false;
    this.next = nodes.tokenFrom(next + 1);
  }

  /** Writes the `{` of a declaration. If it stood below a line that ends in a comment, it goes before that comment. */
  openingBrace(): void {
    const moved = this.isAtComment() ? this.#commentsToFollowBrace() : [];
    if (moved.length > 0) {
      this.#whiteSpace("space", 0);
      this.#isGapWritten = true;
    }
    this.token("space");
    this.#movedComments = moved;
  }

  /** Writes the white space and the comments before the next token, unless that has been done. */
  gap(wanted: Gap): void {
    if (this.#isGapWritten) return;
    if (this.isAtComment()) this.#gapWithComments(wanted, false);
    else this.#whiteSpace(this.#keepingLines(wanted), wanted === "newline or blank" ? this.#newlinesBeforeNext() : 0);
    this.#isGapWritten = true;
  }

  /** Goes back one level and writes a closing bracket. The comments before it stay on the inner level. */
  closingBracket(before: Gap): void {
    if (this.isAtComment()) {
      this.#gapWithComments(before, true);
      this.#isGapWritten = true;
    } else {
      this.dedent();
    }
    this.token(before);
  }

  /** Begins a group at the next token. The comments before that token do not break the group. */
  begin(): void {
    this.gap("none");
    this.#document.begin();
  }

  end(): void {
    this.#document.end();
  }

  indent(): void {
    this.#document.add(Element.indent, 1);
  }

  dedent(): void {
    this.#document.add(Element.indent, -1);
  }

  /** Moves the next token to a column, counted from the indentation. Call it after `gap`. */
  padTo(column: number): void {
    this.#document.add(Element.pad, column);
  }

  /** Writes the comments after the last token, and returns the whole text. */
  finish(): string {
    this.gap("blank after notes");
    this.#printer.print(this.#document);
    return this.#printer.finish();
  }

  #nextStart(): number {
    return this.next < this.nodes.count ? this.nodes.start(this.next) : this.nodes.text.length;
  }

  #newlinesBeforeNext(): number {
    return newlinesIn(this.nodes.text, this.#lastEnd, this.#nextStart());
  }

  /** The brace stays where it is if it has comments of its own, or if a `trlc-allow` comment covers its line. */
  #commentsToFollowBrace(): readonly Comment[] {
    const { nodes } = this;
    const brace = nodes.start(this.next);
    const next = nodes.tokenFrom(this.next + 1);
    const before = placeComments(nodes.text, this.#lastEnd, brace, false);
    const after = placeComments(nodes.text, brace + 1, nodes.start(next), nodes.kind(next) === "}");
    const stays =
      before.leading.length + after.trailing.length > 0 || this.#keptLines.relationOf(brace, brace) !== null;
    return stays ? [] : before.trailing;
  }

  /** Overrules a gap that would split or join a line that a `trlc-allow` comment applies to. */
  #keepingLines(wanted: Gap): Gap | "continuation" {
    const relation = this.#keptLines.relationOf(this.#lastEnd, this.#nextStart());
    if (relation === null || this.next === this.nodes.count) return wanted;
    if (!this.isAtLineStart()) return wanted === "none" || wanted === "softline" ? "none" : "space";
    if (wanted === "softline" || wanted === "line" || wanted === "fill") return "newline";
    // No diagnostic starts at a brace, so one may join the line.
    const mayJoin = relation === "lies on it" && (this.peek() === "{" || this.peek() === "}");
    return isWithinLine(wanted) && !mayJoin ? "continuation" : wanted;
  }

  /** Writes a gap in place of white space that has this many line breaks. */
  #whiteSpace(gap: Gap | "continuation", newlines: number): void {
    const document = this.#document;
    if (gap === "none") return;
    if (gap === "space") document.add(Element.space, 0, 0, 1);
    else if (gap === "softline") document.add(Element.line);
    else if (gap === "line") document.add(Element.line, 0, 0, 1);
    else if (gap === "fill") document.add(Element.fill, 0, 0, 1);
    else if (gap === "newline" || gap === "continuation") this.#newline(1, gap === "continuation");
    else this.#newline(gap === "newline or blank" ? Math.max(1, newlines) : 2, false);
  }

  #newline(count: number, isContinuation: boolean): void {
    const isDeeper = isContinuation && this.#lastEnd > 0 && this.peek() !== "{" && this.peek() !== "}";
    this.#document.addNewline(count, Number(isDeeper));
    // Nothing after a line break changes the layout before it, so the document never has to hold a whole file.
    if (!this.#document.isInGroup) this.#printer.print(this.#document);
  }

  /** A comment keeps the line breaks before and after it, so it stays beside the token that it was beside. */
  #gapWithComments(wanted: Gap, closes: boolean): void {
    const document = this.#document;
    const { nodes } = this;
    const [from, to] = [this.#lastEnd, this.#nextStart()];
    const gap = this.#keepingLines(wanted);
    const { trailing, newlines, leading } = placeComments(nodes.text, from, to, CLOSERS.has(this.peek()));
    for (const { start, end } of [...this.#movedComments, ...trailing]) {
      document.add(Element.space);
      document.addFreeText(start, end, false);
    }
    this.#movedComments = [];

    const isContinuation = isWithinLine(wanted);
    const isBlank = gap === "blank" || gap === "blank after notes";
    if (leading.length === 0) {
      if (closes) this.dedent();
      if (newlines === 0 || isBlank || gap === "newline or blank") this.#whiteSpace(gap, newlines);
      else this.#newline(1, isContinuation);
      return;
    }

    const followsOpener = "{[(".includes(nodes.text.charAt(from - 1));
    const isSetApart = this.next === nodes.count || leading.some(({ newlinesAfter }) => newlinesAfter > 1);
    const needsBlank = gap === "blank" ? !closes || followsOpener : isBlank && !isSetApart;
    if (newlines === 0 || needsBlank) this.#whiteSpace(gap, 0);
    else this.#newline(followsOpener || (gap === "newline" && !closes) ? 1 : newlines, isContinuation);

    for (const comment of leading) {
      const { start, end, newlinesAfter } = comment;
      document.addFreeText(start, end, true);
      const endsBody = closes && comment === leading.at(-1);
      if (endsBody) this.dedent();
      if (!endsBody || this.#keptLines.relationOf(from, to) !== null) {
        if (newlinesAfter > 0) this.#newline(newlinesAfter, isContinuation);
        else this.#whiteSpace("space", 0);
      } else {
        this.#newline(isBlank ? 2 : 1, false);
      }
    }
  }
}
