// From the solver's values to the text of an example that has been replayed.

import type { Check } from "../../model/expression.ts";
import type { TypeTable } from "../../model/types.ts";
import type { Holder } from "./holder.ts";
import { holding } from "./holder.ts";
import { ObjectMaker } from "./objects.ts";
import { ExamplePrinter, Unwritable } from "./print-example.ts";
import type { Company, Example } from "./replay.ts";
import { reaches } from "./replay.ts";
import type { RuntimeErrorSite } from "../symbolic/path.ts";
import { TooLarge } from "../symbolic/value.ts";
import type { Filling, Solution } from "./solution.ts";
import { valuesOf } from "./solution.ts";
import type { Subject } from "../symbolic/subject.ts";

// The part of a stretched string that Z3 spells out is short, so this tries to repeat each piece of it.
const STRETCHES = [1, 2, 3, 4].flatMap((width) => Array.from({ length: 24 }, (_, fromEnd) => ({ fromEnd, width })));

export interface Claim {
  readonly subject: Subject;
  readonly check: Check;
  readonly site: RuntimeErrorSite;
  /** The package that the example is written for. */
  readonly home: string;
  readonly holder: Holder | null;
  readonly table: TypeTable;
}

/** Null if the values cannot be written in TRLC, or do not get to the fault. */
export function exampleOf(claim: Claim, solutions: readonly Solution[]): string | null {
  const { subject, check, site, table } = claim;
  const replays = (built: Built | null, company: Company): boolean =>
    built !== null && reaches(built.example, check, site, company, table);
  const isStretched = solutions.some(({ encoding }) => !encoding.lengths.isExact);
  for (const stretch of isStretched ? STRETCHES : STRETCHES.slice(0, 1)) {
    const sparse = build(claim, solutions, { isGenerous: () => false, stretch });
    if (replays(sparse, "all")) return sparse?.text ?? null;
    // An unset or zero value may end the object in an earlier check, so that pasting it shows another error.
    const generous = build(claim, solutions, { isGenerous: (path) => subject.isRead(path), stretch });
    if (replays(generous, "all")) return generous?.text ?? null;
    if (replays(sparse, "fatal, and errors of tuples") || replays(sparse, "fatal")) return sparse?.text ?? null;
  }
  return null;
}

interface Built {
  readonly example: Example;
  readonly text: string;
}

function build(
  { subject, home, holder, table }: Claim,
  solutions: readonly Solution[],
  filling: Filling,
): Built | null {
  const { type } = subject;
  const { setting } = subject.scope.heap;
  const scope = subject.scopeIn({ ...setting, named: [...setting.named], read: valuesOf(solutions, filling) });
  const [maker, printer] = [new ObjectMaker(scope.heap, home, table), new ExamplePrinter(home)];
  try {
    let made: Example["subject"];
    if (type.kind === "record") made = { type, object: maker.object(type, scope.component) };
    else {
      if (holder !== null) maker.object(holder.type, holding(holder, type, scope));
      made = { type, value: maker.tuple(type, scope.component) };
      if (holder === null) printer.bareTuple(type, made.value);
    }
    for (const object of maker.objects) printer.object(object);
    return { example: { subject: made, objects: maker.objects.map(({ object }) => object) }, text: printer.text };
  } catch (thrown) {
    if (thrown instanceof TooLarge || thrown instanceof Unwritable) return null;
    throw thrown;
  }
}
