// Gives each diagnostic of an exhaustive check its key in a baseline. Users store these keys, so the way in which one
// is made, its hash included, must never change within a format version.

import { hash } from "node:crypto";
import type { BaselineKey } from "../diagnostics/baseline.ts";
import { type Diagnostic, isHard } from "../diagnostics/diagnostic.ts";
import { lastSegment, parentPackage } from "../model/names.ts";
import type { Project } from "../objects/project.ts";
import type { ReportedDiagnostic } from "../report/report.ts";
import { isTripleQuoted, stringValue } from "../syntax/literals.ts";
import type { Span } from "../syntax/source.ts";
import type { AnyDiagnostic } from "./phases/files.ts";

/** Returns null for a diagnostic that no baseline may hold. */
export function baselineKeyOf(
  diagnostic: AnyDiagnostic,
  { declaration, code, member, kind }: ReportedDiagnostic,
  project: Project,
  projectName: string | null,
): BaselineKey | null {
  if ("path" in diagnostic || stopsReading(diagnostic, project) || NEVER_RECORDED.has(code)) return null;
  const { unchecked, target } = diagnostic;
  const tokens = unchecked === undefined ? null : hashOfText(unchecked, project);
  // An entry for a check's warning must not hide the error that the check gives once it is made stricter.
  const subject = kind === "check warning" ? `${member ?? ""} (warning)` : member;
  return {
    project: projectName,
    declaration: declaration ?? "",
    code,
    member: target === undefined ? subject : `${member ?? "frozen value"} -> ${target}`,
    tokens,
  };
}

// Whether a version has to rise depends on the commit that is compared with, so it is no lasting state of a file.
const NEVER_RECORDED: ReadonlySet<string> = new Set(["version-not-raised"]);

/** Whether the diagnostic keeps a model or a whole file from being read, which leaves an unknown amount unchecked. */
export function stopsReading(diagnostic: AnyDiagnostic, project: Project): boolean {
  if ("path" in diagnostic || diagnostic.code === "merge-conflict") return true;
  if (diagnostic.kind !== "error" || diagnostic.object !== undefined) return false;
  const { key, syntax } = diagnostic.span.source;
  const { preamble } = syntax;
  if (preamble.package === null) return true;
  if (project.files.get(key)?.kind === "model") return isHard(diagnostic);
  if (diagnostic.code === "unknown-package" && !isHard(diagnostic)) return lacksEveryType(diagnostic, project);
  return isHard(diagnostic) && diagnostic.unchecked === undefined && diagnostic.span.start <= preamble.end;
}

/** Without the model that it imports, no object of a file has a type. */
function lacksEveryType({ span }: Diagnostic, project: Project): boolean {
  const objects = project.objectsIn(span.source.key);
  return objects.length > 0 && objects.every(({ object }) => object.type === "");
}

// Broken text has no reliable syntax tree, so it is split by these patterns.
const TRLC_TOKEN =
  /\/\/[^\n]*|\/(?=\*)[^]*?(?:\*\/|$)|'''[^]*?'''|"""[^]*?"""|"(?:\\.|[^"\\\n])*"|0x[\da-fA-F_]+|0b[01_]+|\d[\d_]*|\w+|\S/g;
const MARKDOWN_TOKEN = /-+|\w+|\S/g;
const QUALIFIED_NAME = /[A-Za-z]\w*(?:\.[A-Za-z]\w*)*/g;

/**
 * Hashes the tokens, and the record objects that they name. The references in broken text are not linked, so only the
 * second part shows that a commit has deleted one of their targets.
 */
function hashOfText({ source, start, end }: Span, project: Project): string {
  const { nodes, markdown, preamble } = source.syntax;
  const text = nodes.text.slice(start, end);
  const tokens = markdown === undefined ? trlcTokens(text) : markdownTokens(text);
  // The text may run on to the braces that close its sections, which are no part of the object.
  while (tokens.at(-1) === "}") tokens.pop();

  const code = tokens.map((token) => (/^["']./s.test(token) ? linksIn(token) : token)).join(" ");
  const named = new Set<string>();
  for (const [name] of code.replaceAll(" . ", ".").matchAll(QUALIFIED_NAME)) {
    const target = project.findObject(parentPackage(name) ?? preamble.package?.name ?? "", lastSegment(name));
    if (target !== undefined) named.add(`${name}: ${target.object.type}`);
  }
  return hash("sha256", JSON.stringify([tokens, [...named]]), "hex").slice(0, 16);
}

function trlcTokens(text: string): string[] {
  const tokens = (text.match(TRLC_TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
  // Indenting an object changes the text of its triple-quoted strings, but not their value.
  return tokens.map((token) => (token.length >= 6 && isTripleQuoted(token) ? `"${stringValue(token)}"` : token));
}

/** Aligning a table changes the number of dashes under its header. */
function markdownTokens(text: string): string[] {
  return (text.match(MARKDOWN_TOKEN) ?? []).map((token) => (token.startsWith("-") ? "-" : token));
}

function linksIn(string: string): string {
  return string.match(/\[\[[^[\]]*\]\]/g)?.join(" ") ?? "";
}
