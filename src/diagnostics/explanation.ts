import type { LanguageCode } from "./codes.ts";

/** An explanation is what `trlc explain` and the rule reference say about a code. A test runs both examples. */
export interface Explanation {
  /** The first sentence must make sense alone, because the list of codes shows nothing more. */
  readonly explanation: string;
  /**
   * This example gets a diagnostic with the code, and none with another. It is either a model without its `package`
   * line, or whole files that each start with a line `//- NAME`.
   */
  readonly bad: string;
  /** This is the same example, corrected so that it gets no diagnostic. */
  readonly good: string;
}

export type ExplanationsByCode = Readonly<Partial<Record<LanguageCode, Explanation>>>;
