// The rule `stale-link`, which a `[versions]` table turns on.

import { type Diagnostic, replacement, softError } from "../diagnostics/diagnostic.ts";
import { groupBy } from "../model/group-by.ts";
import { contentHash } from "../model/type-hashes.ts";
import type { FrozenValue } from "../model/types.ts";
import { qualifiedNameOf } from "../objects/object.ts";
import type { Project } from "../objects/project.ts";
import type { Source } from "../syntax/source.ts";
import { type Pin, pinFields, pinsIn, spanOfNumber, versionOf } from "./pins.ts";
import { recordTypeOf } from "./side.ts";

// A file without stale links stays so while the models, and the files of the packages that it pins, are the same. This
// cache maps such a file to the hash of those inputs for each pinned package, and for its own.
const cleanFiles = new WeakMap<Source, ReadonlyMap<string, string>>();

// The hashes are made of serial numbers, so that an unchanged file keeps no old version of another alive.
const serialNumbers = new WeakMap<object, number>();
let lastSerialNumber = 0;

/** Reports each pin that names another version than its target has. It looks into objects with errors too. */
export function staleLinks(project: Project, component: string): Diagnostic[] {
  const { packageIndex, types } = project;
  const hasPins = [...types.values()].some((type) => type.kind === "tuple" && pinFields(type, component) !== null);
  if (packageIndex === null || !hasPins) return [];
  const sources = [...project.files.values()].flatMap(({ kind, source }) => (kind === "requirements" ? source : []));
  const packageOf = ({ syntax }: Source): string => syntax.preamble.package?.name ?? "";
  const byPackage = groupBy(sources, packageOf);
  const hashes = new Map<string, string>();
  const inputsHash = (name: string): string => {
    const hash =
      hashes.get(name) ?? contentHash([component, [packageIndex, ...(byPackage.get(name) ?? [])].map(serialNumberOf)]);
    hashes.set(name, hash);
    return hash;
  };

  const inFiles = sources.flatMap((source) => {
    const known = cleanFiles.get(source);
    if (known !== undefined && [...known].every(([name, hash]) => hash === inputsHash(name))) return [];
    const { diagnostics, packages, isRead } = checkFile(project, source, component);
    // An include file that nothing needs has no objects yet, but may have them in the next check.
    if (isRead && diagnostics.length === 0) {
      cleanFiles.set(source, new Map([packageOf(source), ...packages].map((name) => [name, inputsHash(name)])));
    }
    return diagnostics;
  });
  return [...checkFrozenValues(project, component), ...inFiles];
}

function serialNumberOf(item: object): number {
  const number = serialNumbers.get(item) ?? ++lastSerialNumber;
  serialNumbers.set(item, number);
  return number;
}

function checkFile(
  project: Project,
  source: Source,
  component: string,
): { diagnostics: Diagnostic[]; packages: Set<string>; isRead: boolean } {
  const diagnostics: Diagnostic[] = [];
  const packages = new Set<string>();
  const objects = project.objectsIn(source.key);
  for (const placed of objects) {
    const { object, declaration } = placed;
    const type = recordTypeOf(project, placed);
    if (type === undefined || object.references.length === 0) continue;
    for (const { index, name, type: declared } of type.components) {
      for (const pin of type.frozen.has(index) ? [] : pinsIn(object.values[index], declared, component)) {
        packages.add(pin.target.package);
        const diagnostic = checkPin(project, pin, component, { source, base: declaration.base });
        if (diagnostic !== null) diagnostics.push({ ...diagnostic, object: qualifiedNameOf(object), member: name });
      }
    }
  }
  return { diagnostics, packages, isRead: objects.length > 0 };
}

/** A frozen pin is reported once, in the model. */
function checkFrozenValues(project: Project, component: string): Diagnostic[] {
  const seen = new Set<FrozenValue>();
  return [...project.types.values()].flatMap((type) =>
    [...(type.kind === "record" ? type.frozen : [])].flatMap(([index, frozen]) => {
      const declared = type.kind === "record" && !seen.has(frozen) ? type.components[index]?.type : undefined;
      seen.add(frozen);
      const pins = declared === undefined ? [] : pinsIn(frozen.value, declared, component);
      return pins.flatMap((pin) => checkPin(project, pin, component, frozen.at.unit) ?? []);
    }),
  );
}

function checkPin(
  project: Project,
  { target, version, at }: Pin,
  component: string,
  holder: { readonly source: Source; readonly base: number },
): Diagnostic | null {
  const placed = project.findObject(target.package, target.name);
  const actual = placed ? versionOf(placed, recordTypeOf(project, placed), component) : null;
  if (actual === null || actual === version) return null;
  const span = spanOfNumber(holder.source, holder.base + at);
  const message = `this link names ${component} ${version} of ${target.name}, which has ${component} ${actual}`;
  const details = `Review this against ${target.name} as it is now, and then change the link to ${actual}.`;
  const fixes = [replacement(span, String(actual), `Link to ${component} ${actual}`)];
  return { ...softError(span, "stale-link", message, { details, fixes }), target: qualifiedNameOf(target) };
}
