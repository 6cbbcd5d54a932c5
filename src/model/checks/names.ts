// Reads the names in checks: variables, components and literals, and the fields and elements that follow them.

import { markSafe, replacement } from "../../diagnostics/diagnostic.ts";
import { habitAt } from "../../syntax/habits.ts";
import type { Expression, FieldRead } from "../expression.ts";
import { constantMeant, readEnumLiteral, bailIfBareLiteral } from "../literals.ts";
import { isFunction, parentPackage } from "../names.ts";
import { placeOf } from "../reading.ts";
import { readComponentName } from "../records.ts";
import { isDeclaredBefore, type QualifiedName, readMember, bailAtName, typeNamed } from "../scope.ts";
import { nearest, suggestName } from "../suggest.ts";
import { type CompositeType, type EnumType, INTEGER, typeName, type UnionType } from "../types.ts";
import { aValueOf, type Context, deeper, exactly, expect, bailAtOperand } from "./context.ts";
import { readNext } from "./tokens.ts";

export function readNameExpression(context: Context, node: number): Expression {
  const { cursor } = context;
  let expression = readHead(context);
  for (let inner = context; cursor.node < cursor.nodes.next(node);) {
    if (expression.kind === "literal") cursor.bailAtNext("an operator or the end of the expression after this literal");
    const isIndex = cursor.nodes.kind(cursor.need()) === "[";
    inner = deeper(inner);
    expression = isIndex ? readIndex(inner, expression) : readField(inner, expression);
  }
  return expression;
}

function readHead(context: Context): Expression {
  const { cursor, scope } = context;
  scope.observer?.expects(cursor, { kind: "operand", owner: context.owner, variables: context.variables });
  if (cursor.peek() === "nothing") cursor.need();
  const word = cursor.nodes.textOf(cursor.node);
  const variable = context.variables.find(({ name }) => name === word);
  if (variable !== undefined) {
    scope.observer?.resolved(cursor.span(cursor.node), { kind: "variable", variable });
    return { kind: "variable", type: variable.type, at: placeOf(context, cursor.take()), variable };
  }
  const component = context.owner.componentsByName.get(word);
  if (component !== undefined) {
    scope.observer?.resolved(cursor.span(cursor.node), { kind: "component", component });
    return { kind: "component", type: component.type, at: placeOf(context, cursor.take()), component };
  }

  const name = readMember(cursor, scope, "a value");
  const type = typeNamed(scope, name);
  if (type?.kind !== "enum") return bailAtHead(context, name);
  if (!isDeclaredBefore(type, cursor))
    cursor.bailAtLast("used-before-declaration", `${type.name} is declared further down; move it above this check`);
  const value = readEnumLiteral(cursor, scope, type);
  return { kind: "literal", type, at: placeOf(context), value };
}

function bailAtHead({ cursor, scope, owner, variables }: Context, name: QualifiedName): never {
  if (isFunction(name.name)) cursor.bailAtNext(`'(' and the arguments of ${name.name}`, { code: "invalid-call" });
  if (owner.broken)
    cursor.bailAtLast("unknown-component", `${owner.name} has no component '${name.name}'`, { followOn: true });
  if (!name.hasPrefix && typeNamed(scope, name) === undefined) {
    const { start, end } = cursor.span();
    const [, prefix = "", called = ""] = /^(trlc\s*:\s*)(\w+)/.exec(cursor.nodes.text.slice(start, end + 20)) ?? [];
    if (name.name === "trlc" && isFunction(called)) {
      const fixes = [markSafe(replacement({ start, end: start + prefix.length }, "", `Change to ${called}`))];
      cursor.bailAtLast("invalid-call", `'trlc:${called}' is no longer TRLC; write '${called}'`, { fixes });
    }
    const enums = owner.components.flatMap(({ type }): EnumType[] => {
      const element = type.kind === "array" ? type.element : type;
      return element.kind === "enum" ? [element] : [];
    });
    bailIfBareLiteral(cursor, enums, scope.package);
    const constant = constantMeant(name.name);
    if (constant !== undefined) {
      cursor.bailAtLast("unknown-name", `'${name.name}' is unknown; write '${constant}'`, {
        fixes: [replacement(cursor.span(), constant)],
      });
    }
  }
  const packages = cursor.atDot() ? [...scope.packageIndex.names].filter((each) => parentPackage(each) === null) : [];
  return bailAtName(cursor, scope, name, {
    what: `a ${owner.kind === "tuple" ? "field" : "component"} of ${owner.name} or a literal`,
    others: [...variables.map((variable) => variable.name), ...owner.componentsByName.keys(), ...packages],
    fits: ({ kind }) => kind === "enum",
  });
}

function readIndex(context: Context, prefix: Expression): Expression {
  const at = placeOf(context);
  if (prefix.type.kind !== "array") {
    return bailAtOperand(
      context,
      prefix,
      "type-mismatch",
      `only an array has an index, but this is ${aValueOf(prefix.type)}`,
    );
  }
  const operand = readNext(context);
  context.cursor.need();
  const index = expect(context, operand, exactly(INTEGER), "an index");
  return { kind: "index", type: prefix.type.element, at, prefix, index };
}

function readField(context: Context, prefix: Expression): Expression {
  const { cursor } = context;
  const holder = prefix.type;
  if (holder.kind === "union") return readUnionField(context, prefix, holder);
  if (holder.kind !== "tuple" && holder.kind !== "record") {
    const habit = habitAt(cursor.nodes.text, cursor.span().start);
    const message = `only a tuple or a reference has fields, but this is ${aValueOf(holder)}${habit?.hint ?? ""}`;
    return bailAtOperand(context, prefix, "type-mismatch", message, { fixes: habit?.fixes });
  }
  requireDeclared(context, [holder]);
  const component = readComponentName(cursor, context.scope, holder, "the name of a field");
  return { kind: "field", type: component.type, at: placeOf(context), prefix, component };
}

function readUnionField(context: Context, prefix: Expression, union: UnionType): Expression {
  const { cursor } = context;
  requireDeclared(context, union.members);
  context.scope.observer?.expects(cursor, { kind: "component", owners: union.members });
  const name = cursor.word("the name of a field");
  context.scope.observer?.resolved(cursor.span(), { kind: "union field", union, name });
  const [component, ...others] = union.members.flatMap((member) => member.componentsByName.get(name) ?? []);
  if (component === undefined) {
    const candidates = union.members.flatMap((member) => [...member.componentsByName.keys()]);
    const { hint, fixes } = suggestName(cursor.span(), nearest(name, candidates));
    const followOn = union.members.some(({ broken }) => broken);
    return cursor.bailAtLast("unknown-component", `no member of ${typeName(union)} has a component '${name}'${hint}`, {
      fixes,
      followOn,
    });
  }
  const other = others.find(({ type }) => type !== component.type);
  if (other !== undefined) {
    const types = `${typeName(component.type)} and ${typeName(other.type)}`;
    cursor.bailAtLast("type-mismatch", `the members of ${typeName(union)} give '${name}' different types: ${types}`);
  }
  const read: FieldRead = { kind: "field", type: component.type, at: placeOf(context), prefix, component };
  context.events.push({ kind: "union field", read, union });
  return read;
}

function requireDeclared({ cursor }: Context, types: readonly CompositeType[]): void {
  const later = types.find((type) => !isDeclaredBefore(type, cursor));
  if (later === undefined) return;
  cursor.need();
  cursor.bailAtLast(
    "used-before-declaration",
    `${later.name} is declared further down; a check that reads its components must follow it`,
  );
}
