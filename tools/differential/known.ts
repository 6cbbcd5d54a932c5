// Recognises the differences that docs/differences.md lists, each as narrowly as the two outputs allow.
import type { Disagreement } from "./compare.ts";
import { KNOWN_IN_MARKDOWN } from "./known-markdown.ts";

const KNOWN: Record<string, (disagreement: Disagreement) => boolean> = {
  "an index equal to the length is an error, not a crash": ({ reference, ours }) =>
    reference.crash === "IndexError" && !reference.entry && /reads element/.test(ours.entry?.message?.wording ?? ""),
  ...KNOWN_IN_MARKDOWN,
};

/** The name of the listed difference that accounts for a disagreement, if one does. */
export function explain(disagreement: Disagreement): string | undefined {
  if (disagreement.ours.crash !== null) return undefined;
  return Object.keys(KNOWN).find((name) => KNOWN[name](disagreement));
}
