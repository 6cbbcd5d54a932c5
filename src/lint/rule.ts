/** What `trlc explain` and the rule reference say about a lint or verifier tag. */
export interface TagDescription {
  readonly tag: string;
  readonly explanation: string;
  /** A model that gets the finding, without its `package` line. Several files each start with `//- NAME`. */
  readonly bad: string;
  /** The same model, mended. */
  readonly good: string;
  readonly offByDefault?: true;
}
