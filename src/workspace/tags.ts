import type { TagDescription } from "../lint/rule.ts";
import { RULES } from "../lint/rules.ts";
import { VERIFIER_TAGS } from "../verify/tags.ts";

/** Every tag that a finding can have, and that can be enabled or disabled. */
export const TAGS: readonly TagDescription[] = [...RULES, ...VERIFIER_TAGS];

export function describeUnknownTag(text: string): string {
  const loosely = (tag: string): string => tag.toLowerCase().replace(/[^a-z]/g, "");
  const similar = TAGS.filter(({ tag }) => loosely(tag).includes(loosely(text)));
  const advice = similar.length === 1 ? `did you mean ${similar[0]?.tag ?? ""}?` : "trlc explain lists the tags";
  return `there is no tag ${JSON.stringify(text)}; ${advice}`;
}
