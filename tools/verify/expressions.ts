// Random well-typed checks. Most are guarded, more or less correctly, so that the verifier often has to stay silent.

import type { Random } from "../random.ts";
import type { Member, Type } from "./types.ts";
import { valueText } from "./types.ts";

interface Name {
  readonly text: string;
  readonly type: Type;
}

const PATTERNS = ["a", "^a+$", "[ab]*1", ".", "\\w+\\b ", "(?!a)..", "a?b?\\Z", "(a)\\1", "(?i)É|B"];

export class Expressions {
  readonly #random: Random;
  readonly #members: readonly Member[];
  #variables: readonly Member[] = [];
  #guards: string[] = [];
  #count = 0;

  constructor(random: Random, members: readonly Member[]) {
    this.#random = random;
    this.#members = members;
  }

  check(): string {
    return this.#guarded(() => this.#boolean(this.#random.integer(1, 3)));
  }

  #guarded(make: () => string): string {
    const [random, outer] = [this.#random, this.#guards];
    this.#guards = [];
    const body = make();
    const care = random.pick([0, 0.8, 1, 1]);
    const guard = [...new Set(this.#guards)].filter(() => random.chance(care)).join(" and ");
    this.#guards = outer;
    if (guard === "") return body;
    return random.pick([
      `((${guard}) implies ${body})`,
      `(${guard} and ${body})`,
      `(not (${guard}) or ${body})`,
      `(if ${guard} then ${body} else true)`,
    ]);
  }

  /** A component, or something inside one, of the kind asked for. */
  #name(isWanted: (type: Type) => boolean, depth: number, isNullAllowed = false): Name | null {
    const leadsThere = (type: Type): boolean =>
      isWanted(type) ||
      (type.kind === "array"
        ? leadsThere(type.element)
        : "fields" in type && type.fields.some((field) => leadsThere(field.type)));
    let choices = [...this.#members, ...this.#variables, ...this.#variables];
    for (let prefix = ""; ;) {
      const fitting = choices.filter((member) => leadsThere(member.type));
      if (fitting.length === 0) return null;
      const member = this.#random.pick(fitting);
      let [text, type] = [prefix + member.name, member.type];
      if (member.optional && !(isNullAllowed && isWanted(type))) this.#guards.push(`${text} != null`);
      if (type.kind === "array" && !isWanted(type)) {
        const index =
          depth > 0 && this.#random.chance(0.4) ? this.#integer(depth - 1) : String(this.#random.integer(0, 2));
        this.#guards.push(`${index} ${this.#almost(">=", ">")} 0`, `${index} ${this.#almost("<", "<=")} len(${text})`);
        [text, type] = [`${text}[${index}]`, type.element];
      }
      if (isWanted(type) || !("fields" in type)) return { text, type };
      [prefix, choices] = [`${text}.`, [...type.fields]];
    }
  }

  #almost(right: string, wrong: string): string {
    return this.#random.chance(0.9) ? right : wrong;
  }

  #leaf(kind: "Boolean" | "Integer" | "Decimal" | "String" | "Colour", depth: number): string {
    const name = this.#random.chance(0.75) ? this.#name((type) => type.kind === kind, depth) : null;
    const text = name?.text ?? valueText(this.#random, { kind });
    return text.startsWith("-") ? `(${text})` : text;
  }

  #boolean(depth: number): string {
    const random = this.#random;
    const inner = (): string =>
      random.chance(0.3) ? this.#guarded(() => this.#boolean(depth - 1)) : this.#boolean(depth - 1);
    const relation = (): string => random.pick(["==", "!=", "<", "<=", ">", ">="]);
    const atoms = [
      () => this.#leaf("Boolean", depth),
      () => `(${this.#integer(depth)} ${relation()} ${this.#integer(depth - 1)})`,
      () => `(${this.#integer(depth)} ${relation()} ${this.#integer(0)})`,
      () => `(${this.#decimal(depth)} ${relation()} ${this.#decimal(0)})`,
      () => `(${this.#integer(depth - 1)} in ${this.#integer(0)} .. ${this.#integer(0)})`,
      () => `(${this.#name(() => random.chance(0.5), depth, true)?.text ?? "null"} ${random.pick(["==", "!="])} null)`,
      () => this.#equality(depth),
      () => this.#membership(depth),
      () => this.#aboutStrings(depth),
    ];
    const compounds = [
      () => `(${random.some(2, 3, inner).join(random.pick([" and ", " or "]))})`,
      () => `(${inner()} ${random.pick(["implies", "xor", "=="])} ${inner()})`,
      () => `(not ${inner()})`,
      () => `oneof(${random.some(1, 3, inner).join(", ")})`,
      () => this.#conditional(depth, inner),
      () => this.#quantified(depth),
      () => this.#quantified(depth),
    ];
    return random.pick(depth > 0 && random.chance(0.5) ? compounds : atoms)();
  }

  #equality(depth: number): string {
    const kind = this.#random.pick(["tuple", "reference", "Colour", "Integer"]);
    const left = this.#name((type) => type.kind === kind, depth, true);
    const right =
      left && this.#name((type) => type.kind === kind && (kind !== "tuple" || type === left.type), depth, true);
    const operands = left && right ? [left.text, right.text] : [this.#leaf("Colour", depth), this.#leaf("Colour", 0)];
    return `(${operands.join(this.#random.pick([" == ", " != "]))})`;
  }

  #membership(depth: number): string {
    const array = this.#name((type) => type.kind === "array", depth);
    if (array?.type.kind !== "array") return this.#leaf("Boolean", depth);
    const { element } = array.type;
    const subject =
      "fields" in element
        ? this.#name((type) => type === element, depth)?.text
        : element.kind === "array"
          ? null
          : this.#leaf(element.kind, depth);
    return subject ? `(${subject} ${this.#random.pick(["in", "not in"])} ${array.text})` : "true";
  }

  #aboutStrings(depth: number): string {
    const [one, other] = [this.#string(depth), this.#string(0)];
    const tests = [
      `(${one} == ${other})`,
      `(${other} in ${one})`,
      `startswith(${one}, ${other})`,
      `endswith(${one}, ${other})`,
    ];
    return this.#random.pick([...tests, `matches(${one}, "${this.#random.pick(PATTERNS)}")`]);
  }

  #quantified(depth: number): string {
    const arrays = this.#members.flatMap(({ name, type, optional }) =>
      type.kind === "array" ? [{ name, optional, element: type.element }] : [],
    );
    if (arrays.length === 0) return this.#boolean(depth - 1);
    const { name, optional, element } = this.#random.pick(arrays);
    if (optional) this.#guards.push(`${name} != null`);
    const [outer, variable] = [this.#variables, `e${this.#count++}`];
    this.#variables = [...outer, { name: variable, type: element, optional: false }];
    const body = this.#guarded(() => this.#boolean(depth - 1));
    this.#variables = outer;
    return `(${this.#random.pick(["forall", "exists"])} ${variable} in ${name} => ${body})`;
  }

  #conditional(depth: number, value: () => string): string {
    const branches = this.#random.some(1, 2, () => `${this.#boolean(depth - 1)} then ${value()}`);
    return `(if ${branches.join(" elsif ")} else ${value()})`;
  }

  #integer(depth: number): string {
    const random = this.#random;
    if (depth <= 0 || random.chance(0.3)) return this.#leaf("Integer", depth);
    const inner = (): string => this.#integer(depth - 1);
    return random.pick([
      () => `(${inner()} ${random.pick(["+", "-", "*"])} ${inner()})`,
      () => this.#division(inner, random.pick(["/", "%"]), "0"),
      () => this.#division(inner, random.pick(["/", "%"]), "0"),
      () => random.pick([`(abs ${inner()})`, `(-(${inner()}))`, `(${inner()} ** ${random.integer(0, 2)})`]),
      () => `len(${this.#name((type) => type.kind === "array", depth)?.text ?? this.#string(depth - 1)})`,
      () => `len(${this.#string(depth - 1)})`,
      () => `Integer(${this.#decimal(depth - 1)})`,
      () => this.#conditional(depth, inner),
    ])();
  }

  #decimal(depth: number): string {
    const random = this.#random;
    if (depth <= 0 || random.chance(0.4)) return this.#leaf("Decimal", depth);
    const inner = (): string => this.#decimal(depth - 1);
    return random.pick([
      () => `(${inner()} ${random.pick(["+", "-", "*"])} ${inner()})`,
      () => this.#division(inner, "/", "0.0"),
      () => `Decimal(${this.#integer(depth - 1)})`,
    ])();
  }

  #division(operand: () => string, operator: string, zero: string): string {
    const [dividend, divisor] = [operand(), operand()];
    this.#guards.push(`${divisor} ${this.#random.pick(["!=", "!=", ">", "<", ">="])} ${zero}`);
    return `(${dividend} ${operator} ${divisor})`;
  }

  #string(depth: number): string {
    const leaf = (): string => this.#leaf("String", depth);
    return depth > 0 && this.#random.chance(0.2) ? `(${leaf()} + ${leaf()})` : leaf();
  }
}
