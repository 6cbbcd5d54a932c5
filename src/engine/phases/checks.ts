// The checking phase runs the checks of each object. Their result depends on the object's own values, on the checks of
// its type, and on the objects that those read. Nothing else is looked at, so nothing else can make it stale.

import { textOfObject, unreadableTarget, withUnusableTypes } from "./unchecked-objects.ts";
import type { Check } from "../../model/expression.ts";
import { conditionText } from "../subject.ts";
import { type Checker, type CheckFailure, createChecker } from "../../evaluate/checker.ts";
import type { Position } from "../../evaluate/frame.ts";
import { spanAt } from "../../model/place.ts";
import { ancestorsAndSelf, type NamedType, type TypeTable } from "../../model/types.ts";
import type { Reference } from "../../model/value.ts";
import type { ObjectFile } from "../../objects/file.ts";
import { entryAt, holds, resolve, slotOf } from "../../objects/link.ts";
import { qualifiedNameOf, type RecordObject } from "../../objects/object.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../syntax/source.ts";
import type { Cache, Revision } from "../cache/cache.ts";
import { memoize } from "../cache/memoize.ts";
import type { CacheRegistry } from "../cache/registry.ts";
import type { ModelSet } from "./models.ts";
import { inObjectOrder, nameSpan } from "./object-errors.ts";
import type { ObjectSet } from "./links.ts";
import type { CheckContext } from "../context.ts";
import { SummarizedFile } from "../summaries/summarized-file.ts";
import type { PassedChecks } from "../summaries/summary.ts";

/** A failed check that names its place in a model by the unit's id, as the model's text may have moved since. */
interface DetachedFailure extends Pick<CheckFailure, "kind" | "code" | "message" | "details"> {
  readonly member: string;
  /** The failure may have kept other checks of the object from running. */
  readonly endsChecks: boolean;
  readonly at: {
    readonly holder: RecordObject | { readonly package: string; readonly id: string };
    readonly node: number;
  };
}

interface ObjectResult {
  /** The references that the checks followed. */
  readonly followed: readonly Reference[];
  readonly failures: readonly DetachedFailure[];
  /** The checks ended at this reference, because it does not hold or leads to a broken object. */
  readonly unresolved?: Reference | undefined;
}

/** A file's result spares looking at each of its objects when nothing that any of them depends on has changed. */
interface FileResult {
  /** The packages of the objects that the checks read. */
  readonly packagesRead: readonly string[];
  readonly failing: readonly Failing[];
}

/** An object that has failed a check, or whose checks have ended at a reference. */
interface Failing extends Pick<ObjectResult, "failures" | "unresolved"> {
  readonly object: RecordObject;
  readonly ordinal: number;
}

export interface CheckResults {
  readonly diagnostics: readonly Diagnostic[];
  /** The objects whose checks ended at one of their own references. Only an exhaustive check lists them. */
  readonly unresolved: ReadonlySet<RecordObject>;
  readonly byFile: ReadonlyMap<ObjectFile, FileResult>;
}

// Most objects have this result, and sharing it saves memory.
const PASSED_ALONE: ObjectResult = { followed: [], failures: [] };

export class Checks {
  readonly #files: Cache<ObjectFile, ObjectSet, FileResult>;
  readonly #objects: Cache<RecordObject, ObjectSet, ObjectResult>;

  constructor(caches: CacheRegistry) {
    this.#files = caches.weak<ObjectFile, ObjectSet, FileResult>({
      name: "fileChecks",
      dependencies: {
        checks: ({ types }, _, file) => [...file.layoutHashes.keys()].map((name) => checksHashOf(types, name)),
        packagesRead: ({ packages }, { packagesRead }) => packagesRead.map((name) => packages.get(name)?.valuesHash()),
      },
    });
    this.#objects = caches.weak<RecordObject, ObjectSet, ObjectResult>({
      name: "objectChecks",
      dependencies: {
        checks: ({ types }, _, object) => checksHashOf(types, object.type),
        objectsRead: (objects, { followed }) =>
          followed.length === 0 ? null : followed.map((reference) => resolve(objects, reference)),
      },
    });
  }

  async run(objects: ObjectSet, models: ModelSet, context: CheckContext, exhaustive: boolean): Promise<CheckResults> {
    const failing: Failing[] = [];
    const { revision } = context;
    const known = Array.from(objects.files.values(), (file) => ({
      file,
      result: this.#files.find(file, objects, revision) ?? this.#fromSummary(file, objects, context),
    }));
    await context.parseAhead(known.filter(({ result }) => result === undefined).map(({ file }) => file.source));
    const byFile = new Map<ObjectFile, FileResult>();
    for (const { file, result: kept } of known) {
      const before = context.work.objectsChecked;
      const result = kept ?? this.#files.add(file, objects, revision, this.#checkFile(file, objects, context));
      for (const each of result.failing) if (isDeclared(objects, file, each)) failing.push(each);
      byFile.set(file, result);
      if (context.work.objectsChecked > before)
        await context.advance({ step: "checking", done: byFile.size, total: objects.files.size });
    }
    const diagnostics: Diagnostic[] = [];
    const endedAtOwnReference = new Set<RecordObject>();
    for (const { object, failures, unresolved } of inObjectOrder(failing)) {
      for (const { kind, code, member, message, details, at, endsChecks } of failures) {
        diagnostics.push({
          object: qualifiedNameOf(object),
          member,
          code,
          span: spanOf(at, objects, models),
          kind,
          message,
          details: details ?? undefined,
          unchecked: exhaustive && endsChecks ? textOfObject(object, objects) : undefined,
        });
      }
      if (!exhaustive || unresolved === undefined) continue;
      if (object.references.includes(unresolved) && !holds(objects, unresolved)) endedAtOwnReference.add(object);
      else diagnostics.push(unreadableTarget(object, unresolved, objects));
    }
    return {
      diagnostics: exhaustive ? [...diagnostics, ...withUnusableTypes(objects)] : diagnostics,
      unresolved: endedAtOwnReference,
      byFile,
    };
  }

  /** Returns what a summary can say of the file's checks, if they are known to pass on these objects. */
  passed(file: ObjectFile, objects: ObjectSet, revision: Revision): PassedChecks | undefined {
    const result = this.#files.find(file, objects, revision);
    if (result === undefined || result.failing.length > 0) return undefined;
    return { packagesRead: result.packagesRead, hash: this.#files.hashOfDependencies(file, objects, result) };
  }

  #fromSummary(file: ObjectFile, objects: ObjectSet, { summaries, revision }: CheckContext): FileResult | undefined {
    if (!(file instanceof SummarizedFile)) return undefined;
    const summary = summaries.of(file.source);
    if (summary?.passedChecks === undefined || summary.objects !== file.summary) return undefined;
    const result = { packagesRead: summary.passedChecks.packagesRead, failing: [] };
    const applies = summary.passedChecks.hash === this.#files.hashOfDependencies(file, objects, result);
    return applies ? this.#files.add(file, objects, revision, result) : undefined;
  }

  #checkFile(file: ObjectFile, objects: ObjectSet, { revision, work }: CheckContext): FileResult {
    const packagesRead = new Set<string>();
    const failing: Failing[] = [];
    file.entries.forEach(({ object }, ordinal) => {
      if (object.broken || checksHashOf(objects.types, object.type) === undefined) return;
      const { followed, failures, unresolved } = this.#objects.get(object, objects, revision, () => {
        work.objectsChecked++;
        return checkObject(object, objects);
      });
      for (const reference of followed) packagesRead.add(reference.package);
      if (failures.length > 0 || unresolved !== undefined) failing.push({ object, ordinal, failures, unresolved });
    });
    return { packagesRead: [...packagesRead], failing };
  }
}

const checkerFor = memoize((types: TypeTable): Checker => createChecker(types));

function checkObject(object: RecordObject, objects: ObjectSet): ObjectResult {
  const followed = new Set<Reference>();
  let unresolved: Reference | undefined;
  const failures = checkerFor(objects.types).checkObject(object, (reference) => {
    followed.add(reference);
    const target = resolve(objects, reference);
    if (target === undefined) unresolved = reference;
    return target;
  });
  if (followed.size === 0 && failures.length === 0) return PASSED_ALONE;
  return {
    followed: [...followed],
    unresolved,
    failures: failures.map(({ kind, code, check, message, details, at }) => ({
      kind,
      code,
      member: nameOfCheck(check),
      endsChecks: kind === "error" || mayEndChecks(check, objects.types.get(object.type)),
      message,
      details,
      at: detach(at),
    })),
  };
}

/** A failed check of a tuple ends the checks of its array, and a fatal one all that follow it. */
function mayEndChecks(check: Check, type: NamedType | undefined): boolean {
  if (check.severity === "warning" || type?.kind !== "record") return false;
  const checks = ancestorsAndSelf(type).flatMap((each) => each.checks);
  return !checks.includes(check) || (check.severity === "fatal" && check !== checks.at(-1));
}

/** Returns undefined if the checks of the type cannot be run. */
function checksHashOf(types: TypeTable, name: string): string | undefined {
  const type = types.get(name);
  return type?.kind === "record" && !type.incomplete ? type.checksHash : undefined;
}

/** Returns false for the second object of a name. Only the editor runs checks in spite of such an error. */
function isDeclared(objects: ObjectSet, file: ObjectFile, { object, ordinal }: Failing): boolean {
  const slot = slotOf(objects, object);
  return slot?.ordinal === ordinal && objects.packages.get(object.package)?.files[slot.file] === file;
}

/** Names a check by its type and its condition, such as `Pumps.Pump: rpm > 0`. */
function nameOfCheck({ condition: { at } }: Check): string {
  const { source, base } = at.unit;
  const { nodes, preamble } = source.syntax;
  const checkNode = nodes.children(base).findLast((child) => child <= base + at.node) ?? base;
  return `${preamble.package?.name ?? ""}.${nodes.textOf(base + 2)}: ${conditionText(nodes, checkNode)}`;
}

function detach(position: Position): DetachedFailure["at"] {
  if ("object" in position) return { holder: position.object, node: position.node };
  const { id } = position.unit;
  return { holder: { package: id.slice(0, id.lastIndexOf(".")), id }, node: position.node };
}

function spanOf({ holder, node }: DetachedFailure["at"], objects: ObjectSet, models: ModelSet): Span {
  if ("id" in holder) {
    const unit = models.byPackage.get(holder.package)?.units.get(holder.id);
    if (unit !== undefined) return spanAt({ unit, node });
  } else {
    const [members, slot] = [objects.packages.get(holder.package), slotOf(objects, holder)];
    if (members !== undefined && slot !== undefined) return nameSpan(entryAt(members, slot), node);
  }
  throw new Error("a failed check has outlived its declaration");
}
