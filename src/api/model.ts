// This module builds the public view of the types of a project.

import { spanAt } from "../model/place.ts";
import type * as Model from "../model/types.ts";
import type { Locate } from "./places.ts";
import type { Component, Described, EnumLiteral, EnumType, NamedType, RecordType, TupleType, Type } from "./types.ts";

/** This class gives each named type one public counterpart, so that users can compare types with `===`. */
export class PublicTypes {
  readonly #locate: Locate;
  readonly #enums = new Map<Model.EnumType, EnumType>();
  readonly #tuples = new Map<Model.TupleType, TupleType>();
  readonly #records = new Map<Model.RecordType, RecordType>();
  /** Components are filled in afterwards, as types may refer to each other in circles and in very long chains. */
  readonly #unfilled: [Model.CompositeType, Component[]][] = [];

  constructor(table: Model.TypeTable, locate: Locate) {
    this.#locate = locate;
    for (const type of table.values()) this.named(type);
    for (const [type, components] of this.#unfilled) {
      for (const each of type.components) {
        components.push({ ...this.#described(each), optional: each.optional, type: this.#publicType(each.type) });
      }
    }
  }

  named(type: Model.NamedType): NamedType {
    switch (type.kind) {
      case "enum":
        return this.enumeration(type);
      case "tuple":
        return this.tuple(type);
      case "record":
        return this.record(type);
    }
  }

  enumeration(type: Model.EnumType): EnumType {
    return getOrCreate(this.#enums, type, () => {
      const literals: EnumLiteral[] = [];
      const result: EnumType = { kind: "enum", ...this.#described(type), qualifiedName: type.qualifiedName, literals };
      for (const each of type.literals.values())
        literals.push({ kind: "literal", ...this.#described(each), type: result });
      return result;
    });
  }

  tuple(type: Model.TupleType): TupleType {
    return getOrCreate(this.#tuples, type, () => ({
      kind: "tuple",
      ...this.#described(type),
      qualifiedName: type.qualifiedName,
      fields: this.#componentsOf(type),
      separators: type.separators.map(({ symbol }) => symbol),
    }));
  }

  record(type: Model.RecordType): RecordType {
    return getOrCreate(this.#records, type, () => ({
      kind: "record",
      ...this.#described(type),
      qualifiedName: type.qualifiedName,
      parent: type.parent && this.record(type.parent),
      abstract: type.isAbstract,
      final: type.isFinal,
      components: this.#componentsOf(type),
    }));
  }

  #publicType(type: Model.Type): Type {
    switch (type.kind) {
      case "builtin":
        return { kind: "builtin", name: type.name };
      case "union":
        return { kind: "union", members: type.members.map((member) => this.record(member)) };
      case "array":
        return { kind: "array", element: this.#publicType(type.element), lower: type.lower, upper: type.upper };
      default:
        return this.named(type);
    }
  }

  #componentsOf(type: Model.CompositeType): Component[] {
    const components: Component[] = [];
    this.#unfilled.push([type, components]);
    return components;
  }

  #described({ name, description, at }: Model.DescribedName): Described {
    return { name, description, place: this.#locate(spanAt(at)) };
  }
}

function getOrCreate<Key, Entry>(entries: Map<Key, Entry>, key: Key, create: () => Entry): Entry {
  const entry = entries.get(key) ?? create();
  entries.set(key, entry);
  return entry;
}
