// The values that checks read, as terms.
//
// All that a declaration says about a value (bounds, literals, what is mandatory, what is frozen) is built into the
// term that reads it. So it holds for every element and referenced object without being assumed, and a component
// that no check reads leaves no trace.

import type { Component, CompositeType, RecordType, Type, UnionType } from "../../model/types.ts";
import { lineage, typeKey } from "../../model/types.ts";
import type { Reference, Value } from "../../model/value.ts";
import type { SymbolicValue, Slot } from "./value.ts";
import { TooLarge, chooseShape, chooseSlot, present } from "./value.ts";
import type { Term, Unknown, ValueSort } from "../smt/term.ts";
import { FALSE, TRUE, constant, equal, integer, integerOf, less, not, or, truth, within } from "../smt/term.ts";

const SORTS = { Boolean: "Bool", Integer: "Int", Decimal: "Real", String: "String", Markup_String: "String" } as const;

// Thirty tuples that each hold the one before twice have a billion fields.
const MOST_SLOTS = 100_000;

/** Where a value lies: in which component, and of which object and element if there can be many. */
interface Site {
  readonly path: string;
  readonly parts: readonly Term[];
  readonly extent: Unknown["extent"];
}

export interface Setting {
  /** The types that an object of this type can have. It is never empty. */
  readonly candidates: (type: RecordType | UnionType) => readonly RecordType[];
  /** The frozen references met so far. The one at index n is the object with the number -1 - n. */
  readonly named: Reference[];
  /** Gives the unknown itself, or its value in a solution. */
  readonly read: (unknown: Unknown, parts: readonly Term[]) => Term;
}

export class SymbolicHeap {
  readonly setting: Setting;
  #slots = 0;

  constructor(setting: Setting) {
    this.setting = setting;
  }

  /** The components of the object or tuple called `root`. An array that is `uniform` repeats one element. */
  root(type: CompositeType, root: string, uniform: (component: Component) => boolean): (index: number) => Slot {
    if (type.kind === "tuple") return this.#fields(type.components, { path: root, parts: [], extent: null });
    return remembered((index) => {
      const component = componentAt(type.components, index);
      const frozen = type.frozen.get(index);
      if (frozen !== undefined) return present(this.#known(frozen.value, component.type));
      return this.#slot(component, { path: `${root}.${component.name}`, parts: [], extent: null }, uniform(component));
    });
  }

  /** A component of the object with this number, whose type is exactly `type`. */
  component(id: Term, type: RecordType, component: Component): Slot {
    const frozen = type.frozen.get(component.index);
    if (frozen !== undefined) return present(this.#known(frozen.value, component.type));
    return this.#slot(component, { path: declarationOf(type, component), parts: [id], extent: null }, false);
  }

  /** `reference.name`. The object's own type decides whether it has such a component, and whether that is frozen. */
  field(id: Term, declared: RecordType | UnionType, name: string, expected: Type): Slot {
    const cases = new Map<unknown, { readonly slot: Slot; readonly when: Term[] }>();
    const choice = this.choiceOfType(id, declared);
    this.setting.candidates(declared).forEach((type, index) => {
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

  /** The index among the candidates of the type that the object has. */
  choiceOfType(id: Term, declared: RecordType | UnionType): Term {
    const candidates = this.setting.candidates(declared);
    const members = declared.kind === "union" ? declared.members : [declared];
    const path = `type among ${members.map((member) => member.qualifiedName).join()}`;
    return within(this.#read("Int", { path, parts: [id], extent: null }), 0n, BigInt(candidates.length - 1));
  }

  #read(sort: ValueSort, { path, parts, extent }: Site): Term {
    return this.setting.read({ path, sort, extent }, parts);
  }

  #unset(type: Type): Slot {
    return {
      isNull: TRUE,
      shape: this.#shape(type, { path: `unset ${typeKey(type)}`, parts: [], extent: null }, false),
    };
  }

  #slot({ optional, type }: Component, site: Site, uniform: boolean): Slot {
    if (++this.#slots > MOST_SLOTS) throw new TooLarge();
    const isNull = optional ? not(this.#read("Bool", { ...site, path: `${site.path}?` })) : FALSE;
    const impossible = type.kind === "array" && type.upper !== null && type.upper < type.lower;
    return { isNull: optional && impossible ? TRUE : isNull, shape: this.#shape(type, site, uniform) };
  }

  #shape(type: Type, site: Site, uniform: boolean): SymbolicValue {
    switch (type.kind) {
      case "builtin":
        return { kind: "scalar", term: this.#read(SORTS[type.name], site) };
      case "enum":
        return { kind: "scalar", term: within(this.#read("Int", site), 0n, BigInt(type.literals.size - 1)) };
      case "record":
      case "union":
        return { kind: "scalar", term: this.#read("Object", site) };
      case "tuple":
        return { kind: "tuple", field: this.#fields(type.components, site) };
      case "array": {
        const { lower, upper } = type;
        const length: Unknown = { path: `${site.path}#`, sort: "Int", extent: null };
        const path = `${site.path}[]`;
        const siteAt = (index: Term): Site =>
          uniform ? { ...site, path } : { path, parts: [...site.parts, index], extent: { length, lower, upper } };
        return {
          kind: "array",
          length: within(this.setting.read(length, site.parts), lower, upper),
          most: upper,
          element: (index) => this.#shape(type.element, siteAt(index), false),
        };
      }
    }
  }

  /** A tuple is written from left to right, so a field is unset if the one before it is. */
  #fields(fields: readonly Component[], site: Site): (index: number) => Slot {
    const fieldAt = remembered((index: number): Slot => {
      const field = componentAt(fields, index);
      const slot = this.#slot(field, { ...site, path: `${site.path}.${field.name}` }, false);
      return field.optional && index > 0 ? { ...slot, isNull: or([fieldAt(index - 1).isNull, slot.isNull]) } : slot;
    });
    return fieldAt;
  }

  #known(value: Value, type: Type): SymbolicValue {
    if (typeof value !== "object" || value.kind === "decimal" || value.kind === "enum") {
      return { kind: "scalar", term: literalTerm(value, type) };
    }
    if (value.kind === "reference") return { kind: "scalar", term: this.#numberOf(value) };
    if (value.kind === "tuple" && type.kind === "tuple") {
      const field = (index: number): Slot => {
        const [held, declared] = [value.values[index] ?? null, componentAt(type.components, index).type];
        return held === null ? this.#unset(declared) : present(this.#known(held, declared));
      };
      return { kind: "tuple", field };
    }
    if (value.kind !== "array" || type.kind !== "array") throw new Error("a frozen value does not fit its type");
    const { values } = value;
    const among = (index: Term, start: number, end: number): SymbolicValue => {
      const first = values[start];
      if (first === undefined) return this.#unset(type.element).shape;
      if (end - start === 1) return this.#known(first, type.element);
      const middle = (start + end) >> 1;
      const early = less(index, integer(middle));
      if (integerOf(index) !== null) return early === TRUE ? among(index, start, middle) : among(index, middle, end);
      return chooseShape(early, among(index, start, middle), among(index, middle, end));
    };
    const count = BigInt(values.length);
    return { kind: "array", length: integer(count), most: count, element: (index) => among(index, 0, values.length) };
  }

  #numberOf(reference: Reference): Term {
    const { named } = this.setting;
    const index = named.findIndex(({ package: home, name }) => home === reference.package && name === reference.name);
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

/** The same for a component in its own type and in every extension. */
function declarationOf(type: RecordType, { index, name }: Component): string {
  const owner = lineage(type).find((each) => index < each.components.length) ?? type;
  return `${owner.qualifiedName}:${name}`;
}

function componentAt(components: readonly Component[], index: number): Component {
  const component = components[index];
  if (component === undefined) throw new Error(`no component at index ${index}`);
  return component;
}

function remembered(slotAt: (index: number) => Slot): (index: number) => Slot {
  const slots: Slot[] = [];
  return (index) => (slots[index] ??= slotAt(index));
}
