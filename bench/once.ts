// Single runs, ours and the reference's.

import assert from "node:assert/strict";
import path from "node:path";
import { median, run } from "./bench.ts";

export interface Measured {
  readonly ms: number;
  readonly mb: number;
  readonly status: number;
  readonly output: string;
}

/** `before` runs ahead of each sample, untimed. */
export function measure(command: readonly string[], cwd: string, runs: number, before?: () => void): Measured {
  return measureCommand([...command, "--brief"], cwd, runs, before);
}

/** Does the same for a command that prints no report. */
export function measureCommand(command: readonly string[], cwd: string, runs: number, before?: () => void): Measured {
  const samples = Array.from({ length: runs }, () => {
    before?.();
    const script = path.join(import.meta.dirname, "measure.py");
    return JSON.parse(run(["python3", script, ...command], cwd)) as Measured;
  });
  const first = samples[0] ?? assert.fail("nothing was measured");
  return { ...first, ms: median(samples.map(({ ms }) => ms)), mb: median(samples.map(({ mb }) => mb)) };
}

/** The wording of errors is each tool's own, and the reference varies the order of some lints. */
export function assertAgreement(ours: Measured, reference: Measured): void {
  const findings = ({ status, output }: Measured): unknown => [
    status,
    output
      .split("\n")
      .map((line) => line.replace(/(: trlc (?:error|warning)):.*/, "$1"))
      .sort(),
  ];
  assert.deepEqual(findings(ours), findings(reference), "the two tools do not find the same");
}
