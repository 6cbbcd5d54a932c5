// Finds the `trlc-allow` comments of a file, and the text that each applies to.

import { countWhile } from "./binary-search.ts";
import { type Comment, commentsIn } from "./comments.ts";
import type { SyntaxFile } from "./file.ts";
import { endOfLine } from "./markdown/lines.ts";

interface Range {
  readonly start: number;
  readonly end: number;
}

export interface AllowCommentSyntax extends Comment {
  /** The text that follows `trlc-allow`. */
  readonly argument: string;
  /** A comment after code is about its own line, and one that stands alone about the next. */
  readonly line: Range;
  /** The nodes of the checks that lie on that line, wholly or in part. */
  readonly checks: readonly number[];
  /** The line and the whole of those checks, so that the scope survives when a long check is broken into lines. */
  readonly scope: Range;
}

const ALLOW = /^\/\/[ \t]*trlc-allow(?![\w-])(.*)/;
// Several comments may stand one above the other.
const FURTHER_COMMENTS = /[^\n]*(?:\n[^\S\n]*\/\/[ \t]*trlc-allow\b[^\n]*)*\n?/y;

export function findAllowComments(syntax: SyntaxFile): AllowCommentSyntax[] {
  const { nodes } = syntax;
  if (!nodes.text.includes("trlc-allow")) return [];
  return commentsIn(nodes).flatMap((comment) => {
    const argument = ALLOW.exec(nodes.text.slice(comment.start, comment.end))?.[1];
    if (argument === undefined) return [];
    const line = lineOf(nodes.text, comment);
    const checks = checksOverlapping(syntax, line);
    const scope = {
      start: checks.reduce((start, check) => Math.min(start, nodes.start(check)), line.start),
      end: checks.reduce((end, check) => Math.max(end, nodes.end(check)), line.end),
    };
    return { ...comment, argument, line, checks, scope };
  });
}

function lineOf(text: string, { start, end }: Comment): Range {
  let lineStart = text.lastIndexOf("\n", start) + 1;
  if (text.slice(lineStart, start).trim() === "") {
    FURTHER_COMMENTS.lastIndex = end;
    lineStart = end + (FURTHER_COMMENTS.exec(text)?.[0].length ?? 0);
  }
  return { start: lineStart, end: endOfLine(text, lineStart) };
}

function checksOverlapping({ nodes, declarations }: SyntaxFile, { start, end }: Range): number[] {
  const before = countWhile(declarations.length, (index) => nodes.start(declarations[index]?.base ?? 0) < end);
  const block = declarations[before - 1];
  if (block?.kind !== "checks") return [];
  return nodes
    .children(block.base)
    .filter((node) => nodes.kind(node) === "check_declaration" && nodes.start(node) < end && nodes.end(node) > start);
}
