import type { Cursor } from "../syntax/cursor.ts";
import { type Diagnostic, softError } from "../diagnostics/diagnostic.ts";
import { diagnosticOfBailout, bail } from "../diagnostics/bailout.ts";
import { lastDecimal, lastInteger, readEnumLiteral, bailIfBareLiteral } from "./literals.ts";
import { bareElements, readingFor } from "./markdown-value.ts";
import { readLinks } from "./markup.ts";
import { readMember, readName, bailAtName, type Scope, typeNamed } from "./scope.ts";
import {
  type ArrayType,
  type BuiltinType,
  type Component,
  type EnumType,
  MARKUP_STRING,
  type RecordType,
  type TupleType,
  type Type,
  type UnionType,
} from "./types.ts";
import { describeValue, bailAtValue, bailIfNotSeparated } from "./value-mistakes.ts";
import type { ArrayValue, Decimal, EnumValue, Reference, TupleValue, Value } from "./value.ts";

const INVALID_VALUE = { code: "invalid-value" } as const;

const expectations = new WeakMap<RecordType | UnionType, readonly string[]>();

/** Reads the values of one record object, or one frozen value, each by the type that is expected. */
export class ValueReader {
  /** The position of the value that was read last, counted from the declaration's node. */
  at = 0;
  readonly references: Reference[] = [];
  readonly softErrors: Diagnostic[] = [];
  readonly #cursor: Cursor;
  readonly #scope: Scope;
  /** In a cell of a Markdown table, `\|` stands for a bar. */
  #inCell = false;
  /** Whether the component that is being read may be left out. */
  #isOptional = false;

  constructor(cursor: Cursor, scope: Scope) {
    this.#cursor = cursor;
    this.#scope = scope;
  }

  readComponent({ type, optional }: Component): Value {
    this.#isOptional = optional;
    return this.read(type);
  }

  read(type: Type): Value {
    const kind = this.#cursor.peek();
    return kind === "cell" || kind === "text" ? this.#markdown(type) : this.#readAndLocate(type);
  }

  #markdown(type: Type): Value {
    const cursor = this.#cursor;
    const inCell = this.#inCell;
    const { nodes, node } = cursor;
    const elements = type.kind === "array" ? bareElements(nodes, node, type) : undefined;
    if (type.kind === "array" && elements !== undefined) return this.#bareArray(type, elements);
    const reading = readingFor(nodes, node, type);
    this.#inCell ||= nodes.kind(node) === "cell";
    cursor.moveTo(reading ?? node);
    const value = this.#readAndLocate(type);
    if (reading !== undefined && cursor.peek() !== "end") cursor.bailAtNext("the end of the value", INVALID_VALUE);
    this.#inCell = inCell;
    cursor.moveTo(nodes.next(node));
    return value;
  }

  /** The elements have no nodes, so each is placed at the whole value. */
  #bareArray(type: ArrayType, elements: readonly string[]): ArrayValue {
    const cursor = this.#cursor;
    this.#scope.observer?.expects(cursor, { kind: "value", type });
    const node = cursor.take();
    if (type.element === MARKUP_STRING) for (const link of readLinks(cursor, this.#scope)) this.references.push(link);
    this.at = node - cursor.declaration.base;
    const at = elements.map(() => this.at);
    this.#checkLength(type, at);
    cursor.moveTo(cursor.nodes.next(node));
    const inCell = cursor.nodes.kind(node) === "cell";
    return { kind: "array", values: inCell ? elements.map((each) => each.replaceAll("\\|", "|")) : elements, at };
  }

  #readAndLocate(type: Type): Value {
    const cursor = this.#cursor;
    const first = cursor.node;
    this.#scope.observer?.expects(cursor, { kind: "value", type });
    const value = this.#valueOf(type);
    const isNamed = type.kind === "enum" || type.kind === "record" || type.kind === "union";
    this.at = (isNamed ? cursor.last : first) - cursor.declaration.base;
    return value;
  }

  #valueOf(type: Type): Value {
    switch (type.kind) {
      case "builtin":
        return this.#builtin(type);
      case "enum":
        return this.#literal(type);
      case "record":
      case "union":
        return this.#reference(type);
      case "tuple":
        return this.#tuple(type);
      case "array":
        return this.#array(type);
    }
  }

  #builtin(type: BuiltinType): Value {
    const cursor = this.#cursor;
    if (type.name === "Integer" || type.name === "Decimal") return this.#number(type);
    if (type.name === "Boolean")
      return cursor.accept("true") || (cursor.accept("false") ? false : this.#bailAtValue(type));
    if (!cursor.accept("string") && !cursor.accept("cell") && !cursor.accept("text")) this.#bailAtValue(type);
    if (type.name === "Markup_String") for (const link of readLinks(cursor, this.#scope)) this.references.push(link);
    const value = cursor.nodes.stringOf(cursor.last);
    return this.#inCell ? value.replaceAll("\\|", "|") : value;
  }

  #number(type: BuiltinType): bigint | Decimal {
    const cursor = this.#cursor;
    const negative = cursor.accept("-");
    if (!negative) cursor.accept("+");
    if (!cursor.accept(type.name === "Integer" ? "integer" : "decimal")) this.#bailAtValue(type);
    if (type.name === "Integer") return negative ? -lastInteger(cursor) : lastInteger(cursor);
    const value = lastDecimal(cursor);
    if (!negative) return value;
    return value.numerator === 0n ? { ...value, negativeZero: true } : { ...value, numerator: -value.numerator };
  }

  #literal(type: EnumType): EnumValue {
    const cursor = this.#cursor;
    const scope = this.#scope;
    if (cursor.peek() !== "identifier") this.#bailAtValue(type);
    const name = readMember(cursor, scope, "the name of an enumeration");
    if (typeNamed(scope, name) === type) return readEnumLiteral(cursor, scope, type);
    if (!name.hasPrefix && !cursor.atDot()) bailIfBareLiteral(cursor, [type], scope.package);
    const named = typeNamed(scope, name);
    if (named?.kind === "enum") {
      cursor.bailAtLast("invalid-value", `expected a literal of ${type.qualifiedName}, not of ${named.qualifiedName}`);
    }
    return bailAtName(cursor, scope, name, { what: describeValue(type), fits: (each) => each === type });
  }

  #reference(type: RecordType | UnionType): Reference {
    const cursor = this.#cursor;
    if (cursor.peek() !== "identifier") this.#bailAtValue(type);
    const { package: owner, name } = readName(cursor, this.#scope, "the name of an object");
    let expects = expectations.get(type);
    if (expects === undefined) {
      expects = (type.kind === "union" ? type.members : [type]).map(({ qualifiedName }) => qualifiedName);
      expectations.set(type, expects);
    }
    const at = cursor.last - cursor.declaration.base;
    const reference: Reference = { kind: "reference", package: owner, name, at, expects };
    this.references.push(reference);
    return reference;
  }

  #tuple(type: TupleType): TupleValue {
    const cursor = this.#cursor;
    if (type.broken)
      cursor.bailAtNext(`a ${type.name}, whose declaration has an error`, { ...INVALID_VALUE, followOn: true });
    const own = cursor.node - cursor.declaration.base;
    const values = new Array<Value | null>(type.components.length).fill(null);
    const at = new Array<number>(type.components.length).fill(own);
    const isBracketed = type.separators.length === 0;
    if (isBracketed && !cursor.accept("(")) this.#bailAtValue(type);
    if (!isBracketed) bailIfNotSeparated(cursor, type);

    for (const field of type.components) {
      const separator = isBracketed ? "," : type.separators[field.index - 1]?.symbol;
      if (field.index > 0) {
        if (cursor.peek() !== "nothing" && cursor.nodes.textOf(cursor.node) === separator) cursor.take();
        else if (field.optional) break;
        else cursor.bailAtNext(`'${separator ?? ""}' and the field '${field.name}' of ${type.name}`, INVALID_VALUE);
      }
      values[field.index] = this.read(field.type);
      at[field.index] = this.at;
    }
    if (isBracketed && !cursor.accept(")"))
      cursor.bailAtNext(`')' after the last field of ${type.name}`, INVALID_VALUE);
    return { kind: "tuple", values, at };
  }

  #array(type: ArrayType): ArrayValue {
    const cursor = this.#cursor;
    const { softErrors } = this;
    if (!cursor.accept("[")) this.#bailAtValue(type);
    const values: Value[] = [];
    const at: number[] = [];
    let firstGap: Diagnostic | undefined;
    try {
      while (!cursor.accept("]")) {
        values.push(this.read(type.element));
        at.push(this.at);
        if (cursor.accept(",") || cursor.peek() === "]") continue;
        if (cursor.peek() === "nothing") cursor.bailAtLast("syntax-error", UNCLOSED);
        const gap = softError(cursor.span(), "syntax-error", "a ',' is missing after this element of the array");
        softErrors.push(gap);
        firstGap ??= gap;
      }
    } catch (thrown) {
      if (firstGap === undefined) throw thrown;
      // What follows the gap is no element, so it is more likely the `]` that is missing.
      diagnosticOfBailout(thrown);
      softErrors.length = softErrors.indexOf(firstGap);
      bail(firstGap.span, "syntax-error", UNCLOSED);
    }
    this.#checkLength(type, at);
    return { kind: "array", values, at };
  }

  #bailAtValue(type: Type): never {
    return bailAtValue(this.#cursor, type, this.#scope.package);
  }

  #checkLength({ lower, upper }: ArrayType, at: readonly number[]): void {
    const cursor = this.#cursor;
    if (at.length < lower) {
      const cure = this.#isOptional
        ? "leave the component out instead"
        : "add one, or give it the bounds [0 .. *] in the model";
      const message = `this array needs at least ${elements(lower)}, but has ${at.length}`;
      this.softErrors.push(softError(cursor.span(), "array-length", at.length > 0 ? message : `${message}; ${cure}`));
    }
    if (upper !== null && at.length > upper) {
      const surplus = cursor.span(cursor.declaration.base + (at[Number(upper)] ?? 0));
      this.softErrors.push(
        softError(surplus, "array-length", `this array takes at most ${elements(upper)}, but has ${at.length}`),
      );
    }
  }
}

const UNCLOSED = "expected ',' or ']' after this element of the array";

function elements(count: bigint): string {
  return count === 1n ? "1 element" : `${count} elements`;
}
