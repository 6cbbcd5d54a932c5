import type { AllowComment } from "../diagnostics/allow.ts";
import { findAllowComments } from "../syntax/allow-comments.ts";
import type { Source } from "../syntax/source.ts";
import { memoize } from "./cache/memoize.ts";
import { textOfSource } from "./summaries/lazy-syntax.ts";

/** Lists the `trlc-allow` comments of a file. A file without any is not parsed for this. */
export const allowCommentsIn = memoize((source: Source): readonly AllowComment[] => {
  if (!textOfSource(source).includes("trlc-allow")) return [];
  return findAllowComments(source.syntax).map(({ start, end, argument, scope }) => ({
    span: { source, start, end },
    argument,
    scope,
  }));
});
