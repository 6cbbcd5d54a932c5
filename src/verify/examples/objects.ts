// Turns symbolic values that hold only constants into values and objects, as the parser would have made them.

import { simplifiedName } from "../../model/names.ts";
import type { CompositeType, RecordType, Type, TypeTable, UnionType } from "../../model/types.ts";
import type { Reference, TupleValue, Value } from "../../model/value.ts";
import type { RecordObject } from "../../objects/object.ts";
import type { ExampleObject } from "./print-example.ts";
import { Unwritable } from "./print-example.ts";
import type { SymbolicValue, Slot } from "../symbolic/value.ts";
import { TooLarge, arrayOf, termOf, tupleOf } from "../symbolic/value.ts";
import type { Constant, Term } from "../smt/term.ts";
import { TRUE, integer } from "../smt/term.ts";
import type { SymbolicHeap } from "../symbolic/heap.ts";

// An example with more values than this would hide the cause of the error.
const MAX_VALUES = 20_000;

export class ObjectBuilder {
  readonly objects: ExampleObject[] = [];
  readonly #heap: SymbolicHeap;
  readonly #packageName: string;
  readonly #taken: Set<string>;
  readonly #references = new Map<string, Reference>();
  readonly #pending: (() => void)[] = [];
  #values = 0;

  constructor(heap: SymbolicHeap, packageName: string, table: TypeTable) {
    this.#heap = heap;
    this.#packageName = packageName;
    const names = [...table.values()].flatMap((type) => [
      ...type.package.split("."),
      ...(type.package === packageName ? [type.name] : []),
    ]);
    this.#taken = new Set(names.map(simplifiedName));
  }

  /** Builds the object, and every object that it refers to. */
  object(type: RecordType, component: (index: number) => Slot): RecordObject {
    const object = this.#make(type, this.#newName(type), component);
    this.#makeReferenced();
    return object;
  }

  tuple(type: CompositeType, field: (index: number) => Slot): TupleValue {
    const value = this.#tuple(type, field);
    this.#makeReferenced();
    return value;
  }

  #makeReferenced(): void {
    for (let make = this.#pending.shift(); make !== undefined; make = this.#pending.shift()) make();
  }

  #make(type: RecordType, name: Pick<Reference, "package" | "name">, component: (index: number) => Slot): RecordObject {
    const { values, at } = this.#tuple(type, component);
    const object = { ...name, type: type.qualifiedName, values, at, nameAt: 0, references: [], broken: false };
    this.objects.push({ type, object });
    return object;
  }

  #tuple(type: CompositeType, field: (index: number) => Slot): TupleValue {
    const values = type.components.map(({ index, type: declared }) => {
      const { isNull, value } = field(index);
      return isNull === TRUE ? null : this.#value(value, declared);
    });
    return { kind: "tuple", values, at: values.map(() => 0) };
  }

  #value(value: SymbolicValue, type: Type): Value {
    if (++this.#values > MAX_VALUES) throw new TooLarge();
    if ("broken" in type && type.broken) throw new Unwritable();
    switch (type.kind) {
      case "builtin":
        return constantOf(termOf(value));
      case "enum":
        return pick([...type.literals.values()], termOf(value)).value;
      case "record":
      case "union":
        return this.#reference(termOf(value), type);
      case "tuple":
        return this.#tuple(type, tupleOf(value).field);
      case "array": {
        const { length, element } = arrayOf(value);
        const count = Number(constantOf(length));
        if (count > MAX_VALUES) throw new TooLarge();
        const values = Array.from({ length: count }, (_, index) => this.#value(element(integer(index)), type.element));
        return { kind: "array", values, at: values.map(() => 0) };
      }
    }
  }

  #reference(id: Term, declared: RecordType | UnionType): Reference {
    const { candidates, named } = this.#heap.options;
    const type = pick(candidates(declared), this.#heap.choiceOfType(id, declared));
    const number = Number(constantOf(id));
    const frozen = named[-1 - number];
    const key = frozen === undefined ? `${number} ${type.qualifiedName}` : String(number);
    const known = this.#references.get(key);
    if (known !== undefined) return known;
    const name = frozen === undefined ? this.#newName(type) : { package: frozen.package, name: frozen.name };
    const reference: Reference = { kind: "reference", ...name, at: 0, expects: [] };
    this.#references.set(key, reference);
    const slots = type.components.map((component) => () => this.#heap.component(id, type, component));
    this.#pending.push(() => this.#make(type, name, (index) => pick(slots, integer(index))()));
    return reference;
  }

  #newName(type: RecordType): Pick<Reference, "package" | "name"> {
    for (let count = 1; ; count++) {
      const name = `${type.name}_example${count === 1 ? "" : `_${count}`}`;
      if (this.#taken.has(simplifiedName(name))) continue;
      this.#taken.add(simplifiedName(name));
      return { package: this.#packageName, name };
    }
  }
}

function constantOf(term: Term): Constant["value"] {
  if (term.kind !== "constant") throw new Error("a value of an example is not a constant");
  return term.value;
}

function pick<Item>(items: readonly Item[], index: Term): Item {
  const item = items[Number(constantOf(index))];
  if (item === undefined) throw new Error("a value of an example is out of its range");
  return item;
}
