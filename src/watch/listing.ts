// Chooses and orders the diagnostics that the screen lists.

import { compareCodePoints } from "../report/order.ts";
import type { ReportedDiagnostic } from "../report/report.ts";
import { isError } from "../report/result.ts";
import { placeOf } from "./rows.ts";

/** Errors come before warnings, and each kind is in the order of files and lines. */
export function inReadingOrder(diagnostics: readonly ReportedDiagnostic[]): ReportedDiagnostic[] {
  return diagnostics.toSorted(
    (a, b) =>
      Number(isError(b)) - Number(isError(a)) ||
      compareCodePoints(a.file, b.file) ||
      (a.range?.line ?? 0) - (b.range?.line ?? 0) ||
      (a.range?.column ?? 0) - (b.range?.column ?? 0),
  );
}

/** Keeps the diagnostics whose place, kind, message, code or object holds each word of the filter, in any case. */
export function filtered(diagnostics: readonly ReportedDiagnostic[], filter: string): readonly ReportedDiagnostic[] {
  const words = filter.toLowerCase().match(/\S+/g);
  if (words === null) return diagnostics;
  return diagnostics.filter((each) => {
    const text = [placeOf(each), each.kind, each.message, each.code, each.object ?? ""].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
