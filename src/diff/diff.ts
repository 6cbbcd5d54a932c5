// Compares two sides by their meaning.

import type { Ask } from "../verify/smt/query.ts";
import { diffChecks } from "./checks.ts";
import type { Doubts } from "./doubts.ts";
import { findImpact } from "./impact.ts";
import { diffTypes, matchTypes } from "./models.ts";
import { diffObjects } from "./objects.ts";
import type { Side } from "./side.ts";
import type { Diff } from "./types.ts";

export interface DiffSettings {
  /** The impact is followed through at most this many links. */
  readonly depth: number;
  /** It is called only if a check differs. */
  readonly ask: Ask;
  readonly doubts: Doubts;
}

export async function diffSides(
  before: Side,
  after: Side,
  { depth, ask, doubts }: DiffSettings,
): Promise<Omit<Diff, "version" | "before" | "after" | "errors">> {
  const { changes: objects, causes } = diffObjects(before, after, doubts);
  const matchedTypes = matchTypes(before, after, doubts);
  const types = diffTypes(matchedTypes);
  const checks = await diffChecks(matchedTypes, doubts, ask);
  const { uncompared } = doubts;
  return {
    differs: [objects, types, checks, uncompared].some(({ length }) => length > 0),
    objects: objects.sort(byName),
    types: types.sort(byName),
    checks,
    impact: findImpact(after, causes, depth).sort((a, b) => a.depth - b.depth || byName(a, b)),
    uncompared: uncompared.sort(byName),
  };
}

function byName(a: { readonly name: string }, b: { readonly name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}
