// A pin is a tuple that holds one reference and the version that its target is expected to have, as in `Req@2`.

import {
  type Component,
  type CompositeType,
  INTEGER,
  type RecordType,
  type TupleType,
  type Type,
} from "../model/types.ts";
import type { Reference, Value } from "../model/value.ts";
import type { PlacedObject } from "../objects/project.ts";
import type { Source, Span } from "../syntax/source.ts";

export interface Pin {
  readonly target: Reference;
  readonly version: bigint;
  /** The node of the version, counted from the declaration that holds the value. */
  readonly at: number;
}

/** Returns the Integer component or field with this name. */
export function versionComponent(type: CompositeType | undefined, name: string): Component | undefined {
  const component = type?.componentsByName.get(name);
  return component?.type === INTEGER ? component : undefined;
}

/** Returns null for a tuple that is no pin. With several references, nothing says which one the version is for. */
export function pinFields(type: TupleType, name: string): { target: Component; version: Component } | null {
  const version = versionComponent(type, name);
  if (version === undefined) return null;
  const [target, ...others] = type.components.filter(({ type: { kind } }) => kind === "record" || kind === "union");
  return target === undefined || others.length > 0 ? null : { target, version };
}

/** Lists the pins in a value, at any depth. */
export function pinsIn(value: Value | null | undefined, type: Type, name: string): Pin[] {
  if (typeof value !== "object" || value === null) return [];
  if (value.kind === "array" && type.kind === "array") {
    return type.element.kind === "tuple" ? value.values.flatMap((element) => pinsIn(element, type.element, name)) : [];
  }
  if (value.kind !== "tuple" || type.kind !== "tuple") return [];
  const pins = type.components.flatMap((field) => pinsIn(value.values[field.index], field.type, name));
  const fields = pinFields(type, name);
  if (fields === null) return pins;
  const [target, version] = [value.values[fields.target.index], value.values[fields.version.index]];
  if (typeof target !== "object" || target?.kind !== "reference" || typeof version !== "bigint") return pins;
  return [{ target, version, at: value.at[fields.version.index] ?? 0 }, ...pins];
}

export function versionOf({ object }: PlacedObject, type: RecordType | undefined, name: string): bigint | null {
  const component = versionComponent(type, name);
  const value = component && object.values[component.index];
  return typeof value === "bigint" ? value : null;
}

/** The sign of a number is a token of its own. */
export function spanOfNumber(source: Source, node: number): Span {
  const { nodes } = source.syntax;
  const hasSign = nodes.kind(node) === "-" || nodes.kind(node) === "+";
  return { source, start: nodes.start(node), end: nodes.end(hasSign ? node + 1 : node) };
}
