// The meaning of a check, as terms. This file mirrors the evaluator, operator by operator.

import type * as Syntax from "../../model/expression.ts";
import type { Expression } from "../../model/expression.ts";
import { shapesEqual, slotsEqual } from "./equality.ts";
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
  /** Whether a null is a fault also where the evaluator lets it through. */
  readonly strict: boolean;
  readonly variables: Map<Syntax.Variable, SymbolicValue>;
}

/** The obligations of a check, and its value if they are all met. */
export function translateStrictly(check: Syntax.Check, scope: Scope): { run: EvaluationPath; value: Term } {
  const run = new EvaluationPath();
  return { run, value: term(check.condition, run, { ...scope, strict: true, variables: new Map() }) };
}

/** True of exactly those values that pass the check at run time. */
export function passes(check: Syntax.Check, scope: Scope): Term {
  const run = new EvaluationPath();
  const value = term(check.condition, run, { ...scope, strict: false, variables: new Map() });
  return and([run.safe, value]);
}

function term(expression: Expression, run: EvaluationPath, context: Context): Term {
  return termOf(required(expression, run, context));
}

function required(expression: Expression, run: EvaluationPath, context: Context): SymbolicValue {
  const { isNull, shape } = translate(expression, run, context);
  run.forbid([{ kind: "null", expression }, isNull]);
  return shape;
}

/** An operand whose null is no run-time error, but is a finding. */
function tolerated(expression: Expression, run: EvaluationPath, context: Context): Slot {
  return context.strict ? present(required(expression, run, context)) : translate(expression, run, context);
}

function translate(expression: Expression, run: EvaluationPath, context: Context): Slot {
  const operand = (part: Expression): Term => term(part, run, context);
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
      const shape = required(prefix, run, context);
      if (prefix.type.kind !== "record" && prefix.type.kind !== "union") return tupleOf(shape).field(component.index);
      return context.heap.field(termOf(shape), prefix.type, component.name, type);
    }
    case "index": {
      const array = arrayOf(required(expression.prefix, run, context));
      const index = operand(expression.index);
      run.forbid(
        [{ kind: "below", access: expression }, less(index, ZERO)],
        [{ kind: "beyond", access: expression }, not(less(index, array.length))],
      );
      return present(array.element(index));
    }
    case "unary":
      return scalar(UNARY[expression.operator](operand(expression.operand)));
    case "arithmetic":
      return scalar(arithmetic(expression, run, context));
    case "power":
      return scalar(power(operand(expression.base), expression.times));
    case "comparison":
      return scalar(comparison(expression, run, context));
    case "nullTest": {
      const isNull = expression.operand === null ? TRUE : translate(expression.operand, run, context).isNull;
      return scalar(expression.operator === "==" ? isNull : not(isNull));
    }
    case "logical":
      return logical(expression, run, context);
    case "range": {
      const subject = operand(expression.subject);
      return scalar(
        and([not(less(subject, operand(expression.lower))), not(less(operand(expression.upper), subject))]),
      );
    }
    case "membership":
      return scalar(membership(expression, run, context));
    case "call":
      return scalar(call(expression, run, context));
    case "matches":
      return scalar(matches(operand(expression.subject), expression.pattern));
    case "conditional":
      return conditional(expression, run, context);
    case "quantified":
      return scalar(quantified(expression, run, context));
  }
}

const UNARY = { "+": (value: Term): Term => value, "-": negate, not, abs: absolute };

function arithmetic({ first, steps }: Syntax.Arithmetic, run: EvaluationPath, context: Context): Term {
  let value = term(first, run, context);
  if (value.sort === "String") {
    return apply("String", "str.++", [value, ...steps.map((step) => term(step.operand, run, context))]);
  }
  for (const { operator, at, operand } of steps) {
    const right = term(operand, run, context);
    if (operator === "/" || operator === "%") {
      run.forbid([{ kind: "zero", divisor: operand, at }, equal(right, zeroLike(right))]);
    }
    value = calculate(operator, value, right);
  }
  return value;
}

function comparison({ operator, left, right }: Syntax.Comparison, run: EvaluationPath, context: Context): Term {
  if (operator === "==" || operator === "!=") {
    const [one, other] = [translate(left, run, context), translate(right, run, context)];
    const same = slotsEqual(context.heap, one, left.type, other, right.type);
    return operator === "==" ? same : not(same);
  }
  const [one, other] = [term(left, run, context), term(right, run, context)];
  const strictly = operator === "<" || operator === ">=" ? less(one, other) : less(other, one);
  return operator === "<" || operator === ">" ? strictly : not(strictly);
}

function logical(
  { operator, operands: [first, ...rest] }: Syntax.Logical,
  run: EvaluationPath,
  context: Context,
): Slot {
  let value = term(first, run, context);
  if (operator === "xor") return scalar(not(equal(value, term(rest[0], run, context))));
  if (operator === "implies") value = not(value);
  let isNull: Term = FALSE;
  for (const [index, operand] of rest.entries()) {
    const goesOn = operator === "and" ? value : not(value);
    const branch = run.branch(goesOn);
    const isLast = index === rest.length - 1;
    const right = isLast ? tolerated(operand, branch, context) : present(required(operand, branch, context));
    run.join(goesOn, branch, operator === "and");
    isNull = and([goesOn, right.isNull]);
    value = (operator === "and" ? and : or)([value, termOf(right.shape)]);
  }
  return { ...scalar(value), isNull };
}

function membership({ subject, container }: Syntax.Membership, run: EvaluationPath, context: Context): Term {
  const [sought, whole] = [required(subject, run, context), required(container, run, context)];
  if (container.type.kind !== "array") return includes("anywhere", termOf(whole), termOf(sought));
  const [array, index] = [arrayOf(whole), newVariable()];
  const found = shapesEqual(context.heap, sought, subject.type, array.element(index), container.type.element);
  return not(every(index, array.length, array.most, not(found)));
}

function call({ name, args }: Syntax.Call, run: EvaluationPath, context: Context): Term {
  switch (name) {
    case "len": {
      const shape = required(args[0], run, context);
      return shape.kind === "array" ? shape.length : lengthOf(termOf(shape));
    }
    case "startswith":
    case "endswith": {
      const [whole, part = args[0]] = args;
      return includes(name === "startswith" ? "start" : "end", term(whole, run, context), term(part, run, context));
    }
    case "oneof": {
      const counts = args.map((argument) => {
        const { isNull, shape } = tolerated(argument, run, context);
        return choose(and([not(isNull), termOf(shape)]), integer(1), ZERO);
      });
      return equal(apply("Int", "+", [ZERO, ...counts]), integer(1));
    }
    case "Integer":
      return toInteger(term(args[0], run, context));
    case "Decimal":
      return toDecimal(term(args[0], run, context));
  }
}

function conditional({ branches, otherwise }: Syntax.Conditional, run: EvaluationPath, context: Context): Slot {
  const forks = [];
  let current = run;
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
function quantified(expression: Syntax.Quantified, run: EvaluationPath, context: Context): Term {
  const { length, most, element } = arrayOf(required(expression.array, run, context));
  const [index, earlier] = [newVariable(), newVariable()];
  context.variables.set(expression.variable, element(index));
  const body = new EvaluationPath();
  const predicate = term(expression.predicate, body, context);
  const goesOn = expression.quantifier === "forall" ? predicate : not(predicate);

  const passed = and([body.safe, goesOn]);
  const reached = every(earlier, index, most, rebind(index, earlier, passed));
  const here = and([not(less(index, ZERO)), less(index, length), reached]);
  run.visit(here, body);
  if (body.safe !== TRUE) {
    const stopsSafely = not(every(index, length, most, not(and([body.safe, not(goesOn), reached]))));
    run.assume(or([every(index, length, most, passed), stopsSafely]));
  }
  const neverStops = every(index, length, most, goesOn);
  return expression.quantifier === "forall" ? neverStops : not(neverStops);
}
