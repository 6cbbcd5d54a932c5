import type { Code } from "../diagnostics/codes.ts";
import type { Check } from "../model/expression.ts";
import { type CompositeType, ancestorsAndSelf, type TupleType, type TypeTable } from "../model/types.ts";
import type { TupleValue, Value } from "../model/value.ts";
import type { RecordObject } from "../objects/object.ts";
import { componentPosition } from "./access.ts";
import { createCompiler, type ValueObserver } from "./compile.ts";
import { type Evaluate, type Frame, type Position, type Resolve, RunTimeError } from "./frame.ts";
import { nullMessage } from "./operands.ts";
import { within } from "./origin.ts";

export interface CheckFailure {
  /** "error" is a run-time error, which is always the last failure of its object. */
  readonly kind: "error" | "check error" | "check warning";
  readonly code: Code;
  readonly message: string;
  readonly details: string | null;
  readonly at: Position;
  readonly check: Check;
}

export interface Checker {
  checkObject(object: RecordObject, resolve: Resolve): readonly CheckFailure[];
  /** Checks a tuple that belongs to no object. The positions of its failures are meaningless. */
  checkTuple(type: TupleType, value: TupleValue, resolve: Resolve): readonly CheckFailure[];
}

/** The compiled checks to run on a value of one type. */
interface Plan {
  /** The components that hold tuples, alone or in an array, on which some check runs. */
  readonly tuples: readonly { readonly index: number; readonly plan: Plan }[];
  readonly checks: readonly { readonly check: Check; readonly evaluate: Evaluate }[];
}

/** "ended" means that nothing more may run for the record object. */
type CheckStatus = "passed" | "failed" | "ended";

export function createChecker(types: TypeTable, observe?: ValueObserver): Checker {
  const compiler = createCompiler(types, observe);
  const plans = new Map<CompositeType, Plan>();

  function planOf(type: CompositeType): Plan {
    const known = plans.get(type);
    if (known !== undefined) return known;
    const tuples = type.components.flatMap(({ index, type: held }) => {
      const element = held.kind === "array" ? held.element : held;
      const plan = element.kind === "tuple" ? planOf(element) : null;
      return plan !== null && plan.tuples.length + plan.checks.length > 0 ? [{ index, plan }] : [];
    });
    const checks = type.kind === "tuple" ? type.checks : ancestorsAndSelf(type).flatMap((each) => each.checks);
    const plan = { tuples, checks: checks.map((check) => ({ check, evaluate: compiler.compile(check.condition) })) };
    plans.set(type, plan);
    return plan;
  }

  return {
    checkObject(object, resolve) {
      const type = types.get(object.type);
      if (type?.kind !== "record") throw new Error(`${object.type} is no record type of this model`);
      const positionOf = (index: number): Position => componentPosition(types, object, index);
      const failures: CheckFailure[] = [];
      const frame = { values: object.values, positionOf, resolve, budget: { steps: 0 } };
      run(planOf(type), frame, { object, node: object.nameAt }, failures);
      return failures;
    },
    checkTuple(type, value, resolve) {
      const failures: CheckFailure[] = [];
      runOnValue(planOf(type), value, { resolve, budget: { steps: 0 } }, type.at, failures);
      return failures;
    },
  };
}

function run(plan: Plan, frame: Frame, at: Position, failures: CheckFailure[]): CheckStatus {
  let result: CheckStatus = "passed";
  for (const { index, plan: inner } of plan.tuples) {
    const value = frame.values[index] ?? null;
    const status = value === null ? "passed" : runOnValue(inner, value, frame, frame.positionOf(index), failures);
    if (status === "ended") return status;
    if (status === "failed") result = status;
  }
  for (const { check, evaluate } of plan.checks) {
    const status = runCheck(check, evaluate, frame, at, failures);
    if (status === "ended") return status;
    if (status === "failed") result = status;
  }
  return result;
}

/** Runs the checks of a tuple, or of an array's tuples up to the first that fails. */
function runOnValue(
  plan: Plan,
  value: Value,
  outer: Pick<Frame, "resolve" | "budget">,
  at: Position,
  failures: CheckFailure[],
): CheckStatus {
  if (typeof value !== "object") return "passed";
  if (value.kind === "tuple") {
    const positionOf = (index: number): Position => within(at, value.at[index]);
    return run(plan, { values: value.values, positionOf, resolve: outer.resolve, budget: outer.budget }, at, failures);
  }
  if (value.kind !== "array") return "passed";
  for (const [index, element] of value.values.entries()) {
    const result = runOnValue(plan, element, outer, within(at, value.at[index]), failures);
    if (result !== "passed") return result;
  }
  return "passed";
}

function runCheck(check: Check, evaluate: Evaluate, frame: Frame, at: Position, failures: CheckFailure[]): CheckStatus {
  try {
    const value = evaluate(frame);
    if (value === true) return "passed";
    const anchor = check.anchor === null ? at : frame.positionOf(check.anchor.index);
    if (value === null) throw new RunTimeError(anchor, "null-value", nullMessage(check.condition));
    const kind = check.severity === "warning" ? "check warning" : "check error";
    failures.push({ kind, code: "failed-check", message: check.message, details: check.details, at: anchor, check });
    return check.severity === "warning" ? "passed" : check.severity === "error" ? "failed" : "ended";
  } catch (thrown) {
    if (!(thrown instanceof RunTimeError)) throw thrown;
    if (thrown.at !== null)
      failures.push({ kind: "error", code: thrown.code, message: thrown.message, details: null, at: thrown.at, check });
    return "ended";
  }
}
