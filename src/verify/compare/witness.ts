// Looks for a value that passes some checks and fails another, and confirms it with the evaluator.

import { createChecker } from "../../evaluate/checker.ts";
import type { Check } from "../../model/expression.ts";
import type { CompositeType, RecordType, Type, TypeTable } from "../../model/types.ts";
import type { Reference, TupleValue } from "../../model/value.ts";
import type { RecordObject } from "../../objects/object.ts";
import { search, type SearchResult } from "../decide.ts";
import { holderComponents, holderOf } from "../examples/holder.ts";
import { ObjectBuilder } from "../examples/objects.ts";
import { ExamplePrinter, Unwritable } from "../examples/print-example.ts";
import { type Completion, type Solution, valuesOf } from "../examples/solution.ts";
import type { Ask } from "../smt/query.ts";
import { and, equal, every, implies, integer, newVariable, not, read, type Term, TRUE } from "../smt/term.ts";
import { checksOf } from "../symbolic/assumptions.ts";
import { type HeapOptions, SymbolicHeap } from "../symbolic/heap.ts";
import { candidatesOf, concreteTypes } from "../symbolic/subtypes.ts";
import { passes, type Scope } from "../symbolic/translate.ts";
import { arrayOf, type SymbolicValue, termOf, TooLarge, tupleOf } from "../symbolic/value.ts";

/** All the checks read the components of `type`, which is a type of `table`. */
export interface Question {
  readonly type: CompositeType;
  readonly table: TypeTable;
  readonly mustFail: Check;
  readonly mustPass: readonly Check[];
  /** An example that passes these too can be pasted into the project as it is. */
  readonly shouldPass: readonly Check[];
}

export interface Witness {
  readonly text: string;
  readonly failsOtherCheck: boolean;
}

interface Example {
  readonly subject: RecordObject | TupleValue;
  readonly objects: readonly RecordObject[];
  readonly text: string;
}

// The objects that an example refers to are made to pass their checks, through this many references.
const REFERENCE_DEPTHS = [0, 2];

// Z3 gives only a sample of a long string. These are the pieces of the sample to try repeating.
const STRETCHES = [1, 2, 3].flatMap((width) => Array.from({ length: 12 }, (_, fromEnd) => ({ fromEnd, width })));

export async function findWitness(question: Question, ask: Ask): Promise<SearchResult<Witness>> {
  const { type, table, mustFail, mustPass } = question;
  const candidates: HeapOptions["candidates"] = (declared) =>
    candidatesOf(declared, (each) => concreteTypes(each, table));
  const scope = scopeOf(type, { candidates, named: [], read });
  const known = mustPass.map((check) => passes(check, scope));
  const goal = not(passes(mustFail, scope));
  const confirm = (solutions: readonly Solution[]): Witness | null =>
    witnessOf(question, scope.heap.options, solutions);

  const first = await search(known, goal, ask, confirm);
  if (first.kind !== "confirmed" || !first.witness.failsOtherCheck) return first;
  // The example of a tuple stands inside a record object, which has to pass its checks too.
  const holder = type.kind === "tuple" ? holderOf(type, table) : null;
  const outer =
    holder && type.kind === "tuple" ? { ...scope, component: holderComponents(holder, type, scope) } : scope;
  for (const depth of REFERENCE_DEPTHS) {
    const valid = isValid(holder?.type ?? type, outer, depth, question);
    const better = await search([...known, valid], goal, ask, confirm);
    if (better.kind !== "confirmed") break;
    if (!better.witness.failsOtherCheck) return better;
  }
  return first;
}

function scopeOf(type: CompositeType, options: HeapOptions): Scope {
  const heap = new SymbolicHeap(options);
  return { heap, component: heap.root(type, "self", () => false) };
}

/** States that a value passes the checks that can fail a run, and that what it holds does too. */
function isValid(type: CompositeType, scope: Scope, depth: number, question: Question): Term {
  const { heap } = scope;
  const holdsValid = (declared: Type, value: SymbolicValue): Term => {
    if (declared.kind === "tuple") return isValid(declared, { heap, component: tupleOf(value).field }, depth, question);
    if (declared.kind === "array") {
      const [{ length, upperBound, element }, index] = [arrayOf(value), newVariable()];
      const body = holdsValid(declared.element, element(index));
      return body === TRUE ? TRUE : every(index, length, upperBound, body);
    }
    if (depth === 0 || (declared.kind !== "record" && declared.kind !== "union")) return TRUE;
    const id = termOf(value);
    const cases = heap.options.candidates(declared).map((target, choice) => {
      const slots = target.components.map((each) => heap.component(id, target, each));
      const valid = isValid(target, { heap, component: (index) => slots[index] ?? noSlot(index) }, depth - 1, question);
      return implies(equal(heap.choiceOfType(id, declared), integer(choice)), valid);
    });
    return and(cases);
  };
  const checks = type === question.type ? question.shouldPass : checksOf(type);
  return and([
    ...checks.filter(({ severity }) => severity !== "warning").map((check) => passes(check, scope)),
    ...type.components.map(({ index, type: declared }) => {
      const { isNull, value } = scope.component(index);
      return implies(not(isNull), holdsValid(declared, value));
    }),
  ]);
}

function noSlot(index: number): never {
  throw new Error(`no component at index ${index}`);
}

function witnessOf(question: Question, options: HeapOptions, solutions: readonly Solution[]): Witness | null {
  const isStretched = solutions.some(({ encoding }) => !encoding.lengths.isExact);
  let found: Witness | null = null;
  for (const stretch of isStretched ? STRETCHES : STRETCHES.slice(0, 1)) {
    const example = build(question, options, solutions, { prefersNonZero: () => false, stretch });
    if (example === null) continue;
    const passesAlone = (check: Check): boolean => replay(question, example, [check], "alone");
    if (passesAlone(question.mustFail) || !question.mustPass.every(passesAlone)) continue;
    if (replay(question, example, question.shouldPass, "whole")) return { text: example.text, failsOtherCheck: false };
    found ??= { text: example.text, failsOtherCheck: true };
  }
  return found;
}

function build(
  { type, table }: Question,
  options: HeapOptions,
  solutions: readonly Solution[],
  completion: Completion,
): Example | null {
  const scope = scopeOf(type, { ...options, named: [...options.named], read: valuesOf(solutions, completion) });
  const [builder, printer] = [new ObjectBuilder(scope.heap, type.package, table), new ExamplePrinter(type.package)];
  try {
    let subject;
    if (type.kind === "record") subject = builder.object(type, scope.component);
    else {
      const holder = holderOf(type, table);
      if (holder !== null) builder.object(holder.type, holderComponents(holder, type, scope));
      subject = builder.tuple(type, scope.component);
      if (holder === null) printer.bareTuple(type, subject);
    }
    // An abstract type stands for its future extensions.
    for (const each of builder.objects) printer.object({ ...each, type: { ...each.type, isAbstract: false } });
    return { subject, objects: builder.objects.map(({ object }) => object), text: printer.text };
  } catch (thrown) {
    if (thrown instanceof TooLarge || thrown instanceof Unwritable) return null;
    throw thrown;
  }
}

/**
 * Tells whether the example passes when `checks` take the place of those of its type. "alone" runs nothing else, and a
 * warning counts. "whole" also runs the checks of its tuples and of the objects beside it, and only errors count.
 */
function replay(
  { type, table }: Question,
  example: Example,
  checks: readonly Check[],
  extent: "alone" | "whole",
): boolean {
  const { subject, objects } = example;
  const resolve = (reference: Reference): RecordObject | undefined =>
    objects.find((object) => object.package === reference.package && object.name === reference.name);
  const components = extent === "alone" ? [] : type.components;
  let failures;
  if (type.kind === "tuple") {
    if (!("kind" in subject)) throw new Error("the example of a tuple is an object");
    const checker = createChecker(table);
    const around = extent === "alone" ? [] : objects.flatMap((object) => checker.checkObject(object, resolve));
    failures = [
      ...checker.checkTuple({ ...type, components, checks }, subject, resolve),
      ...around.filter(({ check }) => !type.checks.includes(check)),
    ];
  } else {
    if ("kind" in subject) throw new Error("the example of a record type is a tuple");
    // The stand-in has a name of its own, so that references still find the real type.
    const standIn: RecordType = { ...type, parent: null, components, checks };
    const checker = createChecker(new Map(table).set("", standIn));
    failures = (extent === "alone" ? [subject] : objects).flatMap((object) =>
      checker.checkObject(object.type === type.qualifiedName ? { ...object, type: "" } : object, resolve),
    );
  }
  return failures.every(({ kind }) => extent === "whole" && kind === "check warning");
}
