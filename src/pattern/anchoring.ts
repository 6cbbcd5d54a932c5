// `matches` ties a pattern to the start of the text but not to its end. This file tells whether a pattern shows that
// its author knew this, and finds texts for which it matters.

import { compilePattern } from "./match.ts";
import { parsePattern } from "./parse.ts";
import type { Pattern } from "./pattern.ts";
import { Random } from "./random.ts";
import { sampleOf } from "./sample.ts";
import { complement, LINE_FEED, union } from "./sets.ts";

export type Meaning = "contains" | "starts with" | "ends with" | "is";

export interface Surprises {
  /** The pattern matches this text, although it describes only its beginning. */
  readonly accepted: string | undefined;
  /** The pattern does not match this text, although it describes its end. */
  readonly refused: string | undefined;
}

// These limits keep the search for a surprising text from taking noticeable time.
const SAMPLES_TRIED = 20;
const STEPS_PER_MATCH = 20_000;
const LONGEST_SAMPLE = 100;
// The rest of the text must be something that the pattern does not describe too.
const EXTRAS = ["xyz", " xyz", "123", "!"];

/** Lists what the author may have meant, or nothing if the pattern says it. */
export function possibleMeanings(pattern: Pattern): Meaning[] {
  if (isExplicitAt("start", pattern)) return [];
  if (!isExplicitAt("end", pattern)) return ["contains", "starts with", "is"];
  // `[a-z]+$` is a usual way to say "is". A pattern like `\.txt$`, which starts with no letter or digit, is a suffix.
  const random = new Random(0);
  const samples = Array.from({ length: SAMPLES_TRIED }, () => sampleOf(pattern, random));
  const endsInAnchor = isExplicitAt("end", pattern, false);
  return endsInAnchor && samples.every((sample) => /^[^\p{L}\p{N}]/u.test(sample)) ? ["ends with", "is"] : [];
}

/** Tells whether every alternative has an anchor on this side, or a `.*` that stands for any text. */
function isExplicitAt(side: "start" | "end", pattern: Pattern, countsAnyText = true): boolean {
  const isExplicit = (part: Pattern): boolean => isExplicitAt(side, part, countsAnyText);
  switch (pattern.kind) {
    case "anchor":
      return pattern.at.endsWith(side);
    case "repeat":
      if (pattern.max === null && isAnyCharacter(pattern.body)) return countsAnyText;
      return pattern.min > 0 && isExplicit(pattern.body);
    case "choice":
      return pattern.options.every(isExplicit);
    case "group":
    case "atomic":
    case "lookaround":
      return isExplicit(pattern.body);
    case "sequence":
      for (const item of side === "start" ? pattern.items : pattern.items.toReversed()) {
        if (isExplicit(item)) return true;
        if (item.kind !== "lookaround" && item.kind !== "word-boundary") return false;
      }
      return false;
    default:
      return false;
  }
}

/** Tells whether the pattern matches each character, with the possible exception of a line feed. */
function isAnyCharacter(pattern: Pattern): boolean {
  if (pattern.kind === "group") return isAnyCharacter(pattern.body);
  const options = pattern.kind === "choice" ? pattern.options : [pattern];
  const ranges = options.flatMap((option) => (option.kind === "characters" ? option.set : []));
  return complement(union([...ranges, [LINE_FEED, LINE_FEED]])).length === 0;
}

/** Each text that is returned has been tested with the matcher. */
export function surprisesOf(pattern: Pattern): Surprises {
  const matches = compilePattern(pattern, STEPS_PER_MATCH);
  const whole: Pattern = { kind: "sequence", items: [pattern, { kind: "anchor", at: "end" }] };
  const matchesWhole = compilePattern(whole, STEPS_PER_MATCH);
  const random = new Random(0);
  const samples = [sampleOf(pattern), ...Array.from({ length: SAMPLES_TRIED }, () => sampleOf(pattern, random))].filter(
    (sample) => sample.length <= LONGEST_SAMPLE && !/\p{C}/u.test(sample) && matches(sample) === true,
  );
  const longer = samples.flatMap((sample) => EXTRAS.map((extra) => sample + extra));
  const later = samples.flatMap((sample) => EXTRAS.map((extra) => `${extra.trim()} ${sample}`));
  return {
    accepted: longer.find((text) => matches(text) === true && matchesWhole(text) === false),
    refused: later.find((text) => matches(text) === false),
  };
}

/** Rewrites the source of a pattern so that it has the meaning. Returns null if the result is no valid pattern. */
export function respell(source: string, pattern: Pattern, meaning: Meaning): string | null {
  const flags = /^(?:\(\?[aimsux]+\))*/.exec(source)?.[0] ?? "";
  // In `^a|b$`, each anchor binds only one alternative, so both are taken off and put back around the whole.
  let body = source.slice(flags.length).replace(/^\^|(?<!\\)((?:\\\\)*)(?:\$|\\Z)$/g, "$1");
  // In verbose mode, a comment would swallow whatever is added to its line.
  const lineEnd = flags.includes("x") && body.includes("#") ? "\n" : "";
  if (pattern.kind === "choice") body = `(?:${body}${lineEnd})`;

  // The flag `s` lets `.*` pass line breaks. It must not change what a dot of the pattern itself matches.
  const anyText = flags.includes("s") ? ".*" : body.replace(/\\./g, "").includes(".") ? "(?s:.*)" : "(?s).*";
  const before = meaning === "contains" || meaning === "ends with" ? anyText : "^";
  const after = meaning === "ends with" || meaning === "is" ? lineEnd + (flags.includes("m") ? "\\Z" : "$") : "";
  const spelling = flags + before + body + after;
  return "pattern" in parsePattern(spelling) ? spelling : null;
}
