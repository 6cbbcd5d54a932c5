// Settles one obligation, and words what there is to show for it.

import type { Check } from "../model/expression.ts";
import type { RecordType, TypeTable } from "../model/types.ts";
import type { SearchResult } from "./decide.ts";
import { isImpossible, search } from "./decide.ts";
import { exampleOf } from "./examples/example.ts";
import { holderOf, surroundings } from "./examples/holder.ts";
import type { Ask } from "./smt/query.ts";
import type { RuntimeErrorSite, Obligation } from "./symbolic/path.ts";
import { Subject } from "./symbolic/subject.ts";
import { TRUE } from "./smt/term.ts";
import { translateStrictly } from "./symbolic/translate.ts";

// Each extension that is tried for the example of an abstract type may cost solver calls.
const MOST_EXTENSIONS_TRIED = 8;

const UNPROVED = {
  undecided: "unproved: the solver could not decide this within its limit, so there is no example",
  unconfirmed: "unproved: the solver could not rule this out, but none of its values made an example that triggers it",
};

export interface Surroundings {
  readonly ask: Ask;
  readonly concrete: (type: RecordType) => readonly RecordType[];
  /** Calling it makes the result depend on every type of the project. */
  readonly table: () => TypeTable;
}

/** The detail lines of the finding, or null if the fault cannot happen. */
export async function evidenceFor(
  subject: Subject,
  check: Check,
  obligation: Obligation,
  around: Surroundings,
): Promise<string | null> {
  const { type } = subject;
  if (type.kind === "record" && !type.isAbstract)
    return worded(await demonstrate(subject, check, obligation, type.package, around));
  const verdict = await search(subject.knownAt(check), obligation.goal, around.ask, () => true);
  if (verdict.kind === "impossible") return null;
  if (verdict.kind === "undecided") return UNPROVED.undecided;

  const extensions = type.kind === "record" ? around.concrete(type).slice(0, MOST_EXTENSIONS_TRIED) : null;
  let canHappen = false;
  for (const shown of extensions?.map((extension) => new Subject(extension, around.concrete)) ?? [subject]) {
    const { obligations } = translateStrictly(check, shown.scope).run;
    const same = obligations.find(({ site }) => isSame(site, obligation.site));
    const outcome = same && (await demonstrate(shown, check, same, type.package, around));
    if (outcome?.kind === "confirmed") return worded(outcome);
    canHappen ||= outcome !== undefined && outcome.kind !== "impossible";
  }
  if (extensions === null || canHappen) return UNPROVED.unconfirmed;
  return `unproved: ${type.name} is abstract, and no extension of it was found whose objects can show it`;
}

async function demonstrate(
  subject: Subject,
  check: Check,
  { site, goal }: Obligation,
  home: string,
  { ask, table }: Surroundings,
): Promise<SearchResult<string>> {
  const known = subject.knownAt(check);
  let holder = subject.type.kind === "tuple" ? holderOf(subject.type, table()) : null;
  if (holder !== null) {
    const needed = surroundings(holder, subject.scope.heap);
    if (await isImpossible([...known, needed], TRUE, ask)) holder = null;
    else known.push(needed);
  }
  return search(known, goal, ask, (solutions) =>
    exampleOf({ subject, check, site, home, holder, table: table() }, solutions),
  );
}

function worded(outcome: SearchResult<string>): string | null {
  if (outcome.kind === "impossible") return null;
  return outcome.kind === "confirmed" ? `this example triggers it:\n${outcome.witness}` : UNPROVED[outcome.kind];
}

function isSame(one: RuntimeErrorSite, other: RuntimeErrorSite): boolean {
  const expressionOf = (site: RuntimeErrorSite): unknown =>
    site.kind === "null" ? site.expression : site.kind === "zero" ? site.divisor : site.access;
  return one.kind === other.kind && expressionOf(one) === expressionOf(other);
}
