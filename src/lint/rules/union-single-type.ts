import { spanAt } from "../../model/place.ts";
import type { Rule } from "../rule.ts";

export const unionSingleType: Rule = {
  tag: "union_single_type",
  explanation: "A union of one record type takes the same objects as that type does.",
  bad: "type Hazard { }\ntype Goal { mitigates [Hazard] }",
  good: "type Hazard { }\ntype Goal { mitigates Hazard }",

  *type(type) {
    if (type.kind !== "union" || type.members.length > 1) return;
    yield { at: spanAt(type.at), message: "union type with a single member is equivalent to a plain record reference" };
  },
};
