import { distance } from "fastest-levenshtein";
import { type Fix, replacement } from "../diagnostics/diagnostic.ts";
import type { Span } from "../syntax/source.ts";
import { addImport } from "./import-fixes.ts";
import { simplifiedName } from "./names.ts";

/** What to append to the message about an unknown name, and the change that it proposes. */
export interface Suggestion {
  readonly hint: string;
  readonly fixes: readonly Fix[];
}

export const NO_SUGGESTION: Suggestion = { hint: "", fixes: [] };

// Comparing two names takes time proportional to the product of their lengths, and nobody mistypes a longer name.
const LONGEST_NAME = 200;

/** Returns the candidate most like the name, if it is near enough to be what was meant. The first wins a tie. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  return nearestOf(name, candidates, simplifiedName, (candidate) => candidate !== name);
}

/**
 * Returns the candidate most like the name that `fits`. Candidates may be many, so only near ones are tested with it.
 */
export function nearestOf<Candidate>(
  name: string,
  candidates: Iterable<Candidate>,
  simplified: (candidate: Candidate) => string,
  fits: (candidate: Candidate) => boolean,
): Candidate | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = simplifiedName(name);
  let best;
  // Two letters swapped count as two edits.
  let limit = wanted.length < 3 ? 1 : wanted.length < 4 ? 2 : Math.max(3, Math.ceil(wanted.length / 4));
  for (const candidate of candidates) {
    const other = simplified(candidate);
    if (Math.abs(other.length - wanted.length) >= limit) continue;
    const edits = distance(wanted, other);
    if (edits < limit && fits(candidate)) [best, limit] = [candidate, edits];
  }
  return best;
}

// These are other languages' names for the builtin types and functions, where they differ too much for `nearest`.
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  Integer: ["int", "long", "natural", "number"],
  Decimal: ["float", "double", "real"],
  Boolean: ["bool"],
  String: ["str", "text"],
  len: ["length", "size", "count"],
};

export function synonymAmong(name: string, candidates: readonly string[]): string | undefined {
  const found = Object.entries(SYNONYMS).find(([, synonyms]) => synonyms.includes(name.toLowerCase()));
  return candidates.find((candidate) => candidate === found?.[0]);
}

export function suggestName(span: Span, meant: string | undefined): Suggestion {
  return meant === undefined
    ? NO_SUGGESTION
    : { hint: `; did you mean '${meant}'?`, fixes: [replacement(span, meant)] };
}

/** Suggests the prefix, and the import if it is missing, for an unqualified name that another package declares. */
export function suggestPackage(span: Span, name: string, owner: string, isImported: boolean): Suggestion {
  const qualified = `${owner}.${name}`;
  if (isImported) return suggestName(span, qualified);
  const { title, edits } = addImport(span.source.syntax, owner);
  return {
    hint: `; to use the one in package ${owner}, add 'import ${owner}' and write '${qualified}'`,
    fixes: [{ title, edits: [...edits, ...replacement(span, qualified).edits] }],
  };
}

const LONGEST_LIST = 12;

export function listOf(names: Iterable<string>): string {
  const all = [...names];
  const rest = all.length > LONGEST_LIST ? `, and ${all.length - LONGEST_LIST} more` : "";
  return all.slice(0, LONGEST_LIST).join(", ") + rest;
}
