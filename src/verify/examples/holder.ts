// A tuple cannot stand in a file by itself, so its example is shown inside a holder: a record object with a component
// that contains the tuple.

import type { Component, RecordType, TupleType, Type, TypeTable } from "../../model/types.ts";
import { assumptions } from "../symbolic/assumptions.ts";
import type { SymbolicValue, Slot } from "../symbolic/value.ts";
import { present, tupleOf } from "../symbolic/value.ts";
import type { Term } from "../smt/term.ts";
import { integer } from "../smt/term.ts";
import type { Scope } from "../symbolic/translate.ts";
import type { SymbolicHeap } from "../symbolic/heap.ts";

export interface Holder {
  readonly type: RecordType;
  readonly component: Component;
}

/** Finds a record type that can hold the tuple, preferring one in the tuple's own package. */
export function holderOf(tuple: TupleType, table: TypeTable): Holder | null {
  const holders = [...table.values()].flatMap((type) => {
    if (type.kind !== "record" || type.isAbstract || type.broken) return [];
    const component = type.components.find((each) => !type.frozen.has(each.index) && holds(each.type, tuple));
    return component === undefined ? [] : [{ type, component }];
  });
  return holders.find(({ type }) => type.package === tuple.package) ?? holders[0] ?? null;
}

/** Returns the constraints that the holder's other components must satisfy. */
export function holderConstraints({ type, component }: Holder, heap: SymbolicHeap): Term {
  return assumptions(type, { heap, component: heap.root(type, "holder", () => true) }, new Set(), component);
}

/** Returns the holder's components, with the tuple that `scope` describes put in. */
export function holderComponents(holder: Holder, tuple: TupleType, scope: Scope): (index: number) => Slot {
  const insertTuple = (type: Type, value: SymbolicValue): SymbolicValue => {
    if (type === tuple) return { kind: "tuple", field: scope.component };
    if (type.kind === "array" && value.kind === "array") {
      const length = integer(type.lower > 1n ? type.lower : 1n);
      return { ...value, length, element: (index) => insertTuple(type.element, value.element(index)) };
    }
    const fields = type.kind === "tuple" ? type.components : [];
    const way = fields.find((field) => holds(field.type, tuple));
    const field = (index: number): Slot => {
      const slot = tupleOf(value).field(index);
      if (way === undefined || index > way.index) return slot;
      return present(index === way.index ? insertTuple(way.type, slot.value) : slot.value);
    };
    return { kind: "tuple", field };
  };
  const own = scope.heap.root(holder.type, "holder", () => true);
  const { index, type } = holder.component;
  return (at) => (at === index ? present(insertTuple(type, own(at).value)) : own(at));
}

function holds(outer: Type, tuple: TupleType): boolean {
  const types = new Set([outer.kind === "array" ? outer.element : outer]);
  for (const type of types) {
    if (type.kind === "tuple")
      for (const field of type.components) if (field.type.kind === "tuple") types.add(field.type);
  }
  return types.has(tuple);
}
