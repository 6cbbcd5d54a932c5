import type { Rule } from "../rule.ts";

/** The engine runs this rule in a phase of its own, as it needs the formatter and its settings. */
export const unformatted: Rule = {
  tag: "unformatted",
  explanation: "trlc fmt would change the layout of this file. The first place that it would change is reported.",
  bad: "//- pumps.rsl\npackage Pumps\ntype Pump { rpm Integer }",
  good: "//- pumps.rsl\npackage Pumps\n\ntype Pump {\n    rpm     Integer\n}\n",
  offByDefault: true,
};
