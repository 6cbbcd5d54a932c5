// Maps Unicode characters to Z3's character codes. Z3 knows no character above U+2FFFF, and is slow on a class of
// hundreds of ranges such as `\w`. But a query can tell two characters apart only if one of its literals or sets does.
// So the characters are sorted into the classes that it can tell apart, and each class gets one run of Z3's codes.

import type { CharacterSet, Range } from "../../pattern/pattern.ts";

const CODES = 0x30000;
const END_OF_UNICODE = 0x110000;
const SURROGATES: Range = [0xd800, 0xdfff];

// Examples use the members of a class in this order. Square brackets would be markup.
const PREFERRED: readonly Range[] = [
  [0x61, 0x7a],
  [0x41, 0x5a],
  [0x30, 0x39],
  [0x23, 0x26],
  [0x28, 0x2f],
  [0x3a, 0x40],
  [0xc0, 0x24f],
  [0x20, 0x7e],
  [0xa1, END_OF_UNICODE - 1],
];

interface CharacterClass {
  readonly members: Range[];
  /** Lists the indexes of the sets that contain this class. */
  readonly sets: readonly number[];
  size: number;
}

export class Alphabet {
  readonly #classes: readonly (CharacterClass & { readonly codes: Range })[];
  readonly #sets: readonly CharacterSet[];
  readonly #literalCodes = new Map<number, number>();

  constructor(literals: readonly string[], sets: readonly CharacterSet[]) {
    const points = [...new Set(literals.flatMap(codePoints))];
    this.#sets = sets;
    const classes = partition([...sets, ...points.map((point): CharacterSet => [[point, point]])]);
    classes.sort((one, other) => one.size - other.size);
    let next = 0;
    this.#classes = classes.map((each, index) => {
      const share = Math.floor((CODES - next) / (classes.length - index));
      const first = next;
      next += index === classes.length - 1 ? share : Math.min(each.size, share);
      if (each.size === 1) this.#literalCodes.set(each.members[0]?.[0] ?? 0, first);
      return { ...each, codes: [first, next - 1] };
    });
  }

  get printable(): Range[] {
    return this.#codesWhere(({ members }) => members.some(([, last]) => last >= 0x20));
  }

  literal(text: string): string {
    return `"${codePoints(text)
      .map((point) => escaped(this.#literalCodes.get(point) ?? 0))
      .join("")}"`;
  }

  set(set: CharacterSet): string {
    const index = this.#sets.indexOf(set);
    return regexOf(this.#codesWhere(({ sets }) => sets.includes(index)));
  }

  /** Returns a decoder that maps each new code to the most readable unused member of its class. */
  decoder(): (codes: readonly number[]) => string {
    const chosen = new Map<number, string>();
    const supplies = this.#classes.map(({ members }) => membersInOrder(members));
    const decode = (code: number): string => {
      const supply = supplies[this.#classes.findIndex(({ codes: [, last] }) => code <= last)];
      const character = chosen.get(code) ?? String.fromCodePoint(supply?.next().value ?? 0x61);
      chosen.set(code, character);
      return character;
    };
    return (codes) => codes.map(decode).join("");
  }

  #codesWhere(test: (each: CharacterClass) => boolean): Range[] {
    const ranges: [number, number][] = [];
    for (const { codes } of this.#classes.filter(test)) {
      const previous = ranges.at(-1);
      if (previous?.[1] === codes[0] - 1) previous[1] = codes[1];
      else ranges.push([...codes]);
    }
    return ranges;
  }
}

/** Returns the SMT-LIB expression for one character out of these codes. */
export function regexOf(ranges: readonly Range[]): string {
  const parts = ranges.map(([first, last]) => `(re.range "${escaped(first)}" "${escaped(last)}")`);
  return parts.length > 1 ? `(re.union ${parts.join(" ")})` : (parts[0] ?? "re.none");
}

function escaped(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

function codePoints(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

function partition(sets: readonly CharacterSet[]): CharacterClass[] {
  const toggles = new Map<number, number[]>(
    [0, SURROGATES[0], SURROGATES[1] + 1, END_OF_UNICODE].map((at) => [at, []]),
  );
  sets.forEach((set, index) => {
    for (const at of set.flatMap(([first, last]) => [first, last + 1]))
      toggles.set(at, [...(toggles.get(at) ?? []), index]);
  });
  const edges = [...toggles.keys()].sort((one, other) => one - other);
  const classes = new Map<string, CharacterClass>();
  const inside = new Set<number>();
  edges.forEach((first, edge) => {
    for (const index of toggles.get(first) ?? []) if (!inside.delete(index)) inside.add(index);
    const end = edges[edge + 1];
    if (end === undefined || (first >= SURROGATES[0] && first <= SURROGATES[1])) return;
    const holders = [...inside].sort((one, other) => one - other);
    const found = classes.get(holders.join()) ?? { members: [], sets: holders, size: 0 };
    found.members.push([first, end - 1]);
    found.size += end - first;
    classes.set(holders.join(), found);
  });
  return [...classes.values()];
}

function* membersInOrder(members: readonly Range[]): Generator<number, undefined> {
  const used = new Set<number>();
  for (const [from, to] of [...PREFERRED, [0, 0xa0] as const]) {
    for (const [first, last] of members) {
      for (let point = Math.max(first, from); point <= Math.min(last, to); point++) {
        if (!used.has(point)) yield point;
        used.add(point);
      }
    }
  }
  return undefined;
}
