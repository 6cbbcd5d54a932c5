// Holds the verifier to the evaluator on one random model, both ways and check by check.

import assert from "node:assert/strict";
import type { ReportedDiagnostic } from "../../src/report/report.ts";
import type { Verifier } from "../../src/verify/contract.ts";
import { analyse } from "../../test/support/expect.ts";
import { assertPasteable, evaluate, hasExample } from "../../test/verify/evaluation.ts";
import { Random } from "../random.ts";
import { sampleOf } from "./models.ts";

const OBJECTS_PER_MODEL = 120;

export interface Tally {
  models: number;
  checks: number;
  /** Checks without a null, division or index finding. */
  silent: number;
  runTimeErrors: number;
  examples: number;
  unproved: number;
  alwaysTrue: number;
  alwaysFalse: number;
}

export function emptyTally(): Tally {
  return { models: 0, checks: 0, silent: 0, runTimeErrors: 0, examples: 0, unproved: 0, alwaysTrue: 0, alwaysFalse: 0 };
}

export async function holdToEvaluator(seed: number, verifier: Verifier, tally: Tally): Promise<void> {
  const { model, objects } = sampleOf(new Random(seed), OBJECTS_PER_MODEL);
  const context = `seed ${seed}\n${model}`;
  const { passed, failed, errors } = await evaluate(model, objects);
  const { report } = await analyse(model, { verifier, enable: ["vcg-always-false"] });
  const diagnostics: ReportedDiagnostic[] = report.diagnostics.filter(({ tag }: ReportedDiagnostic) =>
    tag?.startsWith("vcg-"),
  );
  const linesOf = (some: ReportedDiagnostic[]): Set<number> => new Set(some.map(({ range }) => range?.line ?? 0));
  const faults = diagnostics.filter(({ details }) => details !== null);
  const faulty = linesOf(faults);
  const alwaysTrue = linesOf(diagnostics.filter(({ tag }) => tag === "vcg-always-true"));
  const alwaysFalse = linesOf(diagnostics.filter(({ tag }) => tag === "vcg-always-false"));

  for (const { line, message, object } of errors) {
    assert.ok(faulty.has(line), `missed in line ${line}, for ${object}: ${message}\n${context}${objects}`);
  }
  for (const line of alwaysTrue) assert.ok(faulty.has(line) || !failed.has(line), `line ${line} can fail\n${context}`);
  for (const line of alwaysFalse) assert.ok(!passed.has(line), `line ${line} can pass\n${context}`);
  for (const finding of faults.filter(hasExample)) await assertPasteable(model, finding);

  const checks = model.split("\n").filter((line) => line.endsWith('"')).length;
  tally.models++;
  tally.checks += checks;
  tally.silent += checks - faulty.size;
  tally.runTimeErrors += errors.length;
  tally.examples += faults.filter(hasExample).length;
  tally.unproved += faults.filter((finding) => !hasExample(finding)).length;
  tally.alwaysTrue += alwaysTrue.size;
  tally.alwaysFalse += alwaysFalse.size;
}
