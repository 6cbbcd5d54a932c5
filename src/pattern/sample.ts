// Makes up a text that a pattern is likely to match. Assertions are followed only roughly, so the caller has to test it.

import type { CharacterSet, Pattern, Repeat } from "./pattern.ts";
import type { Random } from "./random.ts";
import { category, contains } from "./sets.ts";

// A pattern can demand billions of repetitions. The sample ends after this many parts, and then does not match.
const MAX_PARTS = 20_000;
// Up to this bound, a repeat is sometimes taken as often as it allows.
const MAX_FULL_REPEAT = 64;

/** The printable ASCII characters, those that read best first. */
const READABLE = Array.from(
  "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890 .-_,:;/@#+*=!?%&$()<>[]{}|~^`'\"\\",
  (character) => character.charCodeAt(0),
);
const readableBySet = new WeakMap<CharacterSet, readonly number[]>();

/** Without a source of random choices, the sample takes the first option and the fewest repetitions everywhere. */
export function sampleOf(whole: Pattern, random?: Random): string {
  const groups = new Map<number, string>();
  let text = "";
  let parts = 0;
  let isAtBoundary = false;

  const append = (more: string): void => {
    if (more === "") return;
    text += isAtBoundary && isWord(text.at(-1)) && isWord(more[0]) ? ` ${more}` : more;
    isAtBoundary = false;
  };
  const visit = (pattern: Pattern): void => {
    parts++;
    switch (pattern.kind) {
      case "characters":
        append(characterOf(pattern.set, random));
        return;
      case "sequence":
        pattern.items.forEach(visit);
        return;
      case "choice":
        for (const option of random ? [random.pick(pattern.options)] : pattern.options.slice(0, 1)) visit(option);
        return;
      case "repeat":
        for (let left = countOf(pattern, random); left > 0 && parts < MAX_PARTS; left--) visit(pattern.body);
        return;
      case "group": {
        const start = text.length;
        visit(pattern.body);
        groups.set(pattern.index, text.slice(start));
        return;
      }
      case "atomic":
        visit(pattern.body);
        return;
      case "backreference":
        if (text.length < MAX_PARTS) append(groups.get(pattern.index) ?? "");
        return;
      case "if-group":
        visit(groups.has(pattern.index) ? pattern.yes : pattern.no);
        return;
      case "word-boundary":
        isAtBoundary = !pattern.negated;
        return;
      case "lookaround":
        // What a lookahead asks for is often also allowed by the rest of the pattern, as in `(?=.*\d).+`.
        if (!pattern.negated && pattern.behind === 0 && random?.chance(0.7)) visit(pattern.body);
        return;
      case "anchor":
        return;
    }
  };
  visit(whole);
  return text;
}

function countOf({ min, max }: Repeat, random: Random | undefined): number {
  if (random === undefined) return min;
  if (max !== null && max <= MAX_FULL_REPEAT && random.chance(0.2)) return max;
  return Math.min(min + random.pick([0, 0, 0, 1, 1, 2, 5]), max ?? Infinity);
}

function characterOf(set: CharacterSet, random: Random | undefined): string {
  const readable = readableBySet.get(set) ?? READABLE.filter((code) => contains(set, code));
  readableBySet.set(set, readable);
  const codes = readable.length > 0 ? readable : set.map(([first]) => first).filter((code) => !isSurrogate(code));
  const code = codes.length > 0 && random?.chance(0.4) ? random.pick(codes) : codes[0];
  return code === undefined ? "" : String.fromCodePoint(code);
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

function isWord(character: string | undefined): boolean {
  return character !== undefined && contains(category("word", false), character.charCodeAt(0));
}
