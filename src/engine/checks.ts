// Stage 9: running the checks. An object's outcome depends on its own values, the behaviour of its type, and the
// objects that its checks read. Nothing else is looked at, so nothing else can make the outcome stale.

import { type Checker, type CheckFinding, createChecker } from "../evaluate/checker.ts";
import type { Position } from "../evaluate/frame.ts";
import { spanAt } from "../model/place.ts";
import type { TypeTable } from "../model/types.ts";
import type { Reference } from "../model/value.ts";
import type { ObjectFile } from "../objects/file.ts";
import { entryAt, resolve, slotOf } from "../objects/link.ts";
import type { RecordObject } from "../objects/object.ts";
import type { Problem, Span } from "../syntax/problem.ts";
import { areIdentical } from "./memo.ts";
import type { ModelSet } from "./models.ts";
import { inObjectOrder, nameSpan } from "./object-faults.ts";
import type { ObjectSet } from "./objects.ts";
import type { Run } from "./run.ts";

/** A finding that names its place in a model by the unit's id, as the model's text may have moved since. */
interface Found extends Pick<CheckFinding, "kind" | "message" | "details"> {
  readonly at: {
    readonly holder: RecordObject | { readonly package: string; readonly id: string };
    readonly node: number;
  };
}

interface Outcome {
  readonly behaviour: string;
  readonly reads: ReadonlyMap<Reference, RecordObject | undefined> | undefined;
  readonly findings: readonly Found[];
}

/** Spares looking at each object of a file when nothing that any of them depends on has changed. */
interface FileOutcome {
  readonly behaviours: readonly (string | undefined)[];
  /** The stamp of each package that was read from. */
  readonly reads: ReadonlyMap<string, symbol | undefined>;
  readonly failing: readonly Failing[];
}

interface Failing {
  readonly object: RecordObject;
  readonly ordinal: number;
  readonly findings: readonly Found[];
}

export class Checks {
  private readonly checkers = new WeakMap<TypeTable, Checker>();
  private readonly outcomes = new WeakMap<RecordObject, Outcome>();
  private readonly fileOutcomes = new WeakMap<ObjectFile, FileOutcome>();

  async run(objects: ObjectSet, models: ModelSet, run: Run): Promise<Problem[]> {
    const failing: Failing[] = [];
    let done = 0;
    for (const file of objects.files.values()) {
      const before = run.work.objectsChecked;
      for (const each of this.outcomeOfFile(file, objects, run).failing)
        if (isDeclared(objects, file, each)) failing.push(each);
      done++;
      if (run.work.objectsChecked > before) await run.advance({ step: "checking", done, total: objects.files.size });
    }
    return inObjectOrder(failing).flatMap(({ findings }) =>
      findings.map(({ kind, message, details, at }) => ({
        span: spanOf(at, objects, models),
        kind,
        message,
        details: details ?? undefined,
      })),
    );
  }

  private outcomeOfFile(file: ObjectFile, objects: ObjectSet, run: Run): FileOutcome {
    const behaviours = [];
    for (const name of file.shapes.keys()) behaviours.push(behaviourOf(objects.types, name));
    const known = this.fileOutcomes.get(file);
    if (known !== undefined && areIdentical(known.behaviours, behaviours) && areUnchanged(known.reads, objects))
      return known;

    const reads = new Map<string, symbol | undefined>();
    const failing: Failing[] = [];
    file.entries.forEach(({ object }, ordinal) => {
      const behaviour = object.broken ? undefined : behaviourOf(objects.types, object.type);
      if (behaviour === undefined) return;
      const outcome = this.outcomeOf(object, behaviour, objects, run);
      for (const { package: name } of outcome.reads?.keys() ?? []) reads.set(name, objects.packages.get(name)?.stamp);
      if (outcome.findings.length > 0) failing.push({ object, ordinal, findings: outcome.findings });
    });
    const outcome = { behaviours, reads, failing };
    this.fileOutcomes.set(file, outcome);
    return outcome;
  }

  private outcomeOf(object: RecordObject, behaviour: string, objects: ObjectSet, run: Run): Outcome {
    const known = this.outcomes.get(object);
    if (known?.behaviour === behaviour && leadToSame(known.reads, objects)) return known;

    let checker = this.checkers.get(objects.types);
    if (checker === undefined) this.checkers.set(objects.types, (checker = createChecker(objects.types)));
    let reads: Map<Reference, RecordObject | undefined> | undefined;
    const findings = checker.checkObject(object, (reference) => {
      const target = resolve(objects, reference);
      (reads ??= new Map()).set(reference, target);
      return target;
    });
    run.work.objectsChecked++;
    const outcome = {
      behaviour,
      reads,
      findings: findings.map(({ kind, message, details, at }) => ({ kind, message, details, at: detach(at) })),
    };
    this.outcomes.set(object, outcome);
    return outcome;
  }
}

/** Undefined if the checks of the type cannot be run. */
function behaviourOf(types: TypeTable, name: string): string | undefined {
  const type = types.get(name);
  return type?.kind === "record" && !type.incomplete ? type.behaviour : undefined;
}

function areUnchanged(reads: FileOutcome["reads"], { packages }: ObjectSet): boolean {
  for (const [name, stamp] of reads) if (packages.get(name)?.stamp !== stamp) return false;
  return true;
}

function leadToSame(reads: Outcome["reads"], objects: ObjectSet): boolean {
  for (const [reference, target] of reads ?? []) if (resolve(objects, reference) !== target) return false;
  return true;
}

/** False for the second object of a name, which only the editor gets this far with. */
function isDeclared(objects: ObjectSet, file: ObjectFile, { object, ordinal }: Failing): boolean {
  const slot = slotOf(objects, object);
  return slot?.ordinal === ordinal && objects.packages.get(object.package)?.files[slot.file] === file;
}

function detach(position: Position): Found["at"] {
  if ("object" in position) return { holder: position.object, node: position.node };
  const { id } = position.unit;
  return { holder: { package: id.slice(0, id.lastIndexOf(".")), id }, node: position.node };
}

function spanOf({ holder, node }: Found["at"], objects: ObjectSet, models: ModelSet): Span {
  if ("id" in holder) {
    const unit = models.byPackage.get(holder.package)?.units.get(holder.id);
    if (unit !== undefined) return spanAt({ unit, node });
  } else {
    const [members, slot] = [objects.packages.get(holder.package), slotOf(objects, holder)];
    if (members !== undefined && slot !== undefined) return nameSpan(entryAt(members, slot), node);
  }
  throw new Error("a finding has outlived its declaration");
}
