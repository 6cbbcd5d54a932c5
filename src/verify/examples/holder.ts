// A tuple cannot stand in a file by itself, so its example is shown inside an object that can hold it.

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

/** One of the tuple's own package if there is any. */
export function holderOf(tuple: TupleType, table: TypeTable): Holder | null {
  const holders = [...table.values()].flatMap((type) => {
    if (type.kind !== "record" || type.isAbstract || type.broken) return [];
    const component = type.components.find((each) => !type.frozen.has(each.index) && holds(each.type, tuple));
    return component === undefined ? [] : [{ type, component }];
  });
  return holders.find(({ type }) => type.package === tuple.package) ?? holders[0] ?? null;
}

/** What the holder's other components must satisfy. */
export function surroundings({ type, component }: Holder, heap: SymbolicHeap): Term {
  return assumptions(type, { heap, component: heap.root(type, "holder", () => true) }, new Set(), component);
}

/** The holder's components, with the tuple that `scope` describes put in. */
export function holding(holder: Holder, tuple: TupleType, scope: Scope): (index: number) => Slot {
  const graft = (type: Type, shape: SymbolicValue): SymbolicValue => {
    if (type === tuple) return { kind: "tuple", field: scope.component };
    if (type.kind === "array" && shape.kind === "array") {
      const length = integer(type.lower > 1n ? type.lower : 1n);
      return { ...shape, length, element: (index) => graft(type.element, shape.element(index)) };
    }
    const fields = type.kind === "tuple" ? type.components : [];
    const way = fields.find((field) => holds(field.type, tuple));
    const field = (index: number): Slot => {
      const slot = tupleOf(shape).field(index);
      if (way === undefined || index > way.index) return slot;
      return present(index === way.index ? graft(way.type, slot.shape) : slot.shape);
    };
    return { kind: "tuple", field };
  };
  const own = scope.heap.root(holder.type, "holder", () => true);
  const { index, type } = holder.component;
  return (at) => (at === index ? present(graft(type, own(at).shape)) : own(at));
}

function holds(outer: Type, tuple: TupleType): boolean {
  const types = new Set([outer.kind === "array" ? outer.element : outer]);
  for (const type of types) {
    if (type.kind === "tuple")
      for (const field of type.components) if (field.type.kind === "tuple") types.add(field.type);
  }
  return types.has(tuple);
}
