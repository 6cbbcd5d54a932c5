// Computes what may be assumed when a check is reached: only the conditions whose failure would have stopped evaluation
// earlier.

import type { Check, Expression } from "../../model/expression.ts";
import { operandsOf } from "../../model/expression.ts";
import type { Component, CompositeType, TupleType, Type } from "../../model/types.ts";
import { ancestorsAndSelf } from "../../model/types.ts";
import type { SymbolicArray, SymbolicValue } from "./value.ts";
import { arrayOf, tupleOf } from "./value.ts";
import type { Term } from "../smt/term.ts";
import { FALSE, TRUE, ZERO, and, equal, every, implies, less, newVariable, not, clamp } from "../smt/term.ts";
import type { Scope } from "./translate.ts";
import { passes } from "./translate.ts";
import { parentOf, withInherited } from "./inherited.ts";
import type { SymbolicHeap } from "./heap.ts";

/** Lists the checks of a type, inherited ones included, in the order in which they run. */
export function checksOf(type: CompositeType): readonly Check[] {
  return type.kind === "tuple" ? type.checks : ancestorsAndSelf(type).flatMap((each) => each.checks);
}

/** Yields the expression and all its subexpressions. */
export function* partsOf(expression: Expression): Generator<Expression> {
  yield expression;
  for (const operand of operandsOf(expression)) yield* partsOf(operand);
}

export function componentsReadBy(expression: Expression): number[] {
  return [
    ...new Set([...partsOf(expression)].flatMap((part) => (part.kind === "component" ? part.component.index : []))),
  ];
}

/** A set of components, by their indexes. */
export type ComponentSet = Pick<ReadonlySet<number>, "has">;

const readByOwnChecks = new WeakMap<CompositeType, ComponentSet>();

function componentsReadByOwnChecks(type: CompositeType): ComponentSet {
  let read = readByOwnChecks.get(type);
  if (read === undefined) {
    read = new Set(type.checks.flatMap((check) => componentsReadBy(check.condition)));
    readByOwnChecks.set(type, read);
  }
  return read;
}

/** Returns the components that some check of the type reads. */
export function componentsRead(type: CompositeType): ComponentSet {
  return {
    has(index) {
      for (let owner: CompositeType | null = type; owner !== null; owner = parentOf(owner)) {
        if (owner.kind === "record" && index >= owner.componentsByName.size) return false;
        if (componentsReadByOwnChecks(owner).has(index)) return true;
      }
      return false;
    },
  };
}

/** Lists the components about which anything can be assumed: those that hold tuples, and arrays of no possible length. */
const constrainedComponents = withInherited((owner) =>
  (owner.kind === "tuple" ? owner.components : owner.ownComponents).filter(({ type }) =>
    type.kind === "array"
      ? type.element.kind === "tuple" || (type.upper ?? type.lower) < type.lower
      : type.kind === "tuple",
  ),
);

/**
 * Returns what holds before the first check of the type, because the checks of its tuples have run. Of a component that
 * is not `read` it matters only that it can be written at all, which is the same question for every use of its type.
 */
export function assumptions(type: CompositeType, scope: Scope, read: ComponentSet, except?: Component): Term {
  const facts = constrainedComponents(type).map((component) => {
    const { index, type: declared, optional } = component;
    if (component === except) return TRUE;
    const frozen = type.kind === "record" && type.frozen.has(index);
    if (declared.kind === "array" && declared.upper !== null && declared.upper < declared.lower && !optional)
      return FALSE;
    const tuple = declared.kind === "array" ? declared.element : declared;
    if (tuple.kind !== "tuple" || !hasChecks(tuple, "fatal")) return TRUE;
    const { isNull, value } = scope.component(index);
    if (read.has(index) || frozen)
      return implies(not(isNull), passedTupleChecks(declared, value, scope.heap, `${index}`));
    if (optional || (declared.kind === "array" && declared.lower === 0n)) return TRUE;
    const { field } = tupleOf(value.kind === "array" ? value.element(ZERO) : value);
    return canBeWritten(tuple, { heap: scope.heap, component: field });
  });
  return and(facts);
}

function canBeWritten(type: TupleType, scope: Scope): Term {
  const fatal = type.checks.filter((check) => check.severity === "fatal");
  return and([assumptions(type, scope, componentsRead(type)), ...fatal.map((check) => passes(check, scope))]);
}

function passedTupleChecks(type: Type, value: SymbolicValue, heap: SymbolicHeap, name: string): Term {
  if (type.kind === "array" && type.element.kind === "tuple") {
    return elementsPassedChecks(type.element, arrayOf(value), heap, name);
  }
  return passesAll(type, value, heap, "fatal");
}

/** The first element to fail an `error` check is the last to be checked, so nothing is known of those behind it. */
function elementsPassedChecks(type: TupleType, array: SymbolicArray, heap: SymbolicHeap, name: string): Term {
  const index = newVariable();
  const element = array.element(index);
  const fatal = passesAll(type, element, heap, "fatal");
  if (!hasChecks(type, "error")) return every(index, array.length, array.upperBound, fatal);
  const last = clamp(heap.options.read({ path: `last checked of ${name}`, sort: "Int", extent: null }, []), 0n, null);
  const stopsAtLast = equal(passesAll(type, element, heap, "error"), less(index, last));
  return every(index, array.length, array.upperBound, implies(not(less(last, index)), and([fatal, stopsAtLast])));
}

/** States that a tuple and those inside it pass all their checks of one severity. */
function passesAll(type: Type, value: SymbolicValue, heap: SymbolicHeap, severity: Check["severity"]): Term {
  if (type.kind !== "tuple" || !hasChecks(type, severity)) return TRUE;
  const { field } = tupleOf(value);
  const inner = type.components.map(({ index, type: declared }) =>
    implies(not(field(index).isNull), passesAll(declared, field(index).value, heap, severity)),
  );
  const own = type.checks.filter((check) => check.severity === severity);
  return and([...inner, ...own.map((check) => passes(check, { heap, component: field }))]);
}

function hasChecks(type: TupleType, severity: Check["severity"]): boolean {
  const tuples = new Set([type]);
  for (const tuple of tuples) {
    if (tuple.checks.some((check) => check.severity === severity)) return true;
    for (const field of tuple.components) if (field.type.kind === "tuple") tuples.add(field.type);
  }
  return false;
}
