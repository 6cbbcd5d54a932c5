// Writes an example as the body of a .trlc file.

import { printDecimal } from "../../model/print-decimal.ts";
import type { NamedType, RecordType, TupleType, Type } from "../../model/types.ts";
import type { Decimal, TupleValue, Value } from "../../model/value.ts";
import type { RecordObject } from "../../objects/object.ts";
import { stringValue } from "../../syntax/literals.ts";

export interface ExampleObject {
  readonly type: RecordType;
  readonly object: RecordObject;
}

/** This error is thrown for a value that no TRLC text denotes, such as the decimal one third. */
export class Unwritable extends Error {}

export class ExamplePrinter {
  readonly #packageName: string;
  readonly #imports = new Set<string>();
  readonly #lines: string[] = [];

  constructor(packageName: string) {
    this.#packageName = packageName;
  }

  get text(): string {
    return [...[...this.#imports].sort().map((name) => `import ${name}`), ...this.#lines].join("\n");
  }

  object({ type, object }: ExampleObject): void {
    if (type.isAbstract || type.broken) throw new Unwritable();
    const body = type.components.flatMap(({ index, name, type: declared }) => {
      const value = object.values[index] ?? null;
      if (type.frozen.has(index)) return [];
      return value === null ? [] : [`  ${name} = ${this.#value(value, declared)}`];
    });
    const head = `${this.#nameOf(type)} ${object.name}`;
    const text = body.length === 0 ? `${head} { }` : [`${head} {`, ...body, "}"].join("\n");
    if (object.package === this.#packageName) this.#lines.push(text);
    else this.#comment(`In package ${object.package}:\n${text}`);
  }

  /** Prints a tuple as a comment, for when no record type has a component that can hold it. */
  bareTuple(type: TupleType, value: TupleValue): void {
    this.#comment(`${type.name}: ${this.#value(value, type)}`);
  }

  #comment(text: string): void {
    this.#lines.push(...text.split("\n").map((line) => `// ${line}`));
  }

  #nameOf({ package: owner, name }: Pick<NamedType, "package" | "name">): string {
    if (owner === this.#packageName) return name;
    this.#imports.add(owner);
    return `${owner}.${name}`;
  }

  #value(value: Value, type: Type): string {
    if (typeof value === "string") return printString(value, type.kind === "builtin" && type.name === "Markup_String");
    if (typeof value !== "object") return String(value);
    if (value.kind === "decimal") return printExactDecimal(value);
    if (value.kind === "reference") return this.#nameOf(value);
    if (value.kind === "enum" && type.kind === "enum") return `${this.#nameOf(type)}.${value.literal}`;
    if (value.kind === "tuple" && type.kind === "tuple") return this.#tuple(value, type);
    if (value.kind !== "array" || type.kind !== "array" || value.values.length > (type.upper ?? Infinity)) {
      throw new Unwritable();
    }
    return `[${value.values.map((element) => this.#value(element, type.element)).join(", ")}]`;
  }

  #tuple({ values }: TupleValue, { components, separators }: TupleType): string {
    const fields = components.flatMap(({ index, type }) => {
      const value = values[index] ?? null;
      const separator = separators[index - 1]?.symbol;
      // The blanks keep `0 x 1` from being a hexadecimal number.
      return value === null ? [] : [`${separator === undefined ? "" : `${separator} `}${this.#value(value, type)}`];
    });
    return separators.length === 0 ? `(${fields.join(", ")})` : fields.join(" ");
  }
}

function printExactDecimal(value: Decimal): string {
  const literal = printDecimal(value);
  if (literal === null) throw new Unwritable();
  return literal;
}

function printString(value: string, isMarkup: boolean): string {
  // A control character would not survive a terminal, and a link would need a target.
  if (/[^\P{Cc}\t\n]/u.test(value) || (isMarkup && /\[\[|\]\]/.test(value))) throw new Unwritable();
  if (!value.includes("\n") && !value.endsWith("\\")) return `"${value.replaceAll('"', '\\"')}"`;
  for (const quotes of ["'''", '"""']) {
    const token = `${quotes}${value}${value.endsWith(quotes.charAt(0)) ? " " : ""}${quotes}`;
    if (!value.includes(quotes) && stringValue(token) === value) return token;
  }
  throw new Unwritable();
}
