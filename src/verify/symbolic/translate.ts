// Executes a check symbolically, which turns it into terms. This file mirrors the evaluator, operator by operator.

import type * as Syntax from "../../model/expression.ts";
import type { Expression } from "../../model/expression.ts";
import { valuesEqual, slotsEqual } from "./equality.ts";
import { absolute, calculate, includes, lengthOf, negate, power, toDecimal, toInteger, zeroLike } from "./operators.ts";
import { matches } from "../smt/regex.ts";
import { EvaluationPath } from "./path.ts";
import type { SymbolicValue, Slot } from "./value.ts";
import { arrayOf, chooseSlot, present, scalar, termOf, tupleOf } from "./value.ts";
import type { Term } from "../smt/term.ts";
import { FALSE, TRUE, ZERO, and, apply, choose, equal, every, integer, less, newVariable } from "../smt/term.ts";
import { not, or, rebind } from "../smt/term.ts";
import type { SymbolicHeap } from "./heap.ts";
import { literalTerm } from "./heap.ts";

export interface Scope {
  readonly heap: SymbolicHeap;
  readonly component: (index: number) => Slot;
}

interface Context extends Scope {
  /** In strict mode, a null is reported also where the evaluator lets it through. */
  readonly strict: boolean;
  readonly variables: Map<Syntax.Variable, SymbolicValue>;
}

/** Returns the proof obligations of a check, and its value if they are all met. */
export function translateStrictly(check: Syntax.Check, scope: Scope): { path: EvaluationPath; value: Term } {
  const path = new EvaluationPath();
  return { path, value: term(check.condition, path, { ...scope, strict: true, variables: new Map() }) };
}

/** Returns a term that is true of exactly those values that pass the check at run time. */
export function passes(check: Syntax.Check, scope: Scope): Term {
  const path = new EvaluationPath();
  const value = term(check.condition, path, { ...scope, strict: false, variables: new Map() });
  return and([path.safe, value]);
}

function term(expression: Expression, path: EvaluationPath, context: Context): Term {
  return termOf(required(expression, path, context));
}

function required(expression: Expression, path: EvaluationPath, context: Context): SymbolicValue {
  const { isNull, value } = translate(expression, path, context);
  path.forbid([{ kind: "null", expression }, isNull]);
  return value;
}

/** Translates an operand that the evaluator allows to be null, but whose null is reported in strict mode. */
function tolerated(expression: Expression, path: EvaluationPath, context: Context): Slot {
  return context.strict ? present(required(expression, path, context)) : translate(expression, path, context);
}

function translate(expression: Expression, path: EvaluationPath, context: Context): Slot {
  const operand = (part: Expression): Term => term(part, path, context);
  switch (expression.kind) {
    case "literal":
      return scalar(literalTerm(expression.value, expression.type));
    case "component":
      return context.component(expression.component.index);
    case "variable": {
      const element = context.variables.get(expression.variable);
      if (element === undefined) throw new Error(`the variable ${expression.variable.name} is not bound`);
      return present(element);
    }
    case "field": {
      const { prefix, component, type } = expression;
      const value = required(prefix, path, context);
      if (prefix.type.kind !== "record" && prefix.type.kind !== "union") return tupleOf(value).field(component.index);
      return context.heap.field(termOf(value), prefix.type, component.name, type);
    }
    case "index": {
      const array = arrayOf(required(expression.prefix, path, context));
      const index = operand(expression.index);
      path.forbid(
        [{ kind: "below", access: expression }, less(index, ZERO)],
        [{ kind: "beyond", access: expression }, not(less(index, array.length))],
      );
      return present(array.element(index));
    }
    case "unary":
      return scalar(UNARY[expression.operator](operand(expression.operand)));
    case "arithmetic":
      return scalar(arithmetic(expression, path, context));
    case "power":
      return scalar(power(operand(expression.base), expression.times));
    case "comparison":
      return scalar(comparison(expression, path, context));
    case "nullTest": {
      const isNull = expression.operand === null ? TRUE : translate(expression.operand, path, context).isNull;
      return scalar(expression.operator === "==" ? isNull : not(isNull));
    }
    case "logical":
      return logical(expression, path, context);
    case "range": {
      const subject = operand(expression.subject);
      return scalar(
        and([not(less(subject, operand(expression.lower))), not(less(operand(expression.upper), subject))]),
      );
    }
    case "membership":
      return scalar(membership(expression, path, context));
    case "call":
      return scalar(call(expression, path, context));
    case "matches":
      return scalar(matches(operand(expression.subject), expression.pattern));
    case "conditional":
      return conditional(expression, path, context);
    case "quantified":
      return scalar(quantified(expression, path, context));
  }
}

const UNARY = { "+": (value: Term): Term => value, "-": negate, not, abs: absolute };

function arithmetic({ first, steps }: Syntax.Arithmetic, path: EvaluationPath, context: Context): Term {
  let value = term(first, path, context);
  if (value.sort === "String") {
    return apply("String", "str.++", [value, ...steps.map((step) => term(step.operand, path, context))]);
  }
  for (const { operator, at, operand } of steps) {
    const right = term(operand, path, context);
    if (operator === "/" || operator === "%") {
      path.forbid([{ kind: "zero", divisor: operand, at }, equal(right, zeroLike(right))]);
    }
    value = calculate(operator, value, right);
  }
  return value;
}

function comparison({ operator, left, right }: Syntax.Comparison, path: EvaluationPath, context: Context): Term {
  if (operator === "==" || operator === "!=") {
    const [one, other] = [translate(left, path, context), translate(right, path, context)];
    const same = slotsEqual(context.heap, one, left.type, other, right.type);
    return operator === "==" ? same : not(same);
  }
  const [one, other] = [term(left, path, context), term(right, path, context)];
  const strictly = operator === "<" || operator === ">=" ? less(one, other) : less(other, one);
  return operator === "<" || operator === ">" ? strictly : not(strictly);
}

function logical(
  { operator, operands: [first, ...rest] }: Syntax.Logical,
  path: EvaluationPath,
  context: Context,
): Slot {
  let value = term(first, path, context);
  if (operator === "xor") return scalar(not(equal(value, term(rest[0], path, context))));
  if (operator === "implies") value = not(value);
  let isNull: Term = FALSE;
  for (const [index, operand] of rest.entries()) {
    const goesOn = operator === "and" ? value : not(value);
    const branch = path.branch(goesOn);
    const isLast = index === rest.length - 1;
    const right = isLast ? tolerated(operand, branch, context) : present(required(operand, branch, context));
    path.join(goesOn, branch, operator === "and");
    isNull = and([goesOn, right.isNull]);
    value = (operator === "and" ? and : or)([value, termOf(right.value)]);
  }
  return { ...scalar(value), isNull };
}

function membership({ subject, container }: Syntax.Membership, path: EvaluationPath, context: Context): Term {
  const [sought, whole] = [required(subject, path, context), required(container, path, context)];
  if (container.type.kind !== "array") return includes("anywhere", termOf(whole), termOf(sought));
  const [array, index] = [arrayOf(whole), newVariable()];
  const found = valuesEqual(context.heap, sought, subject.type, array.element(index), container.type.element);
  return not(every(index, array.length, array.upperBound, not(found)));
}

function call({ name, args }: Syntax.Call, path: EvaluationPath, context: Context): Term {
  switch (name) {
    case "len": {
      const value = required(args[0], path, context);
      return value.kind === "array" ? value.length : lengthOf(termOf(value));
    }
    case "startswith":
    case "endswith": {
      const [whole, part = args[0]] = args;
      return includes(name === "startswith" ? "start" : "end", term(whole, path, context), term(part, path, context));
    }
    case "oneof": {
      const counts = args.map((argument) => {
        const { isNull, value } = tolerated(argument, path, context);
        return choose(and([not(isNull), termOf(value)]), integer(1), ZERO);
      });
      return equal(apply("Int", "+", [ZERO, ...counts]), integer(1));
    }
    case "Integer":
      return toInteger(term(args[0], path, context));
    case "Decimal":
      return toDecimal(term(args[0], path, context));
  }
}

function conditional({ branches, otherwise }: Syntax.Conditional, path: EvaluationPath, context: Context): Slot {
  const forks = [];
  let current = path;
  for (const branch of branches) {
    const condition = term(branch.condition, current, context);
    const [taken, passed] = [current.branch(condition), current.branch(not(condition))];
    forks.push({ from: current, condition, taken, passed, value: tolerated(branch.value, taken, context) });
    current = passed;
  }
  return forks.reduceRight(
    (rest, { from, condition, taken, passed, value }) => {
      from.join(not(condition), passed, false);
      from.join(condition, taken, true);
      return chooseSlot(condition, value, rest);
    },
    tolerated(otherwise, current, context),
  );
}

/** Evaluation goes through the elements in order, and stops at the first that settles the result. */
function quantified(expression: Syntax.Quantified, path: EvaluationPath, context: Context): Term {
  const { length, upperBound, element } = arrayOf(required(expression.array, path, context));
  const [index, earlier] = [newVariable(), newVariable()];
  context.variables.set(expression.variable, element(index));
  const body = new EvaluationPath();
  const predicate = term(expression.predicate, body, context);
  const goesOn = expression.quantifier === "forall" ? predicate : not(predicate);

  const passed = and([body.safe, goesOn]);
  const reached = every(earlier, index, upperBound, rebind(index, earlier, passed));
  const here = and([not(less(index, ZERO)), less(index, length), reached]);
  path.visit(here, body);
  if (body.safe !== TRUE) {
    const stopsSafely = not(every(index, length, upperBound, not(and([body.safe, not(goesOn), reached]))));
    path.assume(or([every(index, length, upperBound, passed), stopsSafely]));
  }
  const neverStops = every(index, length, upperBound, goesOn);
  return expression.quantifier === "forall" ? neverStops : not(neverStops);
}
