// Makes a witness smaller, so that its example shows only what matters.

import type { Component, CompositeType, Type } from "../../model/types.ts";
import { decimal, type Value } from "../../model/value.ts";
import { TooLarge } from "../symbolic/value.ts";
import { arrayValue, type Fields, tupleValue, type ValueFactory } from "./values.ts";

// Shrinking ends after this many tries, as it may go on for long with a large number or string.
const MAX_TRIES = 400;
const SMALL_NUMBERS = [0n, 1n, -1n, 2n, -2n, 3n, 4n, 5n, 10n];

/** Replaces one value after another with a smaller one, for as long as `isWitness` accepts the result. */
export function shrunk(
  type: CompositeType,
  witness: Fields,
  factory: ValueFactory,
  isWitness: (fields: Fields) => boolean,
): Fields {
  let [fields, tries] = [witness, 0];
  const shrink = (component: Component): boolean => {
    for (const smaller of withSmallerField(type, fields, component, factory)) {
      if (++tries > MAX_TRIES) return false;
      if (!isWitness(smaller)) continue;
      fields = smaller;
      return true;
    }
    return false;
  };
  try {
    while (type.components.filter(shrink).length > 0);
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
  }
  return fields;
}

/** Estimates how many characters it takes to write the values. */
export function sizeOf(fields: Fields): number {
  return fields.reduce<number>((sum, value) => {
    if (value === null) return sum;
    if (typeof value !== "object") return sum + 1 + String(value).length;
    if (value.kind === "decimal") return sum + sizeOf([value.numerator, value.denominator]);
    return sum + 1 + ("values" in value ? sizeOf(value.values) : 0);
  }, 0);
}

function* withSmallerField(
  owner: CompositeType,
  fields: Fields,
  { index, optional, type }: Component,
  factory: ValueFactory,
): Generator<Fields> {
  const value = fields[index] ?? null;
  if (value === null) return;
  for (const smaller of [...(optional ? [null] : []), ...smallerValues(value, type, factory)]) {
    const edited = factory.withField(owner, fields, index, smaller);
    if (edited !== fields) yield edited;
  }
}

function smallerValues(value: Value, type: Type, factory: ValueFactory): Value[] {
  if (typeof value === "boolean") return value ? [false] : [];
  if (typeof value === "bigint") return smallerNumbers(value);
  if (typeof value === "string") return smallerStrings(value);
  if (value.kind === "decimal") {
    const whole = value.numerator / value.denominator;
    return (value.denominator === 1n ? smallerNumbers(whole) : [0n, 1n, whole]).map((each) => decimal(each, 1n));
  }
  if (value.kind === "tuple" && type.kind === "tuple") {
    return type.components.flatMap((field) =>
      [...withSmallerField(type, value.values, field, factory)].map(tupleValue),
    );
  }
  if (value.kind !== "array" || type.kind !== "array") return [];
  const { values } = value;
  const shorter = values.length === 0 ? [] : [[], values.slice(0, -1), values.slice(1)];
  const simpler = values
    .slice(0, SMALL_NUMBERS.length)
    .flatMap((element, at) => smallerValues(element, type.element, factory).map((each) => values.with(at, each)));
  return [...shorter, ...simpler].map(arrayValue);
}

function smallerNumbers(value: bigint): bigint[] {
  const size = (each: bigint): bigint => (each < 0n ? 1n - 2n * each : 2n * each);
  const nearer = [value / 2n, value < 0n ? value + 1n : value - 1n];
  return [...SMALL_NUMBERS, ...nearer].filter((each) => size(each) < size(value));
}

/** Lists the string without each half, then without each quarter, and so on. */
function smallerStrings(value: string): string[] {
  const characters = Array.from(value);
  const strings = [];
  for (let width = characters.length; width > 0 && strings.length < MAX_TRIES; width >>= 1) {
    for (let at = 0; at < characters.length; at += width) strings.push(characters.toSpliced(at, width).join(""));
  }
  return strings;
}
