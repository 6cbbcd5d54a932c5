// Carries a check over to another version of its type, so that two checks can be run on the same values.

import type { Check, Expression, Variable } from "../../model/expression.ts";
import { type Component, type CompositeType, isString, type Type, type TypeTable } from "../../model/types.ts";

/** The check names a component or a literal that the other version lacks, or declares with another kind of type. */
class Mismatch extends Error {}

interface Context {
  readonly host: CompositeType;
  readonly table: TypeTable;
  readonly variables: Map<Variable, Variable>;
}

/** Returns null if the check has no meaning for `host`, which is a type of `table`. */
export function rebindCheck(check: Check, host: CompositeType, table: TypeTable): Check | null {
  try {
    return { ...check, anchor: null, condition: rebind(check.condition, { host, table, variables: new Map() }) };
  } catch (thrown) {
    if (thrown instanceof Mismatch) return null;
    throw thrown;
  }
}

function rebind(expression: Expression, context: Context): Expression {
  const part = (operand: Expression): Expression => rebind(operand, context);
  switch (expression.kind) {
    case "literal": {
      const { value } = expression;
      if (typeof value !== "object" || value.kind !== "enum") return expression;
      const type = context.table.get(value.type);
      if (type?.kind !== "enum" || !type.literals.has(value.literal)) throw new Mismatch();
      return { ...expression, type };
    }
    case "component":
      return { ...expression, ...counterpart(expression.component, context.host) };
    case "variable": {
      const variable = context.variables.get(expression.variable) ?? expression.variable;
      return { ...expression, variable, type: variable.type };
    }
    case "field": {
      const prefix = part(expression.prefix);
      return { ...expression, prefix, ...counterpart(expression.component, prefix.type) };
    }
    case "index": {
      const prefix = part(expression.prefix);
      return { ...expression, prefix, index: part(expression.index), type: elementOf(prefix.type) };
    }
    case "unary":
      return { ...expression, operand: part(expression.operand) };
    case "arithmetic": {
      const steps = expression.steps.map((step) => ({ ...step, operand: part(step.operand) }));
      return { ...expression, first: part(expression.first), steps };
    }
    case "power":
      return { ...expression, base: part(expression.base) };
    case "comparison":
      return { ...expression, left: part(expression.left), right: part(expression.right) };
    case "nullTest":
      return { ...expression, operand: expression.operand && part(expression.operand) };
    case "logical": {
      const [first, second, ...rest] = expression.operands;
      return { ...expression, operands: [part(first), part(second), ...rest.map(part)] };
    }
    case "range": {
      const { subject, lower, upper } = expression;
      return { ...expression, subject: part(subject), lower: part(lower), upper: part(upper) };
    }
    case "membership":
      return { ...expression, subject: part(expression.subject), container: part(expression.container) };
    case "call": {
      const [first, ...rest] = expression.args;
      return { ...expression, args: [part(first), ...rest.map(part)] };
    }
    case "matches":
      return { ...expression, subject: part(expression.subject) };
    case "conditional": {
      const branches = expression.branches.map((each) => ({
        condition: part(each.condition),
        value: part(each.value),
      }));
      const otherwise = part(expression.otherwise);
      return { ...expression, branches, otherwise, type: branches[0]?.value.type ?? otherwise.type };
    }
    case "quantified": {
      const array = { ...expression.array, ...counterpart(expression.array.component, context.host) };
      const variable = { ...expression.variable, type: elementOf(array.type) };
      context.variables.set(expression.variable, variable);
      return { ...expression, array, variable, predicate: part(expression.predicate) };
    }
  }
}

function counterpart({ name, type }: Component, holder: Type): { component: Component; type: Type } {
  const holders = holder.kind === "union" ? holder.members : [holder];
  const [component] = holders.flatMap((each) => ("componentsByName" in each && each.componentsByName.get(name)) || []);
  if (component === undefined || sortOf(component.type) !== sortOf(type)) throw new Mismatch();
  return { component, type: component.type };
}

/** Types of one sort allow the same operators. */
function sortOf(type: Type): string {
  switch (type.kind) {
    case "builtin":
      return isString(type) ? "String" : type.name;
    case "record":
    case "union":
      return "reference";
    case "array":
      return `${sortOf(type.element)}[]`;
    default:
      return `${type.kind} ${type.qualifiedName}`;
  }
}

function elementOf(type: Type): Type {
  if (type.kind !== "array") throw new Mismatch();
  return type.element;
}
