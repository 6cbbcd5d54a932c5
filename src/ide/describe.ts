// Writes declarations and values out as TRLC. `home` is the package of the file in which they are shown.

import type { RecordObject } from "../objects/object.ts";
import type { PlacedObject } from "../objects/project.ts";
import { lastSegment, parentPackage } from "../model/names.ts";
import { printDecimal } from "../model/print-decimal.ts";
import { type Component, type NamedType, type Type, typeName, type TypeTable } from "../model/types.ts";
import type { Value } from "../model/value.ts";

// Longer lists and strings do not fit an editor's pop-up window.
const MAX_MEMBERS = 40;
const MAX_STRING_LENGTH = 1_000;
// A preview stands beside a name in a list, on one line.
const MAX_PREVIEW_LENGTH = 80;

const NAMES_OF_TEXTS = /^(?:text|description|summary|title)$/i;

export function describeComponent({ name, optional, type }: Component): string {
  return `${name} ${optional ? "optional " : ""}${typeName(type)}`;
}

export function describeType(type: NamedType, home: string): string {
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
    return (
      describeComponent(component) + (frozen ? ` // frozen: ${describeValue(frozen.value, component.type, home)}` : "")
    );
  });
  return block(`${qualifier}type ${type.qualifiedName}${parent}`, components);
}

/** `types` must be the table with which the object was read, as its values are stored by component index. */
export function describeObject({ object }: PlacedObject, types: TypeTable, home: string): string {
  const type = types.get(object.type);
  const associations = (type?.kind === "record" ? type.components : []).flatMap(({ name, index, type: expected }) => {
    const value = object.values[index] ?? null;
    return value === null ? [] : [`${name} = ${describeValue(value, expected, home)}`];
  });
  const heading = `${object.type} ${object.package}.${object.name}`.trimStart();
  return block(heading, object.broken ? [...associations, "// an error hides the rest"] : associations);
}

/** Returns the start of an object's text: of a component that is named like one, or else of its longest string. */
export function previewOf({ type: name, values }: RecordObject, types: TypeTable): string | undefined {
  const type = types.get(name);
  const strings = (type?.kind === "record" ? type.components : []).flatMap(({ name, index }) => {
    const text = values[index];
    return typeof text === "string" && text.trim() !== "" ? [{ name, text }] : [];
  });
  const chosen =
    strings.find((each) => NAMES_OF_TEXTS.test(each.name)) ?? strings.sort((a, b) => b.text.length - a.text.length)[0];
  return chosen && startOf(chosen.text.replace(/[\s\p{Cc}]+/gu, " ").trim(), MAX_PREVIEW_LENGTH);
}

export function startOf(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

function block(heading: string, members: readonly string[]): string {
  return [`${heading} {`, ...shortened(members).map((member) => member.replace(/^/gm, "  ")), "}"].join("\n");
}

function shortened(items: readonly string[]): readonly string[] {
  return items.length > MAX_MEMBERS ? [...items.slice(0, MAX_MEMBERS), "…"] : items;
}

function describeValue(value: Value, type: Type, home: string): string {
  if (typeof value === "string") {
    const text = startOf(value, MAX_STRING_LENGTH);
    return text.includes("\n") ? `'''${text}'''` : `"${text.replaceAll('"', '\\"')}"`;
  }
  if (typeof value !== "object") return String(value);
  switch (value.kind) {
    case "decimal":
      return printDecimal(value) ?? `${value.numerator}.0 / ${value.denominator}.0`;
    case "enum":
      return `${parentPackage(value.type) === home ? lastSegment(value.type) : value.type}.${value.literal}`;
    case "reference":
      return `${value.package}.${value.name}`;
    case "array": {
      const element = type.kind === "array" ? type.element : type;
      return `[${shortened(value.values.slice(0, MAX_MEMBERS + 1).map((each) => describeValue(each, element, home))).join(", ")}]`;
    }
    case "tuple": {
      const { components, separators } = type.kind === "tuple" ? type : { components: [], separators: [] };
      const fields = components.flatMap(({ index, type: expected }) => {
        const field = value.values[index] ?? null;
        return field === null ? [] : [describeValue(field, expected, home)];
      });
      if (separators.length === 0) return `(${fields.join(", ")})`;
      return fields.reduce((text, field, index) => `${text} ${separators[index - 1]?.symbol ?? ""} ${field}`);
    }
  }
}
