// The reference implementation checks in stages, and an error in one holds back some of the later ones. Here that is
// a matter of which diagnostics are listed, and in which order.

import { isTag } from "../diagnostics/codes.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { RULES } from "../lint/rules.ts";
import { VERIFIER_TAGS } from "../verify/tags.ts";
import type { AnyDiagnostic } from "./phases/files.ts";
import type { CheckOptions } from "./snapshot.ts";

const OFF_BY_DEFAULT: ReadonlySet<string> = new Set(
  [...RULES, ...VERIFIER_TAGS].flatMap(({ tag, offByDefault }) => (offByDefault ? [tag] : [])),
);

export function isEnabled(tag: string, { lint, enable, disable }: CheckOptions): boolean {
  if (!lint || disable.includes(tag)) return false;
  return enable.includes(tag) || !OFF_BY_DEFAULT.has(tag);
}

export function hasHardError(diagnostics: readonly AnyDiagnostic[]): boolean {
  return diagnostics.some(({ kind, soft }) => kind === "error" && soft !== true);
}

export function isClean(diagnostics: readonly AnyDiagnostic[]): boolean {
  return !hasHardError(diagnostics) && diagnostics.every(({ kind }) => kind !== "check error");
}

/** Joins the diagnostics of some files. Without error recovery, each file's list ends at its first hard error. */
export function recovered(files: readonly (readonly Diagnostic[])[], { errorRecovery }: CheckOptions): Diagnostic[] {
  return files.flatMap((diagnostics) => {
    const first = errorRecovery ? -1 : diagnostics.findIndex((diagnostic) => hasHardError([diagnostic]));
    return first < 0 ? diagnostics : diagnostics.slice(0, first + 1);
  });
}

/** Leaves out the tags that are off and, unless the check is exhaustive, the errors that follow from another. */
export function shown(diagnostics: readonly AnyDiagnostic[], options: CheckOptions): AnyDiagnostic[] {
  const enabled = diagnostics.filter(({ code }) => !isTag(code) || isEnabled(code, options));
  return options.exhaustive === true ? enabled : withoutFollowOns(enabled, (diagnostic) => diagnostic);
}

/** Leaves out the errors that most likely follow from an earlier one. */
export function withoutFollowOns<Item>(items: readonly Item[], diagnosticOf: (item: Item) => AnyDiagnostic): Item[] {
  const firstError = items.findIndex((item) => diagnosticOf(item).kind === "error");
  return items.filter((item, index) => diagnosticOf(item).followOn !== true || index <= firstError);
}
