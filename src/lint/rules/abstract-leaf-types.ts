import { spanAt } from "../../model/place.ts";
import type { Rule } from "../rule.ts";

export const abstractLeafTypes: Rule = {
  tag: "abstract_leaf_types",
  explanation: "No object can have an abstract type that nothing concrete extends.",
  bad: "abstract type Item { title String }",
  good: "abstract type Item { title String }\ntype Goal extends Item { }",

  *hierarchy(type, isExtended) {
    if (type.isAbstract && !isExtended) {
      yield { at: spanAt(type.at), message: `abstract type ${type.name} does not have any extensions` };
    }
  },
};
