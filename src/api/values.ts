// This module builds the public view of the values of a record object.

import type * as Model from "../model/value.ts";
import { declared } from "./declared.ts";
import type { Component, RecordObject, Type, Value } from "./types.ts";

type Objects = ReadonlyMap<string, RecordObject>;

/** Returns the values that are set, by the names of their components. */
export function namedValues(
  components: readonly Component[],
  values: readonly (Model.Value | null)[],
  objects: Objects,
): Map<string, Value> {
  const named = new Map<string, Value>();
  components.forEach(({ name, type }, index) => {
    const value = values[index] ?? null;
    if (value !== null) named.set(name, publicValue(value, type, objects));
  });
  return named;
}

export function targetOf(reference: Model.Reference, objects: Objects): RecordObject {
  return declared(objects, `${reference.package}.${reference.name}`);
}

function publicValue(value: Model.Value, type: Type, objects: Objects): Value {
  if (typeof value !== "object") return value;
  if (value.kind === "decimal") return { kind: "decimal", numerator: value.numerator, denominator: value.denominator };
  if (value.kind === "reference") return targetOf(value, objects);
  if (value.kind === "array" && type.kind === "array") {
    return value.values.map((element) => publicValue(element, type.element, objects));
  }
  if (value.kind === "tuple" && type.kind === "tuple") {
    return { kind: "tuple", type, values: namedValues(type.fields, value.values, objects) };
  }
  if (value.kind === "enum" && type.kind === "enum") {
    const literal = type.literals.find(({ name }) => name === value.literal);
    if (literal) return literal;
  }
  throw new Error(`a value of kind ${value.kind} does not fit its type`);
}
