// Decides how two versions of a check relate, by looking for a value that only one of them accepts.

import type { Check } from "../../model/expression.ts";
import { BOOLEAN, type CompositeType, type TypeTable } from "../../model/types.ts";
import type { Ask } from "../smt/query.ts";
import { checksOf } from "../symbolic/assumptions.ts";
import { concreteTypes } from "../symbolic/subtypes.ts";
import { TooLarge } from "../symbolic/value.ts";
import { rebindCheck } from "./rebind.ts";
import { findWitness, type Question, type Witness } from "./witness.ts";

export interface CheckVersion {
  readonly type: CompositeType;
  readonly table: TypeTable;
  /** A side without the check accepts everything. */
  readonly check: Check | null;
}

export interface Comparison {
  readonly relation: "stricter" | "weaker" | "equivalent" | "incomparable" | "unproved";
  readonly reason?: string;
  readonly examples: (Witness & { readonly acceptedBy: "before" | "after" })[];
}

type Outcome =
  | { readonly kind: "impossible" }
  | { readonly kind: "confirmed"; readonly witness: Witness }
  | { readonly kind: keyof typeof REASONS };

const REASONS = {
  undecided: "the solver could not decide this within its limit",
  unconfirmed: "the solver found a difference, but none of its values made an example that shows it",
  mismatch: "each version reads a component or a literal that the other model lacks or declares differently",
  large: "the values of this type have too many parts",
};

// Each extension that is tried for an example may cost solver calls.
const MAX_TYPES_TRIED = 8;

export async function compareChecks(before: CheckVersion, after: CheckVersion, ask: Ask): Promise<Comparison> {
  const [weaker, stricter] = [await acceptsMore(after, before, ask), await acceptsMore(before, after, ask)];
  const examples = [
    ...(weaker.kind === "confirmed" ? [{ acceptedBy: "after" as const, ...weaker.witness }] : []),
    ...(stricter.kind === "confirmed" ? [{ acceptedBy: "before" as const, ...stricter.witness }] : []),
  ];
  for (const { kind } of [weaker, stricter]) {
    if (kind !== "confirmed" && kind !== "impossible") return { relation: "unproved", reason: REASONS[kind], examples };
  }
  if (weaker.kind === "confirmed")
    return { relation: stricter.kind === "confirmed" ? "incomparable" : "weaker", examples };
  return { relation: stricter.kind === "confirmed" ? "stricter" : "equivalent", examples };
}

/** Looks for a value that `accepting` accepts and `rejecting` does not. */
async function acceptsMore(accepting: CheckVersion, rejecting: CheckVersion, ask: Ask): Promise<Outcome> {
  if (rejecting.check === null) return { kind: "impossible" };
  const rejected = asJudged(rejecting.check, accepting.check);
  const accepted = accepting.check && asJudged(accepting.check, rejecting.check);
  const position = accepting.check === null ? 0 : checksOf(accepting.type).indexOf(accepting.check);
  // A value that fails a fatal check never gets as far as this one.
  const guards = checksOf(accepting.type).filter(({ severity }, index) => index < position && severity === "fatal");

  const questionFor = (type: CompositeType, table: TypeTable): Question | null => {
    const rebind = (check: Check): Check | null => rebindCheck(check, type, table);
    const [mustFail, mustPass] = [rebind(rejected), accepted && rebind(accepted)];
    const own = type === rejecting.type ? accepting.type : accepting.table.get(type.qualifiedName);
    if (mustFail === null || (accepted !== null && mustPass === null) || own?.kind !== type.kind) return null;
    return {
      type,
      table,
      mustFail,
      mustPass: [...guards.flatMap((guard) => rebind(guard) ?? []), ...(mustPass === null ? [] : [mustPass])],
      shouldPass: checksOf(own).flatMap((check) => rebind(check) ?? []),
    };
  };
  // The example is best written for the model that is to accept it.
  const question = questionFor(accepting.type, accepting.table) ?? questionFor(rejecting.type, rejecting.table);
  if (question === null) return { kind: "mismatch" };

  try {
    const { type, table } = question;
    const outcome = await findWitness(question, ask);
    if (outcome.kind !== "confirmed" || type.kind !== "record") return outcome;
    // An abstract type has no objects of its own, and an extension may lack the check that rejects the example.
    let best = type.isAbstract ? null : outcome;
    for (const extension of concreteTypes(type, table).slice(0, MAX_TYPES_TRIED)) {
      if (best?.witness.failsOtherCheck === false) break;
      const narrower = extension === type ? null : questionFor(extension, table);
      const found = narrower && (await findWitness(narrower, ask));
      if (found?.kind === "confirmed" && (best === null || !found.witness.failsOtherCheck)) best = found;
    }
    return best ?? outcome;
  } catch (thrown) {
    if (thrown instanceof TooLarge) return { kind: "large" };
    throw thrown;
  }
}

/** Beside a check that fails the run, a warning accepts every value on which it can be evaluated. */
function asJudged(check: Check, other: Check | null): Check {
  if (check.severity !== "warning" || other === null || other.severity === "warning") return check;
  const { condition } = check;
  const typed = { type: BOOLEAN, at: condition.at };
  const always = { ...typed, kind: "literal", value: true } as const;
  return { ...check, condition: { ...typed, kind: "logical", operator: "or", operands: [condition, always] } };
}
