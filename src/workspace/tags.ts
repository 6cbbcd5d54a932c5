import { isLanguageCode } from "../diagnostics/codes.ts";
import type { TagDescription } from "../lint/rule.ts";
import { RULES } from "../lint/rules.ts";
import { VERIFIER_TAGS } from "../verify/tags.ts";

/** The rules of the linter and the verifier. Only these can be enabled or disabled. */
export const TAGS: readonly TagDescription[] = [...RULES, ...VERIFIER_TAGS];

/** Says why a word cannot be enabled or disabled. */
export function describeUnknownTag(text: string): string {
  if (isLanguageCode(text)) return `${text} cannot be turned on or off; only the tags of lint and verifier rules can`;
  const tags = TAGS.map(({ tag }) => tag);
  return `there is no tag ${JSON.stringify(text)}; ${suggestCode(text, tags) ?? "trlc explain lists the tags"}`;
}

/** Suggests the code that contains the text, apart from letter case and punctuation, if exactly one does. */
export function suggestCode(text: string, codes: readonly string[]): string | undefined {
  const letters = (code: string): string => code.toLowerCase().replace(/[^a-z]/g, "");
  const [match, ...others] = codes.filter((code) => letters(code).includes(letters(text)));
  return match !== undefined && others.length === 0 ? `did you mean ${match}?` : undefined;
}
