// Writes an export as JSON. export.schema.json describes the format, to which fields are only ever added.

import { spanAt } from "../model/place.ts";
import { printExactly } from "../model/print-value.ts";
import type { Component, DescribedName, NamedType, Type } from "../model/types.ts";
import type { Value } from "../model/value.ts";
import { positionOf, positionOfObject, sectionTitles } from "../objects/describe.ts";
import type { Project } from "../objects/project.ts";
import { safeJson } from "./display.ts";
import type { Export, ExportedObject } from "./export.ts";

export function exportAsJson({ types, objects }: Export): string {
  // One line for each entry keeps the file easy to search and to compare.
  const entries = <Item>(items: ReadonlyMap<string, Item>, describe: (item: Item) => object): string =>
    `{${Array.from(items, ([name, item]) => `\n${safeJson(name)}:${safeJson(describe(item))}`).join()}\n}`;
  const typesText = entries(types, ({ type, project }) => describeNamedType(type, project));
  return `{"version":1,\n"types":${typesText},\n"objects":${entries(objects, describeObject)}}\n`;
}

function describeObject(exported: ExportedObject): object {
  const { object, type, project, links, backlinks } = exported;
  return {
    name: object.name,
    package: object.package,
    type: object.type,
    sections: sectionTitles(exported),
    place: positionOfObject(project, exported),
    values: namedValues(type.components, object.values),
    links,
    backlinks,
  };
}

function namedValues(components: readonly Component[], values: readonly (Value | null)[]): object {
  return Object.fromEntries(components.map(({ name, index, type }) => [name, valueOf(values[index] ?? null, type)]));
}

function valueOf(value: Value | null, type: Type): unknown {
  if (typeof value === "bigint") return exactInteger(value);
  if (typeof value !== "object" || value === null) return value;
  switch (value.kind) {
    case "decimal":
      return printExactly(value);
    case "enum":
      return value.literal;
    case "reference":
      return `${value.package}.${value.name}`;
    case "array":
      return value.values.map((element) => valueOf(element, type.kind === "array" ? type.element : type));
    case "tuple":
      return namedValues(type.kind === "tuple" ? type.components : [], value.values);
  }
}

/** Many readers round a JSON number to a double, so an integer that would not survive that is a string. */
function exactInteger(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

function describeNamedType(type: NamedType, project: Project): object {
  const described = ({ name, description, at }: DescribedName): object => ({
    name,
    description,
    place: positionOf(project, spanAt(at)),
  });
  const component = (each: Component): object => ({
    ...described(each),
    optional: each.optional,
    type: describeType(each.type),
  });
  const common = { kind: type.kind, package: type.package, ...described(type) };
  switch (type.kind) {
    case "enum":
      return { ...common, literals: Array.from(type.literals.values(), described) };
    case "tuple":
      return {
        ...common,
        fields: type.components.map(component),
        separators: type.separators.map(({ symbol }) => symbol),
      };
    case "record":
      return {
        ...common,
        parent: type.parent?.qualifiedName ?? null,
        abstract: type.isAbstract,
        final: type.isFinal,
        components: type.components.map((each) => ({
          ...component(each),
          frozen: valueOf(type.frozen.get(each.index)?.value ?? null, each.type),
        })),
      };
  }
}

function describeType(type: Type): object {
  switch (type.kind) {
    case "builtin":
      return { kind: "builtin", name: type.name };
    case "union":
      return { kind: "union", members: type.members.map(({ qualifiedName }) => qualifiedName) };
    case "array": {
      const upper = type.upper === null ? null : exactInteger(type.upper);
      return { kind: "array", element: describeType(type.element), lower: exactInteger(type.lower), upper };
    }
    default:
      return { kind: type.kind, name: type.qualifiedName };
  }
}
