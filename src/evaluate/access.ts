// Compiles reads of the fields of tuples and referenced objects, and of the elements of arrays.

import type { FieldRead, IndexRead } from "../model/expression.ts";
import { type Component, typeKey, typeName, type TypeTable } from "../model/types.ts";
import type { Reference } from "../model/value.ts";
import type { RecordObject } from "../objects/object.ts";
import { type Evaluate, type Frame, type Position, RunTimeError } from "./frame.ts";
import { type Compiler, operand, quote } from "./operands.ts";

export function compileField(compiler: Compiler, read: FieldRead): Evaluate {
  const prefix = operand(compiler, read.prefix, "composite", read.prefix.at);
  return (frame) => {
    const holder = prefix(frame);
    if (holder.kind === "tuple") return holder.values[read.component.index] ?? null;
    const target = targetOf(holder, frame);
    const component = componentRead(compiler.types, read, target);
    return component === undefined ? null : (target.values[component.index] ?? null);
  };
}

export function targetOf(reference: Reference, frame: Frame): RecordObject {
  const target = frame.resolve(reference);
  if (target === undefined) throw new RunTimeError(null, "unknown-object", `${reference.name} is not resolved`);
  return target;
}

/** Through a union, the component is looked up by name in the object's own type, which may lack it. */
export function componentRead(types: TypeTable, read: FieldRead, target: RecordObject): Component | undefined {
  if (read.prefix.type.kind !== "union") return read.component;
  const type = types.get(target.type);
  const component = type?.kind === "record" ? type.componentsByName.get(read.component.name) : undefined;
  if (component === undefined || component.type === read.type || typeKey(component.type) === typeKey(read.type)) {
    return component;
  }
  const found = `'${component.name}' of ${target.name} has the type ${typeName(component.type)}`;
  throw new RunTimeError(read.at, "type-mismatch", `${found}, but this check needs ${typeName(read.type)}`);
}

export function componentPosition(types: TypeTable, object: RecordObject, index: number): Position {
  const type = types.get(object.type);
  const frozen = type?.kind === "record" ? type.frozen.get(index) : undefined;
  return frozen?.at ?? { object, node: object.at[index] ?? object.nameAt };
}

export function compileIndex(compiler: Compiler, read: IndexRead): Evaluate {
  const prefix = operand(compiler, read.prefix, "array");
  const index = operand(compiler, read.index, "integer");
  const upper = read.prefix.type.kind === "array" ? read.prefix.type.upper : null;
  return (frame) => {
    const { values } = prefix(frame);
    const position = index(frame);
    const value = position < 0n ? undefined : values[Number(position)];
    if (value !== undefined) return value;

    const wanted = `a check reads element ${position} of '${quote(read.prefix)}'`;
    if (position < 0n)
      throw new RunTimeError(compiler.origin(read.index, frame), "index-out-of-range", `${wanted}, but the first is 0`);
    const culprit = upper !== null && position > upper ? read.index : read.prefix;
    const present = values.length === 0 ? "it is empty" : `the last is ${values.length - 1}`;
    throw new RunTimeError(compiler.origin(culprit, frame), "index-out-of-range", `${wanted}, but ${present}`);
  };
}
