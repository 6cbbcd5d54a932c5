import type { Term } from "../smt/term.ts";
import { FALSE, choose } from "../smt/term.ts";

/** A value whose parts are terms. They are made when they are asked for. A reference is the number of its object. */
export type SymbolicValue = SymbolicScalar | SymbolicTuple | SymbolicArray;

interface SymbolicScalar {
  readonly kind: "scalar";
  readonly term: Term;
}

export interface SymbolicTuple {
  readonly kind: "tuple";
  readonly field: (index: number) => Slot;
}

export interface SymbolicArray {
  readonly kind: "array";
  readonly length: Term;
  /** What the length is known not to exceed. */
  readonly most: bigint | null;
  readonly element: (index: Term) => SymbolicValue;
}

/** A value that may be null. If it is, its shape means nothing. */
export interface Slot {
  readonly isNull: Term;
  readonly shape: SymbolicValue;
}

/** A value has more parts than are worth verifying or printing. */
export class TooLarge extends Error {}

export function present(shape: SymbolicValue): Slot {
  return { isNull: FALSE, shape };
}

export function scalar(term: Term): Slot {
  return present({ kind: "scalar", term });
}

export function termOf(shape: SymbolicValue): Term {
  return shape.kind === "scalar" ? shape.term : misshapen(shape, "scalar");
}

export function tupleOf(shape: SymbolicValue): SymbolicTuple {
  return shape.kind === "tuple" ? shape : misshapen(shape, "tuple");
}

export function arrayOf(shape: SymbolicValue): SymbolicArray {
  return shape.kind === "array" ? shape : misshapen(shape, "array");
}

function misshapen(shape: SymbolicValue, wanted: SymbolicValue["kind"]): never {
  throw new Error(`the verifier met a value of kind ${shape.kind} in place of ${wanted}`);
}

export function chooseSlot(condition: Term, then: Slot, otherwise: Slot): Slot {
  return {
    isNull: choose(condition, then.isNull, otherwise.isNull),
    shape: chooseShape(condition, then.shape, otherwise.shape),
  };
}

export function chooseShape(condition: Term, then: SymbolicValue, otherwise: SymbolicValue): SymbolicValue {
  switch (then.kind) {
    case "scalar":
      return { kind: "scalar", term: choose(condition, then.term, termOf(otherwise)) };
    case "tuple":
      return { kind: "tuple", field: (at) => chooseSlot(condition, then.field(at), tupleOf(otherwise).field(at)) };
    case "array": {
      const other = arrayOf(otherwise);
      return {
        kind: "array",
        length: choose(condition, then.length, other.length),
        most: then.most === null || other.most === null ? null : then.most > other.most ? then.most : other.most,
        element: (index) => chooseShape(condition, then.element(index), other.element(index)),
      };
    }
  }
}
