// The registry of diagnostic codes. A code names a cause, and users store it in baselines and scripts, so a code is
// never renamed or given another meaning. The explanations are in explanations/, and those of rules beside each rule.

/** Diagnostics with these codes cannot be turned off. */
export const LANGUAGE_CODES = [
  // Files
  "invalid-configuration",
  "unreadable-file",
  "merge-conflict",
  // Syntax
  "syntax-error",
  "invalid-character",
  "invalid-number",
  "invalid-string",
  "unclosed-comment",
  "misplaced-declaration",
  "limit-exceeded",
  // Markdown
  "invalid-heading",
  "invalid-table",
  "ignored-table-text",
  "missing-type-row",
  "misplaced-text",
  "object-in-text",
  // Packages and names
  "missing-package",
  "duplicate-package",
  "unknown-package",
  "missing-import",
  "self-import",
  "duplicate-import",
  "import-cycle",
  "duplicate-name",
  "unknown-name",
  "wrong-kind-of-name",
  "used-before-declaration",
  // Types
  "empty-enumeration",
  "invalid-tuple",
  "invalid-extension",
  "invalid-union",
  "frozen-component",
  // Checks
  "type-mismatch",
  "invalid-call",
  "invalid-pattern",
  "invalid-constant",
  "multiline-message",
  "not-verified",
  // Record objects
  "duplicate-object",
  "abstract-type",
  "unknown-component",
  "duplicate-component",
  "missing-component",
  "invalid-value",
  "unknown-literal",
  "array-length",
  "invalid-markup",
  "unknown-object",
  "wrong-object-type",
  // Running the checks
  "failed-check",
  "null-value",
  "division-by-zero",
  "index-out-of-range",
  "unchecked-object",
  // Comments that silence a rule
  "invalid-allow",
  "unused-allow",
  // Versions
  "version-not-raised",
  "stale-link",
] as const;

/** The codes of the lint and verifier rules. A tag is a code that can be turned on and off. */
export const RULE_TAGS = [
  "abstract_leaf_types",
  "clarify_final",
  "deprecated_feature",
  "impossible_array_types",
  "separator_based_literal_ambiguity",
  "unanchored_pattern",
  "unary_minus_precedence",
  "unformatted",
  "union_partial_field_access",
  "union_redundant_subtype",
  "union_single_type",
  "unused_imports",
  "weird_array_types",
  "vcg-evaluation-of-null",
  "vcg-div-by-zero",
  "vcg-array-index",
  "vcg-always-true",
  "vcg-always-false",
  "vcg-unsatisfiable-type",
] as const;

export type LanguageCode = (typeof LANGUAGE_CODES)[number];
export type Tag = (typeof RULE_TAGS)[number];
export type Code = LanguageCode | Tag;

const TAG_SET: ReadonlySet<string> = new Set(RULE_TAGS);

export function isTag(code: string): code is Tag {
  return TAG_SET.has(code);
}

export function isLanguageCode(text: string): text is LanguageCode {
  return LANGUAGE_CODES.some((code) => code === text);
}
