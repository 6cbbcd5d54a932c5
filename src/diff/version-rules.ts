// The two rules that a `[versions]` table turns on: `version-not-raised` and `stale-link`.

import { type Diagnostic, replacement, softError } from "../diagnostics/diagnostic.ts";
import type { Component, FrozenValue, RecordType } from "../model/types.ts";
import { qualifiedNameOf } from "../objects/object.ts";
import type { PlacedObject, Project } from "../objects/project.ts";
import type { Source, Span } from "../syntax/source.ts";
import { matchObjects } from "./match-objects.ts";
import { type Pin, pinsIn, versionComponent } from "./pins.ts";
import { type DeclaredObject, type NamedProject, recordTypeOf, type Side } from "./side.ts";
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

/** Reports each pin that names another version than its target has. It looks into objects with errors too. */
export function staleLinks(project: Project, { component }: VersionRules): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<FrozenValue>();
  const check = ({ target, version, at }: Pin, source: Source, base: number, about: Partial<Diagnostic>): void => {
    const placed = project.findObject(target.package, target.name);
    const actual = placed ? versionOf(placed, recordTypeOf(project, placed), component) : null;
    if (actual === null || actual === version) return;
    const span = spanOfNumber(source, base + at);
    const message = `this link names ${component} ${version} of ${target.name}, which has ${component} ${actual}`;
    const details = `Review this against ${target.name} as it is now, and then change the link to ${actual}.`;
    const fixes = [replacement(span, String(actual), `Link to ${component} ${actual}`)];
    const diagnostic = softError(span, "stale-link", message, { details, fixes });
    diagnostics.push({ ...diagnostic, ...about, target: qualifiedNameOf(target) });
  };

  for (const type of project.types.values()) {
    if (type.kind !== "record") continue;
    for (const { index, type: declared } of type.components) {
      const frozen = type.frozen.get(index);
      if (frozen === undefined || seen.has(frozen)) continue;
      seen.add(frozen);
      const { source, base } = frozen.at.unit;
      for (const pin of pinsIn(frozen.value, declared, component)) check(pin, source, base, {});
    }
  }
  for (const [key, { kind, source }] of project.files) {
    for (const placed of kind === "requirements" ? project.objectsIn(key) : []) {
      const { object, declaration } = placed;
      const type = recordTypeOf(project, placed);
      if (type === undefined || object.references.length === 0) continue;
      for (const { index, name, type: declared } of type.components) {
        for (const pin of type.frozen.has(index) ? [] : pinsIn(object.values[index], declared, component)) {
          check(pin, source, declaration.base, { object: qualifiedNameOf(object), member: name });
        }
      }
    }
  }
  return diagnostics;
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

function versionOf({ object }: PlacedObject, type: RecordType | undefined, name: string): bigint | null {
  const component = versionComponent(type, name);
  const value = component && object.values[component.index];
  return typeof value === "bigint" ? value : null;
}

/** The sign of a number is a token of its own. */
function spanOfNumber(source: Source, node: number): Span {
  const { nodes } = source.syntax;
  const hasSign = nodes.kind(node) === "-" || nodes.kind(node) === "+";
  return { source, start: nodes.start(node), end: nodes.end(hasSign ? node + 1 : node) };
}
