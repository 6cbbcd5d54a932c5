// Finds out whether any object of a type can pass its `error` and `fatal` checks, and if none can, which of them
// conflict.

import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Check } from "../model/expression.ts";
import { spanAt } from "../model/place.ts";
import { ancestorsAndSelf, type Component, type CompositeType, type TupleType, type Type } from "../model/types.ts";
import { isImpossible, isPlainlyImpossible } from "./decide.ts";
import type { Ask } from "./smt/query.ts";
import { every, implies, newVariable, not, type Term, and, TRUE } from "./smt/term.ts";
import { componentsReadBy } from "./symbolic/assumptions.ts";
import type { SymbolicHeap } from "./symbolic/heap.ts";
import type { Subject } from "./symbolic/subject.ts";
import { passes } from "./symbolic/translate.ts";
import { arrayOf, type Slot, present, tupleOf } from "./symbolic/value.ts";
import { UNSATISFIABLE_TAG } from "./tags.ts";
import { blockingChecks } from "./witness/goals.ts";

// After this many sets of checks, the search for a smaller conflict ends. Each check in the one it has is still needed.
const MAX_SETS_TRIED = 500;
// A longer condition is cut in the list of checks.
const LONGEST_QUOTE = 200;

/** A demand is a check that each valid object has to pass: its own, an inherited one, or one of a tuple that it holds. */
interface Demand {
  readonly check: Check;
  readonly owner: CompositeType;
  /** The component that holds the tuple, if the check is a tuple's. */
  readonly holder: Component | null;
  readonly reads: readonly number[];
}

/** `newAsk` gives the way to ask the solver one question. */
export async function conflictIn(subject: Subject, newAsk: () => Ask): Promise<Diagnostic | null> {
  const { type, witnesses } = subject;
  const conflicts = async (demands: readonly Demand[], ask: Ask): Promise<boolean> => {
    const own = demands.flatMap(({ check, holder }) => (holder === null ? [check] : []));
    const term = and(demands.map((demand) => termOf(demand, subject)));
    if (isPlainlyImpossible([], term)) return true;
    return !witnesses.passesAll(own, own.length < demands.length) && isImpossible([], term, ask);
  };

  let smallest: readonly Demand[] | null = null;
  for (const group of groupsOf(demandsOn(type), type)) {
    if (!(await conflicts(group, newAsk()))) continue;
    const ask = newAsk();
    const found = await smallestConflict(group, type, (demands) => conflicts(demands, ask));
    if (smallest === null || found.length < smallest.length) smallest = found;
  }
  return smallest && describe(type, smallest);
}

async function smallestConflict(
  group: readonly Demand[],
  type: CompositeType,
  conflicts: (demands: readonly Demand[]) => Promise<boolean>,
): Promise<readonly Demand[]> {
  let needed = group;
  for (const demand of group.toReversed()) {
    const rest = needed.filter((each) => each !== demand);
    if (await conflicts(rest)) needed = rest;
  }
  // No check can be left out of this conflict, but the checks that were left out may form a smaller one.
  let tried = 0;
  for (let size = 1; size < needed.length; size++) {
    for (const set of setsOf(group, size)) {
      if (++tried > MAX_SETS_TRIED) return needed;
      if (set.every((demand) => needed.includes(demand))) continue;
      if (groupsOf(set, type).length === 1 && (await conflicts(set))) return set;
    }
  }
  return needed;
}

function* setsOf<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  if (size === 0) yield [];
  for (const [index, item] of size === 0 ? [] : items.entries()) {
    for (const rest of setsOf(items.slice(index + 1), size - 1)) yield [item, ...rest];
  }
}

/** Splits the demands into groups that cannot conflict with each other, because they read different values. */
function groupsOf(demands: readonly Demand[], type: CompositeType): Demand[][] {
  // Whether a field of a tuple is set depends on the other fields, and two references can name one object.
  const keysOf = ({ reads }: Demand): unknown[] =>
    reads.flatMap((index): unknown[] => {
      const component = type.components[index];
      if (component === undefined || holdsReferences(component.type)) return ["references"];
      if (type.kind === "tuple") return [component.optional ? "optional" : index];
      return type.frozen.has(index) ? [] : [index];
    });
  let groups: { keys: Set<unknown>; members: Demand[] }[] = [];
  for (const demand of demands) {
    const keys = keysOf(demand);
    const joined = groups.filter((group) => keys.some((key) => group.keys.has(key)));
    groups = groups.filter((group) => !joined.includes(group));
    groups.push({
      keys: new Set([...keys, ...joined.flatMap((group) => [...group.keys])]),
      members: [...joined.flatMap(({ members }) => members), demand],
    });
  }
  return groups.map(({ members }) => demands.filter((demand) => members.includes(demand)));
}

function holdsReferences(type: Type): boolean {
  const types = [type.kind === "array" ? type.element : type, ...tuplesIn(type).flatMap(fieldTypesOf)];
  return types.some(({ kind }) => kind === "record" || kind === "union");
}

function demandsOn(type: CompositeType): Demand[] {
  const ofTuples = type.components.flatMap((holder) =>
    tuplesIn(holder.type).flatMap((owner) =>
      blockingChecks(owner.checks).map((check) => ({ check, owner, holder, reads: [holder.index] })),
    ),
  );
  const own = ownersOf(type).flatMap((owner) =>
    blockingChecks(owner.checks).map((check) => ({
      check,
      owner,
      holder: null,
      reads: componentsReadBy(check.condition),
    })),
  );
  return [...ofTuples, ...own];
}

function ownersOf(type: CompositeType): CompositeType[] {
  return type.kind === "tuple" ? [type] : ancestorsAndSelf(type);
}

/** Lists the tuple types in a value of this type, at any depth. */
function tuplesIn(type: Type): TupleType[] {
  const types = new Set<Type>([type.kind === "array" ? type.element : type]);
  for (const each of types) if (each.kind === "tuple") for (const field of fieldTypesOf(each)) types.add(field);
  return [...types].filter((each) => each.kind === "tuple");
}

function fieldTypesOf({ components }: TupleType): Type[] {
  return components.map(({ type }) => type);
}

function termOf(demand: Demand, { scope }: Subject): Term {
  const { check, holder } = demand;
  if (holder === null) return passes(check, scope);
  return passedByTuples(demand, holder.type, scope.component(holder.index), scope.heap);
}

/** States that each tuple in the slot passes the check, if it is of the check's type. */
function passedByTuples(demand: Demand, type: Type, { isNull, value }: Slot, heap: SymbolicHeap): Term {
  if (!tuplesIn(type).some((tuple) => tuple === demand.owner)) return TRUE;
  if (type.kind === "array") {
    const [{ length, upperBound, element }, index] = [arrayOf(value), newVariable()];
    const body = passedByTuples(demand, type.element, present(element(index)), heap);
    return implies(not(isNull), every(index, length, upperBound, body));
  }
  const { field } = tupleOf(value);
  if (type === demand.owner) return implies(not(isNull), passes(demand.check, { heap, component: field }));
  const fields = type.kind === "tuple" ? type.components : [];
  return implies(not(isNull), and(fields.map((each) => passedByTuples(demand, each.type, field(each.index), heap))));
}

function describe(type: CompositeType, conflict: readonly Demand[]): Diagnostic {
  const lines = conflict.map(({ check, owner, holder }) => {
    const where = holder === null ? owner.name : `${owner.name} in ${holder.name}`;
    return `  ${where}: ${conditionText(check)}, ${check.severity} ${JSON.stringify(check.message)}`;
  });
  const read = new Set(conflict.flatMap(({ reads }) => reads));
  const frozen = type.components.filter(
    ({ index }) => read.has(index) && type.kind === "record" && type.frozen.has(index),
  );
  const heading = conflict.length === 1 ? "this check cannot pass" : "these checks cannot pass together";
  const given = frozen.length === 0 ? "" : `, given the frozen ${frozen.map(({ name }) => name).join(", ")}`;
  return {
    span: spanAt(type.at),
    kind: "issue",
    code: UNSATISFIABLE_TAG,
    message: `no ${type.kind === "tuple" ? "value" : "object"} of ${type.name} can pass its checks`,
    details: [`${heading}${given}:`, ...lines].join("\n"),
  };
}

/** Returns the condition as it is written, on one line. */
function conditionText({ condition: { at } }: Check): string {
  const { nodes } = at.unit.source.syntax;
  const declaration = nodes.children(at.unit.base).findLast((node) => node <= at.unit.base + at.node) ?? at.unit.base;
  const text = Array.from(nodes.textOf(declaration + 1).replace(/\s*\n\s*/g, " "));
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).join("")}...` : text.join("");
}
