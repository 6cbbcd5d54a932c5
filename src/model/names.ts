import type { Import } from "../syntax/file.ts";
import { BOOLEAN, type BuiltinType, DECIMAL, INTEGER, MARKUP_STRING, STRING } from "./types.ts";

export const BUILTIN_TYPES: ReadonlyMap<string, BuiltinType> = new Map(
  [BOOLEAN, INTEGER, DECIMAL, STRING, MARKUP_STRING].map((type) => [type.name, type]),
);

export const FUNCTIONS = ["len", "startswith", "endswith", "matches", "oneof", "Integer", "Decimal"] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

export function isFunction(name: string): name is FunctionName {
  return FUNCTIONS.some((each) => each === name);
}

/**
 * Two declarations clash if their simplified names are equal. Packages, types and objects are also sorted by this name.
 */
export function simplifiedName(name: string): string {
  return name.toLowerCase().replace(/_/g, "");
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function bySimplifiedName<Named extends { readonly name: string }>(items: Iterable<Named>): Named[] {
  const keyed = Array.from(items, (item) => ({ item, key: simplifiedName(item.name) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ item }) => item);
}

/**
 * Words the error for a name that equals or is too like a taken one. `what` describes the taken one, as in "a type".
 */
export function clashMessage(name: string, taken: string, what: string): string {
  if (name === taken) return `'${name}' is already the name of ${what}`;
  return `'${name}' is too similar to '${taken}', which is ${what}; names must differ in more than case and underscores`;
}

export function parentPackage(name: string): string | null {
  return name.includes(".") ? name.slice(0, name.lastIndexOf(".")) : null;
}

export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

export function isWithin(name: string, root: string): boolean {
  return name.startsWith(root) && (name.length === root.length || name[root.length] === ".");
}

export function covers(clause: Import, name: string): boolean {
  return clause.wildcard ? isWithin(name, clause.name) : name === clause.name;
}
