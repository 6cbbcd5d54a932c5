// Translates a call of `matches` into an SMT-LIB regular expression.
//
// A pattern is translated from its end to its start, into the language of the text that remains. That turns a lookahead
// or an anchor at the end into an intersection. What lies to the left is passed along as the kind of the last
// character, which settles `^` and `\b`.

import { compilePattern } from "../../pattern/match.ts";
import { parsePattern } from "../../pattern/parse.ts";
import type { Anchor, Lookaround, Pattern, Repeat, WordBoundary } from "../../pattern/pattern.ts";
import {
  ANYTHING,
  ANY_CHARACTER,
  EMPTY,
  NOTHING,
  characters,
  concatenation,
  intersection,
  regex,
  repetition,
  union,
} from "./language.ts";
import type { Term } from "./term.ts";
import { and, apply, read, truth } from "./term.ts";

const PREVIOUS_CHARACTERS = ["start", "line feed", "ASCII word", "other word", "other"] as const;
type PreviousCharacter = (typeof PREVIOUS_CHARACTERS)[number];
/** A continuation gives the language of the remaining text, for each kind of previous character. */
type Continuation = (before: PreviousCharacter) => Term;

// A repeat with an assertion inside is written out, up to this many copies of assertions in one pattern.
const MAX_COPIES = 64;
// Z3 walks through every repetition that a pattern demands.
const MAX_REPEATS = 5000;

const LINE_FEED = characters([[10, 10]]);

export function matches(subject: Term, pattern: Pattern): Term {
  if (subject.kind === "constant" && typeof subject.value === "string") {
    const found = compilePattern(pattern)(subject.value);
    if (found !== null) return truth(found);
  }
  const translation = new Translation();
  const member = apply("Bool", "str.in_re", [subject, translation.whole(pattern)]);
  if (translation.approximations === 0) return member;
  const path = `matches ${JSON.stringify(pattern)}`;
  return and([member, read({ path, sort: "Bool", extent: null }, [subject])]);
}

class Translation {
  /** Counts how often a construct that is not regular was replaced by one that accepts more. */
  approximations = 0;
  #copies = 0;

  /** A lookbehind is exact where all that comes before it is known: it narrows the texts consumed from the start. */
  whole(pattern: Pattern): Term {
    const items = pattern.kind === "sequence" ? pattern.items : [pattern];
    const isBehind = (item: Pattern): item is Lookaround => item.kind === "lookaround" && item.behind > 0;
    const isCaret = (item: Pattern, index: number): boolean =>
      index === 0 && item.kind === "anchor" && item.at === "start";
    const stop = items.findIndex(
      (item, index) => hasAssertion(isBehind(item) ? item.body : item) && !isCaret(item, index),
    );
    const count = items.slice(0, stop < 0 ? undefined : stop).findLastIndex(isBehind) + 1;
    const consumed = items.slice(0, count).reduce((before: Term, item, index) => {
      if (!isBehind(item)) return isCaret(item, index) ? before : concatenation([before, this.#plain(item)]);
      const approximations = this.approximations;
      const ending = concatenation([ANYTHING, this.#plain(item.body)]);
      return this.approximations > approximations
        ? before
        : intersection(before, item.negated ? regex("re.comp", ending) : ending);
    }, EMPTY);
    const rest = this.then({ kind: "sequence", items: items.slice(count) }, () => ANYTHING);
    return (count === 0 ? rest : consuming(consumed, rest))("start");
  }

  then(pattern: Pattern, rest: Continuation): Continuation {
    if (!hasAssertion(pattern)) return consuming(this.#plain(pattern), rest);
    switch (pattern.kind) {
      case "sequence":
        return runsOf(pattern.items).reduceRight((later, item) => this.then(item, later), rest);
      case "choice":
        return either(pattern.options.map((option) => this.then(option, rest)));
      case "group":
        return this.then(pattern.body, rest);
      case "repeat":
        return this.#repeat(pattern, rest);
      case "anchor":
        return memoized((before) => intersection(anchor(pattern, before), rest(before)));
      case "word-boundary":
        return memoized((before) => intersection(boundary(pattern, before), rest(before)));
      case "lookaround":
        return this.#lookaround(pattern, rest);
      default:
        return consuming(this.#plain(pattern), rest);
    }
  }

  #repeat(pattern: Repeat, rest: Continuation): Continuation {
    const { body, min, max } = pattern;
    if (max === null || (this.#copies += max) > MAX_COPIES) return consuming(this.#plain(pattern), rest);
    let later = rest;
    for (let count = max; count > 0; count--) {
      later = count > min ? either([rest, this.then(body, later)]) : this.then(body, later);
    }
    return later;
  }

  #lookaround({ body, negated, behind }: Lookaround, rest: Continuation): Continuation {
    const approximations = this.approximations;
    const ahead = this.then(body, () => ANYTHING);
    // Accepting more inside a negation would accept less of the whole.
    if (behind > 0 || (negated && this.approximations > approximations)) {
      this.approximations++;
      return rest;
    }
    return memoized((before) => intersection(negated ? regex("re.comp", ahead(before)) : ahead(before), rest(before)));
  }

  /** Returns the texts that the pattern can consume, whatever stands around them. */
  #plain(pattern: Pattern): Term {
    const plain = (part: Pattern): Term => this.#plain(part);
    switch (pattern.kind) {
      case "characters":
        return characters(pattern.set);
      case "sequence":
        return concatenation(pattern.items.map(plain));
      case "choice":
        return union(pattern.options.map(plain));
      case "group":
        return plain(pattern.body);
      case "repeat":
        if (pattern.min <= MAX_REPEATS) return repetition(plain(pattern.body), pattern);
        this.approximations++;
        return regex("re.+", plain(pattern.body));
      default:
        this.approximations++;
        if (pattern.kind === "atomic") return plain(pattern.body);
        if (pattern.kind === "if-group") return union([plain(pattern.yes), plain(pattern.no)]);
        return pattern.kind === "backreference" ? ANYTHING : EMPTY;
    }
  }
}

/** Tells whether the pattern looks at text that it does not consume. */
function hasAssertion(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "sequence":
      return pattern.items.some(hasAssertion);
    case "choice":
      return pattern.options.some(hasAssertion);
    case "group":
    case "repeat":
      return hasAssertion(pattern.body);
    default:
      return pattern.kind === "anchor" || pattern.kind === "word-boundary" || pattern.kind === "lookaround";
  }
}

/** Merges neighbouring items without assertions into one sequence. */
function runsOf(items: readonly Pattern[]): Pattern[] {
  const runs: Pattern[] = [];
  let run: Pattern[] | null = null;
  for (const item of items) {
    if (hasAssertion(item)) run = null;
    else if (run === null) runs.push({ kind: "sequence", items: (run = []) });
    (run ?? runs).push(item);
  }
  return runs;
}

function consuming(consumed: Term, rest: Continuation): Continuation {
  const afterSome = PREVIOUS_CHARACTERS.filter((before) => before !== "start");
  const rests = new Set(afterSome.map(rest));
  return memoized((before) => {
    if (rests.size === 1 && rests.has(rest(before))) return concatenation([consumed, rest(before)]);
    const options = [...rests].map((later) => {
      const last =
        rests.size === 1 ? ANY_CHARACTER : union(afterSome.filter((kind) => rest(kind) === later).map(lastCharacter));
      return concatenation([intersection(consumed, concatenation([ANYTHING, last])), later]);
    });
    return union([concatenation([intersection(consumed, EMPTY), rest(before)]), ...options]);
  });
}

function either(options: readonly Continuation[]): Continuation {
  return memoized((before) => union(options.map((option) => option(before))));
}

/**
 * Memoizes a continuation. Equal results become one term, so `consuming` sees when the previous character is
 * irrelevant.
 */
function memoized(rest: Continuation): Continuation {
  const terms: Term[] = [];
  for (const term of PREVIOUS_CHARACTERS.map(rest)) terms.push(terms.find((known) => isSame(known, term, 3)) ?? term);
  return (before) => terms[PREVIOUS_CHARACTERS.indexOf(before)] ?? NOTHING;
}

function isSame(one: Term, other: Term, depth: number): boolean {
  if (one === other) return true;
  if (depth === 0 || one.kind !== "application" || other.kind !== "application") return false;
  const sameParts = (): boolean => one.parts.every((part, at) => isSame(part, other.parts[at] ?? one, depth - 1));
  return one.operator === other.operator && one.parts.length === other.parts.length && sameParts();
}

function anchor({ at }: Anchor, before: PreviousCharacter): Term {
  switch (at) {
    case "start":
      return before === "start" ? ANYTHING : NOTHING;
    case "line-start":
      return before === "start" || before === "line feed" ? ANYTHING : NOTHING;
    case "end":
      return EMPTY;
    case "last-line-end":
      return regex("re.opt", LINE_FEED);
    case "line-end":
      return regex("re.opt", concatenation([LINE_FEED, ANYTHING]));
  }
}

function boundary({ negated, ascii }: WordBoundary, before: PreviousCharacter): Term {
  const wordNext = concatenation([wordCharacter(ascii), ANYTHING]);
  const wordBefore = before === "ASCII word" || (before === "other word" && !ascii);
  if (wordBefore === negated) return wordNext;
  const otherNext = regex("re.comp", wordNext);
  return before === "start" ? intersection(otherNext, regex("re.comp", EMPTY)) : otherNext;
}

function lastCharacter(kind: Exclude<PreviousCharacter, "start">): Term {
  if (kind === "line feed") return LINE_FEED;
  if (kind === "ASCII word") return wordCharacter(true);
  if (kind === "other word") return regex("re.diff", wordCharacter(false), wordCharacter(true));
  return regex("re.diff", ANY_CHARACTER, union([wordCharacter(false), LINE_FEED]));
}

const wordCharacters = new Map<boolean, Term>();

function wordCharacter(ascii: boolean): Term {
  const known = wordCharacters.get(ascii);
  if (known !== undefined) return known;
  const parsed = parsePattern(ascii ? "(?a)\\w" : "\\w");
  let pattern = "pattern" in parsed ? parsed.pattern : undefined;
  if (pattern?.kind === "sequence") pattern = pattern.items[0];
  if (pattern?.kind !== "characters") throw new Error("\\w is not a set of characters");
  const term = characters(pattern.set);
  wordCharacters.set(ascii, term);
  return term;
}
