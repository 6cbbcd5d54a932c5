// Completes the name at the cursor: filters, ranks and spells the candidates.

import type { TextEdit } from "../../diagnostics/diagnostic.ts";
import { isVisible } from "../../model/scope.ts";
import { importEdit } from "../../model/import-fixes.ts";
import { isString, type RecordType, type Type } from "../../model/types.ts";
import { placeholder } from "../../objects/missing.ts";
import { onlyPlainImport } from "../../syntax/markdown/file.ts";
import type { Span } from "../../syntax/source.ts";
import { previewOf } from "../describe.ts";
import { bestMatches } from "../matching.ts";
import type { FilePosition } from "../navigation.ts";
import { type Candidate, candidatesFor, type CompletionKind, packageCandidate } from "./candidates.ts";
import { contextAt, typedAt } from "./context.ts";

export interface Completions {
  /** The best item comes first. */
  readonly items: readonly Completion[];
  /** Whether the editor must ask again when the word changes, instead of filtering these items. */
  readonly isIncomplete: boolean;
}

export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  readonly detail: string | undefined;
  readonly description: string | undefined;
  /** The start of the text of the record object that the item refers to. */
  readonly preview: string | undefined;
  /** The word that `text` replaces. */
  readonly span: Span;
  readonly text: string;
  /** Whether `text` has tab stops, such as `${1:name}`. */
  readonly isSnippet: boolean;
  /** The edits that import the item's package, if the file does not import it yet. */
  readonly importEdits: readonly TextEdit[] | undefined;
}

// A project can have 100,000 objects that fit. The list can be cut short, as the editor asks again while one types.
const MAX_ITEMS = 200;

export function complete(position: FilePosition, { snippets }: { snippets: boolean }): Completions {
  const { source } = position.file;
  const { nodes, preamble, markdown } = source.syntax;
  const typed = typedAt(nodes.text, position.offset);
  const context = contextAt(position, typed);
  if (context === undefined) return { isIncomplete: false, items: [] };

  const own = preamble.package?.name ?? "";
  const home = (context.expectation.kind === "type row" ? onlyPlainImport(preamble) : undefined) ?? own;
  const qualifier = nodes.text.slice(context.start, typed.wordStart);
  const word = nodes.text.slice(typed.wordStart, position.offset);
  const candidates = candidatesFor(context.expectation, position);
  const owners = new Set(candidates.map((each) => each.package ?? own));
  owners.delete(home);
  const unimported = new Set(
    [...owners].filter((name) => !isVisible({ package: own, preamble, isModel: false }, name)),
  );
  const isLocal = (candidate: Candidate): boolean => (candidate.package ?? own) === own;
  const isUnimported = (candidate: Candidate): boolean => unimported.has(candidate.package ?? own);
  const ordered = [
    ...candidates.filter(isLocal),
    ...candidates.filter((each) => !isLocal(each) && !isUnimported(each)),
    ...candidates.filter(isUnimported),
  ];

  const labelled = (list: readonly Candidate[]): { candidate: Candidate; label: string }[] => {
    const spelled = list.flatMap((candidate) => {
      const { name, package: owner } = candidate;
      const full =
        owner === undefined || (owner === home && !qualifier.startsWith(`${home}.`)) ? name : `${owner}.${name}`;
      return full.startsWith(qualifier) ? [{ candidate, label: full.slice(qualifier.length) }] : [];
    });
    return bestMatches(spelled, ({ label }) => label, word);
  };
  const matches = labelled(ordered);
  const shown = [...matches.slice(0, MAX_ITEMS), ...labelled(Array.from(owners, packageCandidate))];

  const after = nodes.text.slice(typed.wordEnd, typed.wordEnd + 200);
  const span = { source, start: typed.wordStart, end: typed.wordEnd };
  const items = shown.map(({ candidate, label }): Completion => {
    const objectType = snippets && /^[ \t]*(?:\n|$)/.test(after) ? candidate.newObjectType : undefined;
    const assigns = candidate.startsAssociation === true && markdown === undefined && !/^\s*=/.test(after);
    return {
      label,
      kind: candidate.kind,
      detail: candidate.detail,
      description: candidate.description ?? undefined,
      preview: candidate.object && previewOf(candidate.object, position.project.types),
      span,
      text: objectType === undefined ? label + (assigns ? " = " : "") : objectSnippet(label, objectType, own),
      isSnippet: objectType !== undefined,
      importEdits: isUnimported(candidate) ? [importEdit(source.syntax, [candidate.package ?? own])] : undefined,
    };
  });
  // Candidates that do not match the word were left out, and may match once a letter is deleted.
  return { isIncomplete: matches.length > MAX_ITEMS || word !== "", items };
}

function objectSnippet(label: string, type: RecordType, ownPackage: string): string {
  const mandatory = type.components.filter(({ optional, index }) => !optional && !type.frozen.has(index));
  const lines = mandatory.map(({ name, type }, index) => `\t${name} = ${tabStop(index + 2, type, ownPackage)}\n`);
  return `${label} \${1:name} {\n${lines.join("") || "\t$0\n"}}`;
}

/** A placeholder needs no escaping: it holds only names, digits and brackets, which are plain text in a snippet. */
function tabStop(number: number, type: Type, ownPackage: string): string {
  if (isString(type)) return `"$${number}"`;
  return type.kind === "array" ? `[$${number}]` : `\${${number}:${placeholder(type, ownPackage)}}`;
}
