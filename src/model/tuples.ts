import { DEEPEST_NESTING } from "./limits.ts";
import { type Place, spanAt } from "./place.ts";
import { claim, type Draft, placeOf, readDescribedName, type DeclarationContext } from "./reading.ts";
import { readElementType } from "./type-names.ts";
import type { Component, DescribedName, TupleType, Type } from "./types.ts";

const depths = new WeakMap<Type, number>();

/** Reads what follows the name of a tuple. */
export function readTupleBody(reading: DeclarationContext, type: Draft<TupleType>): void {
  const { cursor } = reading;
  const fields: Component[] = [];
  const byName = new Map<string, Component>();
  const separators: { symbol: string; at: Place }[] = [];
  const taken = new Map<string, DescribedName>();
  [type.components, type.componentsByName, type.separators] = [fields, byName, separators];
  type.ownComponents = fields;

  cursor.need();
  do {
    if (cursor.accept("separator")) {
      if (fields.length > 1 && separators.length === 0) cursor.bailAtLast("invalid-tuple", ALL_OR_NONE);
      separators.push({ symbol: cursor.nodes.textOf(cursor.need()), at: placeOf(reading) });
    } else if (separators.length > 0 && cursor.peek() === "identifier") {
      cursor.bailAt(cursor.node, "invalid-tuple", ALL_OR_NONE);
    }
    const field = readField(reading, type);
    claim(cursor, taken, field, `a field of ${type.name}`);
    fields.push(field);
    byName.set(field.name, field);
  } while (!cursor.accept("}"));

  for (const field of fields) {
    if (separators.length > 0 && field.type.kind === "tuple" && field.type.separators.length > 0) {
      const message = `a tuple with separators cannot contain ${field.type.name}, which has separators too`;
      cursor.bail(spanAt(field.at), "invalid-tuple", message);
    }
    const depth = (depths.get(field.type) ?? 0) + 1;
    if (depth > DEEPEST_NESTING) {
      cursor.bail(
        spanAt(field.at),
        "limit-exceeded",
        `tuples are nested more than ${DEEPEST_NESTING} deep, which is the limit`,
      );
    }
    depths.set(type, Math.max(depth, depths.get(type) ?? 0));
  }
}

const ALL_OR_NONE = "a tuple has a separator between every two fields, or none at all";

function readField(reading: DeclarationContext, tuple: TupleType): Component {
  const { cursor } = reading;
  const name = readDescribedName(reading);
  const optional = cursor.accept("optional");
  if (optional && tuple.components.length === 0)
    cursor.bailAtLast("invalid-tuple", "the first field of a tuple cannot be optional");
  if (optional && tuple.separators.length === 0)
    cursor.bailAtLast("invalid-tuple", "only a tuple with separators can have optional fields");
  if (!optional && tuple.components.at(-1)?.optional === true) {
    cursor.bailAtNext("'optional', as every field after an optional one must be optional too", {
      code: "invalid-tuple",
    });
  }
  return { ...name, index: tuple.components.length, optional, type: readElementType(reading) };
}
