import type { RecordType, Type, UnionType } from "../../model/types.ts";
import type { SymbolicValue, Slot } from "./value.ts";
import { arrayOf, termOf, tupleOf } from "./value.ts";
import type { Term } from "../smt/term.ts";
import { FALSE, and, equal, every, integer, newVariable, not, or } from "../smt/term.ts";
import type { SymbolicHeap } from "./heap.ts";

/** States that two nullable values are equal. Null equals null, and nothing else. */
export function slotsEqual(heap: SymbolicHeap, left: Slot, leftType: Type, right: Slot, rightType: Type): Term {
  const same = valuesEqual(heap, left.value, leftType, right.value, rightType);
  return or([and([left.isNull, right.isNull]), and([not(left.isNull), not(right.isNull), same])]);
}

/**
 * States that two values are equal. Their types differ only where the language lets them: between references, and in a
 * test for membership.
 */
export function valuesEqual(
  heap: SymbolicHeap,
  left: SymbolicValue,
  leftType: Type,
  right: SymbolicValue,
  rightType: Type,
): Term {
  switch (leftType.kind) {
    case "builtin":
      return equal(termOf(left), termOf(right));
    case "enum":
      return leftType === rightType ? equal(termOf(left), termOf(right)) : FALSE;
    case "record":
    case "union":
      if (rightType.kind !== "record" && rightType.kind !== "union") return FALSE;
      return sameObject(heap, termOf(left), leftType, termOf(right), rightType);
    case "tuple": {
      if (leftType !== rightType) return FALSE;
      const [one, other] = [tupleOf(left), tupleOf(right)];
      return and(
        leftType.components.map(({ index: at, type }) => slotsEqual(heap, one.field(at), type, other.field(at), type)),
      );
    }
    case "array": {
      const [one, other, index] = [arrayOf(left), arrayOf(right), newVariable()];
      const same = valuesEqual(heap, one.element(index), leftType.element, other.element(index), leftType.element);
      return and([equal(one.length, other.length), every(index, one.length, one.upperBound, same)]);
    }
  }
}

function sameObject(
  heap: SymbolicHeap,
  left: Term,
  leftType: RecordType | UnionType,
  right: Term,
  rightType: RecordType | UnionType,
): Term {
  if (leftType === rightType) return equal(left, right);
  const [leftChoice, rightChoice] = [heap.choiceOfType(left, leftType), heap.choiceOfType(right, rightType)];
  const others = heap.options.candidates(rightType);
  const sameType = heap.options.candidates(leftType).map((type, index) => {
    const other = others.indexOf(type);
    return other < 0 ? FALSE : and([equal(leftChoice, integer(index)), equal(rightChoice, integer(other))]);
  });
  return and([equal(left, right), or(sameType)]);
}
