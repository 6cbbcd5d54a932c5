// Writes declarations and values out as TRLC.

import type { PlacedObject } from "../objects/project.ts";
import { lastSegment } from "../model/names.ts";
import { type Component, type NamedType, type Type, typeName, type TypeTable } from "../model/types.ts";
import type { Decimal, Value } from "../model/value.ts";

// More than this does not fit a pop-up window.
const MOST_MEMBERS = 40;
const LONGEST_STRING = 1_000;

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

/** `types` are those that the object was read with. */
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
  return items.length > MOST_MEMBERS ? [...items.slice(0, MOST_MEMBERS), "…"] : items;
}

function describeValue(value: Value, type: Type): string {
  if (typeof value === "string") {
    const text =
      value.length > LONGEST_STRING ? `${value.slice(0, LONGEST_STRING).replace(/[\ud800-\udbff]$/, "")}…` : value;
    return text.includes("\n") ? `'''${text}'''` : `"${text.replaceAll('"', '\\"')}"`;
  }
  if (typeof value !== "object") return String(value);
  switch (value.kind) {
    case "decimal":
      return describeDecimal(value);
    case "enum":
      return `${lastSegment(value.type)}.${value.literal}`;
    case "reference":
      return `${value.package}.${value.name}`;
    case "array": {
      const element = type.kind === "array" ? type.element : type;
      return `[${shortened(value.values.slice(0, MOST_MEMBERS + 1).map((each) => describeValue(each, element))).join(", ")}]`;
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

/** A value that was written out has a denominator of twos and fives, so one place for each of its bits is enough. */
function describeDecimal({ numerator, denominator }: Decimal): string {
  const places = denominator.toString(2).length;
  const scaled = ((numerator < 0n ? -numerator : numerator) * 10n ** BigInt(places)) / denominator;
  const digits = scaled.toString().padStart(places + 1, "0");
  let end = digits.length;
  while (end > digits.length - places + 1 && digits[end - 1] === "0") end--;
  return `${numerator < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places, end)}`;
}
