// Computes the verifier's diagnostics for one type, in the order in which the reference implementation prints them.

import type { Tag } from "../diagnostics/codes.ts";
import type { Check } from "../model/expression.ts";
import type { Place } from "../model/place.ts";
import { spanAt } from "../model/place.ts";
import { printExpression } from "../model/print.ts";
import type { CompositeType } from "../model/types.ts";
import { DECIMAL } from "../model/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { isImpossible } from "./decide.ts";
import type { VerificationContext } from "./evidence.ts";
import { evidenceFor } from "./evidence.ts";
import { checksOf, partsOf } from "./symbolic/assumptions.ts";
import type { RuntimeErrorSite, Obligation } from "./symbolic/path.ts";
import { TooLarge } from "./symbolic/value.ts";
import { Subject } from "./symbolic/subject.ts";
import { ALWAYS_FALSE_TAG, ALWAYS_TRUE_TAG, DIVISION_TAG, INDEX_TAG, NULL_TAG, UNSATISFIABLE_TAG } from "./tags.ts";
import { TRUE, and, not } from "./smt/term.ts";
import { passes, translateStrictly } from "./symbolic/translate.ts";

interface Headline {
  readonly at: Place;
  readonly tag: Tag;
  readonly message: string;
}

export async function diagnosticsOfType(
  type: CompositeType,
  isEnabled: (tag: string) => boolean,
  context: VerificationContext,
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
  context: VerificationContext,
): Promise<Diagnostic[]> {
  const { ask } = context;
  const subject = new Subject(type, context.concrete);
  const sites = async (check: Check, obligations: readonly Obligation[]): Promise<Diagnostic[]> => {
    const diagnostics = [];
    for (const obligation of obligations) {
      const headline = headlineOf(obligation.site);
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
    const { path, value } = translateStrictly(check, subject.scope);
    const { at } = check.condition;
    immediate.push(...(await sites(check, path.early)));
    const late = await sites(check, path.late);
    if (check.severity === "fatal") deferred.unshift(...late);
    else immediate.push(...late);

    const known = subject.knownAt(check);
    if (isEnabled(ALWAYS_TRUE_TAG) && (await isImpossible(known, and([path.safe, not(value)]), ask))) {
      constant.push(issue({ at, tag: ALWAYS_TRUE_TAG, message: "expression is always true" }));
    }
    const neverPasses = isEnabled(ALWAYS_FALSE_TAG) && (await isImpossible(known, passes(check, subject.scope), ask));
    if (neverPasses && !(await isImpossible(known, TRUE, ask))) {
      constant.push(issue({ at, tag: ALWAYS_FALSE_TAG, message: "expression is always false" }));
    }
  }
  if (isEnabled(UNSATISFIABLE_TAG) && type.kind === "record" && !type.isAbstract) {
    const binding = checksOf(type).filter(({ severity }) => severity !== "warning");
    if (await isImpossible([], and(binding.map((check) => passes(check, subject.scope))), ask)) {
      constant.push(
        issue({ at: type.at, tag: UNSATISFIABLE_TAG, message: `no object of ${type.name} can pass its checks` }),
      );
    }
  }
  // Whether any value passes the tuple's checks is asked now only to cache the verdict, so that adding a component of
  // this type later needs no solver.
  if (type.kind === "tuple") await isImpossible(subject.knownAt(null), TRUE, ask);
  return [...immediate, ...deferred, ...constant];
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
