import { spanAt } from "../../model/place.ts";
import type { Rule } from "../rule.ts";

export const impossibleArrayTypes: Rule = {
  tag: "impossible_array_types",
  explanation: "No array fits these bounds, or only the empty one does.",
  bad: "type Axle { wheels Integer [4 .. 2] }",
  good: "type Axle { wheels Integer [2 .. 4] }",

  *type(type) {
    if (type.kind !== "array" || type.upper === null) return;
    if (type.lower > type.upper) yield { at: spanAt(type.at), message: `upper bound must be at least ${type.lower}` };
    else if (type.upper === 0n) yield { at: spanAt(type.at), message: "this array makes no sense" };
  },
};
