/* global grammar, seq, choice, repeat, repeat1, optional, field */

// One grammar serves .rsl and .trlc files. Which declarations a file may hold, and in which order, is judged later.
//
// Every token comes from src/scanner.c, which also recovers from errors: at the first token that cannot stand where
// it does, it completes the declaration with empty tokens and marks what follows as `skipped`. So a tree never holds
// an ERROR node, and its first empty token is the place of the error. There are no conflicts, no precedences and no
// `word` rule, as each of them keeps nodes from being reused when a file is parsed again.

// These two lists are in the order of `enum Token` in src/scanner.c.
// prettier-ignore
const KEYWORDS = [
  "abs", "abstract", "and", "checks", "else", "elsif", "enum", "error", "exists", "extends", "false", "fatal", "final",
  "forall", "freeze", "if", "implies", "import", "in", "not", "null", "optional", "or", "package", "section",
  "separator", "then", "true", "tuple", "type", "warning", "xor",
];
// prettier-ignore
const PUNCTUATION = [
  "(", ")", "[", "]", "{", "}", ",", ".", "=", "*", "/", "%", "+", "-", "<", ">", "@", ":", ";",
  "**", "==", "<=", ">=", "!=", "=>", "..",
];

const dotted = ($) => seq($.identifier, repeat(seq(".", $.identifier)));
const commaSeparated = (rule) => seq(rule, repeat(seq(",", rule)));
const describedName = ($) => seq(field("name", $.identifier), optional(field("description", $.string)));
const chain = (first, operator, operand) => seq(first, repeat1(seq(operator, operand)));
const sign = () => choice("+", "-");
const entries = ($) => [$.section_declaration, $.record_object, $.skipped];

const objectAfterFirstWord = ($) =>
  seq(
    repeat(seq(".", field("type", $.identifier))),
    field("name", $.identifier),
    "{",
    repeat($.component_association),
    choice("}", $.intruding_object),
  );

export default grammar({
  name: "trlc",

  externals: ($) => [
    ...KEYWORDS,
    ...PUNCTUATION,
    $.identifier,
    $.component_name,
    $.separator_word,
    $.intruding_word,
    $.integer,
    $.decimal,
    $.malformed_number,
    $.string,
    $.comment,
    $.skipped,
  ],

  // The scanner skips white space itself. This pattern covers the white space at the very end of a file.
  // eslint-disable-next-line no-control-regex
  extras: ($) => [/[\t-\r\x1c- \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/, $.comment],

  rules: {
    source_file: ($) =>
      repeat(
        choice(
          $.package_indication,
          $.import_clause,
          $.enumeration_declaration,
          $.tuple_declaration,
          $.record_declaration,
          $.check_block,
          ...entries($),
        ),
      ),

    package_indication: ($) => seq("package", dotted($)),
    import_clause: ($) => seq("import", dotted($), optional(seq(".", "*"))),
    qualified_name: ($) => dotted($),
    // The scanner commits to a number before it knows which kind it is, so all three fit wherever one does.
    _number: ($) => choice($.integer, $.decimal, $.malformed_number),

    // Types

    enumeration_declaration: ($) => seq("enum", describedName($), "{", repeat($.enumeration_literal), "}"),
    enumeration_literal: ($) => describedName($),

    tuple_declaration: ($) =>
      seq(
        "tuple",
        describedName($),
        "{",
        $.field_declaration,
        repeat(seq(optional($.separator_declaration), $.field_declaration)),
        "}",
      ),
    field_declaration: ($) => seq(describedName($), optional("optional"), field("type", $._type)),
    separator_declaration: ($) => seq("separator", choice($.identifier, "@", ":", ";")),

    record_declaration: ($) =>
      seq(
        optional(choice("abstract", "final")),
        "type",
        describedName($),
        optional(seq("extends", field("root", $.qualified_name))),
        "{",
        repeat(choice($.component_declaration, $.component_freezing)),
        "}",
      ),
    component_declaration: ($) =>
      seq(describedName($), optional("optional"), field("type", $._type), optional($.array_declaration)),
    _type: ($) => choice($.qualified_name, $.union_type),
    union_type: ($) => seq("[", commaSeparated($.qualified_name), "]"),
    array_declaration: ($) => seq("[", $._number, "..", choice($._number, "*"), "]"),
    component_freezing: ($) => seq("freeze", field("name", $.identifier), "=", field("value", $._value)),

    // Checks

    check_block: ($) => seq("checks", field("type", $.identifier), "{", repeat($.check_declaration), "}"),
    check_declaration: ($) =>
      seq(
        field("condition", $._expression),
        ",",
        optional(field("severity", choice("warning", "error", "fatal"))),
        field("message", $.string),
        optional(seq(",", field("details", $.string))),
        optional(seq(",", field("anchor", $.identifier))),
      ),

    // A run of operators is one flat node, so a long sum does not make a deep tree.
    _expression: ($) => choice($._relation, $.logical_expression),
    logical_expression: ($) =>
      choice(
        chain($._relation, "and", $._relation),
        chain($._relation, "or", $._relation),
        seq($._relation, choice("xor", "implies"), $._relation),
      ),
    _relation: ($) => choice($._simple_expression, $.comparison, $.membership_test),
    comparison: ($) => seq($._simple_expression, choice("==", "!=", "<", "<=", ">", ">="), $._simple_expression),
    membership_test: ($) =>
      seq($._simple_expression, optional("not"), "in", $._simple_expression, optional(seq("..", $._simple_expression))),
    _simple_expression: ($) => choice($._term, $.signed_term, $.sum),
    sum: ($) => chain(choice($._term, $.signed_term), sign(), $._term),
    signed_term: ($) => seq(sign(), $._term),
    _term: ($) => choice($._factor, $.product),
    product: ($) => chain($._factor, choice("*", "/", "%"), $._factor),
    _factor: ($) => choice($._primary, $.power, $.prefix_expression),
    power: ($) => seq($._primary, "**", $._primary),
    prefix_expression: ($) => seq(choice("not", "abs"), $._primary),
    _primary: ($) =>
      choice(
        $._number,
        $.string,
        "true",
        "false",
        "null",
        $.name,
        $.call,
        $.bracketed_expression,
        $.quantified_expression,
        $.conditional_expression,
      ),
    name: ($) => seq($.identifier, repeat(choice(seq(".", $.identifier), $.index))),
    index: ($) => seq("[", $._expression, "]"),
    call: ($) => seq(field("function", $.name), "(", optional($._arguments), ")"),
    bracketed_expression: ($) => seq("(", $._expression, ")"),
    quantified_expression: ($) => seq("(", $._quantification, ")"),
    conditional_expression: ($) => seq("(", $._branches, ")"),

    // As rules of their own, these need their parser states once and not for each place where a primary can stand.
    _arguments: ($) => seq(commaSeparated($._expression), optional(",")),
    _quantification: ($) =>
      seq(
        choice("forall", "exists"),
        field("variable", $.identifier),
        "in",
        field("array", $.identifier),
        "=>",
        $._expression,
      ),
    _branches: ($) =>
      seq(
        seq("if", $._expression, "then", $._expression),
        repeat(seq("elsif", $._expression, "then", $._expression)),
        seq("else", $._expression),
      ),

    // Objects

    section_declaration: ($) => seq("section", field("name", $.string), "{", repeat(choice(...entries($))), "}"),
    record_object: ($) => seq(field("type", $.identifier), objectAfterFirstWord($)),
    // An object that begins where the one before it should have been closed. That is an error of the earlier one.
    intruding_object: ($) => seq(field("type", $.intruding_word), objectAfterFirstWord($)),
    component_association: ($) => seq(field("name", $.component_name), "=", field("value", $._value)),

    _value: ($) => choice($._simple_value, $.separated_tuple),
    _simple_value: ($) =>
      choice(
        $._number,
        $.signed_number,
        $.string,
        "true",
        "false",
        $.qualified_name,
        $.array_aggregate,
        $.tuple_aggregate,
      ),
    signed_number: ($) => seq(sign(), $._number),
    separated_tuple: ($) => chain($._simple_value, choice("@", ":", ";", $.separator_word), $._simple_value),
    // A missing comma is an error that does not cut the array short, so it is reported when the values are read.
    array_aggregate: ($) => seq("[", repeat(seq($._value, optional(","))), "]"),
    tuple_aggregate: ($) => seq("(", commaSeparated($._value), ")"),
  },
});
