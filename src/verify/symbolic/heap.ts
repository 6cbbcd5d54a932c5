// Models the objects and values that checks read, as terms.
//
// All that a declaration says about a value (bounds, literals, what is mandatory, what is frozen) is built into the
// term that reads it. So it holds for every element and referenced object without being assumed, and a component that
// no check reads leaves no trace.

import type { Component, CompositeType, RecordType, Type, UnionType } from "../../model/types.ts";
import { ancestorsAndSelf, typeKey } from "../../model/types.ts";
import type { Reference, Value } from "../../model/value.ts";
import type { SymbolicValue, Slot } from "./value.ts";
import { TooLarge, chooseValue, chooseSlot, present } from "./value.ts";
import type { Term, Unknown, ValueSort } from "../smt/term.ts";
import { FALSE, TRUE, constant, equal, integer, integerOf, less, not, or, truth, clamp } from "../smt/term.ts";

const SORTS = { Boolean: "Bool", Integer: "Int", Decimal: "Real", String: "String", Markup_String: "String" } as const;

// Thirty tuples that each hold the one before twice have a billion fields.
const MAX_SLOTS = 100_000;

/** A location names the component that holds a value, and the object and element if there can be many. */
interface Location {
  readonly path: string;
  readonly parts: readonly Term[];
  readonly extent: Unknown["extent"];
}

export interface HeapOptions {
  /** Lists the types that an object of this declared type can have. The list is never empty. */
  readonly candidates: (type: RecordType | UnionType) => readonly RecordType[];
  /** Lists the frozen references met so far. The one at index n is the object with the number -1 - n. */
  readonly named: Reference[];
  /** Gives the unknown itself, or its value in a solution. */
  readonly read: (unknown: Unknown, parts: readonly Term[]) => Term;
}

export class SymbolicHeap {
  readonly options: HeapOptions;
  #slots = 0;

  constructor(options: HeapOptions) {
    this.options = options;
  }

  /** Returns the components of the object or tuple called `root`. An array that is `uniform` repeats one element. */
  root(type: CompositeType, root: string, uniform: (component: Component) => boolean): (index: number) => Slot {
    if (type.kind === "tuple") return this.#fields(type.components, { path: root, parts: [], extent: null });
    return memoized((index) => {
      const component = type.componentsByName.at(index);
      const frozen = type.frozen.get(index);
      if (frozen !== undefined) return present(this.#constant(frozen.value, component.type));
      return this.#slot(component, { path: `${root}.${component.name}`, parts: [], extent: null }, uniform(component));
    });
  }

  /** Returns a component of the object with this number, whose type is exactly `type`. */
  component(id: Term, type: RecordType, component: Component): Slot {
    const frozen = type.frozen.get(component.index);
    if (frozen !== undefined) return present(this.#constant(frozen.value, component.type));
    return this.#slot(component, { path: declarationOf(type, component), parts: [id], extent: null }, false);
  }

  /**
   * Reads `reference.name`. The object's own type decides whether it has such a component, and whether that is frozen.
   */
  field(id: Term, declared: RecordType | UnionType, name: string, expected: Type): Slot {
    const cases = new Map<unknown, { readonly slot: Slot; readonly when: Term[] }>();
    const choice = this.choiceOfType(id, declared);
    this.options.candidates(declared).forEach((type, index) => {
      const found = type.componentsByName.get(name);
      const component = found !== undefined && typeKey(found.type) === typeKey(expected) ? found : undefined;
      const key = component && (type.frozen.get(component.index) ?? declarationOf(type, component));
      const known = cases.get(key) ?? {
        slot: component ? this.component(id, type, component) : this.#unset(expected),
        when: [],
      };
      known.when.push(equal(choice, integer(index)));
      cases.set(key, known);
    });
    return [...cases.values()].reduceRight((rest, { slot, when }) => ({
      slot: chooseSlot(or(when), slot, rest.slot),
      when,
    })).slot;
  }

  /** Returns the index, among the candidates, of the object's actual type. */
  choiceOfType(id: Term, declared: RecordType | UnionType): Term {
    const candidates = this.options.candidates(declared);
    const members = declared.kind === "union" ? declared.members : [declared];
    const path = `type among ${members.map((member) => member.qualifiedName).join()}`;
    return clamp(this.#read("Int", { path, parts: [id], extent: null }), 0n, BigInt(candidates.length - 1));
  }

  #read(sort: ValueSort, { path, parts, extent }: Location): Term {
    return this.options.read({ path, sort, extent }, parts);
  }

  #unset(type: Type): Slot {
    return {
      isNull: TRUE,
      value: this.#value(type, { path: `unset ${typeKey(type)}`, parts: [], extent: null }, false),
    };
  }

  #slot({ optional, type }: Component, location: Location, uniform: boolean): Slot {
    if (++this.#slots > MAX_SLOTS) throw new TooLarge();
    const isNull = optional ? not(this.#read("Bool", { ...location, path: `${location.path}?` })) : FALSE;
    const impossible = type.kind === "array" && type.upper !== null && type.upper < type.lower;
    return { isNull: optional && impossible ? TRUE : isNull, value: this.#value(type, location, uniform) };
  }

  #value(type: Type, location: Location, uniform: boolean): SymbolicValue {
    switch (type.kind) {
      case "builtin":
        return { kind: "scalar", term: this.#read(SORTS[type.name], location) };
      case "enum":
        return { kind: "scalar", term: clamp(this.#read("Int", location), 0n, BigInt(type.literals.size - 1)) };
      case "record":
      case "union":
        return { kind: "scalar", term: this.#read("Object", location) };
      case "tuple":
        return { kind: "tuple", field: this.#fields(type.components, location) };
      case "array": {
        const { lower, upper } = type;
        const length: Unknown = { path: `${location.path}#`, sort: "Int", extent: null };
        const path = `${location.path}[]`;
        const locationAt = (index: Term): Location =>
          uniform
            ? { ...location, path }
            : { path, parts: [...location.parts, index], extent: { length, lower, upper } };
        return {
          kind: "array",
          length: clamp(this.options.read(length, location.parts), lower, upper),
          upperBound: upper,
          element: (index) => this.#value(type.element, locationAt(index), false),
        };
      }
    }
  }

  /** A tuple is written from left to right, so a field is unset if the one before it is. */
  #fields(fields: readonly Component[], location: Location): (index: number) => Slot {
    const fieldAt = memoized((index: number): Slot => {
      const field = componentAt(fields, index);
      const slot = this.#slot(field, { ...location, path: `${location.path}.${field.name}` }, false);
      return field.optional && index > 0 ? { ...slot, isNull: or([fieldAt(index - 1).isNull, slot.isNull]) } : slot;
    });
    return fieldAt;
  }

  #constant(value: Value, type: Type): SymbolicValue {
    if (typeof value !== "object" || value.kind === "decimal" || value.kind === "enum") {
      return { kind: "scalar", term: literalTerm(value, type) };
    }
    if (value.kind === "reference") return { kind: "scalar", term: this.#numberOf(value) };
    if (value.kind === "tuple" && type.kind === "tuple") {
      const field = (index: number): Slot => {
        const [held, declared] = [value.values[index] ?? null, componentAt(type.components, index).type];
        return held === null ? this.#unset(declared) : present(this.#constant(held, declared));
      };
      return { kind: "tuple", field };
    }
    if (value.kind !== "array" || type.kind !== "array") throw new Error("a frozen value does not fit its type");
    const { values } = value;
    const among = (index: Term, start: number, end: number): SymbolicValue => {
      const first = values[start];
      if (first === undefined) return this.#unset(type.element).value;
      if (end - start === 1) return this.#constant(first, type.element);
      const middle = (start + end) >> 1;
      const early = less(index, integer(middle));
      if (integerOf(index) !== null) return early === TRUE ? among(index, start, middle) : among(index, middle, end);
      return chooseValue(early, among(index, start, middle), among(index, middle, end));
    };
    const count = BigInt(values.length);
    return {
      kind: "array",
      length: integer(count),
      upperBound: count,
      element: (index) => among(index, 0, values.length),
    };
  }

  #numberOf(reference: Reference): Term {
    const { named } = this.options;
    const index = named.findIndex(
      ({ package: packageName, name }) => packageName === reference.package && name === reference.name,
    );
    return constant("Object", BigInt(-1 - (index < 0 ? named.push(reference) - 1 : index)));
  }
}

export function literalTerm(value: Exclude<Value, { kind: "reference" | "tuple" | "array" }>, type: Type): Term {
  if (typeof value === "boolean") return truth(value);
  if (typeof value === "bigint") return integer(value);
  if (typeof value === "string") return constant("String", value);
  if (value.kind === "decimal") return constant("Real", value);
  return integer(type.kind === "enum" ? [...type.literals.keys()].indexOf(value.literal) : -1);
}

/** Names a component after the type that declares it, so that the name is the same in every extension. */
function declarationOf(type: RecordType, { index, name }: Component): string {
  const owner = ancestorsAndSelf(type).find((each) => index < each.componentsByName.size) ?? type;
  return `${owner.qualifiedName}:${name}`;
}

function componentAt(components: readonly Component[], index: number): Component {
  const component = components[index];
  if (component === undefined) throw new Error(`no component at index ${index}`);
  return component;
}

function memoized(slotAt: (index: number) => Slot): (index: number) => Slot {
  const slots: Slot[] = [];
  return (index) => (slots[index] ??= slotAt(index));
}
