// Writes values and types for people to read, with every name qualified.

import { printDecimal } from "./print-decimal.ts";
import type { Type } from "./types.ts";
import type { Decimal, Value } from "./value.ts";

export function printValue(value: Value, type: Type): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object") return String(value);
  switch (value.kind) {
    case "decimal":
      return printExactly(value);
    case "enum":
      return `${value.type}.${value.literal}`;
    case "reference":
      return `${value.package}.${value.name}`;
    case "array":
      return `[${value.values.map((each) => printValue(each, type.kind === "array" ? type.element : type)).join(", ")}]`;
    case "tuple": {
      if (type.kind !== "tuple") throw new Error("a tuple does not fit its type");
      const fields = type.components.flatMap(({ index, type: declared }) => {
        const held = value.values[index] ?? null;
        const symbol = type.separators[index - 1]?.symbol ?? "";
        return held === null ? [] : (/\w/.test(symbol) ? ` ${symbol} ` : symbol) + printValue(held, declared);
      });
      return type.separators.length === 0 ? `(${fields.join(", ")})` : fields.join("");
    }
  }
}

/** A value that was read from a literal always has one. Any other is written as a fraction. */
export function printExactly(value: Decimal): string {
  return printDecimal(value) ?? `${value.numerator}/${value.denominator}`;
}

export function printType(type: Type): string {
  switch (type.kind) {
    case "builtin":
      return type.name;
    case "union":
      return `[${type.members.map(printType).join(", ")}]`;
    case "array":
      return `${printType(type.element)} [${type.lower} .. ${type.upper ?? "*"}]`;
    default:
      return type.qualifiedName;
  }
}
