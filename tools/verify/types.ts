// Random type declarations, and random values that fit them.

import assert from "node:assert/strict";
import type { Random } from "../random.ts";

export type Type =
  | { readonly kind: "Boolean" | "Integer" | "Decimal" | "String" | "Colour" }
  | { readonly kind: "tuple" | "reference"; readonly name: string; readonly fields: readonly Member[] }
  | { readonly kind: "array"; readonly element: Type; readonly lower: number; readonly upper: number | null };

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
}

/** The objects that references can name, by the type of the reference. Each model declares the same ones. */
const TARGETS: Readonly<Record<string, readonly string[]>> = {
  Near: ["near_1", "near_2", "fixed_1"],
  "[Near, Far]": ["near_1", "near_2", "fixed_1", "far_1", "far_2"],
};

const STRINGS = ["", "a", "b", "ab", "ba", "aab", "a1", "é", "a😀", "a b"];

export function scalarType(random: Random): Type {
  return { kind: random.pick(["Integer", "Integer", "Integer", "Boolean", "Decimal", "String", "Colour"] as const) };
}

export function arrayOf(random: Random, element: Type): Type {
  const lower = random.pick([0, 0, 1, 2]);
  return { kind: "array", element, lower, upper: random.chance(0.5) ? null : lower + random.integer(2, 3) };
}

function typeText(type: Type): string {
  if (type.kind === "array") return `${typeText(type.element)} [${type.lower} .. ${type.upper ?? "*"}]`;
  return "name" in type ? type.name : type.kind;
}

export function memberText({ name, type, optional }: Member): string {
  return `${name} ${optional ? "optional " : ""}${typeText(type)}`;
}

/** Values are drawn from few, so that they often meet the constants of a check and each other. */
export function valueText(random: Random, type: Type): string {
  switch (type.kind) {
    case "Boolean":
      return random.pick(["true", "false"]);
    case "Integer":
      return String(random.pick([0, 0, 1, 1, -1, 2, -2, 3, -3, 5]));
    case "Decimal":
      return random.pick(["0.0", "0.5", "-0.5", "1.0", "1.5", "-2.5", "0.25"]);
    case "String":
      return `"${random.pick(STRINGS)}"`;
    case "Colour":
      return `Colour.${random.pick(["red", "green", "blue"])}`;
    case "reference":
      return random.pick(TARGETS[type.name] ?? assert.fail(`no object has the type ${type.name}`));
    case "array":
      return `[${random.some(type.lower, type.upper ?? type.lower + 3, () => valueText(random, type.element)).join(", ")}]`;
    case "tuple": {
      const mandatory = type.fields.filter((field) => !field.optional).length;
      const values = type.fields
        .slice(0, random.integer(mandatory, type.fields.length))
        .map((field) => valueText(random, field.type));
      return type.fields.some((field) => field.optional) ? values.join(" @ ") : `(${values.join(", ")})`;
    }
  }
}

export function objectText(random: Random, type: string, name: string, members: readonly Member[]): string {
  const set = members.filter(({ optional }) => !optional || random.chance(0.7));
  return `${type} ${name} { ${set.map((member) => `${member.name} = ${valueText(random, member.type)}`).join("  ")} }`;
}
