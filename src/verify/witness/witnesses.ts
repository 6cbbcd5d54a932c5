// Looks for witnesses: objects that settle a question about a type by their mere existence, such as one that fails a
// check. Most questions have one that is found in a few edits, long before Z3 could be loaded.
//
// The search is a guess, but its result is not: a witness obeys the declarations, and the evaluator has confirmed every
// goal for it. Finding none means nothing, and leaves the question to the solver. The choices are seeded and depend
// only on the checks involved, so the same question always gets the same witness.

import type { Check } from "../../model/expression.ts";
import { type CompositeType, isString, type RecordType, type UnionType } from "../../model/types.ts";
import { Random } from "../../pattern/random.ts";
import { checksOf } from "../symbolic/assumptions.ts";
import { hasMoreAncestorsThan } from "../symbolic/inherited.ts";
import type { RuntimeErrorSite } from "../symbolic/path.ts";
import { TooLarge } from "../symbolic/value.ts";
import { Candidate, Evaluator } from "./candidate.ts";
import { CandidateEditor } from "./editor.ts";
import { completing, failing, type Goal, passing, passingTuples, triggering } from "./goals.ts";
import { shrunk, sizeOf } from "./shrink.ts";
import { type Fields, ValueFactory } from "./values.ts";

// A search gets this many edits, and a few more for each goal that is not met at the start. One about strings gets
// more, because a string can be edited in more ways and because the solver is slow on them.
const EDITS = 200;
const EDITS_FOR_STRINGS = 2000;
const EDITS_PER_GOAL = 20;
// After this many edits without getting closer, the search goes back to its start.
const PATIENCE = 60;
// An edit that makes things worse is sometimes kept, as a second edit may then meet both goals.
const CHANCE_TO_KEEP_WORSE = 0.15;
// An example is the smallest of this many witnesses.
const EXAMPLES_TRIED = 4;
// A witness holds every inherited component, so searching for each type of a chain takes time with the square of its
// length. A type with more ancestors than this is left to the solver.
const MOST_ANCESTORS = 100;

export class Witnesses {
  readonly #type: CompositeType;
  readonly #isSearched: boolean;
  readonly #checks: readonly Check[];
  readonly #evaluator: Evaluator;
  readonly #tupleGoals: readonly Goal[];
  readonly #fatal: readonly { readonly position: number; readonly goal: Goal }[];
  /** Holds at index n a witness that passes the checks of its tuples and the first n fatal checks, if one was found. */
  readonly #reaching: (Fields | null)[] = [];

  constructor(type: CompositeType, candidates: (declared: RecordType | UnionType) => readonly RecordType[]) {
    this.#type = type;
    this.#isSearched = !hasMoreAncestorsThan(MOST_ANCESTORS, type);
    this.#checks = this.#isSearched ? checksOf(type) : [];
    this.#evaluator = new Evaluator(new ValueFactory(candidates));
    this.#tupleGoals = (this.#isSearched ? type.components : [])
      .filter(({ type }) => (type.kind === "array" ? type.element : type).kind === "tuple")
      .map(passingTuples);
    this.#fatal = this.#checks.flatMap((check, position) =>
      check.severity === "fatal" ? [{ position, goal: passing(check) }] : [],
    );
  }

  /** Tells whether a witness gets as far as the check. */
  reaches(check: Check): boolean {
    return this.#startAt(check).start !== null;
  }

  fails(check: Check): boolean {
    const { start, goals } = this.#startAt(check);
    return this.#search(start, goals, [failing(check)]) !== null;
  }

  passes(check: Check): boolean {
    const { start, goals } = this.#startAt(check);
    return this.#search(start, goals, [passing(check)]) !== null;
  }

  /** Tells whether a witness passes these checks together. `withTuples` adds the checks of the tuples that it holds. */
  passesAll(checks: readonly Check[], withTuples: boolean): boolean {
    const goals = [...(withTuples ? this.#tupleGoals : []), ...checks.map(passing)];
    return this.#search(this.#simplest(), [], goals) !== null;
  }

  /** Finds a witness for a run-time error: if it can, one that gets past the run-time errors of earlier checks. */
  triggering(check: Check, site: RuntimeErrorSite): Fields | null {
    const { start, goals } = this.#startAt(check);
    const needed = [...goals, triggering(check, site)];
    const earlier = this.#checks.slice(0, this.#checks.indexOf(check)).map(completing);
    const witnesses = [];
    for (let seed = 0; seed < EXAMPLES_TRIED; seed++) {
      const found = this.#search(start, goals, needed.slice(-1), seed);
      if (found === null) break;
      const better = this.#search(found, needed, earlier, seed);
      if (better === null) return witnesses[0] ?? this.#shrunk(found, needed);
      witnesses.push(this.#shrunk(better, [...needed, ...earlier]));
    }
    return witnesses.sort((one, other) => sizeOf(one) - sizeOf(other))[0] ?? null;
  }

  /** Returns the goals for getting as far as the check, and a witness that meets them. */
  #startAt(check: Check): { start: Fields | null; goals: Goal[] } {
    const end = this.#checks.indexOf(check);
    const fatal = this.#fatal.filter(({ position }) => position < end).map(({ goal }) => goal);
    if (this.#reaching.length === 0) this.#reaching.push(this.#search(this.#simplest(), [], this.#tupleGoals));
    for (let count = this.#reaching.length; count <= fatal.length; count++) {
      const met = [...this.#tupleGoals, ...fatal.slice(0, count - 1)];
      this.#reaching.push(this.#search(this.#reaching[count - 1] ?? null, met, fatal.slice(count - 1, count)));
    }
    return { start: this.#reaching[fatal.length] ?? null, goals: [...this.#tupleGoals, ...fatal] };
  }

  #simplest(): Fields | null {
    if (!this.#isSearched) return null;
    return this.#unlessTooLarge(() => this.#evaluator.factory.simplestFields(this.#type));
  }

  /** Edits `start`, which meets the goals in `met`, until it meets those in `sought` too. */
  #search(start: Fields | null, met: readonly Goal[], sought: readonly Goal[], seed = 0): Fields | null {
    if (start === null) return null;
    return this.#unlessTooLarge(() => {
      const goals = [...met, ...sought];
      const first = { fields: start, unmet: sought.filter((goal) => !goal.isMet(this.#candidate(start))) };
      const random = new Random(seed);
      let [current, fewest, waited] = [first, first.unmet.length, 0];
      for (let left = this.#editsFor(first.unmet); left > 0 && current.unmet.length > 0; left--) {
        if (++waited > PATIENCE) [current, fewest, waited] = [first, first.unmet.length, 0];
        const { fields: before, unmet: unmetBefore } = current;
        const candidate = this.#candidate(before);
        random.pick(unmetBefore).steer(new CandidateEditor(candidate, random));
        const { fields } = candidate;
        const unmet = goals.filter((goal) =>
          goal.reads.some((index) => fields[index] !== before[index])
            ? !goal.isMet(candidate)
            : unmetBefore.includes(goal),
        );
        if (unmet.length <= unmetBefore.length || random.chance(CHANCE_TO_KEEP_WORSE)) current = { fields, unmet };
        if (unmet.length < fewest) [fewest, waited] = [unmet.length, 0];
      }
      const witness = this.#candidate(current.fields);
      return current.unmet.length === 0 && goals.every((goal) => goal.isMet(witness)) ? witness.fields : null;
    });
  }

  #editsFor(unmet: readonly Goal[]): number {
    const types = unmet.flatMap(({ reads }) => reads.flatMap((index) => this.#type.components[index]?.type ?? []));
    const hasStrings = types.some((type) => isString(type.kind === "array" ? type.element : type));
    return (hasStrings ? EDITS_FOR_STRINGS : EDITS) + EDITS_PER_GOAL * unmet.length;
  }

  #shrunk(witness: Fields, goals: readonly Goal[]): Fields {
    this.#evaluator.startSearch();
    return shrunk(this.#type, witness, this.#evaluator.factory, (fields) =>
      goals.every((goal) => goal.isMet(this.#candidate(fields))),
    );
  }

  #candidate(fields: Fields): Candidate {
    return new Candidate(this.#type, fields, this.#evaluator);
  }

  #unlessTooLarge<Result>(work: () => Result): Result | null {
    this.#evaluator.startSearch();
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof TooLarge) return null;
      throw thrown;
    }
  }
}
