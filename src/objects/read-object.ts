import { readComponentName } from "../model/records.ts";
import type { Scope } from "../model/scope.ts";
import { readRecordType } from "../model/type-names.ts";
import type { Component, RecordType } from "../model/types.ts";
import { ValueReader } from "../model/value-reader.ts";
import type { Value } from "../model/value.ts";
import { Cursor } from "../syntax/cursor.ts";
import type { Declaration } from "../syntax/file.ts";
import { type Diagnostic, replacement } from "../diagnostics/diagnostic.ts";
import { diagnosticOfBailout } from "../diagnostics/bailout.ts";
import type { Source } from "../syntax/source.ts";
import { missingComponentsFix } from "./missing.ts";
import type { RecordObject } from "./object.ts";

export interface ReadObject {
  /** The object is null if the declaration breaks before it has a name. */
  readonly object: RecordObject | null;
  readonly type: RecordType | null;
  /** The errors that reading went on after come first, then at most one that ended it. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads one declaration. Whether its name is free and its references hold is judged when packages are linked. */
export function readObject(source: Source, declaration: Declaration, scope: Scope): ReadObject {
  const cursor = new Cursor(source, declaration);
  const reader = new ValueReader(cursor, scope);
  const diagnostics = reader.softErrors;
  const nameNode = objectNameNode(source, declaration);
  const nameAt = (nameNode ?? declaration.base) - declaration.base;
  let type = null;
  let values: (Value | null)[] = [];
  let at: number[] = [];
  let broken = false;
  try {
    type = readRecordType({ cursor, scope });
    if (type.isAbstract)
      cursor.bailAtLast("abstract-type", `${type.name} is abstract; declare the object with a type that extends it`);
    cursor.expect("identifier", "the name of the object");
    cursor.expect("{", "'{' after the name of the object");
    values = new Array<Value | null>(type.components.length).fill(null);
    at = new Array<number>(type.components.length).fill(nameAt);
    readAssociations(cursor, scope, reader, type, values, at);
    requireMandatory(cursor, type, values, declaration.base + nameAt);
  } catch (thrown) {
    diagnostics.push(diagnosticOfBailout(thrown));
    broken = true;
  }
  if (nameNode === undefined) return { object: null, type, diagnostics };

  const object = {
    package: scope.package,
    name: source.syntax.nodes.textOf(nameNode),
    type: type?.qualifiedName ?? "",
    values,
    at,
    nameAt,
    references: reader.references,
    broken: broken || type?.broken === true,
  };
  return { object, type, diagnostics };
}

/** The node of an object's name, unless its syntax breaks before that. */
export function objectNameNode({ syntax: { nodes } }: Source, { base, errorNode }: Declaration): number | undefined {
  let node = base + 2;
  while (nodes.kind(node) === ".") node += 2;
  return node < errorNode ? node : undefined;
}

function readAssociations(
  cursor: Cursor,
  scope: Scope,
  reader: ValueReader,
  type: RecordType,
  values: (Value | null)[],
  at: number[],
): void {
  type.frozen.forEach(({ value }, index) => (values[index] = value));
  while (!cursor.accept("}")) {
    if (cursor.peek() !== "identifier") bailAtAssociation(cursor);
    bailIfInnerQuote(cursor, type);
    bailIfUnit(cursor, type);
    const component = readComponentName(cursor, scope, type, "a component");
    if (values[component.index] !== null) bailAtSecondValue(cursor, type, component, at);
    if (!cursor.accept("=")) cursor.bailAtNext(`'=' and the value of '${component.name}'`);
    values[component.index] = reader.readComponent(component);
    at[component.index] = reader.at;
  }
}

/** In `500 ms`, a word follows a number on its line, and sets no component. */
function bailIfUnit(cursor: Cursor, type: RecordType): void {
  const { nodes, node, last } = cursor;
  if (nodes.kind(last) !== "integer" && nodes.kind(last) !== "decimal") return;
  const unit = nodes.textOf(node);
  if (type.componentsByName.has(unit) || nodes.textOf(nodes.tokenFrom(node + 1)) === "=") return;
  if (
    cursor.source.syntax.markdown !== undefined ||
    nodes.text.slice(nodes.end(last), nodes.start(node)).includes("\n")
  )
    return;
  const fixes = [replacement({ start: nodes.end(last), end: nodes.end(node) }, "", "Delete the unit")];
  const message = `a number has no unit; write ${nodes.textOf(last)}, and put '${unit}' in the component's name or description`;
  cursor.bailAt(node, "invalid-value", message, { fixes });
}

/** In `"say "hi""`, the string ends early and a word follows it without a space. */
function bailIfInnerQuote(cursor: Cursor, type: RecordType): void {
  const { nodes, node, last } = cursor;
  if (nodes.end(last) !== nodes.start(node) || nodes.kind(last) !== "string") return;
  if (type.componentsByName.has(nodes.textOf(node)) || nodes.text[nodes.start(node) - 1] !== '"') return;
  cursor.bailAt(
    node,
    "invalid-string",
    'the string ends at the quote before this word; write \\" for a quote inside a string',
  );
}

function bailAtAssociation(cursor: Cursor): never {
  const { nodes, node } = cursor;
  if (nodes.kind(node) === "intruding_object") {
    cursor.bailAtNext("", { message: "a new object begins here, but the one before it is not closed with '}'" });
  }
  const token = nodes.textOf(nodes.tokenFrom(node));
  const details =
    (token === "," || token === ";") && !/\d/.test(nodes.text.charAt(nodes.end(nodes.tokenFrom(node))))
      ? `Components are separated by spaces or line breaks, without '${token}'.`
      : undefined;
  return cursor.bailAtNext("a component or '}'", details === undefined ? {} : { details });
}

function bailAtSecondValue(cursor: Cursor, type: RecordType, { name, index }: Component, at: readonly number[]): never {
  if (type.frozen.has(index))
    cursor.bailAtLast("frozen-component", `'${name}' is frozen in ${type.name}, so no object can set it`);
  return cursor.bailAtLast("duplicate-component", `'${name}' is set twice`, {
    related: cursor.span(cursor.declaration.base + (at[index] ?? 0)),
  });
}

function requireMandatory(cursor: Cursor, type: RecordType, values: readonly (Value | null)[], nameNode: number): void {
  const isMissing = ({ optional, index }: Component): boolean => !optional && values[index] === null;
  if (!type.components.some(isMissing)) return;
  const missing = type.components.filter(isMissing);
  const names = missing.map(({ name }) => `'${name}'`).join(", ");
  const message = `${type.name} requires ${missing.length === 1 ? "the component" : "the components"} ${names}`;
  const fixes = [missingComponentsFix(cursor, missing)];
  cursor.bailAt(nameNode, "missing-component", `${message}, which this object does not set`, {
    fixes,
    followOn: type.broken,
    // With the names, a baseline does not hide a component that the model comes to require later.
    member: missing
      .map(({ name }) => name)
      .sort()
      .join(", "),
  });
}
