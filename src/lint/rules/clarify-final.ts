import { spanAt } from "../../model/place.ts";
import { markSafe, replacement } from "../../diagnostics/diagnostic.ts";
import type { Rule } from "../rule.ts";

export const clarifyFinal: Rule = {
  tag: "clarify_final",
  explanation: "Whatever extends a final type is final as well. Saying so spares the reader a look at the ancestors.",
  bad: "final type Supplied { vendor String }\ntype Bought extends Supplied { }",
  good: "final type Supplied { vendor String }\nfinal type Bought extends Supplied { }",

  *construct(construct) {
    if (construct.kind !== "record") return;
    const { parent, declaredFinal, isAbstract, name, at } = construct.type;
    if (parent === null || !parent.isFinal || declaredFinal) return;
    yield {
      at: spanAt(at),
      message: "consider clarifying that this record is final",
      details: `${name} extends ${parent.name}, which is final, so it cannot add components either.`,
      fixes: isAbstract
        ? []
        : [markSafe(replacement(spanAt({ unit: at.unit, node: 1 }), "final type", "Mark it final"))],
    };
  },
};
