import { globalNamed } from "../package-index.ts";
import type { ComponentRead, Conditional, Expression } from "../expression.ts";
import { spanAt } from "../place.ts";
import { placeOf } from "../reading.ts";
import { readComponentName } from "../records.ts";
import { describeType, isDeclaredBefore } from "../scope.ts";
import { BOOLEAN } from "../types.ts";
import { aValueOf, type Context, exactly, expect, nonNull, type Operand } from "./context.ts";
import { readNext, takeOperator } from "./tokens.ts";

const TRUTH = exactly(BOOLEAN);

export function readLogical(context: Context, node: number): Expression {
  const { cursor } = context;
  const operators = ["and", "or", "xor", "implies"] as const;
  const left = context.read(context, node + 1);
  const { operator, at: firstAt } = takeOperator(context, operators);
  const right = readNext(context);
  const truth = (operand: Operand): Expression => expect(context, operand, TRUTH, `'${operator}'`);
  const operands: [Expression, Expression, ...Expression[]] = [truth(left), truth(right)];
  let at = firstAt;
  while (cursor.node < cursor.nodes.next(node)) {
    ({ at } = takeOperator(context, operators));
    operands.push(truth(readNext(context)));
  }
  return { kind: "logical", type: BOOLEAN, at, operator, operands };
}

/** Reads an `if` expression. The cursor must be past the opening bracket. */
export function readConditional(context: Context): Expression {
  const { cursor } = context;
  const at = placeOf(context, cursor.need());
  const branches: Conditional["branches"][number][] = [];
  const branch = (operand: Operand): Expression => {
    const type = branches[0]?.value.type;
    return type === undefined
      ? nonNull(context, operand)
      : expect(context, operand, exactly(type), "like its first branch, this 'if'");
  };
  do {
    const condition = readNext(context);
    cursor.need();
    const value = readNext(context);
    branches.push({ condition: expect(context, condition, TRUTH, "a condition"), value: branch(value) });
  } while (cursor.accept("elsif"));
  cursor.need();
  const otherwise = branch(readNext(context));
  return { kind: "conditional", type: otherwise.type, at, branches, otherwise };
}

/** Reads a `forall` or `exists` expression. The cursor must be past the opening bracket. */
export function readQuantified(context: Context): Expression {
  const { cursor } = context;
  const { operator: quantifier, at } = takeOperator(context, ["forall", "exists"]);
  const name = cursor.nodes.textOf(cursor.need());
  const declaredAt = placeOf(context);
  const hidden = visibleAs(context, name);
  if (hidden !== undefined)
    cursor.bailAtLast("duplicate-name", `'${name}' is already the name of ${hidden}; give the variable another`);

  cursor.need();
  const component = readComponentName(cursor, context.scope, context.owner, "an array component");
  const { type } = component;
  if (type.kind !== "array") {
    return cursor.bailAtLast(
      "type-mismatch",
      `'${quantifier}' needs an array, but '${component.name}' is ${aValueOf(type)}`,
    );
  }
  const array: ComponentRead = { kind: "component", type, at: placeOf(context), component };
  const variable = { name, type: type.element, at: declaredAt };
  context.scope.observer?.resolved(spanAt(declaredAt), { kind: "variable", variable });
  cursor.need();
  const body = readNext({ ...context, variables: [...context.variables, variable] });
  const predicate = expect(context, body, TRUTH, `'${quantifier}'`);
  return { kind: "quantified", type: BOOLEAN, at, quantifier, variable, array, predicate };
}

function visibleAs({ variables, owner, scope, cursor }: Context, name: string): string | undefined {
  if (variables.some((variable) => variable.name === name)) return "a variable";
  if (owner.componentsByName.has(name)) return "a component";
  const type = scope.models.get(scope.package)?.types.get(name);
  return type !== undefined && isDeclaredBefore(type, cursor)
    ? describeType(type)
    : globalNamed(scope.packageIndex, name)?.what;
}
