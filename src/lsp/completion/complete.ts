import {
  type ClientCapabilities,
  type CompletionItem,
  type CompletionList,
  InsertTextFormat,
} from "vscode-languageserver";
import { isVisible } from "../../model/scope.ts";
import { importFix } from "../../model/suggest.ts";
import { isString, type RecordType, type Type } from "../../model/types.ts";
import { placeholder } from "../../objects/missing.ts";
import { onlyPlainImport } from "../../syntax/markdown/file.ts";
import { bestMatches } from "../matching.ts";
import type { Spot } from "../navigation.ts";
import { rangeOf, textEditsOf } from "../positions.ts";
import { type Candidate, candidatesFor, packageCandidate } from "./candidates.ts";
import { contextAt, typedAt } from "./context.ts";

// A project can have 100,000 objects that fit. The editor asks again as the name grows.
const MOST_ITEMS = 200;

export function complete(spot: Spot, client: ClientCapabilities): CompletionList {
  const { source } = spot.file;
  const { documents } = spot.view;
  const { nodes, preamble, markdown } = source.syntax;
  const typed = typedAt(nodes.text, spot.offset);
  const context = contextAt(spot, typed);
  if (context === undefined) return { isIncomplete: false, items: [] };

  const own = preamble.package?.name ?? "";
  const home = (context.need.kind === "type row" ? onlyPlainImport(preamble) : undefined) ?? own;
  const qualifier = nodes.text.slice(context.start, typed.wordStart);
  const word = nodes.text.slice(typed.wordStart, spot.offset);
  const candidates = candidatesFor(context.need, spot);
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
  const shown = [...matches.slice(0, MOST_ITEMS), ...labelled(Array.from(owners, packageCandidate))];

  const after = nodes.text.slice(typed.wordEnd, typed.wordEnd + 200);
  const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
  const range = rangeOf(documents, { source, start: typed.wordStart, end: typed.wordEnd });
  const items = shown.map(({ candidate, label }, index): CompletionItem => {
    const begins = takesSnippets && /^[ \t]*(?:\n|$)/.test(after) ? candidate.begins : undefined;
    const assigns = context.need.kind === "association" && markdown === undefined && !/^\s*=/.test(after);
    const newText = begins === undefined ? label + (assigns ? " = " : "") : objectSnippet(label, begins, own);
    const { edits } = importFix(preamble, candidate.package ?? own);
    return {
      label,
      kind: candidate.kind,
      detail: candidate.detail,
      documentation: candidate.description ?? undefined,
      sortText: String(index).padStart(String(shown.length).length, "0"),
      insertTextFormat: begins === undefined ? InsertTextFormat.PlainText : InsertTextFormat.Snippet,
      textEdit: { range, newText },
      additionalTextEdits: isUnimported(candidate) ? textEditsOf(documents, source, edits) : undefined,
    };
  });
  // What was left out for not matching the word is needed again once a letter is deleted.
  return { isIncomplete: matches.length > MOST_ITEMS || word !== "", items };
}

function objectSnippet(label: string, type: RecordType, ownPackage: string): string {
  const mandatory = type.components.filter(({ optional, index }) => !optional && !type.frozen.has(index));
  const lines = mandatory.map(({ name, type }, index) => `\t${name} = ${tabStop(index + 2, type, ownPackage)}\n`);
  return `${label} \${1:name} {\n${lines.join("") || "\t$0\n"}}`;
}

/** Placeholders are made of names, digits and brackets, none of which means anything in a snippet. */
function tabStop(number: number, type: Type, ownPackage: string): string {
  if (isString(type)) return `"$${number}"`;
  return type.kind === "array" ? `[$${number}]` : `\${${number}:${placeholder(type, ownPackage)}}`;
}
