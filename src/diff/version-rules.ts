// The rule `version-not-raised`, which a `[versions]` table turns on.

import { type Diagnostic, replacement, softError } from "../diagnostics/diagnostic.ts";
import type { Component } from "../model/types.ts";
import type { PlacedObject } from "../objects/project.ts";
import { matchObjects } from "./match-objects.ts";
import { spanOfNumber, versionComponent, versionOf } from "./pins.ts";
import type { DeclaredObject, NamedProject, Side } from "./side.ts";
import { changedValues, settingOf } from "./values.ts";

export interface VersionRules {
  /** The name of the Integer component that holds an object's version, and of the field that holds it in a pin. */
  readonly component: string;
  /** The components that may change without a new version. */
  readonly ignore: readonly string[];
}

/** The commits to compare with. There are several during a merge. */
export interface Bases {
  readonly sides: readonly Side[];
  /** Completes "changed since". */
  readonly name: string;
  readonly advice: string | undefined;
}

/** How an object differs from the same object in one base. */
interface Difference {
  readonly version: bigint | null;
  readonly changed: readonly string[];
}

/** Reports each object whose values differ from those in the bases, and whose version has not risen. */
export function unraisedVersions(current: NamedProject, bases: Bases, rules: VersionRules): Diagnostic[] {
  const objects = new Map<string, { object: DeclaredObject; differences: Difference[]; newIn: number }>();
  const entryOf = (object: DeclaredObject): { differences: Difference[]; newIn: number } => {
    const key = `${object.declaration.base} ${object.fileKey}`;
    const entry = objects.get(key) ?? { object, differences: [], newIn: 0 };
    objects.set(key, entry);
    return entry;
  };
  for (const side of bases.sides) {
    const { pairs, added, newNames } = matchObjects(side, [current]);
    for (const object of added) entryOf(object).newIn++;
    for (const pair of pairs) {
      const { before, after } = pair;
      if (before.object === after.object) continue;
      const changed = changedValues(pair, newNames, rules.component)
        .map(({ name }) => name)
        .filter((name) => !rules.ignore.includes(name));
      entryOf(after).differences.push({ version: versionOf(before, before.type, rules.component), changed });
    }
  }

  return [...objects.values()].flatMap(({ object, differences, newIn }) => {
    // In each other base the object is the same, so a merge has taken it from there.
    if (differences.length + newIn < bases.sides.length) return [];
    return unraisedVersion(object, differences, bases, rules.component) ?? [];
  });
}

function unraisedVersion(
  declared: DeclaredObject,
  differences: readonly Difference[],
  { name: since, advice }: Bases,
  name: string,
): Diagnostic | null {
  const { object, type, file, declaration } = declared;
  const component = versionComponent(type, name);
  if (component === undefined || type?.frozen.has(component.index) === true) return null;
  if (differences.some(({ changed }) => changed.length === 0)) return null;
  const version = versionOf(declared, type, name);
  const hasRisenAbove = (old: Difference): boolean =>
    old.version === null || (version !== null && version > old.version);
  if (differences.every(hasRisenAbove)) return null;
  // A merge that takes each value from one parent or another adds nothing, so either parent's new version covers it.
  const isNew = (each: string): boolean => differences.every(({ changed }) => changed.includes(each));
  const hasNewValue = differences.some(({ changed }) => changed.some((each) => each !== name && isNew(each)));
  if (!hasNewValue && differences.some(hasRisenAbove)) return null;

  const highest = differences.flatMap((each) => each.version ?? []).reduce((most, each) => (each > most ? each : most));
  const changed = [...new Set(differences.flatMap((each) => each.changed))].filter((each) => each !== name);
  const state = version === highest ? `is still ${highest}` : `went from ${highest} to ${version ?? "unset"}`;
  const message =
    changed.length === 0
      ? `the ${name} of ${object.name} ${state} since ${since}`
      : `${changed.join(", ")} of ${object.name} changed since ${since}, but its ${name} ${state}`;
  const span = spanOfNumber(file.source, declaration.base + positionOf(declared, component));
  const next = changed.length === 0 ? highest : highest + 1n;
  const fixes = settingOf(declared, name) ? [replacement(span, String(next), `Raise ${name} to ${next}`)] : [];
  const details = [`Set ${name} to ${next}.`, advice ?? []].flat().join("\n");
  return { ...softError(span, "version-not-raised", message, { details, fixes, member: name }), object: declared.name };
}

function positionOf({ object }: PlacedObject, { index }: Component): number {
  return object.at[index] ?? object.nameAt;
}
