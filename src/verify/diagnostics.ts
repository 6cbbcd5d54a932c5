// Computes the verifier's diagnostics for one type, in the order in which the reference implementation prints them.

import type { Tag } from "../diagnostics/codes.ts";
import type { Check } from "../model/expression.ts";
import type { Place } from "../model/place.ts";
import { spanAt } from "../model/place.ts";
import { printExpression } from "../model/print.ts";
import type { CompositeType } from "../model/types.ts";
import { DECIMAL } from "../model/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { conflictIn } from "./conflict.ts";
import { askAnyway, isImpossible, isPlainlyImpossible } from "./decide.ts";
import type { VerificationContext } from "./evidence.ts";
import { evidenceFor } from "./evidence.ts";
import { partsOf } from "./symbolic/assumptions.ts";
import type { RuntimeErrorSite, Obligation } from "./symbolic/path.ts";
import { TooLarge } from "./symbolic/value.ts";
import { Subject } from "./symbolic/subject.ts";
import { ALWAYS_FALSE_TAG, ALWAYS_TRUE_TAG, DIVISION_TAG, INDEX_TAG, NULL_TAG, UNSATISFIABLE_TAG } from "./tags.ts";
import type { Ask } from "./smt/query.ts";
import { TRUE, and, not, type Term } from "./smt/term.ts";
import { passes, translateStrictly } from "./symbolic/translate.ts";

interface Headline {
  readonly at: Place;
  readonly tag: Tag;
  readonly message: string;
}

export interface TypeContext extends VerificationContext {
  /** If false, the questions that can lead to a remark but to no run-time error get the small budget. */
  readonly warningsFail: boolean;
  /** If true, Z3 is also asked the questions that are settled without it. */
  readonly showsQueries: boolean;
  /** Whether an earlier run found nothing to report about the check. */
  readonly isKnownClean: (check: Check) => boolean;
  /** This callback is told each check that has no diagnostic. */
  readonly onClean: (check: Check) => void;
  /** This callback is told which check, or which type as a whole, is verified next. */
  readonly onSubject: (at: Place) => Promise<void>;
}

export async function diagnosticsOfType(
  type: CompositeType,
  isEnabled: (tag: string) => boolean,
  context: TypeContext,
): Promise<Diagnostic[]> {
  try {
    return await verifyChecks(type, isEnabled, context);
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
    const message = `${type.name} is not verified, because its checks depend on too many values`;
    return [{ span: spanAt(type.at), kind: "warning", code: "not-verified", message }];
  }
}

async function verifyChecks(
  type: CompositeType,
  isEnabled: (tag: string) => boolean,
  context: TypeContext,
): Promise<Diagnostic[]> {
  const subject = new Subject(type, context.concrete);
  const sites = async (check: Check, obligations: readonly Obligation[]): Promise<Diagnostic[]> => {
    const diagnostics = [];
    for (const obligation of obligations) {
      const headline = headlineOf(obligation.site);
      if (context.showsQueries) await askAnyway(subject.knownAt(check), obligation.goal, context.ask);
      const details = isEnabled(headline.tag) ? await evidenceFor(subject, check, obligation, context) : null;
      if (details !== null) diagnostics.push({ ...issue(headline), details });
    }
    return diagnostics;
  };

  const immediate: Diagnostic[] = [];
  const deferred: Diagnostic[] = [];
  const constant: Diagnostic[] = [];
  for (const check of [
    ...type.checks.filter(followsNoReference),
    ...type.checks.filter((each) => !followsNoReference(each)),
  ]) {
    if (context.isKnownClean(check)) continue;
    const countBefore = immediate.length + deferred.length + constant.length;
    const { path, value } = translateStrictly(check, subject.scope);
    const { at } = check.condition;
    await context.onSubject(at);
    immediate.push(...(await sites(check, path.early)));
    const late = await sites(check, path.late);
    if (check.severity === "fatal") deferred.unshift(...late);
    else immediate.push(...late);

    const { witnesses } = subject;
    const known = subject.knownAt(check);
    const isRuledOut = async (goal: Term, hasWitness: () => boolean): Promise<boolean> =>
      isPlainlyImpossible(known, goal) ||
      (!hasWitness() && isImpossible(known, goal, askForRemark(context), witnesses.reaches(check)));
    const fails = and([path.safe, not(value)]);
    if (context.showsQueries) await askAnyway(known, fails, askForRemark(context));
    if (isEnabled(ALWAYS_TRUE_TAG) && (await isRuledOut(fails, () => witnesses.fails(check)))) {
      constant.push(issue({ at, tag: ALWAYS_TRUE_TAG, message: "expression is always true" }));
    }
    const neverPasses =
      isEnabled(ALWAYS_FALSE_TAG) && (await isRuledOut(passes(check, subject.scope), () => witnesses.passes(check)));
    if (neverPasses && !(await isRuledOut(TRUE, () => witnesses.reaches(check)))) {
      constant.push(issue({ at, tag: ALWAYS_FALSE_TAG, message: "expression is always false" }));
    }
    if (immediate.length + deferred.length + constant.length === countBefore) context.onClean(check);
  }

  await context.onSubject(type.at);
  const isConcrete = type.kind === "tuple" || !type.isAbstract;
  const conflict =
    isEnabled(UNSATISFIABLE_TAG) && isConcrete ? await conflictIn(subject, () => askForRemark(context)) : null;
  return [...immediate, ...deferred, ...constant, ...(conflict === null ? [] : [conflict])];
}

/** Returns the way to ask the queries of one question. On the small budget, the first that Z3 gives up on ends it. */
function askForRemark({ ask, warningsFail }: TypeContext): Ask {
  if (warningsFail) return ask;
  let hasGivenUp = false;
  return async (query) => {
    if (hasGivenUp) return { verdict: "unknown" };
    const answer = await ask({ ...query, hasSmallBudget: true });
    hasGivenUp = answer.verdict === "unknown";
    return answer;
  };
}

/** The reference implementation reports first on the checks that read no field of a referenced object. */
function followsNoReference({ condition }: Check): boolean {
  return [...partsOf(condition)].every((part) => part.kind !== "field" || part.prefix.type.kind === "tuple");
}

function headlineOf(site: RuntimeErrorSite): Headline {
  switch (site.kind) {
    case "null":
      return { at: site.expression.at, tag: NULL_TAG, message: "expression could be null" };
    case "zero":
      return {
        at: site.at,
        tag: DIVISION_TAG,
        message: `divisor could be ${site.divisor.type === DECIMAL ? "0.0" : "0"}`,
      };
    case "below":
      return { at: site.access.at, tag: INDEX_TAG, message: "array index could be less than 0" };
    case "beyond": {
      const message = `array index could be larger than len(${printExpression(site.access.prefix)})`;
      return { at: site.access.at, tag: INDEX_TAG, message };
    }
  }
}

function issue({ at, tag, message }: Headline): Diagnostic {
  return { span: spanAt(at), kind: "issue", code: tag, message };
}
