import { createHash } from "node:crypto";
import type { ReportedDiagnostic } from "./report.ts";

/**
 * Returns a function that gives each diagnostic of one report its fingerprint, when called for them in order.
 * A fingerprint holds neither a position nor the message, so it survives moved lines and rewording. The file counts
 * only for a diagnostic without a declaration, so a declaration can also move to another file.
 */
export function createFingerprinter(): (diagnostic: ReportedDiagnostic, file: string) => string {
  const occurrences = new Map<string, number>();
  return ({ code, declaration, member }, file) => {
    const identity = JSON.stringify([code, declaration, member, declaration === null ? file : null]);
    const occurrence = (occurrences.get(identity) ?? 0) + 1;
    occurrences.set(identity, occurrence);
    return createHash("sha256").update(`${identity}${occurrence}`).digest("hex");
  };
}
