import type { Value } from "../model/value.ts";

/** Null equals only itself, and references are equal if they name the same object. */
export function areEqual(left: Value | null, right: Value | null): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || left === null || right === null) return false;
  switch (left.kind) {
    case "decimal":
      return right.kind === "decimal" && left.numerator === right.numerator && left.denominator === right.denominator;
    case "enum":
      return right.kind === "enum" && left.literal === right.literal && left.type === right.type;
    case "reference":
      return right.kind === "reference" && left.name === right.name && left.package === right.package;
    case "tuple":
    case "array":
      return (
        right.kind === left.kind &&
        left.values.length === right.values.length &&
        left.values.every((value, index) => areEqual(value, right.values[index] ?? null))
      );
  }
}
