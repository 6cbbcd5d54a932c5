import type { Cursor } from "../syntax/cursor.ts";
import { type SyntaxDiagnostic, replacement } from "../diagnostics/diagnostic.ts";
import { commaFraction, constantMeant } from "./literals.ts";
import { BOOLEAN, DECIMAL, isString, type Type, typeName } from "./types.ts";

/** Bails out at the next token, which begins no value of the type, with advice if it is a common mistake. */
export function bailAtValue(cursor: Cursor, type: Type): never {
  return cursor.bailAtNext(describeValue(type), { code: "invalid-value", ...mistake(cursor, type) });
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
