// Builds the message of a syntax error from the place where the scanner inserted a token to complete a declaration.

import type { Kind } from "./kinds.ts";
import type { Nodes } from "./nodes.ts";
import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";
import { commonMistakeAt } from "./common-mistakes.ts";
import { unexpected } from "./unexpected.ts";

/** What a message says was expected, by the grammar rule that was cut short and then by the token that was inserted. */
const EXPECTED: Partial<Record<Kind, Partial<Record<Kind, string>>>> = {
  package_indication: { identifier: "the name of the package" },
  import_clause: { identifier: "the name of a package" },
  section_declaration: { string: "the title of the section, in quotes", "}": "'}' to close the section" },
  enumeration_declaration: { identifier: "the name of the enumeration", "}": "a literal or '}'" },
  tuple_declaration: { identifier: "the name of the tuple", "}": "a field, 'separator' or '}'" },
  separator_declaration: { identifier: "a separator: a word, '@', ':' or ';'" },
  record_declaration: { identifier: "the name of a record type", "}": "a component, 'freeze' or '}'" },
  component_freezing: { identifier: "the name of the component to freeze" },
  union_type: { identifier: "the name of a record type", "]": "',' or ']'" },
  array_declaration: {
    integer: "a bound, as in [1 .. 5] or [1 .. *]",
    "..": "'..' and the upper bound, as in [3 .. 3] or [1 .. *]",
  },
  check_block: { identifier: "the name of a record or tuple type", "}": "a check or '}'" },
  check_declaration: {
    ",": "an operator, or ',' and the message of the check",
    string: "the message of the check, in quotes",
    identifier: "the details in quotes, or the component to point at",
  },
  index: { "]": "an operator or ']'" },
  call: { ")": "an argument, ',' or ')'" },
  bracketed_expression: { ")": "an operator or ')'" },
  quantified_expression: { ")": "an operator or ')'" },
  conditional_expression: { ")": "an operator or ')'", else: "'elsif' or 'else'" },
};

/** Returns the syntax error at `errorNode`, in the declaration whose node is `base`. */
export function syntaxErrorAt(nodes: Nodes, base: number, errorNode: number): SyntaxDiagnostic {
  const parent = parentOf(nodes, base, errorNode);
  const syntaxError = unexpected(nodes, errorNode, expectation(nodes, parent, errorNode));
  if (syntaxError.code === "merge-conflict") return syntaxError;
  return { ...syntaxError, ...commonMistakeAt(nodes, errorNode, nodes.kind(parent)) };
}

function expectation(nodes: Nodes, parent: number, errorNode: number): string {
  const rule = nodes.kind(parent);
  const missing = nodes.kind(errorNode);
  const known = EXPECTED[rule]?.[missing];
  if (known !== undefined) return known;
  if (missing !== "identifier") return `'${missing}'`;

  const isFirst = errorNode === parent + 1;
  if (rule === "name" && isFirst) return "a value or a name";
  if (rule === "field_declaration" && isFirst) return "a field";
  const declares = rule === "field_declaration" || rule === "component_declaration";
  return declares && nodes.kind(errorNode - 1) !== "." ? `the type of '${nodes.textOf(parent + 1)}'` : "a name";
}

function parentOf(nodes: Nodes, base: number, node: number): number {
  let parent = node - 1;
  while (parent > base && nodes.next(parent) <= node) parent--;
  return parent;
}
