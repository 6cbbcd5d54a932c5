// Reads the types that components, fields and extensions name.

import type { Cursor } from "../syntax/cursor.ts";
import { replacement, softError } from "../diagnostics/diagnostic.ts";
import { lastInteger } from "./literals.ts";
import { BUILTIN_TYPES } from "./names.ts";
import { placeOf, type DeclarationContext } from "./reading.ts";
import { isDeclaredBefore, readTypeName, bailAtName, typeNamed } from "./scope.ts";
import { nearest, type Suggestion, synonymAmong } from "./suggest.ts";
import type { ArrayType, RecordType, UnionType } from "./types.ts";

/** Reads a type name or a union. Only a record type may be declared later in the file. */
export function readElementType(reading: DeclarationContext): ArrayType["element"] {
  const { cursor, scope } = reading;
  if (cursor.peek() === "[") return readUnion(reading);
  scope.observer?.expects(cursor, { kind: "type" });
  if (cursor.peek() === "nothing") cursor.need();
  const before = cursor.last;
  const name = readTypeName(cursor, scope, "a type");
  const type =
    typeNamed(scope, name) ??
    bailAtName(cursor, scope, name, { what: "a type", fits: () => true, advice: swappedWith(reading, before) });
  if (type.kind === "builtin" || type.kind === "record" || isDeclaredBefore(type, cursor))
    return withoutTrailingDot(cursor, type);
  if (type.at.unit === reading.unit) cursor.bailAtLast("invalid-tuple", `the tuple ${type.name} cannot contain itself`);
  return cursor.bailAtLast(
    "used-before-declaration",
    `${type.name} is declared further down; move it above its first use`,
  );
}

/** Advises on `String text`, where the word that was taken for the component's name is a type. */
function swappedWith({ cursor, scope }: DeclarationContext, first: number): Suggestion | undefined {
  const { nodes, last } = cursor;
  const [word, name] = [nodes.textOf(first), nodes.textOf(last)];
  if (nodes.kind(first) !== "identifier" || /^[A-Z]/.test(name)) return undefined;
  const type = typeNamed(scope, { package: scope.package, name: word, hasPrefix: false });
  const builtins = [...BUILTIN_TYPES.keys()];
  // A lower-case word such as `text` or `number` is more likely the name that it was taken for.
  const foreign = /^(?:int|bool|float|double|string)$/.test(word);
  const meant = type?.name ?? (foreign ? (synonymAmong(word, builtins) ?? nearest(word, builtins)) : undefined);
  if (meant === undefined) return undefined;
  const fixes = [replacement({ start: nodes.start(first), end: nodes.end(last) }, `${name} ${meant}`)];
  return { hint: `; the name comes before the type, so write '${name} ${meant}'`, fixes };
}

export function readRecordType({ cursor, scope }: Pick<DeclarationContext, "cursor" | "scope">): RecordType {
  const what = "a record type";
  scope.observer?.expects(cursor, { kind: "record type" });
  const name = readTypeName(cursor, scope, what, cursor.declaration.typePackage);
  const type = typeNamed(scope, name);
  return type?.kind === "record"
    ? withoutTrailingDot(cursor, type)
    : bailAtName(cursor, scope, name, { what, fits: ({ kind }) => kind === "record" });
}

/** The grammar cannot tell where the packages in a dotted name end, so it allows further words after the type. */
function withoutTrailingDot<Named extends { readonly name: string }>(cursor: Cursor, type: Named): Named {
  if (cursor.atDot())
    cursor.bailAt(
      cursor.node,
      "wrong-kind-of-name",
      `no '.' can follow ${type.name} here, which is a type and not a package`,
    );
  return type;
}

function readUnion(reading: DeclarationContext): UnionType {
  const { cursor } = reading;
  const at = placeOf(reading, cursor.take());
  const members = new Set<RecordType>();
  do {
    const member = readRecordType(reading);
    if (members.has(member))
      reading.events.push(softError(cursor.span(), "invalid-union", `${member.name} is already in this union`));
    members.add(member);
  } while (cursor.accept(","));
  cursor.need();
  return { kind: "union", members: [...members], at };
}

/** Reads the bounds of an array. The cursor must be past the opening bracket. */
export function readArrayBounds(reading: DeclarationContext, element: ArrayType["element"]): ArrayType {
  const { cursor } = reading;
  const bound = (): bigint => {
    cursor.expect("integer", "a whole number as the bound, as in [1 .. 5] or [0 .. *]");
    return lastInteger(cursor);
  };
  const lower = bound();
  cursor.need();
  const upper = cursor.accept("*") ? null : bound();
  const at = placeOf(reading);
  cursor.need();
  return { kind: "array", element, lower, upper, at };
}
