// What the evaluator does with a model and objects, both given as text. It shares nothing with the verifier.

import assert from "node:assert/strict";
import { createChecker } from "../../src/evaluate/checker.ts";
import type { Expression } from "../../src/model/expression.ts";
import type { Place } from "../../src/model/place.ts";
import { spanAt } from "../../src/model/place.ts";
import type { Reference, Value } from "../../src/model/value.ts";
import type { ReportedDiagnostic } from "../../src/report/report.ts";
import { analyse } from "../support/expect.ts";

export interface Evaluation {
  /** The line of each check that was true for some object. */
  readonly passed: ReadonlySet<number>;
  readonly failed: ReadonlySet<number>;
  /** The objects that have no error. */
  readonly valid: readonly { readonly name: string; readonly type: string }[];
  /** Run-time errors. */
  readonly errors: readonly { readonly line: number; readonly message: string; readonly object: string }[];
  /** `LINE:COLUMN` of each expression that was null for some object. */
  readonly nulls: ReadonlySet<string>;
}

/** Fails unless the objects are valid TRLC. */
export async function evaluate(fixture: string, objects: string): Promise<Evaluation> {
  const whole = `${fixture.includes("//- ") ? "" : "//- model.rsl\n"}${fixture}\n//- items.trlc\n${objects}\n`;
  const { report, project } = await analyse(whole, { lint: false });
  const resolve = ({ package: home, name }: Reference) => project.findObject(home, name)?.object;
  const checks = [...project.types.values()].flatMap((type) => ("checks" in type ? type.checks : []));
  const [seenTrue, seenNull] = [new Set<Expression>(), new Set<Expression>()];
  const checker = createChecker(project.types, (expression: Expression, value: Value | null) => {
    if (value === null) seenNull.add(expression);
    if (value === true) seenTrue.add(expression);
  });

  const errors: Evaluation["errors"][number][] = [];
  const failed = new Set<number>();
  const valid: Evaluation["valid"][number][] = [];
  for (const { object } of project.objects()) {
    const failures = checker.checkObject(object, resolve);
    if (failures.every(({ kind }) => kind === "check warning")) valid.push(object);
    for (const { kind, check, message } of failures) {
      const { line } = positionOf(check.condition.at);
      if (kind === "error") errors.push({ line, message, object: object.name });
      else failed.add(line);
    }
  }
  const atRunTime = new Set(errors.map(({ message }) => message));
  const invalid = report.diagnostics.filter(
    ({ kind, message }: ReportedDiagnostic) => kind === "error" && !atRunTime.has(message),
  );
  assert.deepEqual(invalid, [], `not valid TRLC: ${invalid[0]?.message}\n${whole}`);
  const passed = checks
    .filter(({ condition }) => seenTrue.has(condition))
    .map(({ condition }) => positionOf(condition.at).line);
  const nulls = [...seenNull].map(({ at }) => positionOf(at)).map(({ line, column }) => `${line}:${column}`);
  return { passed: new Set(passed), failed, valid, errors, nulls: new Set(nulls) };
}

export function hasExample({ details }: ReportedDiagnostic): boolean {
  return details?.startsWith("this example") === true;
}

/**
 * Pastes the diagnostic's example into a file, and demands that it gets to the run-time error. The diagnostic must be in the
 * fixture's last file. Other checks that are not fatal, and have a line of their own, are taken out if need be.
 */
export async function assertPasteable(fixture: string, diagnostic: ReportedDiagnostic): Promise<void> {
  const { range, tag, details, message } = diagnostic;
  assert.ok(range !== null && details !== null && hasExample(diagnostic), `no example: ${message}\n${details}`);
  const model = fixture.split(/^[ \t]*\/\/- .*\n/m).at(-1) ?? "";
  const objects = `${/package \S+/.exec(model)?.[0]}\n${details.slice(details.indexOf("\n") + 1)}`;
  const keeping = (isKept: RegExp): string => {
    const isTakenOut = (line: string): boolean => /^[^{]*, (warning |error )?"[^"]*"$/.test(line) && !isKept.test(line);
    const lines = model.split("\n").map((line, index) => (index + 1 !== range.line && isTakenOut(line) ? "" : line));
    return fixture.slice(0, -model.length) + lines.join("\n");
  };
  const words =
    tag === "vcg-div-by-zero" ? /divides/ : message.includes("less than") ? /first is 0/ : /is empty|last is/;
  // An `error` check of a tuple decides how much of an array is checked, so an example may need it.
  for (const variant of [fixture, keeping(/error "tuple"/), keeping(/^$/)]) {
    const { errors, nulls } = await evaluate(variant, objects);
    const isNull = nulls.has(`${range.line}:${range.column}`);
    const isError = errors.some((error) => error.line === range.line && words.test(error.message));
    if (tag === "vcg-evaluation-of-null" ? isNull : isError) return;
  }
  assert.fail(`the example for line ${range.line}, "${message}", does not get there:\n${fixture}\n${details}`);
}

function positionOf(place: Place): { line: number; column: number } {
  const { source, start } = spanAt(place);
  const lines = source.syntax.nodes.text.slice(0, start).split("\n");
  return { line: lines.length, column: Array.from(lines.at(-1) ?? "").length + 1 };
}
