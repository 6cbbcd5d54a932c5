import type { CharacterSet, Range } from "./pattern.ts";
// Node's own tables follow a Unicode version that changes with its release, and the result of a match must not.
import unicode from "./unicode.json" with { type: "json" };

export const LAST_CODE_POINT = 0x10ffff;
export const LINE_FEED = 0x0a;

export type Category = "digit" | "space" | "word";

const ASCII_CATEGORIES: Record<Category, CharacterSet> = {
  digit: pairs([0x30, 0x39]),
  space: pairs([0x09, 0x0d, 0x20, 0x20]),
  word: pairs([0x30, 0x39, 0x41, 0x5a, 0x5f, 0x5f, 0x61, 0x7a]),
};
const unicodeCategories: Partial<Record<Category, CharacterSet>> = {};
const negatedUnicodeCategories: Partial<Record<Category, CharacterSet>> = {};

export function category(name: Category, ascii: boolean): CharacterSet {
  return ascii ? ASCII_CATEGORIES[name] : (unicodeCategories[name] ??= pairs(unicode[name]));
}

/** Returns the complement of a category. The Unicode one is cached, so that a pattern full of `\W` shares it. */
export function negatedCategory(name: Category, ascii: boolean): CharacterSet {
  return ascii
    ? complement(ASCII_CATEGORIES[name])
    : (negatedUnicodeCategories[name] ??= complement(category(name, false)));
}

export function union(ranges: readonly Range[]): CharacterSet {
  const merged: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (!previous || range[0] > previous[1] + 1) merged.push(range);
    else if (range[1] > previous[1]) merged[merged.length - 1] = [previous[0], range[1]];
  }
  return merged;
}

export function complement(set: CharacterSet): CharacterSet {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

export function contains(set: CharacterSet, code: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const range = set[middle];
    if (!range || code < range[0]) high = middle;
    else if (code > range[1]) low = middle + 1;
    else return true;
  }
  return false;
}

/** Reads a flat list two numbers at a time. */
export function pairs(numbers: readonly number[]): readonly (readonly [number, number])[] {
  return numbers.flatMap((second, index) => (index % 2 === 1 ? [[numbers[index - 1] ?? 0, second] as const] : []));
}
