import type { ResultEvent } from "../daemon/subscription.ts";
import type { ReportedDiagnostic } from "../report/report.ts";

/** Returns a function that takes each result, and returns the diagnostics that the change behind it has fixed. */
export function createFixTracker(): (event: Pick<ResultEvent, "result" | "round">) => readonly ReportedDiagnostic[] {
  let before: readonly ReportedDiagnostic[] = [];
  let latest: readonly ReportedDiagnostic[] = [];
  let openRound: number | undefined;

  return ({ result: { diagnostics, complete }, round }) => {
    if (round !== openRound) before = latest;
    openRound = complete ? undefined : round;
    // The verifier's diagnostics stand until it has finished again.
    const standing = complete ? [] : without(before, diagnostics).filter(({ tag }) => tag?.startsWith("vcg-"));
    latest = [...diagnostics, ...standing];
    // An error holds back the later phases, so a diagnostic that vanishes as a new error appears may only be hidden.
    return without(latest, before).some(({ kind }) => kind === "error") ? [] : without(before, latest);
  };
}

/**
 * Returns the diagnostics of `all` that have no counterpart in `others`. A diagnostic that has only moved or changed its
 * wording is the same one. Among several with one identity, those on an unchanged line are paired first.
 */
function without(
  all: readonly ReportedDiagnostic[],
  others: readonly ReportedDiagnostic[],
): readonly ReportedDiagnostic[] {
  const byIdentity = ({ file, code, declaration, member }: ReportedDiagnostic): string =>
    JSON.stringify([file, code, declaration, member]);
  const bySourceLine = (each: ReportedDiagnostic): string => `${byIdentity(each)}\0${each.excerpt?.text ?? ""}`;
  const byLineNumber = (each: ReportedDiagnostic): string => `${bySourceLine(each)}\0${each.range?.line ?? 0}`;
  for (const keyOf of [byLineNumber, bySourceLine, byIdentity]) {
    [all, others] = [unpaired(all, others, keyOf), unpaired(others, all, keyOf)];
  }
  return all;
}

function unpaired(
  all: readonly ReportedDiagnostic[],
  others: readonly ReportedDiagnostic[],
  keyOf: (diagnostic: ReportedDiagnostic) => string,
): readonly ReportedDiagnostic[] {
  if (all.length === 0 || others.length === 0) return all;
  const counts = new Map<string, number>();
  for (const key of others.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return all.filter((diagnostic) => {
    const key = keyOf(diagnostic);
    const left = counts.get(key) ?? 0;
    counts.set(key, left - 1);
    return left <= 0;
  });
}
