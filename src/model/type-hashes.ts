// A type's `layoutHash` covers what reading a value of it depends on, and its `checksHash` adds the checks. Whatever is
// left out here could make a cache give a stale answer.

import { hash } from "node:crypto";
import { type Expression, operandsOf } from "./expression.ts";
import type { Unit } from "./place.ts";
import { type CompositeType, type NamedType, type TupleType, typeKey } from "./types.ts";

export function contentHash(parts: readonly unknown[]): string {
  return hash("sha256", JSON.stringify(parts), "base64");
}

/**
 * A declaration's tokens do not tell what its names resolve to, nor how far it could be read, so both are added.
 * The types that the declaration names must have their layout hashes already.
 */
export function layoutHashOf(type: NamedType): string {
  const own = [type.qualifiedName, type.broken, tokensOf(type.at.unit)];
  if (type.kind === "enum") return contentHash([...own, type.literals.size]);
  const parent = type.kind === "record" ? type.parent : null;
  const components = type.ownComponents.map((component) => typeKey(component.type));
  const frozen = type.kind === "record" ? [...type.frozen.values()].filter(({ at }) => at.unit === type.at.unit) : [];
  const targets = frozen.map(({ references }) => references.map((reference) => reference.package));
  return contentHash([...own, parent?.layoutHash, components, frozen.length, targets]);
}

export function checksHashOf(type: CompositeType, blocks: readonly Unit[]): string {
  const named = new Set<string>();
  for (const { condition } of type.checks) collectNamedTypes(condition, named);
  const inherited = checkDependenciesOf(type).map(({ checksHash }) => checksHash);
  return contentHash([
    type.layoutHash,
    type.incomplete,
    inherited,
    blocks.map(tokensOf),
    type.checks.length,
    [...named],
  ]);
}

/** Lists the other types whose checks run on a value of this one: its parent, and the tuples that its own components hold. */
export function checkDependenciesOf(type: CompositeType): CompositeType[] {
  const parent = type.kind === "record" ? type.parent : null;
  const tuples = type.ownComponents.flatMap(({ type: held }): TupleType[] => {
    const element = held.kind === "array" ? held.element : held;
    return element.kind === "tuple" ? [element] : [];
  });
  return parent === null ? tuples : [parent, ...tuples];
}

function collectNamedTypes(expression: Expression, keys: Set<string>): void {
  if (expression.kind === "literal") keys.add(typeKey(expression.type));
  if (expression.kind === "field") {
    const holder = expression.prefix.type;
    for (const each of holder.kind === "union" ? holder.members : [holder])
      if (each.kind === "record") keys.add(each.layoutHash);
  }
  for (const operand of operandsOf(expression)) collectNamedTypes(operand, keys);
}

function tokensOf({ source: { syntax }, base }: Unit): string {
  return syntax.nodes.tokensText(base, syntax.nodes.next(base));
}
