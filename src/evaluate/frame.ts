import type { Code } from "../diagnostics/codes.ts";
import type { Expression } from "../model/expression.ts";
import type { Place } from "../model/place.ts";
import type { Reference, Value } from "../model/value.ts";
import type { RecordObject } from "../objects/object.ts";

/** A position is a node of a model, or a node of a record object that stays valid when the object moves in its file. */
export type Position = Place | { readonly object: RecordObject; readonly node: number };

/** Finds the object that a reference names. If there is none, the checks end silently, as linking reports the error. */
export type Resolve = (reference: Reference) => RecordObject | undefined;

/** The record object or tuple whose checks are running. */
export interface Frame {
  readonly values: readonly (Value | null)[];
  readonly positionOf: (component: number) => Position;
  readonly resolve: Resolve;
  /** The count of steps taken, which all the checks of one record object share. */
  readonly budget: { steps: number };
}

export type Evaluate<Result = Value | null> = (frame: Frame) => Result;

/** Finds where the value of an expression came from. This is only called once there is an error to report. */
export type Origin = (expression: Expression, frame: Frame) => Position;

/** A run-time error ends all checking of one record object. One without a position is not reported. */
export class RunTimeError extends Error {
  readonly at: Position | null;
  readonly code: Code;

  constructor(at: Position | null, code: Code, message: string) {
    super(message);
    this.at = at;
    this.code = code;
  }
}

// This is about a second of work. Only quantifiers inside quantifiers, over thousands of elements, come near it.
const MOST_STEPS = 30_000_000;

/** Charges the budget for scanning a string or comparing an array. An item costs less than evaluating an expression. */
export function spendOn<Scanned extends Value | null>(frame: Frame, value: Scanned, at: Place): Scanned {
  if (typeof value === "string") spend(frame, value.length / 8, at);
  else if (typeof value === "object" && value?.kind === "array") spend(frame, value.values.length / 2, at);
  return value;
}

/** Charges the budget for work whose amount depends on the values, and throws once the limit is passed. */
export function spend(frame: Frame, steps: number, at: Place): void {
  frame.budget.steps += steps;
  if (frame.budget.steps > MOST_STEPS) {
    throw new RunTimeError(
      at,
      "limit-exceeded",
      `the checks of one object take more than ${MOST_STEPS} steps here, which is the limit`,
    );
  }
}
