/** The grammar's symbols that the checker sees. Tokens come first, and the words first among them. */
// prettier-ignore
const NAMES = [
  "nothing",
  "identifier", "component_name", "separator_word", "intruding_word",

  "abs", "abstract", "and", "checks", "else", "elsif", "enum", "error", "exists", "extends", "false", "fatal", "final",
  "forall", "freeze", "if", "implies", "import", "in", "not", "null", "optional", "or", "package", "section",
  "separator", "then", "true", "tuple", "type", "warning", "xor",

  "(", ")", "[", "]", "{", "}", ",", ".", "=", "*", "/", "%", "+", "-", "<", ">", "@", ":", ";",
  "**", "==", "<=", ">=", "!=", "=>", "..",
  "integer", "decimal", "malformed_number", "string", "skipped",
  // These occur only in Markdown, and may have no width: a value in a row, any other value, and the end of a text.
  "cell", "text", "end",

  // The parts of an object are left out: which tokens make up a value is decided by the type that is expected.
  "package_indication", "import_clause", "section_declaration", "record_object", "intruding_object",
  "enumeration_declaration", "enumeration_literal", "tuple_declaration", "field_declaration", "separator_declaration",
  "record_declaration", "component_declaration", "component_freezing", "union_type", "array_declaration",
  "check_block", "check_declaration", "logical_expression", "comparison", "membership_test", "sum", "signed_term",
  "product", "power", "prefix_expression", "name", "index", "call", "bracketed_expression", "quantified_expression",
  "conditional_expression",
  "plain_reading", "wider_reading", "array_reading",
] as const;

export type Kind = (typeof NAMES)[number];

export const IDENTIFIER_CODE = NAMES.indexOf("identifier");
const LAST_WORD = NAMES.indexOf("intruding_word");
const LAST_KEYWORD = NAMES.indexOf("xor");
const FIRST_MARKDOWN_TOKEN = NAMES.indexOf("cell");
const LAST_TOKEN = NAMES.indexOf("end");
const CODES = new Map(NAMES.map((name, code) => [name, code]));

/** The scanner tells words apart by what follows them. To the checker they are all identifiers. */
export const KIND_OF_CODE: readonly Kind[] = NAMES.map((name, code) =>
  code > 0 && code <= LAST_WORD ? "identifier" : name,
);

export const KEYWORDS: ReadonlySet<string> = new Set(NAMES.slice(LAST_WORD + 1, LAST_KEYWORD + 1));

export function isTokenCode(code: number): boolean {
  return code <= LAST_TOKEN;
}

export function isMarkdownTokenCode(code: number): boolean {
  return code >= FIRST_MARKDOWN_TOKEN && code <= LAST_TOKEN;
}

export function codeOf(kind: Kind): number {
  return CODES.get(kind) ?? 0;
}

/** Maps each of a parser's symbols to the kind code that is recorded for it. The code 0 leaves a symbol out. */
export function codesOfSymbols(symbols: readonly string[]): Uint8Array {
  // Tree-sitter has a symbol "end" of its own, which must not be taken for the Markdown token.
  const names: readonly string[] = NAMES.map((name, code) => (isMarkdownTokenCode(code) ? "nothing" : name));
  return Uint8Array.from(symbols, (symbol) => Math.max(0, names.indexOf(symbol)));
}
