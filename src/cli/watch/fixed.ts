import type { ResultEvent } from "../../daemon/subscription.ts";
import type { Diagnostic } from "../../report/report.ts";

/** The function that is returned takes each result, and gives the findings that the change behind it has fixed. */
export function createFixTracker(): (event: Pick<ResultEvent, "result" | "round">) => readonly Diagnostic[] {
  let before: readonly Diagnostic[] = [];
  let latest: readonly Diagnostic[] = [];
  let openRound: number | undefined;

  return ({ result: { diagnostics, complete }, round }) => {
    if (round !== openRound) before = latest;
    openRound = complete ? undefined : round;
    // The verifier's findings stand until it has spoken again.
    const standing = complete ? [] : without(before, diagnostics).filter(({ tag }) => tag?.startsWith("vcg-"));
    latest = [...diagnostics, ...standing];
    // An error holds back the later stages, so what went as a new one came may only be hidden.
    return without(latest, before).some(({ kind }) => kind === "error") ? [] : without(before, latest);
  };
}

/** A finding that has only moved is the same one. Among several alike, those on an unchanged line are paired first. */
function without(all: readonly Diagnostic[], others: readonly Diagnostic[]): readonly Diagnostic[] {
  const loosely = ({ file, kind, tag, message }: Diagnostic): string => `${file}\0${kind}\0${tag ?? ""}\0${message}`;
  const byText = (each: Diagnostic): string => `${loosely(each)}\0${each.excerpt?.text ?? ""}`;
  const exactly = (each: Diagnostic): string => `${byText(each)}\0${each.range?.line ?? 0}`;
  for (const keyOf of [exactly, byText, loosely]) {
    [all, others] = [unpaired(all, others, keyOf), unpaired(others, all, keyOf)];
  }
  return all;
}

function unpaired(
  all: readonly Diagnostic[],
  others: readonly Diagnostic[],
  keyOf: (diagnostic: Diagnostic) => string,
): readonly Diagnostic[] {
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
