import type { Rule } from "./rule.ts";
import { abstractLeafTypes } from "./rules/abstract-leaf-types.ts";
import { clarifyFinal } from "./rules/clarify-final.ts";
import { deprecatedFeature } from "./rules/deprecated-feature.ts";
import { impossibleArrayTypes } from "./rules/impossible-array-types.ts";
import { separatorBasedLiteralAmbiguity } from "./rules/separator-based-literal-ambiguity.ts";
import { unanchoredPattern } from "./rules/unanchored-pattern.ts";
import { unaryMinusPrecedence } from "./rules/unary-minus-precedence.ts";
import { unformatted } from "./rules/unformatted.ts";
import { unionPartialFieldAccess } from "./rules/union-partial-field-access.ts";
import { unionRedundantSubtype } from "./rules/union-redundant-subtype.ts";
import { unionSingleType } from "./rules/union-single-type.ts";
import { unusedImports } from "./rules/unused-imports.ts";
import { weirdArrayTypes } from "./rules/weird-array-types.ts";

export const RULES: readonly Rule[] = [
  abstractLeafTypes,
  clarifyFinal,
  deprecatedFeature,
  impossibleArrayTypes,
  separatorBasedLiteralAmbiguity,
  unanchoredPattern,
  unaryMinusPrecedence,
  unformatted,
  unionPartialFieldAccess,
  unionRedundantSubtype,
  unionSingleType,
  unusedImports,
  weirdArrayTypes,
];
