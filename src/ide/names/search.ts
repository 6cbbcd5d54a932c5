// Finds the uses of a name in a project. A text search comes first, and only declarations with a match are resolved.

import { lastSegment } from "../../model/names.ts";
import type { Meaning } from "../../model/observer.ts";
import type { SyntaxFile } from "../../syntax/file.ts";
import type { Span } from "../../syntax/source.ts";
import type { Occurrence } from "./occurrences.ts";
import { type FileSemantics, type Semantics, type ResolvedRegion, regionAt } from "./semantics.ts";
import { declarationsOf } from "./symbols.ts";
import { endsInLinks, isStringToken, extentAt, tokenAt } from "./tokens.ts";

export interface Uses {
  readonly occurrences: readonly Occurrence[];
  /** The places where the same word is a name that an error kept from being resolved. */
  readonly unresolved: readonly Span[];
}

/** Finds the occurrences of the declarations with these ids, which must all be called `name`. */
export function findUses(semantics: Semantics, name: string, ids: ReadonlySet<string>): Uses {
  return findMatching(semantics, name, (meaning) => declarationsOf(semantics, meaning).some(({ id }) => ids.has(id)));
}

/** Finds the last segment of a package's name wherever it is written, also within the names of its sub-packages. */
export function findPackageUses(semantics: Semantics, name: string): Uses {
  return findMatching(semantics, lastSegment(name), (meaning) => meaning.kind === "package" && meaning.name === name);
}

function findMatching(semantics: Semantics, name: string, isWanted: (meaning: Meaning) => boolean): Uses {
  const occurrences = [];
  const unresolved = [];
  for (const { span, region } of textMatches(semantics, new RegExp(`(?<![a-zA-Z_])${name}\\b`, "g"))) {
    const occurrence = region.occurrences.get(span.start);
    if (occurrence === undefined) {
      if (region.hasError && mayBeName(span)) unresolved.push(span);
    } else if (isWanted(occurrence.meaning)) {
      occurrences.push(occurrence);
    }
  }
  return { occurrences, unresolved };
}

/** Finds names that could clash with `name` in model declarations with errors, where the checker may miss it. */
export function findHiddenClashes(semantics: Semantics, name: string): Span[] {
  const similar = new RegExp(`\\b${name.replaceAll("_", "").replace(/./g, "$&_*")}\\b`, "gi");
  const inModels = [...textMatches(semantics, similar, "model")];
  return inModels.filter(({ span, region }) => region.hasError && mayBeName(span)).map(({ span }) => span);
}

function* textMatches(
  semantics: Semantics,
  word: RegExp,
  only?: "model",
): Generator<{ span: Span; region: ResolvedRegion }> {
  const unreadWords = new Set(
    semantics.checked.analysis.report.files.flatMap(({ path, role }) => (role === "excluded" ? path : [])),
  );
  for (const file of semantics.project.files.values()) {
    if (unreadWords.has(file.path) || file.kind !== (only ?? file.kind)) continue;
    const located: FileSemantics = { ...semantics, file };
    let region: ResolvedRegion | undefined;
    for (const { index: start, 0: found } of file.source.syntax.nodes.text.matchAll(word)) {
      if (region === undefined || start >= region.end) region = regionAt(located, start);
      yield { span: { source: file.source, start, end: start + found.length }, region };
    }
  }
}

/** Whether a word can be a name, which it cannot in a comment or in the plain text of a string. */
function mayBeName({ source, start, end }: Span): boolean {
  const { nodes, markdown } = source.syntax;
  if (markdown !== undefined) return !isInProse(source.syntax, start);
  const token = tokenAt(nodes, start);
  if (token === nodes.count || nodes.start(token) > start) return false;
  if (isStringToken(nodes, token)) return endsInLinks(nodes.text.slice(nodes.start(token), start));
  return nodes.start(token) === start && nodes.end(token) === end;
}

/** Whether the offset is outside the links of a Markdown value that can only be read as a string. */
function isInProse(syntax: SyntaxFile, offset: number): boolean {
  const { nodes } = syntax;
  const { base = 0, end = 0 } = extentAt(syntax, offset)?.declaration ?? {};
  for (let node = base; node < end; node++) {
    const isText = ["cell", "text", "string"].includes(nodes.kind(node)) && nodes.next(node) === node + 1;
    if (!isText || offset < nodes.start(node) || offset >= nodes.end(node)) continue;
    return !endsInLinks(nodes.text.slice(nodes.start(node), offset));
  }
  return false;
}
