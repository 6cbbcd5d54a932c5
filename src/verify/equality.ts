import type { RecordType, Type, UnionType } from "../model/types.ts";
import type { Shape, Slot } from "./shape.ts";
import { arrayOf, termOf, tupleOf } from "./shape.ts";
import type { Term } from "./term.ts";
import { FALSE, and, equal, every, integer, newVariable, not, or } from "./term.ts";
import type { World } from "./world.ts";

/** Null equals null, and nothing else. */
export function slotsEqual(world: World, left: Slot, leftType: Type, right: Slot, rightType: Type): Term {
  const same = shapesEqual(world, left.shape, leftType, right.shape, rightType);
  return or([and([left.isNull, right.isNull]), and([not(left.isNull), not(right.isNull), same])]);
}

/** The types differ only where the language lets them: between references, and in a test for membership. */
export function shapesEqual(world: World, left: Shape, leftType: Type, right: Shape, rightType: Type): Term {
  switch (leftType.kind) {
    case "builtin":
      return equal(termOf(left), termOf(right));
    case "enum":
      return leftType === rightType ? equal(termOf(left), termOf(right)) : FALSE;
    case "record":
    case "union":
      if (rightType.kind !== "record" && rightType.kind !== "union") return FALSE;
      return sameObject(world, termOf(left), leftType, termOf(right), rightType);
    case "tuple": {
      if (leftType !== rightType) return FALSE;
      const [one, other] = [tupleOf(left), tupleOf(right)];
      return and(
        leftType.components.map(({ index: at, type }) => slotsEqual(world, one.field(at), type, other.field(at), type)),
      );
    }
    case "array": {
      const [one, other, index] = [arrayOf(left), arrayOf(right), newVariable()];
      const same = shapesEqual(world, one.element(index), leftType.element, other.element(index), leftType.element);
      return and([equal(one.length, other.length), every(index, one.length, one.most, same)]);
    }
  }
}

function sameObject(
  world: World,
  left: Term,
  leftType: RecordType | UnionType,
  right: Term,
  rightType: RecordType | UnionType,
): Term {
  if (leftType === rightType) return equal(left, right);
  const [leftChoice, rightChoice] = [world.choiceOfType(left, leftType), world.choiceOfType(right, rightType)];
  const others = world.setting.candidates(rightType);
  const sameType = world.setting.candidates(leftType).map((type, index) => {
    const other = others.indexOf(type);
    return other < 0 ? FALSE : and([equal(leftChoice, integer(index)), equal(rightChoice, integer(other))]);
  });
  return and([equal(left, right), or(sameType)]);
}
