// Finds the record objects that refer to a changed or removed one, directly or through others.

import { positionOfObject, targetsOf } from "../objects/describe.ts";
import { qualifiedNameOf } from "../objects/object.ts";
import type { PlacedObject, Project } from "../objects/project.ts";
import { type DeclaredObject, recordTypeOf, type Side } from "./side.ts";
import type { Impact } from "./types.ts";

// The paths along a chain of n objects hold n² / 2 names. Beyond this many, they would outweigh the project itself.
const MAX_NAMES_IN_PATHS = 500_000;

/** One object on a shortest path to a cause. */
interface Step {
  readonly name: string;
  readonly cause: string;
  readonly depth: number;
  /** The step that this object refers to. A cause has none. */
  readonly target: Step | null;
}

export function findImpact(side: Side, causes: readonly DeclaredObject[], maxDepth: number): Impact[] {
  if (causes.length === 0 || maxDepth === 0) return [];
  const found = new Map<string, { step: Step; placed: PlacedObject; project: Project }>();
  for (const { project } of side) {
    // Another project may have an object of the same name, which is not the changed one.
    const own = causes.filter(({ object, fileKey }) => {
      const placed = project.findObject(object.package, object.name);
      return placed === undefined || placed.file.source.key === fileKey;
    });
    if (own.length === 0) continue;
    for (const [placed, step] of search(project, new Set(own.map(({ name }) => name)), maxDepth)) {
      const key = `${step.name} ${placed.file.source.key}`;
      if (!found.has(key)) found.set(key, { step, placed, project });
    }
  }

  const isShortened = [...found.values()].reduce((sum, { step }) => sum + step.depth, 0) > MAX_NAMES_IN_PATHS;
  return Array.from(found.values(), ({ step, placed, project }) => {
    const via = [];
    for (let each = step.target; each !== null; each = isShortened ? null : each.target) via.push(each.name);
    if (via.length < step.depth) via.push(step.cause);
    const { file, line } = positionOfObject(project, placed);
    return { name: step.name, type: placed.object.type, file, line, depth: step.depth, via };
  });
}

/**
 * Searches breadth first from all causes at once. No object is affected by itself, so the two nearest causes are passed
 * on through each object: if one of them is the referrer itself, the other still counts.
 */
function search(project: Project, causes: ReadonlySet<string>, maxDepth: number): Map<PlacedObject, Step> {
  const referrers = referrersIn(project);
  const queue = Array.from(causes, (name): Step => ({ name, cause: name, depth: 0, target: null }));
  const reachedBy = new Map(Array.from(causes, (name) => [name, [name]]));
  const affected = new Map<PlacedObject, Step>();
  for (const target of queue) {
    if (target.depth >= maxDepth) break;
    for (const placed of referrers.get(target.name) ?? []) {
      const name = qualifiedNameOf(placed.object);
      const known = reachedBy.get(name) ?? [];
      if (known.length === 2 || known.includes(target.cause)) continue;
      reachedBy.set(name, [...known, target.cause]);
      const step = { name, cause: target.cause, depth: target.depth + 1, target };
      if (!affected.has(placed)) affected.set(placed, step);
      queue.push(step);
    }
  }
  return affected;
}

function referrersIn(project: Project): Map<string, PlacedObject[]> {
  const referrers = new Map<string, PlacedObject[]>();
  for (const key of project.files.keys()) {
    for (const placed of project.objectsIn(key)) {
      for (const target of targetsOf(placed.object, recordTypeOf(project, placed))) {
        const known = referrers.get(target);
        if (known === undefined) referrers.set(target, [placed]);
        else known.push(placed);
      }
    }
  }
  return referrers;
}
