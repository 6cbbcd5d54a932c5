// Defines the queries and answers between the verifier and the solver. Both are plain data that survive JSON.

import type { ValueSort } from "./term.ts";

/** A query is in normal form: it holds all that its answer depends on, and no name or source position. */
export interface Query {
  /** The text holds SMT-LIB declarations and assertions. Unknown number n is called `u` followed by n. */
  readonly text: string;
  /**
   * A simple query is linear arithmetic without strings or quantifiers, which Z3 decides whatever it was asked before.
   */
  readonly isSimple: boolean;
  /** No values are wanted (null) if it matters only whether the answer is "unsat". */
  readonly wanted: Wanted | null;
  /** The solver gives up sooner on such a query. */
  readonly hasSmallBudget?: true;
}

/** Describes the values to read from a solution. */
export interface Wanted {
  readonly unknowns: readonly WantedUnknown[];
  /** Lists the numbers of the objects that the text itself names. */
  readonly objects: readonly string[];
  /** Lists the ranges of character codes that stand for printable characters. */
  readonly printable: readonly (readonly [first: number, last: number])[];
}

export interface WantedUnknown {
  readonly number: number;
  readonly sort: ValueSort;
  readonly byObject: boolean;
  /**
   * Only array elements have an extent. Its length is the number of an unknown, or null if the query leaves it open.
   */
  readonly extent: { readonly length: number | null; readonly lower: string; readonly upper: string | null } | null;
}

/** Maps each `entryName` to a value: "1" or "0" for a Boolean, "-3", "1/4", or comma-separated character codes. */
export type Values = Readonly<Record<string, string>>;

export type Answer =
  | { readonly verdict: "unsat" | "unknown" }
  /** The values are null if none were wanted, or if they are irrational or too many to show. */
  | { readonly verdict: "sat"; readonly values: Values | null };

export type Ask = (query: Query) => Promise<Answer>;

export function entryName(unknown: number, args: readonly bigint[]): string {
  return [unknown, ...args].join(" ");
}
