// Lists what a record object refers to and what refers to it: through values, frozen values and markup links.

import type { TypeTable } from "../model/types.ts";
import type { Reference } from "../model/value.ts";
import { qualifiedNameOf, type RecordObject } from "../objects/object.ts";
import type { PlacedObject } from "../objects/project.ts";
import { type Span, spanOfNode } from "../syntax/source.ts";
import { previewOf } from "./describe.ts";
import { type FileSemantics, regionAt, type Semantics } from "./names/semantics.ts";
import { nameSpanOf } from "./names/symbols.ts";
import { extentAt } from "./names/tokens.ts";
import { type FilePosition, targetAt } from "./navigation.ts";

export interface TreeObject {
  readonly package: string;
  readonly name: string;
  readonly type: string;
  readonly preview: string | undefined;
  /** The span of the whole declaration. */
  readonly span: Span;
  readonly nameSpan: Span;
}

/** Leads from one object to another that it refers to, or that refers to it. */
export interface Branch {
  readonly object: TreeObject;
  /** The references, in the object that holds them. A frozen value is shown at that object's name. */
  readonly spans: readonly Span[];
}

export interface ReferenceCount {
  readonly nameSpan: Span;
  /** These count objects, as the tree lists them, however many references join two of them. */
  readonly incoming: number;
  readonly outgoing: number;
}

/** Finds the object that is named at the cursor, or else the one in whose declaration the cursor is. */
export function objectAt(position: FilePosition): TreeObject | undefined {
  const [declared] = targetAt(position)?.declarations ?? [];
  if (declared?.kind === "object") return treeObjectOf(position, declared.placed);
  const { source } = position.file;
  const base = extentAt(source.syntax, position.offset)?.declaration.base;
  const placed = position.project.objectsIn(source.key).find(({ declaration }) => declaration.base === base);
  return placed && treeObjectOf(position, placed);
}

/** `located` is the object's file, in each project that contains it. */
export function outgoing(located: readonly FileSemantics[], name: string): Branch[] {
  const branches = new Map<string, Branch>();
  for (const semantics of located) {
    const from = objectsIn(semantics).find(({ object }) => object.name === name);
    if (from === undefined) continue;
    const targets = targetsOf(semantics, from.object);
    const spans = referenceSpans(semantics, from);
    for (const [id, target] of targets) {
      const object = treeObjectOf(semantics, target);
      branches.set(id, { object, spans: spans.get(qualifiedNameOf(object)) ?? [nameSpanOf(from)] });
    }
  }
  return [...branches.values()];
}

export function incoming(located: readonly FileSemantics[], name: string): Branch[] {
  const target = `${located[0]?.file.source.syntax.preamble.package?.name ?? ""}.${name}`;
  return Array.from(referrersIn(located).get(name)?.values() ?? [], ({ semantics, placed }) => ({
    object: treeObjectOf(semantics, placed),
    spans: referenceSpans(semantics, placed).get(target) ?? [nameSpanOf(placed)],
  }));
}

/** Counts the branches of each object of a file. */
export function referenceCounts(located: readonly FileSemantics[]): ReferenceCount[] {
  const referrers = referrersIn(located);
  const byName = new Map<string, { readonly nameSpan: Span; readonly targets: Set<string> }>();
  for (const semantics of located) {
    for (const placed of objectsIn(semantics)) {
      const entry = byName.get(placed.object.name) ?? { nameSpan: nameSpanOf(placed), targets: new Set() };
      for (const id of targetsOf(semantics, placed.object).keys()) entry.targets.add(id);
      byName.set(placed.object.name, entry);
    }
  }
  return Array.from(byName, ([name, { nameSpan, targets }]) => ({
    nameSpan,
    incoming: referrers.get(name)?.size ?? 0,
    outgoing: targets.size,
  }));
}

interface Referrer {
  readonly semantics: Semantics;
  readonly placed: PlacedObject;
}

/** For the name of each object of the file, lists the objects that refer to it, by their ids. */
function referrersIn(located: readonly FileSemantics[]): Map<string, Map<string, Referrer>> {
  const byName = new Map<string, Map<string, Referrer>>();
  for (const semantics of located) {
    const { project, file } = semantics;
    if (objectsIn(semantics).length === 0) continue;
    const own = file.source.syntax.preamble.package?.name;
    for (const { object } of objectsIn(semantics)) if (!byName.has(object.name)) byName.set(object.name, new Map());
    for (const key of project.files.keys()) {
      for (const placed of project.objectsIn(key)) {
        for (const reference of referencesOf(placed.object, project.types)) {
          if (reference.package === own) byName.get(reference.name)?.set(idOf(placed), { semantics, placed });
        }
      }
    }
  }
  return byName;
}

/** Lists the objects that one refers to, by their ids. A reference that leads nowhere is left out. */
function targetsOf({ project }: Semantics, object: RecordObject): Map<string, PlacedObject> {
  const found = referencesOf(object, project.types).flatMap(
    (each) => project.findObject(each.package, each.name) ?? [],
  );
  return new Map(found.map((placed) => [idOf(placed), placed]));
}

function referencesOf(object: RecordObject, types: TypeTable): readonly Reference[] {
  const type = types.get(object.type);
  if (type?.kind !== "record" || type.frozen.size === 0) return object.references;
  return [...object.references, ...[...type.frozen.values()].flatMap(({ references }) => references)];
}

/** Lists where an object's declaration names other objects, by their qualified names. */
function referenceSpans(semantics: Semantics, { file, declaration }: PlacedObject): Map<string, Span[]> {
  const { occurrences } = regionAt({ ...semantics, file }, file.source.syntax.nodes.start(declaration.base));
  const spans = new Map<string, Span[]>();
  for (const { span, meaning, declares } of occurrences.values()) {
    if (meaning.kind !== "member" || declares) continue;
    const name = qualifiedNameOf(meaning);
    if (spans.get(name)?.push(span) === undefined) spans.set(name, [span]);
  }
  return spans;
}

function objectsIn({ project, file }: FileSemantics): PlacedObject[] {
  return project.objectsIn(file.source.key);
}

/** The id is the same in every project that contains the object's file. */
function idOf({ object, file }: PlacedObject): string {
  return `${object.name} ${file.source.key}`;
}

function treeObjectOf({ project }: Semantics, placed: PlacedObject): TreeObject {
  const { object, file, declaration } = placed;
  return {
    package: object.package,
    name: object.name,
    type: object.type,
    preview: previewOf(object, project.types),
    span: spanOfNode(file.source, declaration.base),
    nameSpan: nameSpanOf(placed),
  };
}
