// Writes the errors of references that do not hold. They quote other files' lines, so they are made anew for each report.

import { type PackageIndex, globalNamed } from "../model/package-index.ts";
import { placeInString } from "../model/markup.ts";
import { lastSegment } from "../model/names.ts";
import { spanAt } from "../model/place.ts";
import { describeType, isVisible } from "../model/scope.ts";
import { nearestOf, NO_SUGGESTION, type Suggestion, suggestName, suggestPackage } from "../model/suggest.ts";
import type { Reference } from "../model/value.ts";
import { error, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { type Span, spanOfNode } from "../syntax/source.ts";
import type { Entry, ObjectFile } from "./file.ts";
import { entryAt, fits, holds, type Linkage, slotOf } from "./link.ts";
import { qualifiedNameOf, type RecordObject } from "./object.ts";
import type { Slot } from "./table.ts";

// Looking for a near name reads every name of the package, and nobody reads so many suggestions.
const MOST_SUGGESTIONS = 50;

export interface Dangling {
  readonly diagnostic: Diagnostic;
  /** True if the name is declared before the reference, which is then judged while its file is read. */
  readonly early: boolean;
}

type NearestName = (reference: Reference) => string | undefined;

/** `nearestName` answers as `nearestObjectName` does. `isBefore` says whether one file is read before another. */
export function createExplainer(
  linkage: Linkage,
  packageIndex: PackageIndex,
  nearestName: NearestName,
  isBefore: (a: ObjectFile, b: ObjectFile) => boolean,
): (file: ObjectFile, entry: Entry) => Dangling | undefined {
  const explain = createErrorWriter(linkage, packageIndex, nearestName);

  function isEarly(reference: Reference, file: ObjectFile, entry: Entry): boolean {
    if (reference.offset !== undefined) return false;
    const [objects, slot] = [linkage.packages.get(reference.package), slotOf(linkage, reference)];
    if (objects === undefined || slot === undefined)
      return otherwiseDeclared(linkage, packageIndex, reference) !== undefined;
    const target = entryAt(objects, slot);
    return target.file === file ? target.entry.declaration.base <= entry.declaration.base : isBefore(target.file, file);
  }

  return (file, entry) => {
    const { object, declaration } = entry;
    const spanOf = ({ at }: Reference): Span => spanOfNode(file.source, declaration.base + at);
    const bad = object.references.filter((reference) => !holds(linkage, reference));
    const early = bad.find((reference) => isEarly(reference, file, entry));
    if (early !== undefined) return { diagnostic: explain(early, spanOf(early)), early: true };
    const first = object.broken ? undefined : firstByComponent(linkage, object, bad, spanOf);
    return first === undefined ? undefined : { diagnostic: explain(first.reference, first.span), early: false };
  };
}

/** Returns a function that gives an error for every reference of an object that does not hold, frozen ones included. */
export function listDangling(
  linkage: Linkage,
  packageIndex: PackageIndex,
  nearestName: NearestName,
): (file: ObjectFile, entry: Entry) => Diagnostic[] {
  const explain = createErrorWriter(linkage, packageIndex, nearestName);
  return (file, { object, declaration }) => {
    const type = linkage.types.get(object.type);
    const frozen = type?.kind === "record" ? [...type.frozen.values()] : [];
    const all = [
      ...object.references.map((reference) => ({
        reference,
        span: spanOfNode(file.source, declaration.base + reference.at),
      })),
      ...frozen.flatMap(({ at: { unit }, references }) =>
        references.map((reference) => ({ reference, span: spanAt({ unit, node: reference.at }) })),
      ),
    ];
    return all
      .filter(({ reference }) => !holds(linkage, reference))
      .map(({ reference, span }) => ({
        ...explain(reference, span),
        object: qualifiedNameOf(object),
        target: qualifiedNameOf(reference),
      }));
  };
}

function createErrorWriter(
  linkage: Linkage,
  packageIndex: PackageIndex,
  nearestName: NearestName,
): (reference: Reference, token: Span) => Diagnostic {
  let suggestionsLeft = MOST_SUGGESTIONS;
  return (reference, token) => {
    const { name, offset, expects } = reference;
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
    const found = otherwiseDeclared(linkage, packageIndex, reference);
    if (found !== undefined)
      return error(span, "wrong-kind-of-name", `expected the name of an object, but '${name}' is ${found}`, advice);
    const { hint, fixes } = suggestionsLeft-- > 0 ? suggest(linkage, reference, span, nearestName) : NO_SUGGESTION;
    const message = `there is no object '${name}' in package ${reference.package}${hint}`;
    return error(span, "unknown-object", message, { ...advice, fixes, followOn: packageIndex.incomplete });
  };
}

/** Says what has the name in a reference, if that is no record object. */
function otherwiseDeclared({ types }: Linkage, packageIndex: PackageIndex, reference: Reference): string | undefined {
  const type = types.get(qualifiedNameOf(reference));
  return type === undefined ? globalNamed(packageIndex, reference.name)?.what : describeType(type);
}

/** Finds the first reference that does not hold, written or frozen, in the order in which components are declared. */
function firstByComponent(
  linkage: Linkage,
  object: RecordObject,
  bad: readonly Reference[],
  spanOf: (written: Reference) => Span,
): { readonly reference: Reference; readonly span: Span } | undefined {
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
    if (reference === undefined) continue;
    return { reference, span: frozen ? spanAt({ unit: frozen.at.unit, node: reference.at }) : spanOf(reference) };
  }
  return undefined;
}

function suggest({ packages, types }: Linkage, reference: Reference, span: Span, nearestName: NearestName): Suggestion {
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
  return suggestName(span, nearestName(reference));
}

/** Finds the object of a fitting type whose name is most like the one in the reference. */
export function nearestObjectName({ packages, types }: Linkage, reference: Reference): string | undefined {
  const slots = packages.get(reference.package)?.table.slots.values() ?? [];
  const isFitting = ({ listed }: Slot): boolean => fits(types, reference, listed.type);
  return nearestOf(reference.name, slots, (slot) => slot.simplified, isFitting)?.listed.name;
}
