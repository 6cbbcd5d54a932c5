// Reads a solution, and on the way makes each value as small as a few more checks can. A value that has been read
// is asserted, so later checks cannot change it.

import { regexOf } from "../verify/smt/alphabet.ts";
import { applied, numeral } from "../verify/smt/encode.ts";
import type { Values, Wanted, WantedUnknown } from "../verify/smt/query.ts";
import { entryName } from "../verify/smt/query.ts";
import type { ValueSort } from "../verify/smt/term.ts";
import { LIMITS } from "./limits.ts";
import type { Session } from "./z3.ts";

/** A preference is a constraint that would make a value easier to read, and is dropped if it cannot be met. */
interface Preference {
  readonly isMet: (value: string) => boolean;
  readonly assertion: (term: string) => string;
}

const BOUNDS = [0n, 1n, 4n, 16n, 128n, 1024n, 16_384n];
const SCALES = [1n, 10n, 1000n, 10n ** 6n, 10n ** 15n];

/** Reads the requested values of a solution. Returns null if some value is irrational, or there are too many. */
export function smallValues(session: Session, wanted: Wanted): Values | null {
  const reader = new SolutionReader(session, wanted);
  const objects = new Set(wanted.objects.map(BigInt));
  const readAll = (object: bigint | null): boolean => {
    for (const unknown of wanted.unknowns.filter(({ byObject }) => byObject === (object !== null))) {
      const owner = object === null ? [] : [object];
      const count = reader.countOf(unknown, owner);
      if (count + BigInt(reader.values.size) > LIMITS.values) return false;
      for (let index = 0n; index < count; index++) {
        const value = reader.read(unknown.number, unknown.extent === null ? owner : [...owner, index], unknown.sort);
        if (value === null) return false;
        if (unknown.sort === "Object" && objects.size < LIMITS.objects) objects.add(BigInt(value));
      }
    }
    return true;
  };
  if (!readAll(null)) return null;
  for (const object of objects) if (!readAll(object)) return null;
  return Object.fromEntries(reader.values);
}

class SolutionReader {
  readonly values = new Map<string, string>();
  readonly #session: Session;
  readonly #preferences: Readonly<Record<ValueSort, readonly Preference[]>>;
  readonly #reals: readonly string[];
  #pending: string[] = [];
  #tries: number = LIMITS.shrinkTries;

  constructor(session: Session, { unknowns, printable }: Wanted) {
    this.#session = session;
    this.#preferences = preferences(printable);
    const reals = unknowns.filter(({ sort, byObject, extent }) => sort === "Real" && !byObject && extent === null);
    this.#reals = reals.map(({ number }) => `u${number}`);
    session.adoptModel(() => true);
    // The reals are made finite decimals all together: with x fixed at 1 first, 3 * y == x has no decimal solution.
    for (const scale of SCALES) {
      if (this.#areRealsWritable()) break;
      this.#attempt(`(and ${this.#reals.map((name) => `(is_int (* ${scale}.0 ${name}))`).join(" ")})`);
    }
  }

  countOf({ extent }: WantedUnknown, owner: readonly bigint[]): bigint {
    if (extent === null) return 1n;
    const length = BigInt((extent.length === null ? null : this.read(extent.length, owner, "Int")) ?? 0);
    const capped = extent.upper !== null && length > BigInt(extent.upper) ? BigInt(extent.upper) : length;
    return capped < BigInt(extent.lower) ? BigInt(extent.lower) : capped;
  }

  read(number: number, args: readonly bigint[], sort: ValueSort): string | null {
    const entry = entryName(number, args);
    const known = this.values.get(entry);
    if (known !== undefined) return known;
    const term = applied(
      `u${number}`,
      args.map((arg) => numeral(arg, "")),
    );
    let value = this.#session.valueOf(`u${number}`, args, sort);
    for (const { isMet, assertion } of this.#preferences[sort]) {
      if (value !== null && isMet(value)) break;
      if (!this.#attempt(assertion(term))) continue;
      value = this.#session.valueOf(`u${number}`, args, sort);
      break;
    }
    if (value === null) return null;
    this.values.set(entry, value);
    this.#pending.push(`(assert (= ${term} ${literalOf(value, sort)}))`);
    return value;
  }

  #attempt(assertion: string): boolean {
    if (this.#tries === 0) return false;
    this.#tries--;
    const [session, wereWritable] = [this.#session, this.#areRealsWritable()];
    session.add(this.#pending.join(""));
    this.#pending = [];
    session.push();
    session.add(`(assert ${assertion})`);
    const isBetter =
      session.check(LIMITS.shrinkSteps) === "sat" &&
      session.adoptModel(() => !wereWritable || this.#areRealsWritable());
    if (!isBetter) session.pop();
    return isBetter;
  }

  #areRealsWritable(): boolean {
    return this.#reals.every((name) => {
      const value = this.#session.valueOf(name, [], "Real");
      return value !== null && isWritable(value);
    });
  }
}

/** Lists the preferences for each sort, from the most readable to the least. */
function preferences(printable: Wanted["printable"]): Record<ValueSort, Preference[]> {
  const atMost = (bound: bigint, suffix: "" | ".0"): Preference => ({
    isMet: (value) => /^-?\d+$/.test(value) && BigInt(value.replace("-", "")) <= bound,
    assertion: (term) => {
      const range = `(<= ${numeral(-bound, suffix)} ${term} ${bound}${suffix})`;
      return suffix === "" ? range : `(and (is_int ${term}) ${range})`;
    },
  });
  const scaled = (scale: bigint): Preference => ({
    isMet: (value) => scale % fractionOf(value)[1] === 0n,
    assertion: (term) => `(is_int (* ${scale}.0 ${term}))`,
  });
  const isPrintable = (code: number): boolean => printable.some(([first, last]) => first <= code && code <= last);
  const legible: Preference = {
    isMet: (value) => codesOf(value).every(isPrintable),
    assertion: (term) => `(str.in_re ${term} (re.* ${regexOf(printable)}))`,
  };
  return {
    Bool: [{ isMet: (value) => value === "0", assertion: (term) => `(not ${term})` }],
    Int: BOUNDS.map((bound) => atMost(bound, "")),
    Real: [atMost(0n, ".0"), atMost(16n, ".0"), ...SCALES.map(scaled)],
    String: [legible],
    Object: [],
  };
}

function fractionOf(value: string): [numerator: bigint, denominator: bigint] {
  const [numerator = "0", denominator = "1"] = value.split("/");
  return [BigInt(numerator), BigInt(denominator)];
}

function isWritable(value: string): boolean {
  const [, denominator] = fractionOf(value);
  return 10n ** BigInt(denominator.toString(2).length) % denominator === 0n;
}

function codesOf(value: string): number[] {
  return value === "" ? [] : value.split(",").map(Number);
}

function literalOf(value: string, sort: ValueSort): string {
  if (sort === "Bool") return String(value === "1");
  if (sort === "String")
    return `"${codesOf(value)
      .map((code) => `\\u{${code.toString(16)}}`)
      .join("")}"`;
  const [numerator, denominator] = fractionOf(value);
  return sort === "Real" ? `(/ ${numeral(numerator, ".0")} ${denominator}.0)` : numeral(numerator, "");
}
