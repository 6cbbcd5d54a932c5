// Only `trlc explain` and the rule reference import this folder, so a checking run never loads these texts.

import type { LanguageCode } from "../codes.ts";
import type { Explanation, ExplanationsByCode } from "../explanation.ts";
import { CHECKS } from "./checks.ts";
import { EVALUATION } from "./evaluation.ts";
import { FILES } from "./files.ts";
import { MARKDOWN } from "./markdown.ts";
import { NAMES } from "./names.ts";
import { OBJECTS } from "./objects.ts";
import { SYNTAX } from "./syntax.ts";
import { TYPES } from "./types.ts";
import { VERSIONS } from "./versions.ts";

/** The type makes a code without an explanation a compile error. */
export const EXPLANATIONS: Readonly<Record<LanguageCode, Explanation>> = {
  ...FILES,
  ...SYNTAX,
  ...MARKDOWN,
  ...NAMES,
  ...TYPES,
  ...CHECKS,
  ...OBJECTS,
  ...EVALUATION,
  ...VERSIONS,
};

/** The keys are the headings under which the codes are listed. */
export const EXPLANATION_GROUPS: Readonly<Record<string, ExplanationsByCode>> = {
  Files: FILES,
  Syntax: SYNTAX,
  Markdown: MARKDOWN,
  "Packages and names": NAMES,
  Types: TYPES,
  Checks: CHECKS,
  "Record objects": OBJECTS,
  "Running the checks": EVALUATION,
  Versions: VERSIONS,
};
