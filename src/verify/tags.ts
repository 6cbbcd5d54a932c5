import type { TagDescription } from "../lint/rule.ts";

export const NULL_TAG = "vcg-evaluation-of-null";
export const DIVISION_TAG = "vcg-div-by-zero";
export const INDEX_TAG = "vcg-array-index";
export const ALWAYS_TRUE_TAG = "vcg-always-true";
export const ALWAYS_FALSE_TAG = "vcg-always-false";
export const UNSATISFIABLE_TAG = "vcg-unsatisfiable-type";

export const VERIFIER_TAGS: readonly TagDescription[] = [
  {
    tag: NULL_TAG,
    explanation:
      "An optional value is used where some object may have left it unset. Only == and != accept null. " +
      "Guard the use with implies, and, or, a conditional or an earlier fatal check.",
    bad: 'type Pump { rpm optional Integer }\nchecks Pump { rpm > 0, "the pump must turn" }',
    good: 'type Pump { rpm optional Integer }\nchecks Pump { rpm != null implies rpm > 0, "the pump must turn" }',
  },
  {
    tag: DIVISION_TAG,
    explanation:
      "Some object makes the right side of / or % zero. An earlier check protects the division only if it is " +
      "fatal, because checking goes on after a warning or an error.",
    bad: 'type Task { period Integer }\nchecks Task {\n  period > 0, error "no period"\n  1000 / period < 50, "too frequent"\n}',
    good: 'type Task { period Integer }\nchecks Task {\n  period > 0, fatal "no period"\n  1000 / period < 50, "too frequent"\n}',
  },
  {
    tag: INDEX_TAG,
    explanation: "Some object makes an index negative, or not less than the array's length. The first element is at 0.",
    bad: 'type Gearbox { ratios Integer [1 .. 6] }\nchecks Gearbox { ratios[1] > 2, "second gear is too long" }',
    good: 'type Gearbox { ratios Integer [2 .. 6] }\nchecks Gearbox { ratios[1] > 2, "second gear is too long" }',
  },
  {
    tag: ALWAYS_TRUE_TAG,
    explanation:
      "No object can fail this check, given its type, the frozen values and the earlier fatal checks. " +
      "It is either redundant or does not say what was meant.",
    bad: 'type Valve { bore Integer }\nchecks Valve { bore > 5 or bore < 80, "bore is out of range" }',
    good: 'type Valve { bore Integer }\nchecks Valve { bore > 5 and bore < 80, "bore is out of range" }',
  },
  {
    tag: ALWAYS_FALSE_TAG,
    explanation:
      "No object that reaches this check can pass it. That can be meant, as in a warning on every object of a " +
      "retired type, so this rule has to be enabled.",
    bad: 'type Valve { bore Integer }\nchecks Valve { bore < 5 and bore > 80, "bore is out of range" }',
    good: 'type Valve { bore Integer }\nchecks Valve { bore > 5 and bore < 80, "bore is out of range" }',
    offByDefault: true,
  },
  {
    tag: UNSATISFIABLE_TAG,
    explanation:
      "No object of this type can pass all of its error and fatal checks, given the inherited checks and the frozen " +
      "values. The details name the checks that conflict.",
    bad: 'type Valve { bore Integer }\nchecks Valve {\n  bore > 80, "too narrow"\n  bore < 5, "too wide"\n}',
    good: 'type Valve { bore Integer }\nchecks Valve {\n  bore > 5, "too narrow"\n  bore < 80, "too wide"\n}',
    offByDefault: true,
  },
];
