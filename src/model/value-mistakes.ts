import type { Cursor } from "../syntax/cursor.ts";
import { type Fix, type SyntaxDiagnostic, replacement } from "../diagnostics/diagnostic.ts";
import { unexpected } from "../syntax/unexpected.ts";
import { adviceOnLiteral, commaFraction, constantMeant } from "./literals.ts";
import { BOOLEAN, DECIMAL, INTEGER, isString, type TupleType, type Type, typeName } from "./types.ts";

/** Bails out at the next token, which begins no value of the type, with advice if it is a common mistake. */
export function bailAtValue(cursor: Cursor, type: Type, ownPackage: string): never {
  const { nodes, node } = cursor;
  const plain = unexpected(nodes, node, describeValue(type));
  const shape = plain.code === "syntax-error" ? adviceOnShape(cursor, type, ownPackage) : undefined;
  const advice = shape && { message: `${plain.message}; ${shape.hint}`, fixes: shape.fixes };
  return cursor.bailAtNext(describeValue(type), { code: "invalid-value", ...advice, ...mistake(cursor, type) });
}

export function describeValue(type: Type): string {
  switch (type.kind) {
    case "builtin":
      if (type === BOOLEAN) return "true or false";
      return isString(type) ? "a string in quotes" : type === DECIMAL ? "a Decimal such as 1.5" : "an Integer";
    case "enum":
      return `a literal of ${type.name}`;
    case "tuple":
      return `a tuple (${type.components.map(({ name }) => name).join(", ")})`;
    case "record":
    case "union":
      return `the name of an object of type ${typeName(type)}`;
    case "array":
      return `an array of ${typeName(type.element)} in [ ]`;
  }
}

function mistake({ nodes, node }: Cursor, type: Type): Partial<SyntaxDiagnostic> {
  const token = nodes.tokenFrom(node);
  const text = nodes.textOf(token);
  const start = nodes.start(token);
  const respell = (written: string, meant: string, reason: string): Partial<SyntaxDiagnostic> => ({
    message: `${reason}; write ${meant}`,
    fixes: [replacement({ start, end: start + written.length }, meant)],
  });

  if (text === "null") return { message: "null cannot be assigned; leave an optional component out instead" };
  const constant = constantMeant(text);
  if (type === BOOLEAN && (constant === "true" || constant === "false")) {
    return respell(text, constant, "Boolean values are in lower case");
  }
  if (type === DECIMAL && nodes.kind(token) === "integer" && /^[\d_]+$/.test(text)) {
    const fraction = commaFraction(nodes.text, start + text.length);
    if (fraction === undefined) return respell(text, `${text}.0`, "expected a Decimal, found an Integer");
    return respell(text + fraction, `${text}.${fraction.slice(1)}`, "a Decimal is written with a point, not a comma");
  }
  if (type.kind === "record" && text === "(") {
    const advice = `to write the values in place, declare ${type.name} with 'tuple' instead of 'type'`;
    return { message: `${type.name} is a record type, so its value is the name of an object; ${advice}` };
  }
  return {};
}

// Advice quotes at most this much of what was written.
const LONGEST_VALUE = 80;

const TRUTH = new Map([
  ...["true", "yes", "on", "1"].map((word) => [word, "true"] as const),
  ...["false", "no", "off", "0"].map((word) => [word, "false"] as const),
]);

/** Shows how to write a value that has too many or too few quotes or brackets. */
function adviceOnShape(
  { nodes, node }: Cursor,
  type: Type,
  ownPackage: string,
): { readonly hint: string; readonly fixes: readonly Fix[] } | undefined {
  const token = nodes.tokenFrom(node);
  if (token === nodes.count) return undefined;
  const start = nodes.start(token);
  const respell = (written: string | undefined, meant: string, cause = ""): ReturnType<typeof adviceOnShape> =>
    written === undefined || written.length > LONGEST_VALUE || written.includes("\n")
      ? undefined
      : { hint: `${cause}write ${meant}`, fixes: [replacement({ start, end: start + written.length }, meant)] };
  const text = nodes.textOf(token);
  const content = /^"(.*)"$/.exec(text)?.[1] ?? text;
  const isMarkdown = nodes.kind(token) === "cell" || nodes.kind(token) === "text";
  const [line = ""] = nodes.text.slice(start, start + LONGEST_VALUE).split("\n");

  if (type.kind === "array") {
    if (isMarkdown) return undefined;
    const [list, items] = /^[({]([^(){}]*)[)}]/.exec(line) ?? [];
    if (items !== undefined && type.element.kind !== "tuple") return respell(list, `[${items}]`);
    const [single] = /^(?:"(?:\\"|[^"])*"|[\w.@:-]+)(?:\s*,\s*(?:"(?:\\"|[^"])*"|[\w.@:-]+))*/.exec(line) ?? [];
    return respell(single, `[${single ?? ""}]`);
  }
  if (text.startsWith("[")) {
    const [list, item] = /^\[\s*([^,\]]+?)\s*\]/.exec(line) ?? [];
    return item === undefined
      ? { hint: "this takes a single value, unless the model gives it bounds such as [1 .. *]", fixes: [] }
      : respell(list, item, "this takes a single value, so ");
  }
  if (type.kind === "enum") {
    const { hint, meant } = adviceOnLiteral(type, content, ownPackage);
    return meant === undefined ? { hint, fixes: [] } : respell(text, meant);
  }
  if (type === BOOLEAN) {
    const meant = TRUTH.get(content.toLowerCase());
    return meant === undefined ? undefined : respell(text, meant);
  }
  if (isString(type)) {
    const [words] = /^\w(?:(?!\s+\w+\s*=|\s*(?:[}\],"]|\/\/)).)*/.exec(line.trimEnd()) ?? [];
    return /^\w+\s*=/.test(line) ? undefined : respell(words, `"${words ?? ""}"`);
  }
  if (type.kind === "builtin" && nodes.kind(token) === "decimal") {
    return { hint: "write a whole number, or make the component a Decimal in the model", fixes: [] };
  }
  const unquoted = type.kind === "builtin" ? /^-?\d+(?:\.\d+)?$/ : /^[a-zA-Z][\w.]*$/;
  return content !== text && type.kind !== "tuple" && unquoted.test(content) ? respell(text, content) : undefined;
}

/** Bails out if a tuple with separators is written in brackets, in quotes or as one number. */
export function bailIfNotSeparated(cursor: Cursor, type: TupleType): void {
  const first = type.components[0]?.type;
  const kind = cursor.nodes.kind(cursor.nodes.tokenFrom(cursor.node));
  const isWrong =
    kind === "(" ? first?.kind !== "tuple" : kind === "string" ? first?.kind === "record" || first === INTEGER : false;
  if (!isWrong && !(kind === "decimal" && first === INTEGER)) return;
  const shape = type.components.map(({ name, index }) => `${type.separators[index - 1]?.symbol ?? ""} ${name}`);
  cursor.bailAtNext(`a ${type.name}, which is written${shape.join(" ")}`, { code: "invalid-value" });
}
