// Reads the values of single tokens, in checks and in objects alike.

import type { Cursor } from "../syntax/cursor.ts";
import { replacement } from "../diagnostics/diagnostic.ts";
import { MOST_DIGITS } from "./limits.ts";
import type { Scope } from "./scope.ts";
import { listOf, nearest, suggestName } from "./suggest.ts";
import type { EnumType } from "./types.ts";
import { decimal, type Decimal, type EnumValue } from "./value.ts";

/** The value of the integer token that was taken last. */
export function lastInteger(cursor: Cursor): bigint {
  return BigInt(lastDigits(cursor));
}

export function lastDecimal(cursor: Cursor): Decimal {
  const digits = lastDigits(cursor);
  return decimal(BigInt(digits.replace(".", "")), 10n ** BigInt(digits.length - digits.indexOf(".") - 1));
}

function lastDigits(cursor: Cursor): string {
  const written = cursor.nodes.textOf(cursor.last);
  const digits = written.includes("_") ? written.replaceAll("_", "") : written;
  if (digits.length > MOST_DIGITS)
    cursor.bailAtLast("limit-exceeded", `this number has more than ${MOST_DIGITS} digits, which is the limit`);
  return digits;
}

/** The `,5` after an Integer that ends at this offset, if the two look like one number with a decimal comma. */
export function commaFraction(text: string, end: number): string | undefined {
  return /^,\d+(?![\d.])/.exec(text.slice(end, end + 40))?.[0];
}

/** Reads the `.literal` that follows the name of an enumeration. */
export function readEnumLiteral(cursor: Cursor, scope: Scope, type: EnumType): EnumValue {
  if (!cursor.accept(".")) cursor.bailAtNext(`'.' and a literal of ${type.name}`);
  scope.observer?.expects(cursor, { kind: "literal", type });
  const name = cursor.word("a literal of the enumeration");
  const literal = type.literals.get(name);
  if (literal !== undefined) {
    scope.observer?.resolved(cursor.span(), { kind: "literal", literal });
    return literal.value;
  }
  const { fixes } = suggestName(cursor.span(), nearest(name, type.literals.keys()));
  const message = `${type.name} has no literal '${name}'; its literals are ${listOf(type.literals.keys())}`;
  return cursor.bailAtLast("unknown-literal", message, { fixes, followOn: type.broken });
}

/** Bails out if the word that was taken last is a literal of one of these enumerations, written without its prefix. */
export function bailIfBareLiteral(cursor: Cursor, candidates: readonly EnumType[], ownPackage: string): void {
  const name = cursor.nodes.textOf(cursor.last);
  const type = candidates.find(({ literals }) => literals.has(name));
  if (type === undefined) return;
  const meant = `${type.package === ownPackage ? type.name : type.qualifiedName}.${name}`;
  const fixes = [replacement(cursor.span(), meant)];
  cursor.bailAtLast("invalid-value", `a literal needs the name of its enumeration before it; write '${meant}'`, {
    fixes,
  });
}

/** Says how to write the literal that a text seems to mean, or else lists them all. */
export function adviceOnLiteral(type: EnumType, text: string, ownPackage: string): { hint: string; meant?: string } {
  const spelled = (name: string): string => `${type.package === ownPackage ? type.name : type.qualifiedName}.${name}`;
  const word = text.replace(/^.*\./s, "");
  const name = type.literals.has(word) ? word : nearest(word.replace(/[- ]/g, "_"), type.literals.keys());
  if (name !== undefined) return { hint: `write ${spelled(name)}`, meant: spelled(name) };
  return { hint: `write one of ${listOf(Array.from(type.literals.keys(), spelled))}` };
}

const CONSTANTS = new Map([
  ["true", "true"],
  ["false", "false"],
  ["null", "null"],
  ["none", "null"],
]);

/** The keyword for a word like `True`, if there is one. */
export function constantMeant(word: string): string | undefined {
  return CONSTANTS.get(word.toLowerCase());
}
