// Writes declarations and values out as TRLC.

import type { PlacedObject } from "../objects/project.ts";
import { lastSegment } from "../model/names.ts";
import { printDecimal } from "../model/print-decimal.ts";
import { type Component, type NamedType, type Type, typeName, type TypeTable } from "../model/types.ts";
import type { Value } from "../model/value.ts";

// Longer lists and strings do not fit an editor's pop-up window.
const MAX_MEMBERS = 40;
const MAX_STRING_LENGTH = 1_000;

export function describeComponent({ name, optional, type }: Component): string {
  return `${name} ${optional ? "optional " : ""}${typeName(type)}`;
}

export function describeType(type: NamedType): string {
  if (type.kind === "enum") return block(`enum ${type.qualifiedName}`, [...type.literals.keys()]);
  if (type.kind === "tuple") {
    const fields = type.components.flatMap((field) => {
      const separator = type.separators[field.index - 1];
      return [...(separator === undefined ? [] : [`separator ${separator.symbol}`]), describeComponent(field)];
    });
    return block(`tuple ${type.qualifiedName}`, fields);
  }
  const qualifier = type.isAbstract ? "abstract " : type.isFinal ? "final " : "";
  const parent = type.parent === null ? "" : ` extends ${type.parent.qualifiedName}`;
  const components = type.components.map((component) => {
    const frozen = type.frozen.get(component.index);
    return describeComponent(component) + (frozen ? ` // frozen: ${describeValue(frozen.value, component.type)}` : "");
  });
  return block(`${qualifier}type ${type.qualifiedName}${parent}`, components);
}

/** `types` must be the table with which the object was read, as its values are stored by component index. */
export function describeObject({ object }: PlacedObject, types: TypeTable): string {
  const type = types.get(object.type);
  const associations = (type?.kind === "record" ? type.components : []).flatMap(({ name, index, type: expected }) => {
    const value = object.values[index] ?? null;
    return value === null ? [] : [`${name} = ${describeValue(value, expected)}`];
  });
  const heading = `${object.type} ${object.package}.${object.name}`.trimStart();
  return block(heading, object.broken ? [...associations, "// an error hides the rest"] : associations);
}

function block(heading: string, members: readonly string[]): string {
  return [`${heading} {`, ...shortened(members).map((member) => member.replace(/^/gm, "  ")), "}"].join("\n");
}

function shortened(items: readonly string[]): readonly string[] {
  return items.length > MAX_MEMBERS ? [...items.slice(0, MAX_MEMBERS), "…"] : items;
}

function describeValue(value: Value, type: Type): string {
  if (typeof value === "string") {
    const text =
      value.length > MAX_STRING_LENGTH
        ? `${value.slice(0, MAX_STRING_LENGTH).replace(/[\ud800-\udbff]$/, "")}…`
        : value;
    return text.includes("\n") ? `'''${text}'''` : `"${text.replaceAll('"', '\\"')}"`;
  }
  if (typeof value !== "object") return String(value);
  switch (value.kind) {
    case "decimal":
      return printDecimal(value) ?? `${value.numerator}.0 / ${value.denominator}.0`;
    case "enum":
      return `${lastSegment(value.type)}.${value.literal}`;
    case "reference":
      return `${value.package}.${value.name}`;
    case "array": {
      const element = type.kind === "array" ? type.element : type;
      return `[${shortened(value.values.slice(0, MAX_MEMBERS + 1).map((each) => describeValue(each, element))).join(", ")}]`;
    }
    case "tuple": {
      const { components, separators } = type.kind === "tuple" ? type : { components: [], separators: [] };
      const fields = components.flatMap(({ index, type: expected }) => {
        const field = value.values[index] ?? null;
        return field === null ? [] : [describeValue(field, expected)];
      });
      if (separators.length === 0) return `(${fields.join(", ")})`;
      return fields.reduce((text, field, index) => `${text} ${separators[index - 1]?.symbol ?? ""} ${field}`);
    }
  }
}
