// Stages 6 to 8: the errors of requirement files, in the order in which reading them one by one would meet them.

import type { Catalogue } from "../model/catalogue.ts";
import { compareText, simplifiedName } from "../model/names.ts";
import { spanAt } from "../model/place.ts";
import { createExplainer } from "../objects/dangling.ts";
import type { Entry, ObjectFile } from "../objects/file.ts";
import { entryAt, type PackageObjects } from "../objects/link.ts";
import type { RecordObject } from "../objects/object.ts";
import type { Clash } from "../objects/table.ts";
import { error, isHard, type Problem, type Span } from "../syntax/problem.ts";
import type { ObjectSet } from "./objects.ts";

export interface ObjectFaults {
  /** Stage 6, file by file. */
  readonly reading: readonly (readonly Problem[])[];
  /** Stage 7. */
  readonly shadows: readonly Problem[];
  /** Stage 8. */
  readonly references: readonly Problem[];
}

export function objectFaults(objects: ObjectSet, catalogue: Catalogue): ObjectFaults {
  const files = [...objects.files.values()];
  /** By file and declaration: an error that only linking finds, and that ends the reading of the object. */
  const stops = new Map<ObjectFile, Map<number, Problem>>();
  const stopsIn = (file: ObjectFile): Map<number, Problem> => {
    const known = stops.get(file) ?? new Map<number, Problem>();
    stops.set(file, known);
    return known;
  };

  const shadows = [];
  for (const [, members] of [...objects.packages].sort(([a], [b]) => compareText(a, b))) {
    for (const clash of members.table.clashes) {
      const { file, entry } = entryAt(members, clash.slot);
      stopsIn(file).set(entry.declaration.base, clashError(objects, members, clash));
    }
    shadows.push(...members.table.shadows.map((clash) => clashError(objects, members, clash)));
  }

  const ranks = new Map(objects.dangling.size === 0 ? [] : files.map((file, rank) => [file, rank]));
  const explain = createExplainer(objects, catalogue, (a, b) => (ranks.get(a) ?? 0) < (ranks.get(b) ?? 0));
  const suspects = [...objects.dangling].flatMap(([file, ordinals]) =>
    ordinals.flatMap((ordinal) => file.entries[ordinal] ?? []).map((entry) => ({ file, entry, object: entry.object })),
  );
  const references = [];
  for (const { file, entry } of inObjectOrder(suspects)) {
    const dangling = stops.get(file)?.has(entry.declaration.base) === true ? undefined : explain(file, entry);
    if (dangling?.early === true) stopsIn(file).set(entry.declaration.base, dangling.problem);
    else if (dangling !== undefined) references.push(dangling.problem);
  }

  const faulty = files.filter((file) => file.problems.length > 0 || stops.has(file));
  return { reading: faulty.map((file) => merge(file.problems, stopsIn(file))), shadows, references };
}

/** By the simplified names of package and object. */
export function inObjectOrder<Item extends { readonly object: RecordObject }>(items: readonly Item[]): Item[] {
  const keyed = items.map((item) => ({ item, key: simplifiedName(`${item.object.package} ${item.object.name}`) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ item }) => item);
}

export function nameSpan(
  { file, entry }: { readonly file: ObjectFile; readonly entry: Entry },
  node = entry.object.nameAt,
): Span {
  return spanAt({ unit: { id: "", source: file.source, base: entry.declaration.base }, node });
}

function clashError({ types }: ObjectSet, members: PackageObjects, { slot, message, earlier }: Clash): Problem {
  const span = nameSpan(entryAt(members, slot));
  if (earlier === undefined) return error(span, message);
  if (!("type" in earlier)) return error(span, message, { related: nameSpan(entryAt(members, earlier)) });
  const type = types.get(earlier.type);
  return error(span, message, { related: type && spanAt(type.at) });
}

function merge(own: ObjectFile["problems"], stops: Map<number, Problem>): Problem[] {
  const kept = own.filter(({ base, problem }) => {
    const stop = stops.get(base);
    if (stop === undefined) return true;
    // Only an error in the name of the type comes before the object's own name. Any other hard one ends the object.
    if (!isHard(problem)) return problem.span.start < stop.span.start;
    return isInTypeName(problem, base) && stops.delete(base);
  });
  const all = [...kept, ...Array.from(stops, ([base, problem]) => ({ base, problem }))];
  return all.sort((a, b) => a.base - b.base).map(({ problem }) => problem);
}

function isInTypeName({ span }: Problem, base: number): boolean {
  const { nodes } = span.source.syntax;
  let last = base + 1;
  while (nodes.kind(last + 1) === ".") last += 2;
  return span.start >= nodes.start(base + 1) && span.start < nodes.end(last);
}
