; These are the patterns of ../../highlights.scm, with the names that Helix's themes know.
; Where two patterns capture the same node, the later one wins.

(comment) @comment
(string) @string
[(integer) (decimal)] @constant.numeric
["true" "false"] @constant.builtin.boolean
"null" @constant.builtin

[
  "abstract" "checks" "enum" "error" "extends" "fatal" "final" "freeze" "import" "optional" "package" "section"
  "separator" "tuple" "type" "warning"
] @keyword
["if" "then" "elsif" "else"] @keyword.control.conditional
["forall" "exists"] @keyword.control.repeat
["abs" "and" "implies" "in" "not" "or" "xor"] @keyword.operator

["=" "==" "!=" "<" "<=" ">" ">=" "+" "-" "*" "/" "%" "**" "=>" ".."] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," "."] @punctuation.delimiter
["@" ":" ";" (separator_word)] @punctuation.special
(separator_declaration (identifier) @punctuation.special)

; Declarations

(package_indication (identifier) @namespace)
(import_clause (identifier) @namespace)

(enumeration_declaration name: (identifier) @type)
(tuple_declaration name: (identifier) @type)
(record_declaration name: (identifier) @type)
(check_block type: (identifier) @type)
(enumeration_literal name: (identifier) @constant)
(field_declaration name: (identifier) @variable.other.member)
(component_declaration name: (identifier) @variable.other.member)
(component_freezing name: (identifier) @variable.other.member)
(_ description: (string) @string.documentation)

; Only the model can tell an enumeration literal from an object, so a name in a value counts as a constant.
(qualified_name (identifier) @constant)
(record_declaration root: (qualified_name (identifier) @type))
(field_declaration type: (qualified_name (identifier) @type))
(component_declaration type: (qualified_name (identifier) @type))
(union_type (qualified_name (identifier) @type))
(qualified_name (identifier) @namespace . ".")

(_
  type: (qualified_name . (identifier) @type.builtin .)
  (#any-of? @type.builtin "Boolean" "Integer" "Decimal" "String" "Markup_String"))

; Checks

(name (identifier) @variable)
(call function: (name (identifier) @function.builtin))
(quantified_expression variable: (identifier) @variable.parameter)
(quantified_expression array: (identifier) @variable)
(check_declaration anchor: (identifier) @variable.other.member)

; Objects

(record_object type: (identifier) @type)
(record_object type: (identifier) @namespace . ".")
(record_object name: (identifier) @constant)
(component_name) @variable.other.member
