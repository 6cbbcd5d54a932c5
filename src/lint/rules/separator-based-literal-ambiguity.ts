import { spanAt } from "../../model/place.ts";
import { DECIMAL, INTEGER } from "../../model/types.ts";
import type { Rule } from "../rule.ts";

export const separatorBasedLiteralAmbiguity: Rule = {
  tag: "separator_based_literal_ambiguity",
  explanation: "After a number, the separators x and b can be read as part of it: 0x10 is sixteen, not 0 by 10.",
  bad: "tuple Size { width Integer separator x height Integer }",
  good: "tuple Size { width Integer separator by height Integer }",

  *type(type) {
    if (type.kind !== "tuple") return;
    for (const [index, { symbol, at }] of type.separators.entries()) {
      const before = type.components[index]?.type;
      if ((symbol !== "x" && symbol !== "b") || (before !== INTEGER && before !== DECIMAL)) continue;
      yield {
        at: spanAt(at),
        message: `${symbol} separator after ${before === INTEGER ? "integer" : "decimal"} component creates ambiguities`,
        details: `Without spaces, 0${symbol}10 is one ${symbol === "x" ? "hexadecimal" : "binary"} number and not two fields.`,
      };
    }
  },
};
