// Holds the verifier to the evaluator on one random model, both ways and check by check.

import assert from "node:assert/strict";
import type { ReportedDiagnostic } from "../../src/report/report.ts";
import type { Verifier } from "../../src/verify/contract.ts";
import { VERIFIER_TAGS } from "../../src/verify/tags.ts";
import { analyse } from "../../test/support/expect.ts";
import { assertPasteable, evaluate, hasExample } from "../../test/verify/evaluation.ts";
import { Random } from "../random.ts";
import { type Sample, sampleOf } from "./models.ts";

const OBJECTS_PER_MODEL = 120;
const UNSATISFIABLE = "vcg-unsatisfiable-type";
const OTHER_TAGS = VERIFIER_TAGS.map(({ tag }) => tag).filter((tag) => tag !== UNSATISFIABLE);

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
  /** Types that no object can satisfy. */
  unsatisfiable: number;
}

export function emptyTally(): Tally {
  return {
    models: 0,
    checks: 0,
    silent: 0,
    runTimeErrors: 0,
    examples: 0,
    unproved: 0,
    alwaysTrue: 0,
    alwaysFalse: 0,
    unsatisfiable: 0,
  };
}

export async function holdToEvaluator(seed: number, verifier: Verifier, tally: Tally): Promise<void> {
  const { model, objects } = sampleOf(new Random(seed), OBJECTS_PER_MODEL);
  const context = `seed ${seed}\n${model}`;
  const { passed, failed, errors } = await evaluate(model, objects);
  const { report } = await analyse(model, { verifier, enable: ["vcg-always-false", UNSATISFIABLE] });
  const diagnostics: ReportedDiagnostic[] = report.diagnostics.filter(({ tag }: ReportedDiagnostic) =>
    tag?.startsWith("vcg-"),
  );
  const linesOf = (some: ReportedDiagnostic[]): Set<number> => new Set(some.map(({ range }) => range?.line ?? 0));
  const conflicts = diagnostics.filter(({ tag }) => tag === UNSATISFIABLE);
  const faults = diagnostics.filter(({ tag, details }) => details !== null && tag !== UNSATISFIABLE);
  const faulty = linesOf(faults);
  const alwaysTrue = linesOf(diagnostics.filter(({ tag }) => tag === "vcg-always-true"));
  const alwaysFalse = linesOf(diagnostics.filter(({ tag }) => tag === "vcg-always-false"));

  for (const { line, message, object } of errors) {
    assert.ok(faulty.has(line), `missed in line ${line}, for ${object}: ${message}\n${context}${objects}`);
  }
  for (const line of alwaysTrue) assert.ok(faulty.has(line) || !failed.has(line), `line ${line} can fail\n${context}`);
  for (const line of alwaysFalse) assert.ok(!passed.has(line), `line ${line} can pass\n${context}`);
  for (const finding of faults.filter(hasExample)) await assertPasteable(model, finding);
  for (const conflict of conflicts) await assertConflict({ model, objects }, conflict, verifier);

  const checks = model.split("\n").filter((line) => line.endsWith('"')).length;
  tally.models++;
  tally.checks += checks;
  tally.silent += checks - faulty.size;
  tally.runTimeErrors += errors.length;
  tally.examples += faults.filter(hasExample).length;
  tally.unproved += faults.filter((finding) => !hasExample(finding)).length;
  tally.alwaysTrue += alwaysTrue.size;
  tally.alwaysFalse += alwaysFalse.size;
  tally.unsatisfiable += conflicts.length;
}

/** With only the named checks left in the model, no object of the type is valid. With one fewer, the finding is gone. */
async function assertConflict(
  { model, objects }: Sample,
  finding: ReportedDiagnostic,
  verifier: Verifier,
): Promise<void> {
  const { message, details } = finding;
  const context = `${message}\n${details}\n${model}`;
  const name = /^no \w+ of (\w+)/.exec(message)?.[1] ?? assert.fail(context);
  const lines = model.split("\n");
  const named = new Set<number>();
  for (const [, owner, condition = "", severity] of (details ?? "").matchAll(
    /^ {2}(\w+)[^:]*: (.*?)(?:\.\.\.)?, (\w+) "\w+"$/gm,
  )) {
    const block = lines.indexOf(`checks ${owner} {`);
    const isNamed = (line: string): boolean =>
      line.startsWith(`  ${condition}${Array.from(condition).length < 200 ? "," : ""}`) &&
      line.includes(`, ${severity} "`);
    named.add(lines.findIndex((line, index) => index > block && isNamed(line)));
  }
  assert.ok(named.size > 0 && !named.has(-1), `the checks are not named\n${context}`);
  const keeping = (kept: readonly number[]): string =>
    lines.map((line, index) => (line.endsWith('"') && !kept.includes(index) ? "" : line)).join("\n");

  const { valid } = await evaluate(keeping([...named]), objects);
  const passing = valid.find(
    (object) => object.type === `P.${name}` || object.name.startsWith(`${name.toLowerCase()}_`),
  );
  assert.equal(passing, undefined, `${passing?.name} passes\n${context}${objects}`);
  for (const spared of named.size > 1 ? named : []) {
    const fewer = keeping([...named].filter((index) => index !== spared));
    const { report } = await analyse(fewer, { verifier, enable: [UNSATISFIABLE], disable: OTHER_TAGS });
    const remains = report.diagnostics.some((each: ReportedDiagnostic) => each.message === message);
    assert.ok(!remains, `line ${spared + 1} is not needed\n${context}`);
  }
}
