// What passes between the verifier and the solver. Both sides are plain data that survive JSON.

import type { ValueSort } from "./term.ts";

/** A question in normal form. It holds no name or position, and all that its answer depends on. */
export interface Query {
  /** SMT-LIB declarations and assertions. Unknown number n is called `u` followed by n. */
  readonly text: string;
  /** Linear arithmetic without strings or quantifiers, which Z3 settles whatever it was asked before. */
  readonly isSimple: boolean;
  /** Null if it matters only whether the answer is "unsat". */
  readonly wanted: Wanted | null;
}

/** How to read a solution. */
export interface Wanted {
  readonly unknowns: readonly WantedUnknown[];
  /** The numbers of the objects that the text itself names. */
  readonly objects: readonly string[];
  /** The ranges of character codes that stand for printable characters. */
  readonly printable: readonly (readonly [first: number, last: number])[];
}

export interface WantedUnknown {
  readonly number: number;
  readonly sort: ValueSort;
  readonly byObject: boolean;
  /** For elements. The length is the number of an unknown, or null if the text leaves it open. */
  readonly extent: { readonly length: number | null; readonly lower: string; readonly upper: string | null } | null;
}

/** By `entryName`: "1" or "0" for a Boolean, "-3", "1/4", or character codes with commas between them. */
export type Values = Readonly<Record<string, string>>;

export type Answer =
  | { readonly verdict: "unsat" | "unknown" }
  /** Without values if none were wanted, or if they are irrational or too many to show. */
  | { readonly verdict: "sat"; readonly values: Values | null };

export type Ask = (query: Query) => Promise<Answer>;

export function entryName(unknown: number, args: readonly bigint[]): string {
  return [unknown, ...args].join(" ");
}
