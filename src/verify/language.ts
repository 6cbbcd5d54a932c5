// Sets of texts, as the solver's regular expressions.

import type { CharacterSet, Repeat } from "../pattern/pattern.ts";
import type { Term } from "./term.ts";
import { apply } from "./term.ts";

// Z3 would turn a literal beside a plain `re.all` into an equation between strings, and solve that slowly.
export const ANYTHING = regex("re.++", regex("re.*", regex('(re.range "\\u{0}" "\\u{2fffe}")')), regex("re.all"));
// Likewise it would turn a repeated `re.allchar` into a length.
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

export function repetition(body: Term, { least, most }: Repeat): Term {
  if (most === 0) return EMPTY;
  if (most !== null) return regex(`(_ re.loop ${least} ${most})`, body);
  if (least <= 1) return regex(least === 0 ? "re.*" : "re.+", body);
  return concatenation([regex(`(_ re.loop ${least} ${least})`, body), regex("re.*", body)]);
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
  return concatenation([regex(`(_ re.loop ${length} ${length})`, DISGUISED_CHARACTER), regex("re.all")]);
}
