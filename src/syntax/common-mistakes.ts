// This file gives advice for the syntax errors that people make out of habit from other languages.

import { KEYWORDS, type Kind } from "./kinds.ts";
import type { Nodes } from "./nodes.ts";
import { type SyntaxDiagnostic, markSafe, replacement } from "../diagnostics/diagnostic.ts";

type Mistake = Pick<SyntaxDiagnostic, "message" | "fixes">;

const RESPELLED: Readonly<Record<string, string>> = { "/=": "!=", "<>": "!=", "=<": "<=", "===": "==", "!==": "!=" };
const CONNECTIVES = new Set(["and", "or", "xor", "implies"]);
const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);
const SEVERITIES = new Set(["warning", "error", "fatal"]);
const BRACKETED = new Set(["if", "forall", "exists"]);
const IN_EXPRESSION = new Set<Kind>([
  "check_declaration",
  "name",
  "index",
  "call",
  "bracketed_expression",
  "quantified_expression",
  "conditional_expression",
]);

/** Guesses what was meant at the first bad token of a model. `rule` is the grammar rule that could not take it. */
export function commonMistakeAt(nodes: Nodes, errorNode: number, rule: Kind): Mistake | null {
  const bad = nodes.tokenFrom(errorNode);
  if (bad === nodes.count) return null;
  if (IN_EXPRESSION.has(rule)) return operatorMistake(nodes, errorNode) ?? expressionMistake(nodes, errorNode, bad);

  const token = nodes.textOf(bad);
  if (rule === "check_block" && BRACKETED.has(token)) return missingBrackets(token);
  const remove = {
    fixes: [replacement({ start: nodes.start(bad), end: nodes.end(bad) }, "", `Delete the '${token}'`)],
  };
  if ((token === "," || token === ";") && rule === "enumeration_declaration") {
    return {
      message: `the literals of an enumeration are separated by spaces or line breaks, without '${token}'`,
      ...remove,
    };
  }
  if ((token === "," || token === ";") && (rule === "record_declaration" || rule === "tuple_declaration")) {
    return { message: `components and fields are separated by spaces or line breaks, without '${token}'`, ...remove };
  }
  if (token === ":" && (rule === "component_declaration" || rule === "field_declaration")) {
    return { message: "the type follows the name without a ':', as in 'weight Integer'", ...remove };
  }
  if (token === "optional" && nodes.kind(errorNode) === "}") {
    return { message: "'optional' stands between the name and the type, as in 'weight optional Integer'" };
  }
  if (KEYWORDS.has(token) && nodes.kind(errorNode) === "}" && nodes.kind(bad) === "skipped" && rule !== "check_block") {
    return { message: `expected a name or '}', found '${token}', which is a keyword and cannot be a name` };
  }
  return null;
}

/**
 * Recognises a misspelled operator at the error node. That also explains a type error just before it: the condition `a
 * = 1` is parsed as just `a`.
 */
export function operatorMistake(nodes: Nodes, errorNode: number): Mistake | null {
  const bad = nodes.tokenFrom(errorNode);
  if (bad === nodes.count) return null;
  for (const first of [nodes.tokenBefore(errorNode), bad]) {
    const start = nodes.start(first);
    const written = /^[/<>=!]+/.exec(nodes.text.slice(start, start + 3))?.[0] ?? "";
    const meant = RESPELLED[written] ?? (written === "=" && first === bad ? "==" : undefined);
    if (meant === undefined) continue;
    const fix = replacement({ start, end: start + written.length }, meant);
    // Early TRLC wrote `/=` for `!=`, so that one is no guess.
    const fixes = [written === "/=" ? markSafe(fix) : fix];
    return { message: `'${written}' does not compare; write '${meant}'`, fixes };
  }
  if (nodes.kind(errorNode) === "string" || nodes.kind(errorNode) === "identifier") return null;
  if (nodes.textOf(bad) === "between") return { message: "TRLC has no 'between'; write n in 1 .. 5" };
  if (nodes.textOf(bad) === "is") return { message: "TRLC has no 'is'; write '==' or '!='" };
  return keywordCaseMistake(nodes, bad, CONNECTIVES);
}

function missingBrackets(keyword: string): Mistake {
  return { message: `an expression that begins with '${keyword}' must stand in brackets of its own` };
}

/** Recognises a wrong severity, which is a word between the comma and the message of a check. */
function severityMistake(nodes: Nodes, bad: number): Mistake | null {
  const word = nodes.textOf(bad);
  const isBeforeMessage = /^\s*["']/.test(nodes.text.slice(nodes.end(bad), nodes.end(bad) + 80));
  if (!/^[a-z]+$/i.test(word) || !isBeforeMessage || nodes.kind(nodes.tokenBefore(bad)) !== ",") return null;
  return (
    keywordCaseMistake(nodes, bad, SEVERITIES) ?? { message: `'${word}' is no severity; write warning, error or fatal` }
  );
}

function keywordCaseMistake(nodes: Nodes, bad: number, keywords: ReadonlySet<string>): Mistake | null {
  const written = nodes.textOf(bad);
  const meant = written.toLowerCase();
  if (meant === written || !keywords.has(meant)) return null;
  const fixes = [replacement({ start: nodes.start(bad), end: nodes.end(bad) }, meant)];
  return { message: `keywords are in lower case; write '${meant}'`, fixes };
}

function expressionMistake(nodes: Nodes, errorNode: number, bad: number): Mistake | null {
  const token = nodes.textOf(bad);
  const wantsOperand = nodes.kind(errorNode) === "identifier";
  const before = nodes.kind(nodes.tokenBefore(errorNode));
  if (wantsOperand) {
    if (token === "-" || token === "+")
      return { message: `a sign cannot follow '${before}'; use brackets, as in (${token}1)` };
    if (token === "not" || token === "abs") return { message: `'${token}' cannot follow '${before}'; use brackets` };
    return BRACKETED.has(token) ? missingBrackets(token) : null;
  }
  if (nodes.kind(errorNode) === "string") return severityMistake(nodes, bad);
  if (CONNECTIVES.has(token)) {
    const message = `'${token}' needs brackets here: 'and', 'or', 'xor' and 'implies' do not mix, and the last two do not repeat`;
    return { message: `${message}; write (a and b) ${token === "and" ? "or" : token} c` };
  }
  if (COMPARISONS.has(token))
    return { message: "comparisons cannot be chained; join them with 'and', or write x in 1 .. 9" };
  return null;
}
