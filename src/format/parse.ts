// Finds the syntax that can be formatted, without the model that the checker has.

import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";
import { syntaxErrorAt } from "../syntax/expected.ts";
import { type Declaration, NO_ERROR_NODE, type SyntaxFile } from "../syntax/file.ts";
import type { Nodes } from "../syntax/nodes.ts";
import type { Parser } from "../syntax/parser.ts";
import { unexpected } from "../syntax/unexpected.ts";
import { newlinesIn } from "./gap.ts";

export function firstSyntaxError({
  nodes,
  preamble,
  declarations,
  unclosedComment,
}: SyntaxFile): SyntaxDiagnostic | null {
  const broken = declarations.find(({ errorNode, syntaxError }) => errorNode !== NO_ERROR_NODE || syntaxError !== null);
  return preamble.syntaxErrors[0] ?? (broken && errorOf(nodes, broken)) ?? unclosedComment;
}

function errorOf(nodes: Nodes, { kind, base, errorNode, syntaxError }: Declaration): SyntaxDiagnostic {
  if (syntaxError !== null) return syntaxError;
  if (kind === "stray") return unexpected(nodes, base, "a declaration");
  if (kind !== "object") return syntaxErrorAt(nodes, base, errorNode);
  const missing = nodes.kind(errorNode);
  const last = nodes.kind(nodes.tokenBefore(errorNode));
  if (missing === "}" || missing === "intruding_object") return unexpected(nodes, errorNode, "a component or '}'");
  if (missing === "]" || missing === ")") return unexpected(nodes, errorNode, `',' or '${missing}'`);
  if (missing === "{" || missing === "=") return unexpected(nodes, errorNode, `'${missing}'`);
  const isInHead = !nodes.children(base).some((child) => child < errorNode && nodes.kind(child) === "{");
  return unexpected(nodes, errorNode, isInHead || last === "." ? "a name" : "a value");
}

// Each round parses the file again. No real model has as many frozen tuples that are open to doubt.
const MOST_ROUNDS = 100;

/**
 * The grammar takes the `x Y` of `freeze a = 1 x Y` for the next component, as only the type of `a` can tell. This
 * function goes by the layout. A wrong guess costs a line break, as the tokens are the same either way.
 */
export function withSeparators(syntax: SyntaxFile, parser: Parser): SyntaxFile {
  const words: { start: number; end: number }[] = [];
  let current = syntax;
  for (
    let word = likelySeparator(current);
    word !== undefined && words.length < MOST_ROUNDS;
    word = likelySeparator(current)
  ) {
    words.push({ start: current.nodes.start(word), end: current.nodes.end(word) });
    current = parser.parseWithSeparators(syntax.nodes.text, words);
  }
  return current === syntax || firstSyntaxError(current) === null ? current : syntax;
}

function likelySeparator({ nodes, declarations }: SyntaxFile): number | undefined {
  const startsLine = (token: number): boolean =>
    newlinesIn(nodes.text, nodes.end(nodes.tokenBefore(token)), nodes.start(token)) > 0;
  const isDeclared = (word: number): boolean =>
    declarations.some(
      ({ kind, base }) =>
        kind === "tuple" &&
        nodes
          .children(base)
          .some(
            (child) => nodes.kind(child) === "separator_declaration" && nodes.textOf(child + 2) === nodes.textOf(word),
          ),
    );
  for (const { kind, base, errorNode } of declarations) {
    if (kind !== "record") continue;
    for (const freezing of nodes.children(base)) {
      const component = nodes.next(freezing);
      if (nodes.kind(freezing) !== "component_freezing" || nodes.kind(component) !== "component_declaration") continue;
      const word = component + 1;
      const isBroken = errorNode !== NO_ERROR_NODE && errorNode > word;
      if (startsLine(word) ? isBroken && isDeclared(word) : isBroken || startsLine(freezing + 1)) return word;
    }
  }
  return undefined;
}
