import type { Expression, Literal } from "./expression.ts";

/**
 * Prints an expression for lint and verifier messages. Like the reference implementation, it drops brackets and quotes.
 */
export function printExpression(expression: Expression): string {
  const print = printExpression;
  switch (expression.kind) {
    case "literal":
      return printLiteral(expression.value);
    case "component":
      return expression.component.name;
    case "variable":
      return expression.variable.name;
    case "field":
      return `${print(expression.prefix)}.${expression.component.name}`;
    case "index":
      return `${print(expression.prefix)}[${print(expression.index)}]`;
    case "unary":
      return `${expression.operator}${expression.operator.length > 1 ? " " : ""}${print(expression.operand)}`;
    case "arithmetic":
      return (
        print(expression.first) + expression.steps.map((step) => ` ${step.operator} ${print(step.operand)}`).join("")
      );
    case "power":
      return `${print(expression.base)} ** ${print(expression.exponent)}`;
    case "comparison":
      return `${print(expression.left)} ${expression.operator} ${print(expression.right)}`;
    case "nullTest":
      return `${expression.operand === null ? "null" : print(expression.operand)} ${expression.operator} null`;
    case "logical":
      return expression.operands.map(print).join(` ${expression.operator} `);
    case "range":
      return `${print(expression.subject)} in ${print(expression.lower)} .. ${print(expression.upper)}`;
    case "membership":
      return `${print(expression.subject)} in ${print(expression.container)}`;
    case "call":
      return `${expression.name}(${expression.args.map(print).join(", ")})`;
    case "matches":
      return `matches(${print(expression.subject)}, ${print(expression.argument)})`;
    case "conditional": {
      const branches = expression.branches.map(({ condition, value }) => `${print(condition)} then ${print(value)}`);
      return `(if ${branches.join(" elsif ")} else ${print(expression.otherwise)})`;
    }
    case "quantified":
      return `(${expression.quantifier} ${expression.variable.name} in ${print(expression.array)} => ${print(expression.predicate)})`;
  }
}

function printLiteral(value: Literal["value"]): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value !== "object") return String(value);
  if (value.kind === "enum") return `${value.type.slice(value.type.lastIndexOf(".") + 1)}.${value.literal}`;
  return value.denominator === 1n ? String(value.numerator) : `${value.numerator}/${value.denominator}`;
}
