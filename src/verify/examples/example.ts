// Turns a witness or the solver's values into the text of an example, and confirms the example with the evaluator.

import type { Check } from "../../model/expression.ts";
import type { TypeTable } from "../../model/types.ts";
import type { Value } from "../../model/value.ts";
import type { Scope } from "../symbolic/translate.ts";
import { scopeOfWitness } from "./witness-scope.ts";
import type { Holder } from "./holder.ts";
import { holderComponents } from "./holder.ts";
import { ObjectBuilder } from "./objects.ts";
import { ExamplePrinter, Unwritable } from "./print-example.ts";
import type { OtherChecks, Example } from "./replay.ts";
import { reaches } from "./replay.ts";
import type { RuntimeErrorSite } from "../symbolic/path.ts";
import { TooLarge } from "../symbolic/value.ts";
import type { Completion, Solution } from "./solution.ts";
import { valuesOf } from "./solution.ts";
import type { Subject } from "../symbolic/subject.ts";

// Z3 gives only a short sample of a long string. These are the pieces of the sample to try repeating, until the string
// has its length and still triggers the error.
const STRETCHES = [1, 2, 3, 4].flatMap((width) => Array.from({ length: 24 }, (_, fromEnd) => ({ fromEnd, width })));

export interface ExampleRequest {
  readonly subject: Subject;
  readonly check: Check;
  readonly site: RuntimeErrorSite;
  /** The example is written to be pasted into this package. */
  readonly packageName: string;
  readonly holder: Holder | null;
  readonly table: TypeTable;
}

/** Returns the example's text, or null if the values cannot be written in TRLC or do not trigger the run-time error. */
export function exampleOf(request: ExampleRequest, solutions: readonly Solution[]): string | null {
  const { subject, check, site, table } = request;
  const completed = (completion: Completion): Built | null => build(request, scopeOf(subject, solutions, completion));
  const replays = (built: Built | null, otherChecks: OtherChecks): boolean =>
    built !== null && reaches(built.example, check, site, otherChecks, table);
  const isStretched = solutions.some(({ encoding }) => !encoding.lengths.isExact);
  for (const stretch of isStretched ? STRETCHES : STRETCHES.slice(0, 1)) {
    const minimal = completed({ prefersNonZero: () => false, stretch });
    if (replays(minimal, "all")) return minimal?.text ?? null;
    // An unset or zero value may stop evaluation in an earlier check, so that the pasted example shows another error.
    const nonZero = completed({ prefersNonZero: (path) => subject.isRead(path), stretch });
    if (replays(nonZero, "all")) return nonZero?.text ?? null;
    if (replays(minimal, "fatal, and errors of tuples") || replays(minimal, "fatal")) return minimal?.text ?? null;
  }
  return null;
}

/** Returns the text of the example with a witness's values, or null if that does not trigger the run-time error. */
export function exampleOfWitness(request: ExampleRequest, witness: readonly (Value | null)[]): string | null {
  const { subject, check, site, table } = request;
  const blank = scopeOf(subject, [], { prefersNonZero: () => false, stretch: { fromEnd: 0, width: 1 } });
  const built = build(request, scopeOfWitness(subject.type, witness, blank));
  const ways: readonly OtherChecks[] = ["all", "fatal, and errors of tuples"];
  return built !== null && ways.some((way) => reaches(built.example, check, site, way, table)) ? built.text : null;
}

function scopeOf(subject: Subject, solutions: readonly Solution[], completion: Completion): Scope {
  const { options } = subject.scope.heap;
  return subject.scopeIn({ ...options, named: [...options.named], read: valuesOf(solutions, completion) });
}

interface Built {
  readonly example: Example;
  readonly text: string;
}

function build({ subject: { type }, packageName, holder, table }: ExampleRequest, scope: Scope): Built | null {
  const [builder, printer] = [new ObjectBuilder(scope.heap, packageName, table), new ExamplePrinter(packageName)];
  try {
    let made: Example["subject"];
    if (type.kind === "record") made = { type, object: builder.object(type, scope.component) };
    else {
      if (holder !== null) builder.object(holder.type, holderComponents(holder, type, scope));
      made = { type, value: builder.tuple(type, scope.component) };
      if (holder === null) printer.bareTuple(type, made.value);
    }
    for (const object of builder.objects) printer.object(object);
    return { example: { subject: made, objects: builder.objects.map(({ object }) => object) }, text: printer.text };
  } catch (thrown) {
    if (thrown instanceof TooLarge || thrown instanceof Unwritable) return null;
    throw thrown;
  }
}
