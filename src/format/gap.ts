// A gap is what lies between two tokens: white space and comments.

import { type Comment, commentsBetween } from "../syntax/comments.ts";

/** What a rule asks for between two tokens. */
export type Gap =
  | "none"
  | "space"
  /** A line break if the group is broken, and otherwise nothing. */
  | "softline"
  /** A line break if the group is broken, and otherwise a space. */
  | "line"
  /** A space, or a line break where the line is full. */
  | "fill"
  | "newline"
  /** A line break, or one blank line if the author put any. */
  | "newline or blank"
  | "blank"
  /** One blank line. It comes after the comments that the author set apart from what follows. */
  | "blank after notes";

export interface PlacedComments {
  /** The comments that end the line of the token before the gap. */
  readonly trailing: readonly Comment[];
  /** The number of line breaks after those. */
  readonly newlines: number;
  /** The other comments, which belong to the token after the gap. */
  readonly leading: readonly (Comment & { readonly newlinesAfter: number })[];
}

const LF = 10;
const SLASH = 47;

export function isWithinLine(gap: Gap): boolean {
  return gap === "none" || gap === "space";
}

export function hasComment(text: string, from: number, to: number): boolean {
  for (let offset = from; offset < to; offset++) if (text.charCodeAt(offset) === SLASH) return true;
  return false;
}

/** Counts the line breaks in a range up to two, which make a blank line. */
export function newlinesIn(text: string, from: number, to: number): number {
  let count = 0;
  for (let offset = from; offset < to && count < 2; offset++) if (text.charCodeAt(offset) === LF) count++;
  return count;
}

/** A comment with a token on each side belongs to the second, unless that is a comma or a closing bracket. */
export function placeComments(text: string, from: number, to: number, endsAtCloser: boolean): PlacedComments {
  const found = commentsBetween(text, from, to);
  const comments = found.map((comment, index) => ({
    ...comment,
    newlinesAfter: newlinesIn(text, comment.end, found[index + 1]?.start ?? to),
  }));
  if (from === 0) return { trailing: [], newlines: 0, leading: comments };
  const newlines = newlinesIn(text, from, found[0]?.start ?? to);
  if (newlines > 0) return { trailing: [], newlines, leading: comments };

  const count = comments.findIndex(({ newlinesAfter }) => newlinesAfter > 0) + 1 || (endsAtCloser ? found.length : 0);
  return {
    trailing: comments.slice(0, count),
    newlines: comments[count - 1]?.newlinesAfter ?? 0,
    leading: comments.slice(count),
  };
}
