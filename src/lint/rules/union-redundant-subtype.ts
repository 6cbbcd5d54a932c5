import { spanAt } from "../../model/place.ts";
import { isSubtype } from "../../model/types.ts";
import type { Rule } from "../rule.ts";

const TYPES = "type Test { }\ntype Road_Test extends Test { }\ntype Review { }";

export const unionRedundantSubtype: Rule = {
  tag: "union_redundant_subtype",
  explanation: "A member of a union already stands for its extensions, so listing one of them adds nothing.",
  bad: `${TYPES}\ntype Claim { evidence [Test, Road_Test, Review] }`,
  good: `${TYPES}\ntype Claim { evidence [Test, Review] }`,

  *type(type) {
    if (type.kind !== "union") return;
    for (const member of type.members) {
      for (const root of type.members.filter((other) => other !== member && isSubtype(member, other))) {
        yield {
          at: spanAt(type.at),
          message: `${member.name} is a subtype of ${root.name} which is already in this union`,
        };
      }
    }
  },
};
