// A run-time error is reported where its bad value came from. Values carry no positions while checks run, so the origin
// is found by evaluating parts of the expression again.

import type { Expression, FieldRead } from "../model/expression.ts";
import { componentPosition, componentRead, targetOf } from "./access.ts";
import type { Frame, Position } from "./frame.ts";
import { type Compiler, operand } from "./operands.ts";

export function originOf(compiler: Compiler, expression: Expression, frame: Frame): Position {
  switch (expression.kind) {
    case "component":
    case "variable":
    case "field":
      return positionOf(compiler, expression, frame);
    case "conditional": {
      const taken = expression.branches.find(({ condition }) => compiler.compile(condition)(frame) === true);
      return originOf(compiler, taken?.value ?? expression.otherwise, frame);
    }
    case "logical":
      // A Boolean is traced only when it is null, and only the last operand can pass a null on.
      return originOf(compiler, expression.operands.at(-1) ?? expression.operands[0], frame);
    default:
      return expression.at;
  }
}

/** Returns the position at which the value that a name reads is written. */
function positionOf(compiler: Compiler, name: Expression, frame: Frame): Position {
  switch (name.kind) {
    case "component":
      return frame.positionOf(name.component.index);
    case "variable": {
      const { array, index } = compiler.bindingOf(name.variable);
      return array === null ? name.at : elementPosition(compiler, array, index, frame);
    }
    case "index":
      return elementPosition(compiler, name.prefix, Number(operand(compiler, name.index, "integer")(frame)), frame);
    case "field":
      return fieldPosition(compiler, name, frame);
    default:
      return name.at;
  }
}

function elementPosition(compiler: Compiler, array: Expression, index: number, frame: Frame): Position {
  return within(positionOf(compiler, array, frame), operand(compiler, array, "array")(frame).at[index]);
}

function fieldPosition(compiler: Compiler, read: FieldRead, frame: Frame): Position {
  const holder = operand(compiler, read.prefix, "composite")(frame);
  if (holder.kind === "tuple") return within(positionOf(compiler, read.prefix, frame), holder.at[read.component.index]);
  const target = targetOf(holder, frame);
  const component = componentRead(compiler.types, read, target);
  return component === undefined ? read.at : componentPosition(compiler.types, target, component.index);
}

/** Returns the position of another node of the same declaration. */
export function within(position: Position, node: number | undefined): Position {
  return { ...position, node: node ?? position.node };
}
