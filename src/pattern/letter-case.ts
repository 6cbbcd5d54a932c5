import type { CharacterSet, Range } from "./pattern.ts";
import { pairs, union } from "./sets.ts";
import unicode from "./unicode.json" with { type: "json" };

interface Letters {
  readonly lower: ReadonlyMap<number, number>;
  /** Maps each letter to its case class: the letters that equal it when case is ignored, itself included. */
  readonly caseClassOf: ReadonlyMap<number, readonly number[]>;
  /** Lists each case class once. */
  readonly caseClasses: readonly (readonly number[])[];
}

const ASCII_CAPITALS = Array.from({ length: 26 }, (_, index) => [0x41 + index, 0x61 + index] as const);

let asciiLetters: Letters | undefined;
let unicodeLetters: Letters | undefined;

export function lowerCase(code: number, ascii: boolean): number {
  return letters(ascii).lower.get(code) ?? code;
}

export function inEitherCase(range: Range, ascii: boolean): CharacterSet {
  const { caseClassOf, caseClasses } = letters(ascii);
  const [first, last] = range;
  const isInside = (code: number): boolean => code >= first && code <= last;
  const partlyInside =
    first === last
      ? [caseClassOf.get(first) ?? []]
      : caseClasses.filter((each) => each.some(isInside) && !each.every(isInside));
  return union([range, ...partlyInside.flat().map((code): Range => [code, code])]);
}

/**
 * Past U+FFFF Python ignores case in ways that depend on how it optimises the pattern: `(?i)𐐀` matches `𐐀`, but
 * `(?i)𐐀|x` does not. The difference cannot show in a range that holds both cases of each such letter in it, provided
 * that the range takes in all, or none, of the letters from `µ` (the first whose capital is far away) to U+FFFF.
 */
export function ignoresCaseReliably([first, last]: Range): boolean {
  if (last <= 0xffff) return true;
  if (first > 0xb5 && first <= 0xffff) return false;
  return inEitherCase([Math.max(first, 0x10000), last], false).every(([low, high]) => low >= first && high <= last);
}

function letters(ascii: boolean): Letters {
  return ascii
    ? (asciiLetters ??= indexLetters(ASCII_CAPITALS, []))
    : (unicodeLetters ??= indexLetters(pairs(unicode.lowerCase), unicode.variants));
}

function indexLetters(capitals: readonly (readonly [number, number])[], variants: readonly number[][]): Letters {
  const caseClassOf = new Map<number, number[]>();
  for (const smallLetters of variants) {
    const caseClass = [...smallLetters];
    for (const small of smallLetters) caseClassOf.set(small, caseClass);
  }
  for (const [capital, small] of capitals) {
    const caseClass = caseClassOf.get(small) ?? [small];
    caseClass.push(capital);
    caseClassOf.set(small, caseClass).set(capital, caseClass);
  }
  return { lower: new Map(capitals), caseClassOf, caseClasses: [...new Set(caseClassOf.values())] };
}
