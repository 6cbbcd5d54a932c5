/**
 * A parsed pattern of `matches`, as plain data. It must match at the start of the text and may end anywhere.
 *
 * Flags leave no trace: ignoring case, `.`, `\d`, `\w` and `\s` are already spelled out in each set of characters, and
 * `^` and `$` say which anchor they are. Brackets nest at most `DEEPEST_GROUP` deep, so a walk may recurse.
 */
export type Pattern =
  | Characters
  | Sequence
  | Choice
  | Repeat
  | Group
  | Anchor
  | WordBoundary
  | Lookaround
  | Atomic
  | Backreference
  | IfGroup;

export const DEEPEST_GROUP = 200;

/** Code points, both ends included. */
export type Range = readonly [first: number, last: number];

/** In ascending order; no two ranges overlap or touch. */
export type CharacterSet = readonly Range[];

/** One code point out of a set, which may be empty. */
export interface Characters {
  readonly kind: "characters";
  readonly set: CharacterSet;
}

/** Without items, this matches the empty text. */
export interface Sequence {
  readonly kind: "sequence";
  readonly items: readonly Pattern[];
}

export interface Choice {
  readonly kind: "choice";
  readonly options: readonly Pattern[];
}

/** Laziness changes a verdict only beside a construct that is not regular. `a*+` is a repeat inside an `Atomic`. */
export interface Repeat {
  readonly kind: "repeat";
  readonly body: Pattern;
  readonly least: number;
  /** Null if there is no upper bound. */
  readonly most: number | null;
  readonly lazy: boolean;
}

/** A capturing group. They are numbered from 1. */
export interface Group {
  readonly kind: "group";
  readonly index: number;
  readonly body: Pattern;
}

export interface Anchor {
  readonly kind: "anchor";
  /** "last-line-end" is the plain `$`: the end of the text, or just before a line feed that ends it. */
  readonly at: "start" | "end" | "last-line-end" | "line-start" | "line-end";
}

/** `\b`, or `\B` if negated. Neither matches in an empty text. */
export interface WordBoundary {
  readonly kind: "word-boundary";
  readonly negated: boolean;
  readonly ascii: boolean;
}

export interface Lookaround {
  readonly kind: "lookaround";
  readonly body: Pattern;
  readonly negated: boolean;
  /** How many code points before the current place the body starts: 0 for a lookahead. */
  readonly behind: number;
}

/** Keeps the first way in which its body matches. */
export interface Atomic {
  readonly kind: "atomic";
  readonly body: Pattern;
}

export interface Backreference {
  readonly kind: "backreference";
  readonly index: number;
  readonly ignoreCase: "no" | "ascii" | "unicode";
}

/** `(?(1)yes|no)` */
export interface IfGroup {
  readonly kind: "if-group";
  readonly index: number;
  readonly yes: Pattern;
  readonly no: Pattern;
}
