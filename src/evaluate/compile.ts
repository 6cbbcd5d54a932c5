import type { Expression, Variable } from "../model/expression.ts";
import type { TypeTable } from "../model/types.ts";
import type { Value } from "../model/value.ts";
import { compileField, compileIndex } from "./access.ts";
import { compileArithmetic, compilePower, compileUnary } from "./arithmetic.ts";
import { compileCall, compileMatches } from "./builtins.ts";
import type { Evaluate } from "./frame.ts";
import { compileConditional, compileLogical, compileQuantified } from "./logic.ts";
import type { Binding, Compiler } from "./operands.ts";
import { originOf } from "./origin.ts";
import { compileComparison, compileMembership, compileNullTest, compileRange } from "./relations.ts";

/** An observer is told the value of each expression that is evaluated, operands first. */
export type ValueObserver = (expression: Expression, value: Value | null) => void;

/** Turns expressions into closures, so that running a check does not walk its tree. */
export function createCompiler(types: TypeTable, observe?: ValueObserver): Compiler {
  const bindings = new Map<Variable, Binding>();
  const plain: Compiler = {
    types,
    compile: (expression) => compile(plain, expression),
    origin: (expression, frame) => originOf(plain, expression, { ...frame, budget: { steps: 0 } }),
    bindingOf(variable) {
      const binding = bindings.get(variable) ?? { array: null, index: 0, value: null };
      bindings.set(variable, binding);
      return binding;
    },
  };
  if (observe === undefined) return plain;

  const observed: Compiler = {
    ...plain,
    compile(expression) {
      const evaluate = compile(observed, expression);
      return (frame) => {
        const value = evaluate(frame);
        observe(expression, value);
        return value;
      };
    },
  };
  return observed;
}

function compile(compiler: Compiler, expression: Expression): Evaluate {
  switch (expression.kind) {
    case "literal":
      return () => expression.value;
    case "component": {
      const { index } = expression.component;
      return (frame) => frame.values[index] ?? null;
    }
    case "variable": {
      const binding = compiler.bindingOf(expression.variable);
      return () => binding.value;
    }
    case "field":
      return compileField(compiler, expression);
    case "index":
      return compileIndex(compiler, expression);
    case "unary":
      return compileUnary(compiler, expression);
    case "arithmetic":
      return compileArithmetic(compiler, expression);
    case "power":
      return compilePower(compiler, expression);
    case "comparison":
      return compileComparison(compiler, expression);
    case "nullTest":
      return compileNullTest(compiler, expression);
    case "logical":
      return compileLogical(compiler, expression);
    case "range":
      return compileRange(compiler, expression);
    case "membership":
      return compileMembership(compiler, expression);
    case "call":
      return compileCall(compiler, expression);
    case "matches":
      return compileMatches(compiler, expression);
    case "conditional":
      return compileConditional(compiler, expression);
    case "quantified":
      return compileQuantified(compiler, expression);
  }
}
