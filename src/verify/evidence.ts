// Tries to prove that one run-time error cannot happen. If it can, writes the details of its diagnostic: an example, or
// the reason why there is none.

import type { Check } from "../model/expression.ts";
import type { RecordType, TypeTable } from "../model/types.ts";
import type { SearchResult } from "./decide.ts";
import { isImpossible, isPlainlyImpossible, search } from "./decide.ts";
import { exampleOf, exampleOfWitness } from "./examples/example.ts";
import { holderOf, holderConstraints } from "./examples/holder.ts";
import type { Ask } from "./smt/query.ts";
import type { RuntimeErrorSite, Obligation } from "./symbolic/path.ts";
import { Subject } from "./symbolic/subject.ts";
import { TRUE } from "./smt/term.ts";
import { translateStrictly } from "./symbolic/translate.ts";

// Each extension that is tried for the example of an abstract type may cost solver calls.
const MAX_EXTENSIONS_TRIED = 8;

const UNPROVED = {
  undecided: "unproved: the solver could not decide this within its limit, so there is no example",
  unconfirmed: "unproved: the solver could not rule this out, but none of its values made an example that triggers it",
};

export interface VerificationContext {
  readonly ask: Ask;
  readonly concrete: (type: RecordType) => readonly RecordType[];
  /** Calling `table` makes the result depend on every type of the project. */
  readonly table: () => TypeTable;
}

/** Returns the detail lines of the diagnostic, or null if the run-time error cannot happen. */
export async function evidenceFor(
  subject: Subject,
  check: Check,
  obligation: Obligation,
  context: VerificationContext,
): Promise<string | null> {
  const { type } = subject;
  if (isPlainlyImpossible(subject.knownAt(check), obligation.goal)) return null;
  if (type.kind === "record" && !type.isAbstract)
    return detailsOf(await findExample(subject, check, obligation, type.package, context));
  if (subject.witnesses.triggering(check, obligation.site) === null) {
    const verdict = await search(subject.knownAt(check), obligation.goal, context.ask, () => true);
    if (verdict.kind === "impossible") return null;
    if (verdict.kind === "undecided") return UNPROVED.undecided;
  }

  const extensions = type.kind === "record" ? context.concrete(type).slice(0, MAX_EXTENSIONS_TRIED) : null;
  let canHappen = false;
  for (const shown of extensions?.map((extension) => new Subject(extension, context.concrete)) ?? [subject]) {
    const { obligations } = translateStrictly(check, shown.scope).path;
    const same = obligations.find(({ site }) => isSame(site, obligation.site));
    const result = same && (await findExample(shown, check, same, type.package, context));
    if (result?.kind === "confirmed") return detailsOf(result);
    canHappen ||= result !== undefined && result.kind !== "impossible";
  }
  if (extensions === null || canHappen) return UNPROVED.unconfirmed;
  return `unproved: ${type.name} is abstract, and no extension of it was found whose objects can show it`;
}

async function findExample(
  subject: Subject,
  check: Check,
  { site, goal }: Obligation,
  packageName: string,
  { ask, table }: VerificationContext,
): Promise<SearchResult<string>> {
  const known = subject.knownAt(check);
  let holder = subject.type.kind === "tuple" ? holderOf(subject.type, table()) : null;
  const needed = holder === null ? TRUE : holderConstraints(holder, subject.scope.heap);
  // A witness has no values for the other components of a holder, so it serves only if any values will do there.
  const witness = needed === TRUE ? subject.witnesses.triggering(check, site) : null;
  const example = witness && exampleOfWitness({ subject, check, site, packageName, holder, table: table() }, witness);
  if (example !== null) return { kind: "confirmed", witness: example };

  if (needed !== TRUE) {
    if (await isImpossible([...known, needed], TRUE, ask)) holder = null;
    else known.push(needed);
  }
  return search(known, goal, ask, (solutions) =>
    exampleOf({ subject, check, site, packageName, holder, table: table() }, solutions),
  );
}

function detailsOf(result: SearchResult<string>): string | null {
  if (result.kind === "impossible") return null;
  return result.kind === "confirmed" ? `this example triggers it:\n${result.witness}` : UNPROVED[result.kind];
}

function isSame(one: RuntimeErrorSite, other: RuntimeErrorSite): boolean {
  const expressionOf = (site: RuntimeErrorSite): unknown =>
    site.kind === "null" ? site.expression : site.kind === "zero" ? site.divisor : site.access;
  return one.kind === other.kind && expressionOf(one) === expressionOf(other);
}
