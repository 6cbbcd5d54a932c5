import assert from "node:assert/strict";
import { after } from "node:test";
import type { ReportedDiagnostic } from "../../src/report/report.ts";
import { createVerifier } from "../../src/solver/service.ts";
import { analyse, expectDiagnostics } from "../support/expect.ts";
import { assertPasteable } from "./evaluation.ts";

export const verifier = createVerifier({ cache: false });
after(() => verifier.close());

/** Only the verifier's diagnostics are compared. */
const LINTS = [
  "abstract_leaf_types",
  "union_partial_field_access",
  "impossible_array_types",
  "separator_based_literal_ambiguity",
];

/** The diagnostics must be those marked, and each null, division or index diagnostic must have an example that works. */
export async function expectVerified(
  fixture: string,
  options: { enable?: string[] } = {},
): Promise<ReportedDiagnostic[]> {
  const { report } = await expectDiagnostics(fixture, { verifier, disable: LINTS, ...options });
  for (const diagnostic of report.diagnostics)
    if (diagnostic.details !== null) await assertPasteable(fixture, diagnostic);
  return report.diagnostics;
}

/** The one marked diagnostic says that it is unproved, and shows no values. */
export async function expectUnproved(fixture: string): Promise<void> {
  const { report } = await expectDiagnostics(fixture, { verifier, disable: LINTS });
  assert.equal(report.diagnostics.length, 1);
  assert.match(report.diagnostics[0].details, /^unproved: [^\n=]*$/);
}

export async function diagnosticsIn(fixture: string, options: object = {}): Promise<ReportedDiagnostic[]> {
  const { report } = await analyse(fixture, { verifier, disable: LINTS, ...options });
  return report.diagnostics;
}

/** The text to paste, for each diagnostic. */
export async function examplesIn(fixture: string): Promise<string[]> {
  const diagnostics = await diagnosticsIn(fixture);
  for (const diagnostic of diagnostics) await assertPasteable(fixture, diagnostic);
  return diagnostics.map(({ details }) => details?.slice(details.indexOf("\n") + 1) ?? "");
}
