// A candidate is an object or tuple that is edited until it shows what the verifier asks about. The evaluator that
// checks the user's objects gives the value of each expression for it.

import { createCompiler, type ValueObserver } from "../../evaluate/compile.ts";
import { type Evaluate, RunTimeError } from "../../evaluate/frame.ts";
import type { Compiler } from "../../evaluate/operands.ts";
import type { Expression, Quantified } from "../../model/expression.ts";
import type { CompositeType } from "../../model/types.ts";
import type { Value } from "../../model/value.ts";
import { compilePattern } from "../../pattern/match.ts";
import { partsOf } from "../symbolic/assumptions.ts";
import { TooLarge } from "../symbolic/value.ts";
import { arrayValue, elementsOf, type Fields, tupleValue, type ValueFactory } from "./values.ts";

// A search ends after this many of the evaluator's steps, which is about a tenth of a second.
const STEPS_PER_SEARCH = 2_000_000;
// The evaluator allows one match a whole second. A search tries many texts, so it ends at a match that takes this long.
const STEPS_PER_MATCH = 100_000;
// Starting an evaluation costs about as much as this many steps.
const STEPS_PER_EVALUATION = 100;

/** Evaluates expressions for the candidates of one search after another, and throws `TooLarge` to end a costly one. */
export class Evaluator {
  readonly factory: ValueFactory;
  readonly compiler: Compiler;
  readonly #compiled = new Map<Expression, Evaluate>();
  /** Maps the first argument of each `matches` to a matcher with the lower limit. */
  readonly #matchers = new Map<Expression, (text: string) => boolean | null>();
  #observe: ValueObserver | undefined;
  #budget = { steps: 0 };

  constructor(factory: ValueFactory) {
    this.factory = factory;
    this.compiler = createCompiler(factory.types, (expression, value) => {
      if (typeof value === "string" && this.#matchers.get(expression)?.(value) === null) throw new TooLarge();
      this.#observe?.(expression, value);
    });
  }

  startSearch(): void {
    this.#budget = { steps: 0 };
  }

  /** Returns undefined for a run-time error. */
  run(expression: Expression, values: Fields, observe?: ValueObserver): Value | null | undefined {
    if ((this.#budget.steps += STEPS_PER_EVALUATION) > STEPS_PER_SEARCH) throw new TooLarge();
    const evaluate = this.#compiled.get(expression) ?? this.#compile(expression);
    this.#observe = observe;
    try {
      return evaluate({ values, positionOf: () => expression.at, resolve: this.factory.resolve, budget: this.#budget });
    } catch (thrown) {
      if (!(thrown instanceof RunTimeError)) throw thrown;
      if (thrown.code === "limit-exceeded") throw new TooLarge();
      return undefined;
    }
  }

  #compile(expression: Expression): Evaluate {
    for (const part of partsOf(expression)) {
      if (part.kind !== "matches" || this.#matchers.has(part.subject)) continue;
      this.#matchers.set(part.subject, compilePattern(part.pattern, STEPS_PER_MATCH));
    }
    const evaluate = this.compiler.compile(expression);
    this.#compiled.set(expression, evaluate);
    return evaluate;
  }
}

export class Candidate {
  readonly type: CompositeType;
  readonly evaluator: Evaluator;
  fields: Fields;
  /** Says which element each quantified variable stands for while its predicate is worked on. */
  readonly #elements = new Map<Quantified["variable"], { readonly array: Expression; readonly index: number }>();

  constructor(type: CompositeType, fields: Fields, evaluator: Evaluator) {
    this.type = type;
    this.fields = fields;
    this.evaluator = evaluator;
  }

  /** Returns undefined for a run-time error. */
  valueOf(expression: Expression, observe?: ValueObserver): Value | null | undefined {
    for (const [variable, { array, index }] of this.#elements) {
      const value = elementsOf(this.evaluator.run(array, this.fields))[index] ?? null;
      Object.assign(this.evaluator.compiler.bindingOf(variable), { index, value });
    }
    return this.evaluator.run(expression, this.fields, observe);
  }

  /** Runs `edit` with the quantifier's variable standing for one element. */
  withElement({ variable, array }: Quantified, index: number, edit: () => void): void {
    this.#elements.set(variable, { array, index });
    edit();
    this.#elements.delete(variable);
  }

  /** Gives the value to what the expression names. Nothing happens if it names nothing, or the value does not fit. */
  assign(name: Expression, value: Value | null): void {
    const { factory } = this.evaluator;
    if (name.kind === "component") {
      this.fields = factory.withField(this.type, this.fields, name.component.index, value);
    } else if (name.kind === "variable") {
      const element = this.#elements.get(name.variable);
      if (element !== undefined) this.#assignElement(element.array, element.index, value);
    } else if (name.kind === "index") {
      const index = this.valueOf(name.index);
      if (typeof index === "bigint") this.#assignElement(name.prefix, Number(index), value);
    } else if (name.kind === "field") {
      const { prefix, component } = name;
      const holder = this.valueOf(prefix) ?? factory.simplest(prefix.type);
      if (typeof holder !== "object") return;
      if (holder.kind === "reference") this.assign(prefix, factory.withComponent(holder, component.name, value));
      if (holder.kind === "tuple" && prefix.type.kind === "tuple") {
        this.assign(prefix, tupleValue(factory.withField(prefix.type, holder.values, component.index, value)));
      }
    }
  }

  #assignElement(array: Expression, index: number, value: Value | null): void {
    const elements = elementsOf(this.valueOf(array));
    if (value !== null && elements[index] !== undefined) this.assign(array, arrayValue(elements.with(index, value)));
  }
}

/** Tells whether the expression names a value that an object holds. */
export function isName({ kind }: Expression): boolean {
  return kind === "component" || kind === "variable" || kind === "field" || kind === "index";
}
