// Builds regular languages as SMT-LIB regular expressions.

import type { CharacterSet, Repeat } from "../../pattern/pattern.ts";
import type { Term } from "./term.ts";
import { apply } from "./term.ts";

// Z3 would turn a literal beside `re.all` into an equation between strings, and take minutes over a few of those. So
// the set of all strings is written in a form that Z3 does not recognise: split at each U+2FFFF, its highest character.
const LAST = regex('(re.range "\\u{2ffff}" "\\u{2ffff}")');
const OTHERS = regex("re.*", regex('(re.range "\\u{0}" "\\u{2fffe}")'));
export const ANYTHING = regex("re.++", OTHERS, regex("re.*", regex("re.++", LAST, OTHERS)));
// Z3 would turn a repeated `re.allchar` into a slow length constraint, so "any character" is written as a union.
const DISGUISED_CHARACTER = regex('(re.union (re.range "\\u{0}" "a") (re.range "b" "\\u{2ffff}"))');
export const NOTHING = regex("re.none");
export const ANY_CHARACTER = regex("re.allchar");
export const EMPTY = regex("re.opt", NOTHING);

export function regex(operator: string, ...parts: Term[]): Term {
  return apply("RegLan", operator, parts);
}

export function characters(set: CharacterSet): Term {
  return { kind: "characters", sort: "RegLan", set, parts: [] };
}

export function repetition(body: Term, { min, max }: Repeat): Term {
  if (max === 0) return EMPTY;
  if (max !== null) return regex(`(_ re.loop ${min} ${max})`, body);
  if (min <= 1) return regex(min === 0 ? "re.*" : "re.+", body);
  return concatenation([regex(`(_ re.loop ${min} ${min})`, body), regex("re.*", body)]);
}

export function concatenation(parts: readonly Term[]): Term {
  return parts.includes(NOTHING) ? NOTHING : joined("re.++", EMPTY, parts);
}

export function union(parts: readonly Term[]): Term {
  return joined("re.union", NOTHING, parts);
}

export function intersection(one: Term, other: Term): Term {
  return one === NOTHING || other === NOTHING ? NOTHING : joined("re.inter", ANYTHING, [one, other]);
}

function joined(operator: string, neutral: Term, all: readonly Term[]): Term {
  const parts = all.filter((part) => part !== neutral);
  return parts.length > 1 ? apply("RegLan", operator, parts) : (parts[0] ?? neutral);
}

export function atLeast(length: bigint): Term {
  return concatenation([regex(`(_ re.loop ${length} ${length})`, DISGUISED_CHARACTER), ANYTHING]);
}

/** Returns the language of this one string, in a form that Z3 does not turn back into an equation. */
export function exactly(text: Term): Term {
  return regex("re.++", regex("str.to_re", text), regex("re.inter", regex("re.opt", LAST), OTHERS));
}
