// Lists the errors of object reading and linking for an exhaustive check, in which no error may hide another. Each
// error that ends the reading of an object says which text it leaves unchecked.

import { type Diagnostic, isHard } from "../../diagnostics/diagnostic.ts";
import type { PackageIndex } from "../../model/package-index.ts";
import { listDangling } from "../../objects/dangling.ts";
import type { ObjectFile } from "../../objects/file.ts";
import { entryAt } from "../../objects/link.ts";
import { qualifiedNameOf } from "../../objects/object.ts";
import { countWhile } from "../../syntax/binary-search.ts";
import { NO_ERROR_NODE } from "../../syntax/file.ts";
import type { Source, Span } from "../../syntax/source.ts";
import type { ObjectSet } from "./links.ts";
import { clashError } from "./object-errors.ts";

/** `unresolved` has the objects whose checks ended at one of their own references. */
export function allObjectErrors(
  objects: ObjectSet,
  packageIndex: PackageIndex,
  unresolved: ReadonlySet<object>,
): Diagnostic[] {
  const errors = [...objects.files.values()].flatMap(readingErrors);
  for (const [, members] of objects.clashing) {
    for (const clash of members.table.clashes) {
      const { file, entry } = entryAt(members, clash.slot);
      errors.push({ ...clashError(objects, members, clash), unchecked: textOf(file.source, entry.declaration.base) });
    }
    for (const clash of members.table.shadows) errors.push(clashError(objects, members, clash));
  }

  const danglingIn = listDangling(objects, packageIndex, objects.nearestName);
  for (const [file, ordinals] of objects.dangling) {
    for (const entry of ordinals.flatMap((ordinal) => file.entries[ordinal] ?? [])) {
      const unchecked = unresolved.has(entry.object) ? textOf(file.source, entry.declaration.base) : undefined;
      for (const error of danglingIn(file, entry)) errors.push({ ...error, unchecked });
    }
  }
  return errors;
}

function readingErrors(file: ObjectFile): Diagnostic[] {
  if (file.diagnostics.length === 0) return [];
  const { source, entries, diagnostics } = file;
  const objectsByNode = new Map(entries.map(({ object, declaration }) => [declaration.base, object]));
  return diagnostics.map(({ base, diagnostic }) => {
    if (!isHard(diagnostic)) return diagnostic;
    // A syntax error can lie past the end of its object, such as at the start of the next one.
    const object = objectsByNode.get(base);
    return { ...diagnostic, object: object && qualifiedNameOf(object), unchecked: textOf(source, base) };
  });
}

/** Returns the text of the declaration at this node. That of a broken one runs on to the next declaration. */
export function textOf(source: Source, base: number): Span {
  const { nodes, declarations } = source.syntax;
  const next = countWhile(declarations.length, (index) => (declarations[index]?.base ?? 0) <= base);
  const own = declarations[next - 1];
  const isSound = own?.kind === "object" && own.errorNode === NO_ERROR_NODE && own.syntaxError === null;
  return { source, start: nodes.start(base), end: isSound ? nodes.end(base) : startOfDeclaration(source, next) };
}

/** Returns the text from the span's line to the next declaration, for an error that belongs to no declaration. */
export function textFrom({ source, start }: Span): Span {
  const { nodes, declarations } = source.syntax;
  const next = countWhile(declarations.length, (index) => nodes.start(declarations[index]?.base ?? 0) <= start);
  return { source, start: nodes.text.lastIndexOf("\n", start - 1) + 1, end: startOfDeclaration(source, next) };
}

function startOfDeclaration({ syntax: { nodes, declarations } }: Source, index: number): number {
  const declaration = declarations[index];
  return declaration === undefined ? nodes.text.length : nodes.start(declaration.base);
}
