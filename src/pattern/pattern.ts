/**
 * A pattern is the syntax tree of a regular expression given to `matches`. A pattern must match at the start of the
 * text and may end anywhere.
 *
 * Flags leave no trace: ignoring case, `.`, `\d`, `\w` and `\s` are already spelled out in each set of characters, and
 * `^` and `$` say which anchor they are. Brackets nest at most `MAX_GROUP_DEPTH` deep, so a walk may recurse.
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

export const MAX_GROUP_DEPTH = 200;

/** A range of code points includes both of its ends. */
export type Range = readonly [first: number, last: number];

/** The ranges of a set are in ascending order, and no two overlap or touch. */
export type CharacterSet = readonly Range[];

/** Matches one code point of a set. The set may be empty. */
export interface Characters {
  readonly kind: "characters";
  readonly set: CharacterSet;
}

/** A sequence without items matches the empty text. */
export interface Sequence {
  readonly kind: "sequence";
  readonly items: readonly Pattern[];
}

export interface Choice {
  readonly kind: "choice";
  readonly options: readonly Pattern[];
}

/**
 * Laziness affects whether a text matches only beside a construct that is not regular. `a*+` is a repeat inside an
 * `Atomic`.
 */
export interface Repeat {
  readonly kind: "repeat";
  readonly body: Pattern;
  readonly min: number;
  /** The maximum is null if the repeat has no upper bound. */
  readonly max: number | null;
  readonly lazy: boolean;
}

/** Capturing groups are numbered from 1. */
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

/** A word boundary is `\b`, or `\B` if negated. Neither matches in an empty text. */
export interface WordBoundary {
  readonly kind: "word-boundary";
  readonly negated: boolean;
  readonly ascii: boolean;
}

export interface Lookaround {
  readonly kind: "lookaround";
  readonly body: Pattern;
  readonly negated: boolean;
  /** The body starts this many code points before the current position, which is 0 for a lookahead. */
  readonly behind: number;
}

/** An atomic group keeps the first match of its body, and is never backtracked into. */
export interface Atomic {
  readonly kind: "atomic";
  readonly body: Pattern;
}

export interface Backreference {
  readonly kind: "backreference";
  readonly index: number;
  readonly ignoreCase: "no" | "ascii" | "unicode";
}

/** A conditional group is written `(?(1)yes|no)`. */
export interface IfGroup {
  readonly kind: "if-group";
  readonly index: number;
  readonly yes: Pattern;
  readonly no: Pattern;
}
