// Turns the values of a witness into constant terms, from which an example is built as it is from a solution.

import type { CompositeType, Type } from "../../model/types.ts";
import type { Value } from "../../model/value.ts";
import { constant, integer, integerOf, TRUE } from "../smt/term.ts";
import { literalTerm } from "../symbolic/heap.ts";
import type { Scope } from "../symbolic/translate.ts";
import { present, scalar, type Slot } from "../symbolic/value.ts";

const UNSET: Slot = { ...scalar(TRUE), isNull: TRUE };

/** Frozen values and the components of referenced objects are taken from `blank`. */
export function scopeOfWitness(type: CompositeType, witness: readonly (Value | null)[], blank: Scope): Scope {
  const numbers = new Map<string, bigint>();
  const slotOf = (value: Value | null | undefined, declared: Type | undefined): Slot => {
    if (value === null || value === undefined || declared === undefined) return UNSET;
    if (typeof value !== "object" || value.kind === "decimal" || value.kind === "enum") {
      return scalar(literalTerm(value, declared));
    }
    if (value.kind === "reference") {
      const number = numbers.get(value.name) ?? BigInt(numbers.size);
      numbers.set(value.name, number);
      return scalar(constant("Object", number));
    }
    if (declared.kind !== "array") {
      const fields = declared.kind === "tuple" ? declared.components : [];
      return present({ kind: "tuple", field: (index) => slotOf(value.values[index], fields[index]?.type) });
    }
    return present({
      kind: "array",
      length: integer(value.values.length),
      upperBound: null,
      element: (index) => slotOf(value.values[Number(integerOf(index))], declared.element).value,
    });
  };
  return {
    heap: blank.heap,
    component: (index) =>
      type.kind === "record" && type.frozen.has(index)
        ? blank.component(index)
        : slotOf(witness[index], type.components[index]?.type),
  };
}
