import { spanAt } from "./place.ts";
import { claim, type Draft, readDescribedName, type DeclarationContext } from "./reading.ts";
import type { DescribedName, EnumLiteral, EnumType } from "./types.ts";

/** Reads what follows the name of an enumeration. */
export function readEnumBody(reading: DeclarationContext, type: Draft<EnumType>): void {
  const { cursor } = reading;
  const literals = new Map<string, EnumLiteral>();
  const taken = new Map<string, DescribedName>();
  type.literals = literals;
  cursor.need();
  while (!cursor.accept("}")) {
    const name = readDescribedName(reading);
    claim(cursor, taken, name, `a literal of ${type.name}`);
    literals.set(name.name, { ...name, value: { kind: "enum", type: type.qualifiedName, literal: name.name } });
  }
  if (literals.size === 0)
    cursor.bail(spanAt(type.at), "empty-enumeration", `the enumeration ${type.name} needs at least one literal`);
}
