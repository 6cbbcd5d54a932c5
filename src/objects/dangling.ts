// Words the errors of references. They quote other files' lines, so they are made anew for each report.

import { LRUCache } from "lru-cache";
import { type PackageIndex, globalNamed } from "../model/package-index.ts";
import { placeInString } from "../model/markup.ts";
import { lastSegment } from "../model/names.ts";
import { spanAt, type Unit } from "../model/place.ts";
import { describeType, isVisible } from "../model/scope.ts";
import { nearestOf, NO_SUGGESTION, type Suggestion, suggestName, suggestPackage } from "../model/suggest.ts";
import type { TypeTable } from "../model/types.ts";
import type { Reference } from "../model/value.ts";
import { error, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Span } from "../syntax/source.ts";
import type { Entry, ObjectFile } from "./file.ts";
import { entryAt, fits, holds, type Linkage, slotOf } from "./link.ts";
import type { RecordObject } from "./object.ts";
import type { ObjectTable, Slot } from "./table.ts";

// Looking for a near name reads every name of the package, and nobody reads so many suggestions.
const MOST_SUGGESTIONS = 50;

export interface Dangling {
  readonly diagnostic: Diagnostic;
  /** Its name was declared before it, so the reference is judged while the file is read and not after all are. */
  readonly early: boolean;
}

/** `isBefore` says whether one requirement file is read before another. */
export function createExplainer(
  linkage: Linkage,
  packageIndex: PackageIndex,
  isBefore: (a: ObjectFile, b: ObjectFile) => boolean,
): (file: ObjectFile, entry: Entry) => Dangling | undefined {
  let suggestionsLeft = MOST_SUGGESTIONS;

  const otherwiseDeclared = ({ package: owner, name }: Reference): string | undefined => {
    const type = linkage.types.get(`${owner}.${name}`);
    return type === undefined ? globalNamed(packageIndex, name)?.what : describeType(type);
  };

  function isEarly(reference: Reference, file: ObjectFile, entry: Entry): boolean {
    if (reference.offset !== undefined) return false;
    const [objects, slot] = [linkage.packages.get(reference.package), slotOf(linkage, reference)];
    if (objects === undefined || slot === undefined) return otherwiseDeclared(reference) !== undefined;
    const target = entryAt(objects, slot);
    return target.file === file ? target.entry.declaration.base <= entry.declaration.base : isBefore(target.file, file);
  }

  function explain(reference: Reference, unit: Unit): Diagnostic {
    const { name, offset, expects } = reference;
    const token = spanAt({ unit, node: reference.at });
    const { span, advice } =
      offset === undefined ? { span: token, advice: {} } : placeInString(token, offset, name.length);
    const slot = slotOf(linkage, reference);
    if (slot !== undefined) {
      const found = `'${name}' is an object of type ${lastSegment(slot.listed.type)}`;
      return error(
        span,
        "wrong-object-type",
        `${found}, but one of type ${expects.map(lastSegment).join(" or ")} is needed here`,
        advice,
      );
    }
    const found = otherwiseDeclared(reference);
    if (found !== undefined)
      return error(span, "wrong-kind-of-name", `expected the name of an object, but '${name}' is ${found}`, advice);
    const { hint, fixes } = suggestionsLeft-- > 0 ? suggest(linkage, reference, span) : NO_SUGGESTION;
    const message = `there is no object '${name}' in package ${reference.package}${hint}`;
    return error(span, "unknown-object", message, { ...advice, fixes, followOn: packageIndex.incomplete });
  }

  return (file, entry) => {
    const { object, declaration } = entry;
    const own: Unit = { id: "", source: file.source, base: declaration.base };
    const bad = object.references.filter((reference) => !holds(linkage, reference));
    const early = bad.find((reference) => isEarly(reference, file, entry));
    if (early !== undefined) return { diagnostic: explain(early, own), early: true };
    const first = object.broken ? undefined : firstByComponent(linkage, object, bad, own);
    return first === undefined ? undefined : { diagnostic: explain(first.reference, first.unit), early: false };
  };
}

/** Of the references that do not hold, written or frozen, the first of the component that is declared first. */
function firstByComponent(
  linkage: Linkage,
  object: RecordObject,
  bad: readonly Reference[],
  own: Unit,
): { readonly reference: Reference; readonly unit: Unit } | undefined {
  const type = linkage.types.get(object.type);
  // Each reference lies in the last value that begins at or before it.
  const starts = [...object.at].sort((a, b) => a - b);
  const byValue = new Map<number | undefined, Reference>();
  let index = 0;
  for (const reference of bad) {
    while ((starts[index + 1] ?? Infinity) <= reference.at) index++;
    if (!byValue.has(starts[index])) byValue.set(starts[index], reference);
  }
  for (const [component, at] of object.at.entries()) {
    const frozen = type?.kind === "record" ? type.frozen.get(component) : undefined;
    const reference = frozen === undefined ? byValue.get(at) : frozen.references.find((each) => !holds(linkage, each));
    if (reference !== undefined) return { reference, unit: frozen?.at.unit ?? own };
  }
  return undefined;
}

function suggest({ packages, types }: Linkage, reference: Reference, span: Span): Suggestion {
  const { nodes, preamble } = span.source.syntax;
  const hasPrefix = nodes.text[span.start - 1] === ".";
  for (const [owner, { table }] of hasPrefix ? [] : packages) {
    const slot = table.slots.get(reference.name);
    if (slot === undefined || !fits(types, reference, slot.listed.type)) continue;
    return suggestPackage(
      span,
      reference.name,
      owner,
      isVisible({ package: reference.package, preamble, isModel: false }, owner),
    );
  }
  const table = packages.get(reference.package)?.table;
  return suggestName(span, table && nearestObject(table, types, reference));
}

// A table lasts only while the ancestry of all types does, so what fits a reference cannot change under it.
const nearestObjects = new WeakMap<ObjectTable, LRUCache<string, { readonly name: string | undefined }>>();

function nearestObject(table: ObjectTable, types: TypeTable, reference: Reference): string | undefined {
  const known = nearestObjects.get(table) ?? new LRUCache({ max: 2 * MOST_SUGGESTIONS });
  nearestObjects.set(table, known);
  const key = `${reference.name} ${reference.expects.join()}`;
  const isFitting = ({ listed }: Slot): boolean => fits(types, reference, listed.type);
  const found = known.get(key) ?? {
    name: nearestOf(reference.name, table.slots.values(), (slot) => slot.simplified, isFitting)?.listed.name,
  };
  known.set(key, found);
  return found.name;
}
