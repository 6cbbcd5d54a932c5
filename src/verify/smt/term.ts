// Defines terms, which are SMT formulas as plain data. A term may be a part of many others, and whatever walks one
// visits each part once. The constructors fold constants, so a term built from constants alone by reading a value is
// itself a constant.

import type { Decimal } from "../../model/value.ts";
import type { CharacterSet } from "../../pattern/pattern.ts";

/** An `Object` is a number that stands for a record object. */
export type ValueSort = "Bool" | "Int" | "Real" | "String" | "Object";
export type Sort = ValueSort | "RegLan";

export type Term = Constant | Read | Variable | Application | Characters | Length | Every | Rebinding;

interface Node {
  readonly sort: Sort;
  readonly parts: readonly Term[];
}

export interface Constant extends Node {
  readonly kind: "constant";
  readonly value: boolean | bigint | string | Decimal;
}

/**
 * An unknown is an uninterpreted constant or function. The solver chooses one value, or one for each object, index, or
 * both.
 */
export interface Unknown {
  /** The path identifies the unknown, and never reaches the solver or a cache key. */
  readonly path: string;
  readonly sort: ValueSort;
  /** Only array elements have an extent. Their last argument is an index below `length`, clamped to the bounds. */
  readonly extent: { readonly length: Unknown; readonly lower: bigint; readonly upper: bigint | null } | null;
}

export interface Read extends Node {
  readonly kind: "read";
  readonly unknown: Unknown;
}

/** A variable is an array index. Where nothing binds it, the solver chooses it. */
export interface Variable extends Node {
  readonly kind: "variable";
}

interface Application extends Node {
  readonly kind: "application";
  /** The operator is spelled as in SMT-LIB. */
  readonly operator: string;
  /** The value lies within these bounds, whatever the parts are. */
  readonly bounds?: { readonly lower: bigint; readonly upper: bigint | null };
}

interface Characters extends Node {
  readonly kind: "characters";
  readonly set: CharacterSet;
}

/** Stands for the length of an unknown string, which each query encodes in the way that suits it. */
export interface Length extends Node {
  readonly kind: "length";
  readonly parts: readonly [Read];
}

/** The body holds for each value of the variable from 0 up to, but not including, the count. */
export interface Every extends Node {
  readonly kind: "every";
  readonly variable: Variable;
  /** The count is known not to exceed this bound. */
  readonly upperBound: bigint | null;
  readonly parts: readonly [count: Term, body: Term];
}

interface Rebinding extends Node {
  readonly kind: "rebinding";
  readonly variable: Variable;
  readonly parts: readonly [value: Term, body: Term];
}

export const TRUE = constant("Bool", true);
export const FALSE = constant("Bool", false);
export const ZERO = integer(0n);

export function constant(sort: ValueSort, value: Constant["value"]): Constant {
  return { kind: "constant", sort, value, parts: [] };
}

export function integer(value: bigint | number): Constant {
  return constant("Int", BigInt(value));
}

export function truth(value: boolean): Constant {
  return value ? TRUE : FALSE;
}

export function read(unknown: Unknown, parts: readonly Term[]): Read {
  return { kind: "read", sort: unknown.sort, unknown, parts };
}

export function newVariable(): Variable {
  return { kind: "variable", sort: "Int", parts: [] };
}

export function apply(sort: Sort, operator: string, parts: readonly Term[]): Term {
  return { kind: "application", sort, operator, parts };
}

export function isApplication(term: Term, operator: string): boolean {
  return term.kind === "application" && term.operator === operator;
}

export function not(term: Term): Term {
  if (term.kind === "constant") return truth(term !== TRUE);
  return (isApplication(term, "not") ? term.parts[0] : undefined) ?? apply("Bool", "not", [term]);
}

export function and(terms: readonly Term[]): Term {
  return connective("and", TRUE, terms);
}

export function or(terms: readonly Term[]): Term {
  return connective("or", FALSE, terms);
}

function connective(operator: string, neutral: Term, terms: readonly Term[]): Term {
  const parts = terms.filter((term) => term !== neutral);
  if (parts.includes(not(neutral))) return not(neutral);
  return parts.length > 1 ? apply("Bool", operator, parts) : (parts[0] ?? neutral);
}

export function implies(condition: Term, consequence: Term): Term {
  return or([not(condition), consequence]);
}

export function choose(condition: Term, then: Term, otherwise: Term): Term {
  if (condition === TRUE || then === otherwise) return then;
  return condition === FALSE ? otherwise : apply(then.sort, "ite", [condition, then, otherwise]);
}

export function equal(left: Term, right: Term): Term {
  if (left.kind !== "constant" || right.kind !== "constant") return apply("Bool", "=", [left, right]);
  const [a, b] = [left.value, right.value];
  if (typeof a !== "object" || typeof b !== "object") return truth(a === b);
  return truth(a.numerator === b.numerator && a.denominator === b.denominator);
}

export function less(left: Term, right: Term): Term {
  const [a, b] = [integerOf(left), integerOf(right)];
  return a === null || b === null ? apply("Bool", "<", [left, right]) : truth(a < b);
}

export function integerOf(term: Term): bigint | null {
  return term.kind === "constant" && typeof term.value === "bigint" ? term.value : null;
}

/** Clamps a term to the bounds. A range stated this way needs no assumption, even under a quantifier. */
export function clamp(term: Term, lower: bigint, upper: bigint | null): Term {
  if (upper !== null && upper <= lower) return integer(lower);
  const capped = upper === null ? term : choose(less(integer(upper), term), integer(upper), term);
  const clamped = choose(less(term, integer(lower)), integer(lower), capped);
  return clamped.kind === "application" ? { ...clamped, bounds: { lower, upper } } : clamped;
}

export function every(variable: Variable, count: Term, upperBound: bigint | null, body: Term): Term {
  return body === TRUE ? TRUE : { kind: "every", sort: "Bool", variable, upperBound, parts: [count, body] };
}

/** Binds the variable to the value inside the body, like SMT-LIB's `let`. */
export function rebind(variable: Variable, value: Term, body: Term): Term {
  return body.kind === "constant" ? body : { kind: "rebinding", sort: body.sort, variable, parts: [value, body] };
}

/** Lists each subterm once, in post-order. The walk is iterative because a check may be thousands of operators deep. */
export function postOrder(roots: readonly Term[], partsOf = (term: Term): readonly Term[] => term.parts): Term[] {
  const order: Term[] = [];
  const seen = new Set<Term>();
  const stack: { term: Term | null; parts: readonly Term[]; next: number }[] = [{ term: null, parts: roots, next: 0 }];
  for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
    const part = top.parts[top.next++];
    if (part === undefined) {
      if (top.term !== null) order.push(top.term);
      stack.pop();
    } else if (!seen.has(part)) {
      seen.add(part);
      stack.push({ term: part, parts: partsOf(part), next: 0 });
    }
  }
  return order;
}
