// Reads the solver's values back as constants.

import { decimal } from "../../model/value.ts";
import type { Encoding } from "../smt/encode.ts";
import { chosenLength, chosenLengthOf } from "../smt/lengths.ts";
import type { Values } from "../smt/query.ts";
import { entryName } from "../smt/query.ts";
import { TooLarge } from "../symbolic/value.ts";
import type { Term, Unknown } from "../smt/term.ts";
import { constant, integerOf, truth } from "../smt/term.ts";

export interface Solution {
  readonly encoding: Encoding;
  readonly values: Values;
}

/** A completion says how to fill in the values that a solution leaves unconstrained. */
export interface Completion {
  /** Where this returns true, an unconstrained value is set, to 1 or "a". Elsewhere it is unset, 0 or empty. */
  readonly prefersNonZero: (path: string) => boolean;
  /**
   * A string shorter than its chosen length is stretched by repeating `width` characters that end `fromEnd` before its
   * end.
   */
  readonly stretch: { readonly fromEnd: number; readonly width: number };
}

// A longer string would fill many hundred lines of a terminal.
const MAX_STRING_LENGTH = 100_000n;

export function valuesOf(
  solutions: readonly Solution[],
  { prefersNonZero, stretch }: Completion,
): (unknown: Unknown, parts: readonly Term[]) => Term {
  const sources = solutions.map((solution) => ({ ...solution, decode: solution.encoding.alphabet.decoder() }));
  const lookUp = ({ path }: Unknown, parts: readonly Term[]): string | undefined => {
    const args = parts.map((part) => integerOf(part) ?? 0n);
    for (const { encoding, values } of sources) {
      const number = encoding.numbers.get(path);
      if (number !== undefined) return values[entryName(number, args)];
    }
    return undefined;
  };

  const text = (unknown: Unknown, parts: readonly Term[]): string => {
    const source = sources.find(
      ({ encoding: { numbers, lengths } }) => numbers.has(unknown.path) || lengths.chosen.has(unknown.path),
    );
    if (source === undefined) return prefersNonZero(unknown.path) ? "a" : "";
    const codes = lookUp(unknown, parts);
    const characters = Array.from(codes ? source.decode(codes.split(",").map(Number)) : "");
    const [starts, actual] = [source.encoding.lengths.chosen.get(unknown.path), BigInt(characters.length)];
    const choice = BigInt(lookUp(chosenLengthOf(unknown), parts) ?? 0);
    const count = starts === undefined ? 0n : chosenLength(starts, actual, choice) - actual;
    if (count > MAX_STRING_LENGTH) throw new TooLarge();
    if (count <= 0n || actual === 0n) return characters.join("").padEnd(Number(count), "a");
    const end = characters.length - (stretch.fromEnd % characters.length);
    const unit = characters.slice(Math.max(0, end - stretch.width), end);
    characters.splice(end, 0, unit.join("").repeat(Math.ceil(Number(count) / unit.length)));
    return characters.join("");
  };

  return (unknown, parts) => {
    const { sort, path } = unknown;
    if (sort === "String") return constant(sort, text(unknown, parts));
    const value = lookUp(unknown, parts) ?? (prefersNonZero(path) && sort !== "Object" ? "1" : "0");
    if (sort === "Bool") return truth(value === "1");
    const [numerator = "0", denominator = "1"] = value.split("/");
    return constant(sort, sort === "Real" ? decimal(BigInt(numerator), BigInt(denominator)) : BigInt(numerator));
  };
}
