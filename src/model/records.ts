import type { Cursor } from "../syntax/cursor.ts";
import { globalNamed } from "./package-index.ts";
import { spanAt } from "./place.ts";
import { bailAtClash, type Draft, readDescribedName, type DeclarationContext } from "./reading.ts";
import { describeType, isDeclaredBefore, type Scope } from "./scope.ts";
import { listOf, nearest, suggestName } from "./suggest.ts";
import { readArrayBounds, readElementType, readRecordType } from "./type-names.ts";
import type { Component, CompositeType, FrozenValue, RecordType } from "./types.ts";
import { ValueReader } from "./value-reader.ts";
import type { Reference } from "./value.ts";

/**
 * Is thrown when the grammar took a word for a component's name, but the word separates the fields of a frozen tuple.
 */
export class MisreadSeparator extends Error {
  readonly word: { readonly start: number; readonly end: number };

  constructor(word: MisreadSeparator["word"]) {
    super("a separator was parsed as a component");
    this.word = word;
  }
}

/** Reads the `extends` clause, if there is one, and gives the type what it inherits. */
export function readInheritance(reading: DeclarationContext, type: Draft<RecordType>): void {
  if (reading.cursor.accept("extends")) {
    const parent = readParent(reading);
    type.parent = parent;
    // The types of another model are kept in a cache, so their list must not grow.
    type.componentsByName.inherit(parent.componentsByName, parent.at.unit.source === type.at.unit.source);
    [type.frozen, type.isFinal] = [parent.frozen, type.declaredFinal || parent.isFinal];
  }
  reading.events.push({ kind: "record", type });
}

/** Reads a record type from its opening brace. */
export function readRecordBody(reading: DeclarationContext, type: Draft<RecordType>): void {
  const { cursor } = reading;
  const own: Component[] = [];
  // The frozen values stay those of the parent until the type freezes one itself.
  let frozen: Map<number, FrozenValue> | undefined;
  type.ownComponents = own;

  cursor.need();
  while (!cursor.accept("}")) {
    if (cursor.accept("freeze")) {
      const end = cursor.nodes.next(cursor.last - 1);
      const component = readComponentName(cursor, reading.scope, type, "the component to freeze");
      type.frozen = frozen ??= new Map(type.frozen);
      const earlier = frozen.get(component.index);
      if (earlier !== undefined)
        cursor.bailAtLast("frozen-component", `'${component.name}' is already frozen`, { related: spanAt(earlier.at) });
      frozen.set(component.index, readFrozenValue(reading, component, end));
    } else {
      const component = readComponent(reading, type);
      const earlier = type.componentsByName.similarTo(component.name);
      if (earlier !== undefined) bailAtClash(cursor, component, earlier, `a component of ${type.name}`);
      own.push(component);
      type.componentsByName.add(component);
    }
  }
}

/** Reads the name of one of the type's components. */
export function readComponentName(cursor: Cursor, scope: Scope, type: CompositeType, expected: string): Component {
  scope.observer?.expects(cursor, { kind: "component", owners: [type] });
  const name = cursor.word(expected);
  const component = type.componentsByName.get(name);
  if (component !== undefined) {
    scope.observer?.resolved(cursor.span(), { kind: "component", component });
    return component;
  }
  const { hint, fixes } = suggestName(cursor.span(), nearest(name, type.componentsByName.keys()));
  const noun = type.kind === "tuple" ? "field" : "component";
  const names = listOf(type.componentsByName.keys());
  const known = names === "" ? "" : `; its ${noun}s are ${names}`;
  const message = `${type.name} has no ${noun} '${name}'${hint || known}`;
  return cursor.bailAtLast("unknown-component", message, { fixes, followOn: isBrokenElsewhere(type, cursor) });
}

function isBrokenElsewhere(type: CompositeType, cursor: Cursor): boolean {
  const isBeingRead = type.at.unit.source === cursor.source && type.at.unit.base === cursor.declaration.base;
  return isBeingRead ? type.kind === "record" && type.parent?.broken === true : type.broken;
}

function readParent(reading: DeclarationContext): RecordType {
  const { cursor } = reading;
  const parent = readRecordType(reading);
  if (parent.at.unit === reading.unit) cursor.bailAtLast("invalid-extension", `${parent.name} cannot extend itself`);
  if (!isDeclaredBefore(parent, cursor)) {
    cursor.bailAtLast(
      "used-before-declaration",
      `${parent.name} is declared further down; a type must come before its extensions`,
    );
  }
  return parent;
}

function readComponent(reading: DeclarationContext, owner: RecordType): Component {
  const { cursor } = reading;
  const name = readDescribedName(reading);
  const optional = cursor.accept("optional");
  const element = readElementType(reading);
  const type = cursor.accept("[") ? readArrayBounds(reading, element) : element;
  if (owner.parent?.isFinal === true) {
    cursor.bail(
      spanAt(name.at),
      "invalid-extension",
      `${owner.parent.name} is final, so its extensions can freeze components but add none`,
    );
  }
  return { ...name, index: owner.componentsByName.size, optional, type };
}

/** Reads the value of a `freeze`. `end` is the node after the whole `freeze` clause, as the grammar parsed it. */
function readFrozenValue(reading: DeclarationContext, component: Component, end: number): FrozenValue {
  const { cursor, scope, unit } = reading;
  const reader = new ValueReader(cursor, scope);
  cursor.need();
  let value;
  try {
    value = reader.read(component.type);
  } finally {
    for (const diagnostic of reader.softErrors) reading.events.push(diagnostic);
    // eslint-disable-next-line no-unsafe-finally -- any error past the end comes from the misread separator
    if (cursor.last >= end) throw new MisreadSeparator(cursor.span(cursor.nodes.tokenFrom(end)));
    // These references were read before any error that ended the value, so an error in them is reported instead.
    bailIfNotObjectNames(reading, reader.references);
  }
  if (cursor.node < end) cursor.bailAtNext("a component, 'freeze' or '}'");
  return { value, at: { unit, node: reader.at }, references: reader.references };
}

/** Bails out if a reference names a type, package or builtin. No object is known yet, but none can have such a name. */
function bailIfNotObjectNames({ cursor, scope, unit }: DeclarationContext, references: readonly Reference[]): void {
  for (const { package: owner, name, at, offset } of references) {
    const type = scope.models.get(owner)?.types.get(name);
    const isVisible = type !== undefined && (type.at.unit === unit || isDeclaredBefore(type, cursor));
    const found = isVisible ? describeType(type) : globalNamed(scope.packageIndex, name)?.what;
    if (found !== undefined && offset === undefined) {
      cursor.bailAt(unit.base + at, "wrong-kind-of-name", `expected the name of an object, but '${name}' is ${found}`);
    }
  }
}
