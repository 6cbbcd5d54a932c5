import type { Rule } from "../rule.ts";

const MODEL = "//- pumps.rsl\npackage Pumps\ntype Pump { rpm Integer }";
const CHECKS = 'checks Pump { rpm > 0, "the pump stands still" }';

export const deprecatedFeature: Rule = {
  tag: "deprecated_feature",
  explanation: "TRLC once kept checks in .check files. It no longer reads them, so whatever they hold is not checked.",
  bad: `${MODEL}\n//- pumps.check\npackage Pumps\n${CHECKS}`,
  good: `${MODEL}\n${CHECKS}`,

  *checkFile(source) {
    const named = source.syntax.preamble.package;
    if (named === null) return;
    yield {
      at: { source, start: named.start, end: named.end },
      message: `the checks in a .check file are not run; they belong in the .rsl file of package ${named.name}`,
    };
  },
};
