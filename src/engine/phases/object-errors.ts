// Lists the errors of object reading and linking, in the order in which reading the files one by one would meet them.

import type { PackageIndex } from "../../model/package-index.ts";
import { compareText, simplifiedName } from "../../model/names.ts";
import { spanAt } from "../../model/place.ts";
import { createExplainer } from "../../objects/dangling.ts";
import type { Entry, ObjectFile } from "../../objects/file.ts";
import { entryAt, type PackageObjects } from "../../objects/link.ts";
import type { RecordObject } from "../../objects/object.ts";
import type { Clash } from "../../objects/table.ts";
import { error, isHard, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { habitAt } from "../../syntax/habits.ts";
import { type Span, spanOfNode } from "../../syntax/source.ts";
import type { ObjectSet } from "./links.ts";

export interface ObjectErrors {
  /** For each file, the errors that reading it meets, given the files before it. */
  readonly reading: readonly (readonly Diagnostic[])[];
  /** The errors of objects whose names are too like that of a sub-package. */
  readonly shadows: readonly Diagnostic[];
  /** The errors of references that can be judged only after all files are read. */
  readonly references: readonly Diagnostic[];
}

export function objectErrors(objects: ObjectSet, packageIndex: PackageIndex): ObjectErrors {
  const files = [...objects.files.values()];
  /** The errors that only linking finds and that end the reading of an object, by file and declaration. */
  const stops = new Map<ObjectFile, Map<number, Diagnostic>>();
  const stopsIn = (file: ObjectFile): Map<number, Diagnostic> => {
    const known = stops.get(file) ?? new Map<number, Diagnostic>();
    stops.set(file, known);
    return known;
  };

  const shadows = [];
  for (const [, members] of objects.clashing.toSorted(([a], [b]) => compareText(a, b))) {
    for (const clash of members.table.clashes) {
      const { file, entry } = entryAt(members, clash.slot);
      stopsIn(file).set(entry.declaration.base, clashError(objects, members, clash));
    }
    shadows.push(...members.table.shadows.map((clash) => clashError(objects, members, clash)));
  }

  const explain = createExplainer(objects, packageIndex, objects.nearestName, objects.isBefore);
  const suspects = [...objects.dangling].flatMap(([file, ordinals]) =>
    ordinals.flatMap((ordinal) => file.entries[ordinal] ?? []).map((entry) => ({ file, entry, object: entry.object })),
  );
  const references = [];
  for (const { file, entry } of inObjectOrder(suspects)) {
    const dangling = stops.get(file)?.has(entry.declaration.base) === true ? undefined : explain(file, entry);
    if (dangling?.early === true) stopsIn(file).set(entry.declaration.base, dangling.diagnostic);
    else if (dangling !== undefined) references.push(dangling.diagnostic);
  }

  const withErrors = files.filter((file) => file.diagnostics.length > 0 || stops.has(file));
  return { reading: withErrors.map((file) => merge(file.diagnostics, stopsIn(file))), shadows, references };
}

/** Sorts by the simplified names of package and object. */
export function inObjectOrder<Item extends { readonly object: RecordObject }>(items: readonly Item[]): Item[] {
  const keyed = items.map((item) => ({ item, key: simplifiedName(`${item.object.package} ${item.object.name}`) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ item }) => item);
}

export function nameSpan(
  { file, entry }: { readonly file: ObjectFile; readonly entry: Entry },
  node = entry.object.nameAt,
): Span {
  return spanOfNode(file.source, entry.declaration.base + node);
}

export function clashError(
  { types }: ObjectSet,
  members: PackageObjects,
  { slot, message, earlier }: Clash,
): Diagnostic {
  const span = nameSpan(entryAt(members, slot));
  const cutShort = nameCutShort(entryAt(members, slot).entry, span);
  if (cutShort !== undefined) return cutShort;
  if (earlier === undefined) return error(span, "duplicate-name", message);
  if (!("type" in earlier))
    return error(span, "duplicate-object", message, { related: nameSpan(entryAt(members, earlier)) });
  const type = types.get(earlier.type);
  return error(span, "duplicate-name", message, { related: type && spanAt(type.at) });
}

/** In `Req REQ-001`, the name that clashes is only the start of the one that was meant. */
function nameCutShort({ declaration, object }: Entry, span: Span): Diagnostic | undefined {
  const { nodes } = span.source.syntax;
  const next = declaration.base + object.nameAt + 1;
  if (declaration.errorNode !== next) return undefined;
  const habit = habitAt(nodes.text, nodes.start(nodes.tokenFrom(next)));
  if (habit === undefined || habit.fixes.length === 0) return undefined;
  return error(span, "syntax-error", `the name of this object ends after '${object.name}'${habit.hint}`, {
    fixes: habit.fixes,
  });
}

function merge(own: ObjectFile["diagnostics"], stops: Map<number, Diagnostic>): Diagnostic[] {
  const kept = own.filter(({ base, diagnostic }) => {
    const stop = stops.get(base);
    if (stop === undefined) return true;
    // Only an error in the name of the type comes before the object's own name. Any other hard one ends the object.
    if (!isHard(diagnostic)) return diagnostic.span.start < stop.span.start;
    return isInTypeName(diagnostic, base) && stops.delete(base);
  });
  const all = [...kept, ...Array.from(stops, ([base, diagnostic]) => ({ base, diagnostic }))];
  return all.sort((a, b) => a.base - b.base).map(({ diagnostic }) => diagnostic);
}

function isInTypeName({ span }: Diagnostic, base: number): boolean {
  const { nodes } = span.source.syntax;
  let last = base + 1;
  while (nodes.kind(last + 1) === ".") last += 2;
  return span.start >= nodes.start(base + 1) && span.start < nodes.end(last);
}
