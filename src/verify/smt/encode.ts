// Writes terms as SMT-LIB in normal form: unknowns and variables are numbered in the order in which they appear, and
// equal parts are written once. No text of the user's gets into a query: even a string literal is written as character
// codes.

import type { CharacterSet } from "../../pattern/pattern.ts";
import { Alphabet } from "./alphabet.ts";
import type { Lowering, Strategy } from "./lowering.ts";
import { lowering } from "./lowering.ts";
import type { Query, Wanted } from "./query.ts";
import type { Constant, Read, Sort, Term } from "./term.ts";
import { postOrder } from "./term.ts";

export interface Encoding {
  readonly query: Query;
  /** Maps the path of each unknown to its number in the query. */
  readonly numbers: ReadonlyMap<string, number>;
  readonly alphabet: Alphabet;
  readonly lengths: Lowering["lengths"];
  /** An "unsat" is a proof only if the encoding has every solution of the original terms. */
  readonly losesNoSolution: boolean;
}

/** One node stands for all the terms that are written identically. */
interface SharedNode {
  readonly id: number;
  readonly sort: Sort;
  readonly parts: readonly SharedNode[];
  readonly write: (parts: readonly string[]) => string;
  readonly free: readonly string[];
  readonly isConstant: boolean;
  uses: number;
}

const NO_STRINGS = new Alphabet([], []);

export function encode(terms: readonly Term[], strategy: Strategy, wantsValues: boolean): Encoding {
  const { lower, limits, lengths } = lowering(terms, strategy);
  const order = postOrder([...terms, ...limits].map(lower), (term) => term.parts.map(lower));
  const alphabet = alphabetOf(order);
  const writer = new Writer(alphabet);
  const nodes = new Map<Term, SharedNode>();
  const nodesOf = (parts: readonly Term[]): SharedNode[] => parts.flatMap((part) => nodes.get(lower(part)) ?? []);
  for (const term of order) nodes.set(term, writer.add(term, nodesOf(term.parts)));

  const unbound = new Set(nodesOf(terms).flatMap(({ free }) => free));
  const text = writer.text([
    ...nodesOf(terms),
    ...nodesOf(limits).filter(({ free }) => free.every((name) => unbound.has(name))),
  ]);
  const numbers = new Map([...writer.reads.keys()].map((path, number) => [path, number]));
  const wanted = wantsValues ? wantedOf(order, [...writer.reads.values()], numbers, alphabet) : null;
  return {
    query: { text, isSimple: writer.isSimple, wanted },
    numbers,
    alphabet,
    lengths,
    losesNoSolution: limits.length === 0,
  };
}

class Writer {
  /** Maps the path of each unknown to its first use. */
  readonly reads = new Map<string, Read>();
  isSimple = true;
  readonly #alphabet: Alphabet;
  readonly #nodes = new Map<string, SharedNode>();
  readonly #names = new Map<string | Term, string>();

  constructor(alphabet: Alphabet) {
    this.#alphabet = alphabet;
  }

  add(term: Term, parts: readonly SharedNode[]): SharedNode {
    const write = this.#writerOf(term);
    const key = `${term.sort}${write(parts.map(({ id }) => `#${id}`))}`;
    const known = this.#nodes.get(key);
    if (known !== undefined) return known;
    for (const part of parts) part.uses++;
    const isConstant = term.kind !== "read" && term.kind !== "variable" && parts.every((part) => part.isConstant);
    const node = {
      id: this.#nodes.size,
      sort: term.sort,
      parts,
      write,
      free: this.#freeIn(term, parts),
      isConstant,
      uses: 0,
    };
    this.isSimple &&= term.kind !== "every" && term.sort !== "String" && isLinear(term, parts);
    this.#nodes.set(key, node);
    return node;
  }

  text(asserted: readonly SharedNode[]): string {
    const output = [...this.reads.values()].map(({ parts, sort }, number) => {
      return `(declare-fun u${number} (${parts.map((part) => sortName(part.sort)).join(" ")}) ${sortName(sort)})`;
    });
    for (const name of new Set(asserted.flatMap(({ free }) => free))) output.push(`(declare-fun ${name} () Int)`);
    for (const node of asserted) node.uses++;
    const texts: string[] = [];
    for (const { id, sort, parts, write, free, uses } of this.#nodes.values()) {
      const text = write(parts.map((part) => texts[part.id] ?? ""));
      const isShared = uses > 1 && parts.length > 0;
      const parameters = free.map((name) => `(${name} Int)`).join(" ");
      if (isShared) output.push(`(define-fun t${id} (${parameters}) ${sortName(sort)} ${text})`);
      texts[id] = isShared ? applied(`t${id}`, free) : text;
    }
    return [...output, ...asserted.map(({ id }) => `(assert ${texts[id] ?? ""})`)].join("\n");
  }

  #writerOf(term: Term): SharedNode["write"] {
    switch (term.kind) {
      case "constant":
        return () => this.#constant(term.value);
      case "characters":
        return () => this.#alphabet.set(term.set);
      case "variable":
        return () => this.#variable(term);
      case "read": {
        const { path } = term.unknown;
        const name = this.#names.get(path) ?? `u${this.reads.size}`;
        if (!this.reads.has(path)) this.reads.set(path, term);
        this.#names.set(path, name);
        return (parts) => applied(name, parts);
      }
      case "application":
        return (parts) => applied(term.operator, parts);
      case "every": {
        const name = this.#variable(term.variable);
        return ([count = "", body = ""]) =>
          `(forall ((${name} Int)) (=> (and (<= 0 ${name}) (< ${name} ${count})) ${body}))`;
      }
      case "rebinding": {
        const name = this.#variable(term.variable);
        return ([value = "", body = ""]) => `(let ((${name} ${value})) ${body})`;
      }
      case "length":
        throw new Error("a length was not lowered");
    }
  }

  #variable(variable: Term): string {
    const name = this.#names.get(variable) ?? `i${this.#names.size - this.reads.size}`;
    this.#names.set(variable, name);
    return name;
  }

  #freeIn(term: Term, parts: readonly SharedNode[]): string[] {
    if (term.kind === "variable") return [this.#variable(term)];
    const bound = term.kind === "every" || term.kind === "rebinding" ? this.#variable(term.variable) : null;
    return [...new Set(parts.flatMap(({ free }, at) => (at === 0 ? free : free.filter((name) => name !== bound))))];
  }

  #constant(value: Constant["value"]): string {
    if (typeof value === "boolean") return String(value);
    if (typeof value === "string") return this.#alphabet.literal(value);
    if (typeof value === "bigint") return numeral(value, "");
    const numerator = numeral(value.numerator, ".0");
    return value.denominator === 1n ? numerator : `(/ ${numerator} ${value.denominator}.0)`;
  }
}

export function numeral(value: bigint, suffix: "" | ".0"): string {
  return value < 0n ? `(- ${-value}${suffix})` : `${value}${suffix}`;
}

export function applied(operator: string, parts: readonly string[]): string {
  return parts.length === 0 ? operator : `(${operator}${parts.reduce((text, part) => `${text} ${part}`, "")})`;
}

function sortName(sort: Sort): string {
  return sort === "Object" ? "Int" : sort;
}

function isLinear(term: Term, parts: readonly SharedNode[]): boolean {
  if (term.kind !== "application") return true;
  if (term.operator === "*") return parts.filter((part) => !part.isConstant).length < 2;
  return !["div", "mod", "/"].includes(term.operator) || parts[1]?.isConstant === true;
}

function alphabetOf(terms: readonly Term[]): Alphabet {
  const literals: string[] = [];
  const sets = new Set<CharacterSet>();
  for (const term of terms) {
    if (term.kind === "constant" && typeof term.value === "string") literals.push(term.value);
    if (term.kind === "characters") sets.add(term.set);
  }
  return literals.length + sets.size === 0 ? NO_STRINGS : new Alphabet(literals, [...sets]);
}

function wantedOf(
  terms: readonly Term[],
  reads: readonly Read[],
  numbers: ReadonlyMap<string, number>,
  { printable }: Alphabet,
): Wanted {
  const unknowns = reads.flatMap(({ unknown: { sort, extent }, parts }, number) => {
    const byObject = parts[0]?.sort === "Object";
    // An unknown with any other arguments stands for an approximated operator, and is no part of an object.
    if (parts.length !== Number(byObject) + Number(extent !== null)) return [];
    const span = extent && {
      length: numbers.get(extent.length.path) ?? null,
      lower: String(extent.lower),
      upper: extent.upper === null ? null : String(extent.upper),
    };
    return [{ number, sort, byObject, extent: span }];
  });
  const named = terms.flatMap((term) =>
    term.kind === "constant" && term.sort === "Object" && typeof term.value === "bigint" ? [String(term.value)] : [],
  );
  return { unknowns, objects: [...new Set(named)], printable };
}
