// Runs an example through the evaluator, to confirm that it triggers the run-time error.

import { createChecker } from "../../evaluate/checker.ts";
import type { Check, Expression } from "../../model/expression.ts";
import type { Component, CompositeType, NamedType, RecordType, TupleType, Type, TypeTable } from "../../model/types.ts";
import type { Reference, TupleValue, Value } from "../../model/value.ts";
import type { RecordObject } from "../../objects/object.ts";
import { checksOf } from "../symbolic/assumptions.ts";
import type { RuntimeErrorSite } from "../symbolic/path.ts";

export interface Example {
  readonly subject:
    | { readonly type: RecordType; readonly object: RecordObject }
    | { readonly type: TupleType; readonly value: TupleValue };
  readonly objects: readonly RecordObject[];
}

/**
 * Selects the checks that run beside the one being replayed. The fatal ones always run. Any other may have a run-time
 * error of its own that stops evaluation first, which must not hide the error being replayed. An `error` check on a
 * tuple decides how much of an array is checked.
 */
export type OtherChecks = "all" | "fatal, and errors of tuples" | "fatal";

export function reaches(
  example: Example,
  check: Check,
  site: RuntimeErrorSite,
  otherChecks: OtherChecks,
  table: TypeTable,
): boolean {
  const { subject, objects } = example;
  const resolve = ({ package: packageName, name }: Reference): RecordObject | undefined =>
    objects.find((object) => object.package === packageName && object.name === name);
  const watcher = watch(site);
  if ("object" in subject) {
    const type = otherChecks === "all" ? subject.type : { ...reduced(subject.type, check, otherChecks), parent: null };
    const types = otherChecks === "all" ? table : new Map<string, NamedType>(table).set(type.qualifiedName, type);
    createChecker(types, watcher.observe).checkObject(subject.object, resolve);
  } else {
    const type = otherChecks === "all" ? subject.type : reduced(subject.type, check, otherChecks);
    createChecker(table, watcher.observe).checkTuple(type, subject.value, resolve);
  }
  return watcher.hasHappened();
}

function reduced<Composite extends CompositeType>(
  type: Composite,
  check: Check | null,
  otherChecks: OtherChecks,
  tuples = new Map<TupleType, TupleType>(),
): Composite {
  const keepsErrors = check === null && otherChecks !== "fatal";
  const checks = checksOf(type).filter(
    (each) => each === check || each.severity === "fatal" || (each.severity === "error" && keepsErrors),
  );
  const tuple = (declared: TupleType): TupleType => {
    const known = tuples.get(declared) ?? reduced(declared, null, otherChecks, tuples);
    tuples.set(declared, known);
    return known;
  };
  const inner = (declared: Type): Type => {
    if (declared.kind === "tuple") return tuple(declared);
    if (declared.kind !== "array" || declared.element.kind !== "tuple") return declared;
    return { ...declared, element: tuple(declared.element) };
  };
  const components = type.components.map((component): Component => ({ ...component, type: inner(component.type) }));
  return { ...type, checks, components };
}

/** Makes an observer for the evaluator that notices the run-time error. */
export function watch(site: RuntimeErrorSite): {
  observe: (expression: Expression, value: Value | null) => void;
  hasHappened: () => boolean;
} {
  let length = 0;
  let hasHappened = false;
  const isRuntimeError = (expression: Expression, value: Value | null): boolean => {
    if (site.kind === "null") return expression === site.expression && value === null;
    if (site.kind === "zero") return expression === site.divisor && isZero(value);
    if (expression === site.access.prefix && typeof value === "object" && value?.kind === "array")
      length = value.values.length;
    if (expression !== site.access.index || typeof value !== "bigint") return false;
    return site.kind === "below" ? value < 0n : value >= length;
  };
  return {
    observe: (expression, value) => {
      hasHappened ||= isRuntimeError(expression, value);
    },
    hasHappened: () => hasHappened,
  };
}

function isZero(value: Value | null): boolean {
  return value === 0n || (typeof value === "object" && value?.kind === "decimal" && value.numerator === 0n);
}
