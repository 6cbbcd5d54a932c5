import type { Random } from "../../random.ts";
import { decimalLiteral, integerLiteral, stringLiteral } from "./literals.ts";
import { type Path, guardsOfValue, pathsFrom } from "./paths.ts";
import type { Member, Type } from "./project.ts";
import type { Scope } from "./scope.ts";

/** How tightly a piece of text binds, after the rules of the grammar. */
const [EXPRESSION, RELATION, SUM, TERM, FACTOR, PRIMARY] = [0, 1, 2, 3, 4, 5];

interface Phrase {
  readonly text: string;
  readonly binding: number;
}

type NumberKind = "Integer" | "Decimal";

const PATTERNS = [
  "",
  "a",
  "^[a-z]+$",
  ".*p",
  "REQ-\\d+$",
  "\\w*\\Z",
  "(?i)A|PUMP",
  ".{2,}",
  "(.).*\\1",
  "\\W",
  "(?s).*\\n",
];

/** A well-typed Boolean expression over the members. Most are guarded against nulls; a few fail at run time. */
export function generateCondition(random: Random, scope: Scope, members: readonly Member[]): string {
  return new Conditions(random, scope, pathsFrom(members), 0).guarded(random.integer(0, 3));
}

class Conditions {
  readonly #guards = new Set<string>();
  readonly #random: Random;
  readonly #scope: Scope;
  readonly #paths: readonly Path[];
  readonly #variables: number;

  constructor(random: Random, scope: Scope, paths: readonly Path[], variables: number) {
    this.#random = random;
    this.#scope = scope;
    this.#paths = paths;
    this.#variables = variables;
  }

  guarded(depth: number): string {
    const condition = this.#boolean(depth);
    // The reference crashes on a quantifier whose predicate is null.
    if (this.#guards.size === 0 || (this.#variables === 0 && this.#random.chance(0.1))) return condition.text;
    return `(${[...this.#guards].join(" and ")}) implies ${this.#operand(condition, RELATION)}`;
  }

  #boolean(depth: number): Phrase {
    const random = this.#random;
    if (depth <= 0)
      return random.chance(0.2) ? this.#leaf("Boolean", random.pick(["true", "false"])) : this.#relation(1);
    const inner = (): Phrase => this.#boolean(depth - 1);
    return random.pick([
      () => this.#chain(EXPRESSION, random.pick(["and", "or"]), random.some(2, 3, inner), RELATION),
      () => this.#chain(EXPRESSION, random.pick(["xor", "implies"]), [inner(), inner()], RELATION),
      () => ({ text: `not ${this.#operand(inner(), PRIMARY)}`, binding: FACTOR }),
      () => call("oneof", ...random.some(1, 3, inner)),
      () => this.#conditional(depth, inner),
      () => this.#quantifier(depth),
      () => this.#relation(depth),
      () => this.#relation(depth),
    ])();
  }

  #relation(depth: number): Phrase {
    const random = this.#random;
    const kind = random.pick(["Integer", "Integer", "Decimal"] as const);
    const number = (): Phrase => this.#number(kind, depth);
    const text = (): Phrase => this.#text(depth);
    const within = random.pick(["in", "not in"]);
    const comparison = (): Phrase =>
      this.#chain(RELATION, random.pick(["<", "<=", ">", ">=", "==", "!="]), [number(), number()], SUM);
    return random.pick([
      comparison,
      comparison,
      () =>
        this.#chain(RELATION, within, [number(), this.#chain(SUM, "..", [number(), number()], SUM, false)], SUM, false),
      () => this.#chain(RELATION, within, [text(), text()], SUM),
      () => this.#chain(RELATION, random.pick(["==", "!="]), [this.#string(depth), this.#string(depth)], SUM),
      () => call(random.pick(["startswith", "endswith"]), text(), text()),
      () => call("matches", text(), primary(`"${random.pick(PATTERNS)}"`)),
      () => this.#equality(),
      () => this.#equality(),
      () => this.#membership(within) ?? comparison(),
    ])();
  }

  #equality(): Phrase {
    const random = this.#random;
    const path = random.pick(this.#paths);
    const other = random.chance(0.3) ? primary("null") : this.#like(path.type);
    const sides = random.shuffled([this.#read({ ...path, optional: false }), other ?? primary("null")]);
    return this.#chain(RELATION, random.pick(["==", "!="]), sides, SUM);
  }

  /** The reference never finds a value in an array of another declared type, nor in one of a union. */
  #membership(operator: string): Phrase | null {
    const array = this.#path((type) => type.kind === "array" && type.element.kind !== "union");
    const element = array?.type.kind === "array" ? this.#like(array.type.element) : null;
    return array && element && this.#chain(RELATION, operator, [element, this.#read(array)], SUM);
  }

  #quantifier(depth: number): Phrase {
    const array = this.#random
      .shuffled(this.#paths)
      .find(({ text, type }) => type.kind === "array" && /^\w+$/.test(text));
    if (array?.type.kind !== "array") return this.#relation(depth);
    const name = `v${this.#variables}`;
    const bound = pathsFrom([{ name, type: array.type.element, optional: false }]);
    const inside = new Conditions(this.#random, this.#scope, [...this.#paths, ...bound, ...bound], this.#variables + 1);
    return primary(
      `(${this.#random.pick(["forall", "exists"])} ${name} in ${this.#read(array).text} => ${inside.guarded(depth - 1)})`,
    );
  }

  #conditional(depth: number, branch: () => Phrase): Phrase {
    const arms = this.#random.some(1, 2, () => `${this.#boolean(depth - 2).text} then ${branch().text}`);
    return primary(`(if ${arms.join(" elsif ")} else ${branch().text})`);
  }

  #number(kind: NumberKind, depth: number): Phrase {
    const random = this.#random;
    const literal = kind === "Integer" ? integerLiteral(random) : decimalLiteral(random);
    if (depth <= 0 || random.chance(0.4)) return this.#leaf(kind, literal);
    const inner = (): Phrase => this.#number(kind, depth - 1);
    const divisor = (): Phrase =>
      random.chance(0.3)
        ? inner()
        : primary(random.pick(["2", "3", "(-2)"]).replace(/\d/, kind === "Integer" ? "$&" : "$&.0"));
    const length = (): Phrase => {
      const array = this.#path((type) => type.kind === "array");
      return call("len", array && random.chance(0.5) ? this.#read(array) : this.#text(depth - 1));
    };
    return random.pick([
      () => this.#chain(SUM, random.pick(["+", "-"]), random.some(2, 3, inner), TERM),
      () => this.#chain(TERM, "*", [inner(), inner()], FACTOR),
      () => this.#chain(TERM, kind === "Integer" ? random.pick(["/", "%"]) : "/", [inner(), divisor()], FACTOR),
      () => this.#chain(FACTOR, "**", [inner(), primary(random.pick(["0", "2", "3", "(1 + 1)"]))], PRIMARY),
      () => ({ text: random.pick(["-", "-", "+"]) + this.#operand(inner(), TERM), binding: SUM }),
      () => ({ text: `abs ${this.#operand(inner(), PRIMARY)}`, binding: FACTOR }),
      () => call(kind, this.#number(random.pick(["Integer", "Decimal"] as const), depth - 1)),
      () => (kind === "Integer" ? length() : call("Decimal", length())),
      () => this.#conditional(depth, inner),
    ])();
  }

  #string(depth: number): Phrase {
    const inner = (): Phrase => this.#string(depth - 1);
    if (depth <= 0 || this.#random.chance(0.7)) return this.#leaf("String", stringLiteral(this.#random));
    return this.#random.chance(0.7) ? this.#chain(SUM, "+", [inner(), inner()], TERM) : this.#conditional(depth, inner);
  }

  /** A String or a Markup_String. */
  #text(depth: number): Phrase {
    const markup = this.#path(({ kind }) => kind === "Markup_String");
    return markup && this.#random.chance(0.4) ? this.#read(markup) : this.#string(depth);
  }

  /** Something of exactly this type, if there is any. */
  #like(type: Type): Phrase | null {
    if (type.kind === "Integer" || type.kind === "Decimal") return this.#number(type.kind, 1);
    if (type.kind === "String") return this.#string(1);
    if (type.kind === "enum" && this.#random.chance(0.7)) {
      return primary(`${this.#scope.name(type)}.${this.#random.pick(type.literals)}`);
    }
    const isBuiltin = type.kind === "Boolean" || type.kind === "Markup_String";
    const path = this.#path((other) => other === type || (isBuiltin && other.kind === type.kind));
    return path && this.#read(path);
  }

  #leaf(kind: Type["kind"], literal: string): Phrase {
    const path = this.#path((type) => type.kind === kind);
    return path && this.#random.chance(0.7) ? this.#read(path) : primary(literal);
  }

  #path(fits: (type: Type) => boolean): Path | null {
    const fitting = this.#paths.filter(({ type }) => fits(type));
    return fitting.length > 0 ? this.#random.pick(fitting) : null;
  }

  #read(path: Path): Phrase {
    for (const guard of guardsOfValue(path)) this.#guards.add(guard);
    return primary(path.text);
  }

  #chain(binding: number, operator: string, operands: readonly Phrase[], needed: number, spare = true): Phrase {
    return { text: operands.map((operand) => this.#operand(operand, needed, spare)).join(` ${operator} `), binding };
  }

  /** In brackets if it binds less tightly than is needed, and now and then in spare ones. */
  #operand({ text, binding }: Phrase, needed: number, spare = true): string {
    return binding < needed || (spare && this.#random.chance(0.05)) ? `(${text})` : text;
  }
}

function primary(text: string): Phrase {
  return { text, binding: PRIMARY };
}

function call(name: string, ...operands: Phrase[]): Phrase {
  return primary(`${name}(${operands.map(({ text }) => text).join(", ")})`);
}
