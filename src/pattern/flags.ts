import type { CharacterFlags } from "./characters.ts";
import type { Reader } from "./reader.ts";

export interface Flags extends CharacterFlags {
  readonly dotMatchesAll: boolean;
  readonly multiline: boolean;
  readonly verbose: boolean;
}

export const NO_FLAGS: Flags = {
  ascii: false,
  ignoreCase: false,
  dotMatchesAll: false,
  multiline: false,
  verbose: false,
};

/** A flag change holds the letters before and after the dash in `(?on-off:`. */
export interface FlagChange {
  readonly on: string;
  readonly off: string;
}

/** Reads the flag letters between `(?` and the `:` or `)`. */
export function readFlagChange(reader: Reader, opening: number): FlagChange {
  const on = reader.takeWhile(/[aimsux]/);
  const hasOff = reader.take("-");
  const off = reader.takeWhile(/[imsx]/);
  const complete = hasOff ? off !== "" && reader.peek() === ":" : reader.peek() === ":" || reader.peek() === ")";
  if (!complete || on + off === "") {
    reader.next();
    reader.fail(opening, `${reader.since(opening)} starts no kind of group; flags are written (?aimsux) or (?i-s:...)`);
  }
  if (Array.from(off).some((letter) => on.includes(letter))) reader.fail(opening, "a flag is turned both on and off");
  return { on, off };
}

export function changeFlags(reader: Reader, opening: number, flags: Flags, { on, off }: FlagChange): Flags {
  if (on.includes("a") && on.includes("u")) reader.fail(opening, "the flags a and u exclude each other");
  const flag = (letter: string, before: boolean): boolean => on.includes(letter) || (before && !off.includes(letter));
  return {
    ascii: flag("a", flags.ascii) && !on.includes("u"),
    ignoreCase: flag("i", flags.ignoreCase),
    dotMatchesAll: flag("s", flags.dotMatchesAll),
    multiline: flag("m", flags.multiline),
    verbose: flag("x", flags.verbose),
  };
}
