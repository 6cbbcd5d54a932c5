// Defines what a search can ask of a candidate. Only the evaluator decides whether a goal is met.

import type { Check, Expression } from "../../model/expression.ts";
import { BOOLEAN, type Component, type TupleType, type Type } from "../../model/types.ts";
import type { Value } from "../../model/value.ts";
import { watch } from "../examples/replay.ts";
import { componentsReadBy, partsOf } from "../symbolic/assumptions.ts";
import type { RuntimeErrorSite } from "../symbolic/path.ts";
import { Candidate } from "./candidate.ts";
import { CandidateEditor } from "./editor.ts";
import { arrayValue, elementsOf, tupleValue } from "./values.ts";

export interface Goal {
  /** The indexes of the components on which the goal depends. */
  readonly reads: readonly number[];
  readonly isMet: (candidate: Candidate) => boolean;
  /** Edits the candidate towards the goal. */
  readonly steer: (editor: CandidateEditor) => void;
}

export function passing({ condition }: Check): Goal {
  return {
    reads: componentsReadBy(condition),
    isMet: (candidate) => candidate.valueOf(condition) === true,
    steer: (editor) => editor.steer(condition, true),
  };
}

/** The check is false, and not by way of a null that the verifier reports although the evaluator lets it through. */
export function failing({ condition }: Check): Goal {
  const nullable = new Set([...partsOf(condition)].flatMap(nullableOperandsOf));
  return {
    reads: componentsReadBy(condition),
    isMet(candidate) {
      const nulls: Expression[] = [];
      const value = candidate.valueOf(condition, (part, value) => {
        if (value === null) nulls.push(part);
      });
      return value === false && nulls.every((part) => nullable.has(part));
    },
    steer(editor) {
      if (editor.candidate.valueOf(condition) === false) editor.fill(condition);
      editor.steer(condition, false);
    },
  };
}

function nullableOperandsOf(expression: Expression): Expression[] {
  if (expression.kind === "nullTest") return expression.operand === null ? [] : [expression.operand];
  return expression.kind === "comparison" ? [expression.left, expression.right] : [];
}

/** The check has no run-time error, whether it passes or not. */
export function completing(check: Check): Goal {
  return { ...passing(check), isMet: (candidate) => typeof candidate.valueOf(check.condition) === "boolean" };
}

/** The check gets to the run-time error. */
export function triggering({ condition }: Check, site: RuntimeErrorSite): Goal {
  const tests = [...partsOf(condition)].filter(({ type }) => type === BOOLEAN);
  return {
    reads: componentsReadBy(condition),
    isMet(candidate) {
      const { observe, hasHappened } = watch(site);
      candidate.valueOf(condition, observe);
      return hasHappened();
    },
    steer(editor) {
      const { candidate, random } = editor;
      if (random.chance(0.5)) editor.fill(condition);
      if (random.chance(0.5)) editor.steer(random.pick(tests), random.chance(0.5));
      if (site.kind === "null") candidate.assign(site.expression, null);
      else if (site.kind === "zero") {
        editor.relate(site.divisor, "==", candidate.evaluator.factory.simplest(site.divisor.type));
      } else if (site.kind === "below") editor.relate(site.access.index, "<", 0n);
      else {
        const { prefix, index } = site.access;
        if (random.chance(0.5)) editor.relate(index, ">=", BigInt(elementsOf(candidate.valueOf(prefix)).length));
        else editor.resize(prefix, Number(candidate.valueOf(index) ?? -1));
      }
    },
  };
}

/** Every tuple in the component passes its `error` and `fatal` checks. */
export function passingTuples({ index, type }: Component): Goal {
  return {
    reads: [index],
    isMet({ fields, evaluator }) {
      let passes = true;
      mapTuples(type, fields[index] ?? null, (tuple, values) => {
        passes &&= blockingChecks(tuple.checks).every(({ condition }) => evaluator.run(condition, values) === true);
        return values;
      });
      return passes;
    },
    steer({ candidate, random }) {
      const { fields, evaluator } = candidate;
      const edited = mapTuples(type, fields[index] ?? null, (tuple, values) => {
        const editor = new CandidateEditor(new Candidate(tuple, values, evaluator), random);
        for (const { condition } of blockingChecks(tuple.checks)) editor.steer(condition, true);
        return editor.candidate.fields;
      });
      candidate.fields = evaluator.factory.withField(candidate.type, fields, index, edited);
    },
  };
}

/** Keeps the checks that a valid object has to pass. */
export function blockingChecks(checks: readonly Check[]): Check[] {
  return checks.filter(({ severity }) => severity !== "warning");
}

/** Replaces the fields of each tuple in the value, the inner ones first. */
function mapTuples(
  type: Type,
  value: Value | null,
  replace: (tuple: TupleType, fields: Candidate["fields"]) => Candidate["fields"],
): Value | null {
  if (typeof value !== "object" || value === null) return value;
  if (type.kind === "array") {
    return arrayValue(elementsOf(value).map((element) => mapTuples(type.element, element, replace) ?? element));
  }
  if (type.kind !== "tuple" || value.kind !== "tuple") return value;
  const fields = type.components.map((field) => mapTuples(field.type, value.values[field.index] ?? null, replace));
  return tupleValue(replace(type, fields));
}
