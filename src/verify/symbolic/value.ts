import type { Term } from "../smt/term.ts";
import { FALSE, choose } from "../smt/term.ts";

/** The parts of a symbolic value are terms, which are built on demand. A reference is the number of its object. */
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
  /** The length is known not to exceed this bound. */
  readonly upperBound: bigint | null;
  readonly element: (index: Term) => SymbolicValue;
}

/** A slot holds a value or null. Where `isNull` holds, `value` means nothing. */
export interface Slot {
  readonly isNull: Term;
  readonly value: SymbolicValue;
}

/** This error is thrown when a value has more parts than are worth verifying or printing. */
export class TooLarge extends Error {}

export function present(value: SymbolicValue): Slot {
  return { isNull: FALSE, value };
}

export function scalar(term: Term): Slot {
  return present({ kind: "scalar", term });
}

export function termOf(value: SymbolicValue): Term {
  return value.kind === "scalar" ? value.term : wrongKind(value, "scalar");
}

export function tupleOf(value: SymbolicValue): SymbolicTuple {
  return value.kind === "tuple" ? value : wrongKind(value, "tuple");
}

export function arrayOf(value: SymbolicValue): SymbolicArray {
  return value.kind === "array" ? value : wrongKind(value, "array");
}

function wrongKind(value: SymbolicValue, wanted: SymbolicValue["kind"]): never {
  throw new Error(`the verifier met a value of kind ${value.kind} in place of ${wanted}`);
}

export function chooseSlot(condition: Term, then: Slot, otherwise: Slot): Slot {
  return {
    isNull: choose(condition, then.isNull, otherwise.isNull),
    value: chooseValue(condition, then.value, otherwise.value),
  };
}

export function chooseValue(condition: Term, then: SymbolicValue, otherwise: SymbolicValue): SymbolicValue {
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
        upperBound:
          then.upperBound === null || other.upperBound === null
            ? null
            : then.upperBound > other.upperBound
              ? then.upperBound
              : other.upperBound,
        element: (index) => chooseValue(condition, then.element(index), other.element(index)),
      };
    }
  }
}
