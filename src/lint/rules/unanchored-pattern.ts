import type { Expression } from "../../model/expression.ts";
import { operandsOf } from "../../model/expression.ts";
import { spanAt } from "../../model/place.ts";
import { walk } from "../../pattern/walk.ts";
import type { Rule, RuleDiagnostic } from "../rule.ts";

export const unanchoredPattern: Rule = {
  tag: "unanchored_pattern",
  explanation:
    "matches looks for its pattern at the start of the text, and ignores whatever follows. A pattern should say " +
    "whether the text contains it, starts with it or is it.",
  bad: 'type Part { code String }\nchecks Part { matches(code, "[A-Z]{3}"), "not three capitals" }',
  good: 'type Part { code String }\nchecks Part { matches(code, "^[A-Z]{3}$"), "not three capitals" }',
  offByDefault: true,

  *type(type) {
    if (type.kind !== "record" && type.kind !== "tuple") return;
    for (const { condition } of type.checks) yield* unanchoredIn(condition);
  },
};

function* unanchoredIn(expression: Expression): Generator<RuleDiagnostic> {
  for (const operand of operandsOf(expression)) yield* unanchoredIn(operand);
  if (expression.kind !== "matches") return;
  const kinds = new Set<string>();
  walk(expression.pattern, ({ kind }) => kinds.add(kind));
  if (kinds.has("anchor")) return;
  yield { at: spanAt(expression.argument.at), message: "this pattern matches only at the start, and ignores the rest" };
}
