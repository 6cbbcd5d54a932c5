// Names what a diagnostic is about. These names stay the same when lines move or a message is reworded, so they
// identify a diagnostic from one run to the next.

import { countWhile } from "../syntax/binary-search.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { typeNameNode } from "../model/package-index.ts";
import { objectNameNode } from "../objects/read-object.ts";
import type { ReportedDiagnostic } from "../report/report.ts";
import { type Declaration, NO_ERROR_NODE } from "../syntax/file.ts";
import type { Nodes } from "../syntax/nodes.ts";
import type { Source, Span } from "../syntax/source.ts";

export type Subject = Pick<ReportedDiagnostic, "object" | "declaration" | "member">;

export const NO_SUBJECT: Subject = { object: null, declaration: null, member: null };

export function subjectOf({ span, code, object, member }: Diagnostic): Subject {
  const { source, start } = span;
  const { nodes, preamble } = source.syntax;
  if (object !== undefined) {
    const holder = member === undefined ? declarationAt(span) : undefined;
    const component = holder?.kind === "object" ? componentOfObject(nodes, holder, start) : null;
    return { object, declaration: object, member: member ?? component };
  }
  if (preamble.package === null) return NO_SUBJECT;
  const packageName = preamble.package.name;
  if (code === "unformatted") return { ...NO_SUBJECT, declaration: packageName };

  const clause = preamble.imports.find((each) => each.clause.start <= start && start < each.clause.end);
  if (clause !== undefined) {
    return { object: null, declaration: packageName, member: `import ${clause.name}${clause.wildcard ? ".*" : ""}` };
  }
  const declaration = declarationAt(span);
  if (code === "syntax-error" && declaration !== undefined && endsUnclosedSection(span, declaration)) {
    return { ...NO_SUBJECT, declaration: packageName };
  }
  const nameNode = declaration && nameNodeOf(source, declaration);
  if (declaration === undefined || nameNode === undefined) return { ...NO_SUBJECT, declaration: packageName };

  const name = `${packageName}.${nodes.textOf(nameNode)}`;
  if (declaration.kind !== "object") {
    return { object: null, declaration: name, member: member ?? memberOfType(nodes, declaration, start) };
  }
  return { object: name, declaration: name, member: member ?? componentOfObject(nodes, declaration, start) };
}

/** An unclosed section is reported at the last token of the file, which may be the brace of a sound record object. */
function endsUnclosedSection({ source, start }: Span, { section, errorNode, end }: Declaration): boolean {
  const { nodes } = source.syntax;
  const last = nodes.tokenBefore(end);
  const isAtBrace = nodes.kind(last) === "}" && nodes.start(last) === start;
  return section !== null && errorNode === NO_ERROR_NODE && isAtBrace && nodes.tokenFrom(end) === nodes.count;
}

/** Returns the declaration that the span starts in. A syntax error may lie past the end of the one that it breaks. */
function declarationAt({ source, start }: Span): Declaration | undefined {
  const { nodes, declarations } = source.syntax;
  const begun = countWhile(declarations.length, (index) => nodes.start(declarations[index]?.base ?? 0) <= start);
  const declaration = declarations[begun - 1];
  if (declaration === undefined) return undefined;
  return declaration.errorNode !== NO_ERROR_NODE || start < nodes.end(declaration.base) ? declaration : undefined;
}

/** Returns the node of the declared name. For a check block it is that of the checked type. */
function nameNodeOf(source: Source, declaration: Declaration): number | undefined {
  const { kind, base, errorNode } = declaration;
  if (kind === "object") return objectNameNode(source, declaration);
  if (kind === "checks") return base + 2 < errorNode ? base + 2 : undefined;
  return typeNameNode(source, declaration);
}

/** Names the component whose `name = value` the offset lies in. */
function componentOfObject(nodes: Nodes, { base, end }: Declaration, offset: number): string | null {
  let component = null;
  for (let node = base; node < end && nodes.start(node) <= offset; node++) {
    if (nodes.kind(node) === "identifier" && nodes.kind(node + 1) === "=") component = nodes.textOf(node);
  }
  return component;
}

/** Returns the name of the component or field, or the tokens of the condition of the check, that the offset lies in. */
function memberOfType(nodes: Nodes, { base }: Declaration, offset: number): string | null {
  const node = nodes.children(base).find((child) => nodes.start(child) <= offset && offset < nodes.end(child));
  if (node === undefined) return null;
  switch (nodes.kind(node)) {
    case "component_declaration":
    case "field_declaration":
      return nodes.textOf(node + 1);
    case "component_freezing":
      return nodes.textOf(node + 2);
    case "check_declaration":
      return conditionText(nodes, node);
    default:
      return null;
  }
}

/** Identifies a check by the tokens of its condition, so neither its layout nor its message matters. */
export function conditionText(nodes: Nodes, checkNode: number): string {
  const tokens = [];
  const end = nodes.next(checkNode + 1);
  for (let node = checkNode + 1; node < end; node++) if (nodes.isToken(node)) tokens.push(nodes.textOf(node));
  return tokens.join(" ");
}
