// A comment `// trlc-allow TAG: reason` silences one rule at one place.

import type { Source, Span } from "../syntax/source.ts";
import { isLanguageCode, isTag, type Tag } from "./codes.ts";
import type { Diagnostic } from "./diagnostic.ts";

export interface AllowComment {
  /** The comment itself. */
  readonly span: Span;
  /** The text that follows `trlc-allow`. */
  readonly argument: string;
  /** The comment applies to the diagnostics that start between these offsets. */
  readonly scope: Pick<Span, "start" | "end">;
}

/**
 * Leaves out the diagnostics that a comment silences, and reports the comments that are wrong or silence nothing.
 * `hasRun` says whether a rule has looked at the whole of a file.
 */
export function applyAllowComments<Other extends { readonly path: string }>(
  diagnostics: readonly (Diagnostic | Other)[],
  comments: readonly AllowComment[],
  hasRun: (tag: Tag, source: Source) => boolean,
): (Diagnostic | Other)[] {
  const silenceable = new Map<string, Diagnostic[]>();
  for (const each of diagnostics) {
    if ("path" in each || !isTag(each.code)) continue;
    const key = `${each.code} ${each.span.source.key}`;
    if (silenceable.get(key)?.push(each) === undefined) silenceable.set(key, [each]);
  }

  const silenced = new Set<Diagnostic | Other>();
  const warnings: Diagnostic[] = [];
  for (const { span, argument, scope } of comments) {
    const [, tag = "", reason = ""] = /^\s*([\w-]*)\s*(?::(.*))?/.exec(argument) ?? [];
    const warn = (code: Diagnostic["code"], message: string): unknown =>
      warnings.push({ span, kind: "warning", code, message, member: `trlc-allow ${tag}` });
    if (!isTag(tag)) {
      warn("invalid-allow", describeWrongTag(tag));
    } else if (reason.trim() === "") {
      warn("invalid-allow", `trlc-allow takes one tag and a reason; write '// trlc-allow ${tag}: the reason'`);
    } else {
      const candidates = silenceable.get(`${tag} ${span.source.key}`) ?? [];
      const matches = candidates.filter(({ span: { start } }) => scope.start <= start && start < scope.end);
      for (const each of matches) silenced.add(each);
      if (matches.length === 0 && hasRun(tag, span.source)) {
        warn("unused-allow", `${tag} reports nothing here, so this comment can be removed`);
      }
    }
  }
  return [...diagnostics.filter((each) => !silenced.has(each)), ...warnings];
}

function describeWrongTag(word: string): string {
  if (word === "") return "trlc-allow needs a tag; write '// trlc-allow TAG: the reason'";
  if (isLanguageCode(word)) return `${word} cannot be silenced; only the tags of lint and verifier rules can`;
  return `there is no tag '${word}'; trlc explain lists the tags`;
}
