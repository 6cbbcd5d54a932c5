import type { Expression } from "../../model/expression.ts";
import { spanAt } from "../../model/place.ts";
import { printExpression } from "../../model/print.ts";
import type { Rule } from "../rule.ts";

export const unaryMinusPrecedence: Rule = {
  tag: "unary_minus_precedence",
  explanation:
    "A leading sign applies to the whole product or power after it. Integer division rounds down, so -7 / 2 is -3, " +
    "while (-7) / 2 is -4.",
  bad: 'type Valve { travel Integer }\nchecks Valve { -travel / 2 < 10, "travels too far" }',
  good: 'type Valve { travel Integer }\nchecks Valve { -(travel / 2) < 10, "travels too far" }',

  *construct(construct) {
    if (construct.kind !== "sign" || construct.bracketed || !bindsTighter(construct.expression.operand)) return;
    const { at, operand } = construct.expression;
    const term = spanAt({ unit: at.unit, node: at.node + 1 });
    const edits = [
      { start: term.start, end: term.start, text: "(" },
      { start: term.end, end: term.end, text: ")" },
    ];
    yield {
      at: spanAt(at),
      message: `expression means -(${printExpression(operand)}), place explicit brackets to clarify intent`,
      fixes: [{ title: "Add the brackets", edits, safe: true }],
    };
  },
};

function bindsTighter({ kind }: Expression): boolean {
  return kind === "arithmetic" || kind === "power" || kind === "index";
}
