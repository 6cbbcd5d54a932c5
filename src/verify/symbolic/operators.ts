// Translates TRLC's operators on numbers and strings into terms.

import type { ArithmeticStep } from "../../model/expression.ts";
import { decimal } from "../../model/value.ts";
import { ANYTHING, concatenation, regex } from "../smt/language.ts";
import type { Term } from "../smt/term.ts";
import {
  ZERO,
  apply,
  choose,
  constant,
  equal,
  postOrder,
  integer,
  integerOf,
  isApplication,
  less,
  read,
} from "../smt/term.ts";

// Z3 expands a power before it counts any steps. Above this exponent, Z3 is told only the sign of the result.
const MAX_EXACT_EXPONENT = 64n;

export function zeroLike(term: Term): Term {
  return numberLike(term, 0n);
}

function numberLike(term: Term, value: bigint): Term {
  return term.sort === "Real" ? constant("Real", decimal(value, 1n)) : integer(value);
}

export function negate(term: Term): Term {
  const value = integerOf(term);
  return value === null ? apply(term.sort, "-", [term]) : integer(-value);
}

export function absolute(term: Term): Term {
  return choose(less(term, zeroLike(term)), negate(term), term);
}

/** Integer division rounds down and a remainder has the sign of the dividend. In SMT-LIB neither is so. */
export function calculate(operator: ArithmeticStep["operator"], left: Term, right: Term): Term {
  if (operator === "%") {
    const remainder = apply("Int", "mod", [absolute(left), right]);
    return choose(less(left, ZERO), negate(remainder), remainder);
  }
  if (operator === "/" && left.sort === "Int") {
    return apply("Int", "div", [choose(less(right, ZERO), negate(left), left), absolute(right)]);
  }
  return apply(left.sort, operator, [left, right]);
}

export function power(base: Term, times: bigint): Term {
  const one = numberLike(base, 1n);
  if (times > MAX_EXACT_EXPONENT && postOrder([base]).some((term) => term.kind === "read")) {
    const zero = zeroLike(base);
    const sort = base.sort === "Real" ? "Real" : "Int";
    const some = read({ path: `${sort} ** ${times}`, sort, extent: null }, [absolute(base)]);
    const size = choose(less(zero, some), some, one);
    const signed = times % 2n === 0n ? size : choose(less(base, zero), negate(size), size);
    return choose(equal(base, zero), zero, signed);
  }
  if (times <= 1n) return times === 0n ? one : base;
  const half = power(base, times / 2n);
  return apply(base.sort, "*", times % 2n === 0n ? [half, half] : [half, half, base]);
}

export function toDecimal(term: Term): Term {
  return term.sort === "Real" ? term : apply("Real", "to_real", [term]);
}

/** Rounds to the nearest integer, and halves away from zero. */
export function toInteger(term: Term): Term {
  if (term.sort === "Int") return term;
  const size = apply("Int", "to_int", [calculate("+", absolute(term), constant("Real", decimal(1n, 2n)))]);
  return choose(less(term, zeroLike(term)), negate(size), size);
}

/** Reduces a length to those of the unknown strings, so that a query about lengths alone needs no theory of strings. */
export function lengthOf(text: Term): Term {
  if (text.kind === "constant" && typeof text.value === "string") return integer(Array.from(text.value).length);
  if (text.kind === "read") return { kind: "length", sort: "Int", parts: [text] };
  const lengths = text.parts.map((part) => (part.sort === "String" ? lengthOf(part) : part));
  return apply("Int", isApplication(text, "ite") ? "ite" : "+", lengths);
}

export function includes(where: "start" | "end" | "anywhere", whole: Term, part: Term): Term {
  if (part.kind === "constant") {
    const [before, after] = [where === "start" ? [] : [ANYTHING], where === "end" ? [] : [ANYTHING]];
    return apply("Bool", "str.in_re", [whole, concatenation([...before, regex("str.to_re", part), ...after])]);
  }
  if (where === "anywhere") return apply("Bool", "str.contains", [whole, part]);
  return apply("Bool", where === "start" ? "str.prefixof" : "str.suffixof", [part, whole]);
}
