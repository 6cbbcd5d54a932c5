// Stage 9: running the checks. An object's outcome depends on its own values, the behaviour of its type, and the
// objects that its checks read. Nothing else is looked at, so nothing else can make the outcome stale.

import type { Check } from "../../model/expression.ts";
import { conditionText } from "../subject.ts";
import { type Checker, type CheckFailure, createChecker } from "../../evaluate/checker.ts";
import type { Position } from "../../evaluate/frame.ts";
import { spanAt } from "../../model/place.ts";
import type { TypeTable } from "../../model/types.ts";
import type { Reference } from "../../model/value.ts";
import type { ObjectFile } from "../../objects/file.ts";
import { entryAt, resolve, slotOf } from "../../objects/link.ts";
import type { RecordObject } from "../../objects/object.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../syntax/source.ts";
import { areIdentical } from "../cache/memo.ts";
import type { ModelSet } from "./models.ts";
import { inObjectOrder, nameSpan } from "./object-errors.ts";
import type { ObjectSet } from "./objects.ts";
import type { CheckContext } from "../context.ts";

/** A finding that names its place in a model by the unit's id, as the model's text may have moved since. */
interface DetachedFailure extends Pick<CheckFailure, "kind" | "code" | "message" | "details"> {
  readonly member: string;
  readonly at: {
    readonly holder: RecordObject | { readonly package: string; readonly id: string };
    readonly node: number;
  };
}

interface CheckResults {
  readonly checksHash: string;
  readonly reads: ReadonlyMap<Reference, RecordObject | undefined> | undefined;
  readonly findings: readonly DetachedFailure[];
}

/** Spares looking at each object of a file when nothing that any of them depends on has changed. */
interface FileCheckResults {
  readonly checksHashes: readonly (string | undefined)[];
  /** The stamp of each package that was read from. */
  readonly reads: ReadonlyMap<string, symbol | undefined>;
  readonly failing: readonly Failing[];
}

interface Failing {
  readonly object: RecordObject;
  readonly ordinal: number;
  readonly findings: readonly DetachedFailure[];
}

export class Checks {
  private readonly checkers = new WeakMap<TypeTable, Checker>();
  private readonly outcomes = new WeakMap<RecordObject, CheckResults>();
  private readonly fileOutcomes = new WeakMap<ObjectFile, FileCheckResults>();

  async run(objects: ObjectSet, models: ModelSet, context: CheckContext): Promise<Diagnostic[]> {
    const failing: Failing[] = [];
    let done = 0;
    for (const file of objects.files.values()) {
      const before = context.work.objectsChecked;
      for (const each of this.outcomeOfFile(file, objects, context).failing)
        if (isDeclared(objects, file, each)) failing.push(each);
      done++;
      if (context.work.objectsChecked > before)
        await context.advance({ step: "checking", done, total: objects.files.size });
    }
    return inObjectOrder(failing).flatMap(({ object, findings }) =>
      findings.map(({ kind, code, member, message, details, at }) => ({
        object: `${object.package}.${object.name}`,
        member,
        code,
        span: spanOf(at, objects, models),
        kind,
        message,
        details: details ?? undefined,
      })),
    );
  }

  private outcomeOfFile(file: ObjectFile, objects: ObjectSet, context: CheckContext): FileCheckResults {
    const checksHashes = [];
    for (const name of file.layoutHashes.keys()) checksHashes.push(checksHashOf(objects.types, name));
    const known = this.fileOutcomes.get(file);
    if (known !== undefined && areIdentical(known.checksHashes, checksHashes) && areUnchanged(known.reads, objects))
      return known;

    const reads = new Map<string, symbol | undefined>();
    const failing: Failing[] = [];
    file.entries.forEach(({ object }, ordinal) => {
      const checksHash = object.broken ? undefined : checksHashOf(objects.types, object.type);
      if (checksHash === undefined) return;
      const outcome = this.outcomeOf(object, checksHash, objects, context);
      for (const { package: name } of outcome.reads?.keys() ?? []) reads.set(name, objects.packages.get(name)?.stamp);
      if (outcome.findings.length > 0) failing.push({ object, ordinal, findings: outcome.findings });
    });
    const outcome = { checksHashes, reads, failing };
    this.fileOutcomes.set(file, outcome);
    return outcome;
  }

  private outcomeOf(object: RecordObject, checksHash: string, objects: ObjectSet, context: CheckContext): CheckResults {
    const known = this.outcomes.get(object);
    if (known?.checksHash === checksHash && leadToSame(known.reads, objects)) return known;

    let checker = this.checkers.get(objects.types);
    if (checker === undefined) this.checkers.set(objects.types, (checker = createChecker(objects.types)));
    let reads: Map<Reference, RecordObject | undefined> | undefined;
    const findings = checker.checkObject(object, (reference) => {
      const target = resolve(objects, reference);
      (reads ??= new Map()).set(reference, target);
      return target;
    });
    context.work.objectsChecked++;
    const outcome = {
      checksHash,
      reads,
      findings: findings.map(({ kind, code, check, message, details, at }) => ({
        kind,
        code,
        member: nameOfCheck(check),
        message,
        details,
        at: detach(at),
      })),
    };
    this.outcomes.set(object, outcome);
    return outcome;
  }
}

/** Undefined if the checks of the type cannot be run. */
function checksHashOf(types: TypeTable, name: string): string | undefined {
  const type = types.get(name);
  return type?.kind === "record" && !type.incomplete ? type.checksHash : undefined;
}

function areUnchanged(reads: FileCheckResults["reads"], { packages }: ObjectSet): boolean {
  for (const [name, stamp] of reads) if (packages.get(name)?.stamp !== stamp) return false;
  return true;
}

function leadToSame(reads: CheckResults["reads"], objects: ObjectSet): boolean {
  for (const [reference, target] of reads ?? []) if (resolve(objects, reference) !== target) return false;
  return true;
}

/** False for the second object of a name, which only the editor gets this far with. */
function isDeclared(objects: ObjectSet, file: ObjectFile, { object, ordinal }: Failing): boolean {
  const slot = slotOf(objects, object);
  return slot?.ordinal === ordinal && objects.packages.get(object.package)?.files[slot.file] === file;
}

/** The checked type and the condition, such as `Pumps.Pump: rpm > 0`. */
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
  throw new Error("a finding has outlived its declaration");
}
