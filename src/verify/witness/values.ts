// Makes the values of candidates, and tells whether a value obeys its declaration.

import type { CompositeType, NamedType, RecordType, Type, UnionType } from "../../model/types.ts";
import { BOOLEAN, DECIMAL, INTEGER } from "../../model/types.ts";
import type { ArrayValue, Reference, TupleValue, Value } from "../../model/value.ts";
import { decimal } from "../../model/value.ts";
import type { RecordObject } from "../../objects/object.ts";
import { TooLarge } from "../symbolic/value.ts";

/** The components of an object, or the fields of a tuple, by index. */
export type Fields = readonly (Value | null)[];

// A type whose simplest object has more values than this is left to the solver, and no array grows longer.
export const MAX_VALUES = 2000;

interface Target {
  readonly declared: RecordType | UnionType;
  /** This number picks the object's type among those that fit. */
  readonly choice: number;
  fields: Fields | null;
}

/**
 * Makes values, and keeps the objects that its references name. Such an object is made only when a check reads it, so
 * a type may refer to itself. It never changes: an edit makes a new object with a new name.
 */
export class ValueFactory {
  /** The types of the objects that were resolved so far. */
  readonly types = new Map<string, NamedType>();
  readonly #candidates: (declared: RecordType | UnionType) => readonly RecordType[];
  readonly #targets = new Map<string, Target>();

  constructor(candidates: (declared: RecordType | UnionType) => readonly RecordType[]) {
    this.#candidates = candidates;
  }

  /** Returns zero, false, the empty string or the like. Throws `TooLarge` if the type has no value that is small. */
  simplest(type: Type, count = { values: 0 }): Value {
    if (++count.values > MAX_VALUES) throw new TooLarge();
    switch (type.kind) {
      case "builtin":
        return type === BOOLEAN ? false : type === INTEGER ? 0n : type === DECIMAL ? decimal(0n, 1n) : "";
      case "enum":
        for (const { value } of type.literals.values()) return value;
        throw new TooLarge();
      case "record":
      case "union":
        return this.reference(type, 0);
      case "tuple":
        return tupleValue(this.simplestFields(type, count));
      case "array":
        if (type.lower > MAX_VALUES || type.lower > (type.upper ?? Infinity)) throw new TooLarge();
        return arrayValue(Array.from({ length: Number(type.lower) }, () => this.simplest(type.element, count)));
    }
  }

  simplestFields(owner: CompositeType, count = { values: 0 }): Fields {
    return owner.components.map(({ index, optional, type }) => {
      const frozen = owner.kind === "record" ? owner.frozen.get(index) : undefined;
      return frozen?.value ?? (optional ? null : this.simplest(type, count));
    });
  }

  /** Returns a reference to a new object. */
  reference(declared: RecordType | UnionType, choice: number, fields: Fields | null = null): Reference {
    // No name in a model starts with a digit, so a frozen reference never names one of these objects.
    const name = String(this.#targets.size);
    this.#targets.set(name, { declared, choice, fields });
    return { kind: "reference", package: "", name, at: 0, expects: [] };
  }

  /** Finds no object for a frozen reference, because nothing is known of its target. */
  readonly resolve = ({ name }: Reference): RecordObject | undefined => {
    const target = this.#targets.get(name);
    const type = target && this.#typeOf(target);
    if (target === undefined || type === undefined) return undefined;
    this.types.set(type.qualifiedName, type);
    const values = (target.fields ??= this.simplestFields(type));
    return { package: "", name, type: type.qualifiedName, values, at: [], nameAt: 0, references: [], broken: false };
  };

  /** Returns a reference to a copy of the object in which one component differs, if it can. */
  withComponent(reference: Reference, name: string, value: Value | null): Reference {
    const target = this.#targets.get(reference.name);
    const type = target && this.#typeOf(target);
    const [component, object] = [type?.componentsByName.get(name), this.resolve(reference)];
    if (target === undefined || type === undefined || component === undefined || object === undefined) return reference;
    return this.reference(target.declared, target.choice, this.withField(type, object.values, component.index, value));
  }

  /** Returns the fields with one replaced, or unchanged if the declaration forbids that value. Every edit ends here. */
  withField(owner: CompositeType, fields: Fields, index: number, value: Value | null): Fields {
    const component = owner.components[index];
    if (component === undefined || (owner.kind === "record" && owner.frozen.has(index))) return fields;
    if (value === null ? !component.optional : !this.#fits(value, component.type)) return fields;
    if (owner.kind === "record") return fields.with(index, value);
    // A tuple is written from left to right, so the fields before one that is set are set too.
    return owner.components.map(({ index: at, type }) => {
      if (at < index) return fields[at] ?? (value === null ? null : this.simplest(type));
      return at === index || value === null ? value : (fields[at] ?? null);
    });
  }

  #fits(value: Value, type: Type): boolean {
    if (typeof value === "boolean") return type === BOOLEAN;
    if (typeof value === "bigint") return type === INTEGER;
    if (typeof value === "string") return type.kind === "builtin" && type.name.endsWith("String");
    switch (value.kind) {
      case "decimal":
        return type === DECIMAL;
      case "enum":
        return type.kind === "enum" && type.qualifiedName === value.type;
      case "reference":
        return (type.kind === "record" || type.kind === "union") && this.#canName(value, type);
      case "tuple":
        if (type.kind !== "tuple" || type.components.length !== value.values.length) return false;
        return type.components.every(({ index, optional, type: declared }) => {
          const field = value.values[index] ?? null;
          return field === null ? optional : this.#fits(field, declared);
        });
      case "array": {
        const { length } = value.values;
        if (type.kind !== "array" || length < type.lower || length > (type.upper ?? Infinity)) return false;
        return value.values.every((element) => this.#fits(element, type.element));
      }
    }
  }

  #canName({ name }: Reference, declared: RecordType | UnionType): boolean {
    const target = this.#targets.get(name);
    if (target === undefined) return false;
    return target.declared === declared || this.#candidates(declared).some((type) => type === this.#typeOf(target));
  }

  #typeOf({ declared, choice }: Target): RecordType | undefined {
    const types = this.#candidates(declared);
    return types[choice % types.length];
  }
}

export function tupleValue(values: Fields): TupleValue {
  return { kind: "tuple", values, at: [] };
}

export function arrayValue(values: readonly Value[]): ArrayValue {
  return { kind: "array", values, at: [] };
}

/** Returns the elements of an array, and none for any other value. */
export function elementsOf(value: Value | null | undefined): readonly Value[] {
  return typeof value === "object" && value?.kind === "array" ? value.values : [];
}
