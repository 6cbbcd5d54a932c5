import type { Expression } from "../model/expression.ts";
import { spanAt } from "../model/place.ts";
import type { Value } from "../model/value.ts";
import { bail } from "../diagnostics/bailout.ts";
import { createCompiler } from "./compile.ts";
import { RunTimeError } from "./frame.ts";

/** Evaluates an expression that reads no component and no variable. A run-time error in it becomes a bailout. */
export function constantValue(expression: Expression): Value | null {
  const frame = { values: [], positionOf: () => expression.at, resolve: () => undefined, budget: { steps: 0 } };
  try {
    return createCompiler(new Map()).compile(expression)(frame);
  } catch (thrown) {
    if (!(thrown instanceof RunTimeError)) throw thrown;
    return bail(
      spanAt(thrown.at !== null && "unit" in thrown.at ? thrown.at : expression.at),
      thrown.code === "limit-exceeded" ? thrown.code : "invalid-constant",
      thrown.message,
    );
  }
}
