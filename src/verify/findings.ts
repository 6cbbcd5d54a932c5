// The findings of one type, in the order in which the reference prints them.

import type { Check } from "../model/expression.ts";
import type { Place } from "../model/place.ts";
import { spanAt } from "../model/place.ts";
import { printExpression } from "../model/print.ts";
import type { CompositeType } from "../model/types.ts";
import { DECIMAL } from "../model/types.ts";
import type { Problem } from "../syntax/problem.ts";
import { isImpossible } from "./decide.ts";
import type { Surroundings } from "./evidence.ts";
import { evidenceFor } from "./evidence.ts";
import { partsOf } from "./knowledge.ts";
import type { Fault, Obligation } from "./run.ts";
import { TooLarge } from "./shape.ts";
import { Subject } from "./subject.ts";
import { ALWAYS_FALSE_TAG, ALWAYS_TRUE_TAG, DIVISION_TAG, INDEX_TAG, NULL_TAG } from "./tags.ts";
import { TRUE, and, not } from "./term.ts";
import { passes, translateStrictly } from "./translate.ts";

interface Headline {
  readonly at: Place;
  readonly tag: string;
  readonly message: string;
}

export async function findingsOf(
  type: CompositeType,
  isEnabled: (tag: string) => boolean,
  around: Surroundings,
): Promise<Problem[]> {
  try {
    return await verifyChecks(type, isEnabled, around);
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
    const message = `${type.name} is not verified, because its checks depend on too many values`;
    return [{ span: spanAt(type.at), kind: "warning", message }];
  }
}

async function verifyChecks(
  type: CompositeType,
  isEnabled: (tag: string) => boolean,
  around: Surroundings,
): Promise<Problem[]> {
  const { ask } = around;
  const subject = new Subject(type, around.concrete);
  const faults = async (check: Check, obligations: readonly Obligation[]): Promise<Problem[]> => {
    const problems = [];
    for (const obligation of obligations) {
      const headline = headlineOf(obligation.fault);
      const details = isEnabled(headline.tag) ? await evidenceFor(subject, check, obligation, around) : null;
      if (details !== null) problems.push({ ...issue(headline), details });
    }
    return problems;
  };

  const inOrder: Problem[] = [];
  const deferred: Problem[] = [];
  const constant: Problem[] = [];
  for (const check of [...type.checks.filter(staysAtHome), ...type.checks.filter((each) => !staysAtHome(each))]) {
    const { run, value } = translateStrictly(check, subject.scope);
    const { at } = check.condition;
    inOrder.push(...(await faults(check, run.early)));
    const late = await faults(check, run.late);
    if (check.severity === "fatal") deferred.unshift(...late);
    else inOrder.push(...late);

    const known = subject.knownAt(check);
    if (isEnabled(ALWAYS_TRUE_TAG) && (await isImpossible(known, and([run.safe, not(value)]), ask))) {
      constant.push(issue({ at, tag: ALWAYS_TRUE_TAG, message: "expression is always true" }));
    }
    const neverPasses = isEnabled(ALWAYS_FALSE_TAG) && (await isImpossible(known, passes(check, subject.scope), ask));
    if (neverPasses && !(await isImpossible(known, TRUE, ask))) {
      constant.push(issue({ at, tag: ALWAYS_FALSE_TAG, message: "expression is always false" }));
    }
  }
  // Whether the tuple can be written at all is asked now, so that a new component of its type needs no solver.
  if (type.kind === "tuple") await isImpossible(subject.knownAt(null), TRUE, ask);
  return [...inOrder, ...deferred, ...constant];
}

/** The reference reports on the checks that look through no reference first. */
function staysAtHome({ condition }: Check): boolean {
  return [...partsOf(condition)].every((part) => part.kind !== "field" || part.prefix.type.kind === "tuple");
}

function headlineOf(fault: Fault): Headline {
  switch (fault.kind) {
    case "null":
      return { at: fault.expression.at, tag: NULL_TAG, message: "expression could be null" };
    case "zero":
      return {
        at: fault.at,
        tag: DIVISION_TAG,
        message: `divisor could be ${fault.divisor.type === DECIMAL ? "0.0" : "0"}`,
      };
    case "below":
      return { at: fault.access.at, tag: INDEX_TAG, message: "array index could be less than 0" };
    case "beyond": {
      const message = `array index could be larger than len(${printExpression(fault.access.prefix)})`;
      return { at: fault.access.at, tag: INDEX_TAG, message };
    }
  }
}

function issue({ at, tag, message }: Headline): Problem {
  return { span: spanAt(at), kind: "issue", tag, message };
}
