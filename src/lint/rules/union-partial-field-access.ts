import { spanAt } from "../../model/place.ts";
import { typeName } from "../../model/types.ts";
import type { Rule } from "../rule.ts";

const MEMBERS = "type Test { passed Boolean }\ntype Review { @ }\ntype Claim { evidence [Test, Review] }";
const CHECK = 'checks Claim { evidence.passed == true, "the evidence has not passed" }';

export const unionPartialFieldAccess: Rule = {
  tag: "union_partial_field_access",
  explanation: "A check reads a component that only some members of a union have. For the others it reads null.",
  bad: `${MEMBERS.replace("@", "minutes String")}\n${CHECK}`,
  good: `${MEMBERS.replace("@", "minutes String  passed Boolean")}\n${CHECK}`,

  *construct(construct) {
    if (construct.kind !== "union field") return;
    const { read, union } = construct;
    const { name } = read.component;
    const count = union.members.filter((member) => member.componentsByName.has(name)).length;
    if (count === union.members.length) return;
    const share = `${count} of ${union.members.length} members of union type ${typeName(union)}`;
    yield {
      at: spanAt(read.at),
      message: `field ${name} exists only in ${share}; accessing it on other members returns null`,
    };
  },
};
