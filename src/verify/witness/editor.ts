// Edits a candidate so that an expression is likely to get a wanted value. Every edit is a guess: the search keeps or
// drops it by what the evaluator then says, so nothing here has to be exact.

import { calculate, type Numeric } from "../../evaluate/numbers.ts";
import type { Call, Comparison, Conditional, Expression, Logical, Quantified } from "../../model/expression.ts";
import { BOOLEAN, INTEGER, isNumeric, type Type } from "../../model/types.ts";
import { decimal, type Value } from "../../model/value.ts";
import type { Random } from "../../pattern/random.ts";
import { sampleOf } from "../../pattern/sample.ts";
import { partsOf } from "../symbolic/assumptions.ts";
import { type Candidate, isName } from "./candidate.ts";
import { disturbed, withAffix, withLength, withPart, withSample } from "./text-edits.ts";
import { arrayValue, elementsOf, MAX_VALUES, tupleValue } from "./values.ts";

type Relation = Comparison["operator"];

const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">" } as const;
const MIRRORED = { "==": "==", "!=": "!=", "<": ">", ">": "<", "<=": ">=", ">=": "<=" } as const;
// This is enough to pass the limits that checks put on a text, and few checks are slow on a string this long.
const MAX_STRING_LENGTH = 20_000;

export class CandidateEditor {
  readonly candidate: Candidate;
  readonly random: Random;

  constructor(candidate: Candidate, random: Random) {
    this.candidate = candidate;
    this.random = random;
  }

  /** Edits the candidate towards one for which the Boolean expression has the wanted value. */
  steer(expression: Expression, wanted: boolean): void {
    if (this.candidate.valueOf(expression) === wanted) return;
    if (expression.kind === "unary") this.steer(expression.operand, !wanted);
    else if (expression.kind === "logical") this.#logical(expression, wanted);
    else if (expression.kind === "conditional") this.steer(this.#enterBranch(expression), wanted);
    else if (expression.kind === "quantified") this.#quantified(expression, wanted);
    else {
      this.fill(expression);
      if (this.candidate.valueOf(expression) === wanted) return;
      if (expression.kind === "nullTest") this.candidate.assign(expression.operand ?? expression, null);
      else if (this.random.chance(0.15)) this.disturb(expression);
      else this.#test(expression, wanted);
    }
  }

  /** Sets what the expression reads and is unset, and lengthens the arrays that are too short for its indexes. */
  fill(expression: Expression): void {
    const { candidate } = this;
    for (const name of [...partsOf(expression)].filter(isName).reverse()) {
      const value = candidate.valueOf(name);
      if (value === null) candidate.assign(name, candidate.evaluator.factory.simplest(name.type));
      if (value !== undefined || name.kind !== "index") continue;
      const index = candidate.valueOf(name.index);
      if (typeof index === "bigint") this.resize(name.prefix, Number(index) + 1);
    }
  }

  /** Changes one of the values that the expression reads. */
  disturb(expression: Expression): void {
    const names = [...partsOf(expression)].filter(isName);
    if (names.length === 0) return;
    const name = this.random.pick(names);
    this.candidate.assign(name, this.#another(name.type, this.candidate.valueOf(name)));
  }

  /** Edits the candidate towards one for which `side relation other` holds. */
  relate(side: Expression, relation: Relation, other: Value | null | undefined): void {
    if (other === undefined) this.disturb(side);
    else if (side.kind === "conditional") this.relate(this.#enterBranch(side), relation, other);
    else if (isNumber(other)) this.#setNumber(side, this.#near(other, relation));
    else if (relation === "==" && isName(side)) this.candidate.assign(side, other);
    else this.disturb(side);
  }

  /** Gives a string or an array this length. */
  resize(name: Expression, length: number): void {
    const { candidate, random } = this;
    const { type } = name;
    if (length < 0 || length > (type.kind === "array" ? MAX_VALUES : MAX_STRING_LENGTH)) return;
    if (type.kind !== "array") {
      this.#editText(name, (text) => withLength(text, length, random));
      return;
    }
    const elements = elementsOf(candidate.valueOf(name));
    const added = (): Value => elements.at(-1) ?? candidate.evaluator.factory.simplest(type.element);
    candidate.assign(name, arrayValue(Array.from({ length }, (_, index) => elements[index] ?? added())));
  }

  #logical({ operator, operands }: Logical, wanted: boolean): void {
    const wantedOf = (index: number): boolean => wanted !== (operator === "implies" && index === 0);
    const chosen = this.random.integer(0, operands.length - 1);
    const needsAll = (operator === "and") === wanted;
    for (const [index, operand] of operands.entries()) {
      if (operator === "xor") this.steer(operand, (chosen === 0) !== (wanted && index === 1));
      else if (needsAll || index === chosen) this.steer(operand, wantedOf(index));
      else if (index < chosen && typeof this.candidate.valueOf(operand) !== "boolean") this.fill(operand);
    }
  }

  /** Steers the conditions towards one of the branches, and returns that branch. */
  #enterBranch({ branches, otherwise }: Conditional): Expression {
    const chosen = this.random.integer(0, branches.length);
    branches.slice(0, chosen + 1).forEach(({ condition }, index) => this.steer(condition, index === chosen));
    return branches[chosen]?.value ?? otherwise;
  }

  #quantified(expression: Quantified, wanted: boolean): void {
    const { candidate, random } = this;
    const { array, predicate, quantifier } = expression;
    const count = (): number => elementsOf(candidate.valueOf(array)).length;
    const steerAt = (index: number): void =>
      candidate.withElement(expression, index, () => this.steer(predicate, wanted));
    this.fill(array);
    if ((quantifier === "forall") === wanted) {
      if (random.chance(0.1)) this.resize(array, count() - 1);
      for (let index = 0; index < count(); index++) steerAt(index);
    } else {
      if (count() === 0 || random.chance(0.3)) this.resize(array, count() + 1);
      if (count() > 0) steerAt(random.chance(0.5) ? count() - 1 : random.integer(0, count() - 1));
    }
  }

  /** Steers an expression that is not made of smaller Boolean ones. */
  #test(expression: Expression, wanted: boolean): void {
    const { candidate, random } = this;
    if (expression.kind === "comparison") {
      this.#compare(expression.left, wanted ? expression.operator : OPPOSITE[expression.operator], expression.right);
    } else if (expression.kind === "range") {
      if (random.chance(0.5)) this.#compare(expression.subject, wanted ? ">=" : "<", expression.lower);
      else this.#compare(expression.subject, wanted ? "<=" : ">", expression.upper);
    } else if (expression.kind === "matches" && wanted) {
      this.#editText(expression.subject, (text) => withSample(text, sampleOf(expression.pattern, random), random));
    } else if (expression.kind === "membership" && wanted) {
      this.#include(expression.container, expression.subject, "anywhere");
    } else if (expression.kind === "call") this.#call(expression, wanted);
    else if (isName(expression)) candidate.assign(expression, wanted);
    else this.disturb(expression);
  }

  #call(call: Call, wanted: boolean): void {
    const [first, second = first] = call.args;
    if (call.name === "oneof") {
      const chosen = this.random.integer(0, call.args.length - 1);
      call.args.forEach((each, index) => this.steer(each, wanted ? index === chosen : chosen > 0));
    } else if (wanted) this.#include(first, second, call.name === "startswith" ? "start" : "end");
    else this.disturb(call);
  }

  #include(whole: Expression, part: Expression, where: "start" | "end" | "anywhere"): void {
    const { candidate, random } = this;
    const [container, sought] = [candidate.valueOf(whole), candidate.valueOf(part)];
    if (sought === null || sought === undefined) return;
    if (whole.type.kind === "array") {
      const elements = elementsOf(container);
      if (elements.length > 0 && random.chance(0.3)) this.relate(part, "==", random.pick(elements));
      else candidate.assign(whole, arrayValue([...(random.chance(0.5) ? elements : elements.slice(1)), sought]));
    } else if (isName(part) && random.chance(0.5)) this.relate(part, "==", container);
    else if (typeof sought === "string") {
      this.#editText(whole, (text) =>
        where === "anywhere" ? withPart(text, sought, random) : withAffix(text, sought, where, random),
      );
    }
  }

  #compare(left: Expression, relation: Relation, right: Expression): void {
    const isFixed = (side: Expression): boolean => ![...partsOf(side)].some(isName);
    if (isFixed(right) || (!isFixed(left) && this.random.chance(0.5))) {
      this.relate(left, relation, this.candidate.valueOf(right));
    } else this.relate(right, MIRRORED[relation], this.candidate.valueOf(left));
  }

  /** Picks a number in this relation to the bound, most often the nearest whole step. */
  #near(bound: Numeric, relation: Relation): Numeric {
    const least = relation === "<=" || relation === ">=" ? 0 : 1;
    const steps = relation === "==" ? 0 : least + this.random.pick([0, 0, 0, 0, 0, 1, 2, 10]);
    const isDown = relation.startsWith("<") || (relation === "!=" && this.random.chance(0.3));
    return this.#shifted(bound, isDown ? -steps : steps);
  }

  #shifted(value: Numeric, steps: number): Numeric {
    if (typeof value === "bigint") return value + BigInt(steps);
    return calculate(value, "+", decimal(BigInt(steps), this.random.pick([1n, 1n, 10n, 1000n])));
  }

  #setNumber(side: Expression, target: Numeric): void {
    if (isName(side)) this.candidate.assign(side, target);
    else if (isLength(side)) this.resize(side.args[0], Number(target));
    else this.#setInput(side, target);
  }

  /** Changes one input of a calculation, so that its result may become the target. */
  #setInput(side: Expression, target: Numeric): void {
    const { candidate, random } = this;
    const inputs = [...partsOf(side)].filter((part) => part.type === side.type && (isName(part) || isLength(part)));
    const input = inputs.length === 0 ? null : random.pick(inputs);
    const [whole, own] = [candidate.valueOf(side), input && candidate.valueOf(input)];
    if (input !== null && isNumber(whole) && isNumber(own)) {
      // Adding what is missing solves a sum, subtracting it a difference, and the target itself often a product.
      const way = random.pick(["+", "+", "-", "target"] as const);
      this.#setNumber(input, way === "target" ? target : calculate(own, way, calculate(target, "-", whole)));
    } else this.disturb(side);
  }

  #editText(expression: Expression, edit: (text: string) => string): void {
    const names = isName(expression) ? [expression] : [...partsOf(expression)].filter(isName);
    const name = names.length === 0 ? expression : this.random.pick(names);
    const text = this.candidate.valueOf(name);
    if (typeof text === "string" && text.length <= MAX_STRING_LENGTH) this.candidate.assign(name, edit(text));
  }

  /** Makes a value of the type that is a little different from the given one. */
  #another(type: Type, given: Value | null | undefined): Value {
    const { random } = this;
    const { factory } = this.candidate.evaluator;
    const value = given ?? factory.simplest(type);
    if (type === BOOLEAN) return value !== true;
    if (typeof value === "string") return disturbed(value, random);
    if (isNumeric(type) && isNumber(value)) {
      const from = random.chance(0.5) ? value : type === INTEGER ? 0n : decimal(0n, 1n);
      return this.#shifted(from, random.pick([0, 1, 1, -1, 2, -2, 3, 10, 100, 10_000]));
    }
    if (type.kind === "enum") return random.pick([...type.literals.values()]).value;
    if (type.kind === "record" || type.kind === "union") return factory.reference(type, random.integer(0, 1000));
    if (type.kind === "array") {
      const [first, ...rest] = elementsOf(value);
      const changed = this.#another(type.element, first);
      return arrayValue(random.pick([rest, [...rest, changed], [...elementsOf(value), changed]]));
    }
    if (type.kind !== "tuple" || typeof value !== "object" || value.kind !== "tuple") return value;
    if (type.components.length === 0) return value;
    const { index, type: declared } = random.pick(type.components);
    return tupleValue(factory.withField(type, value.values, index, this.#another(declared, value.values[index])));
  }
}

function isLength(expression: Expression): expression is Call {
  return expression.kind === "call" && expression.name === "len";
}

function isNumber(value: Value | null | undefined): value is Numeric {
  return typeof value === "bigint" || (typeof value === "object" && value?.kind === "decimal");
}
