import type { Check } from "../../model/expression.ts";
import type { CompositeType, RecordType } from "../../model/types.ts";
import type { Reference } from "../../model/value.ts";
import { assumptions, type ComponentSet, componentsRead } from "./assumptions.ts";
import { fatalChecksBefore, fatalChecksOf } from "./inherited.ts";
import { candidatesOf } from "./subtypes.ts";
import type { Term } from "../smt/term.ts";
import { read } from "../smt/term.ts";
import type { Scope } from "./translate.ts";
import { passes } from "./translate.ts";
import type { HeapOptions } from "./heap.ts";
import { SymbolicHeap } from "./heap.ts";
import { Witnesses } from "../witness/witnesses.ts";

/** A subject is an arbitrary object or tuple of one type, on which the checks are executed symbolically. */
export class Subject {
  readonly type: CompositeType;
  readonly read: ComponentSet;
  readonly scope: Scope;
  /** Finds actual objects of the type, which settle most questions without the solver. */
  readonly witnesses: Witnesses;
  /** Holds the initial assumptions, and then for each fatal check so far what is known once it has run. */
  readonly #facts: Term[];

  constructor(type: CompositeType, concrete: (type: RecordType) => readonly RecordType[]) {
    const named: Reference[] = [];
    this.type = type;
    this.read = componentsRead(type);
    this.scope = this.scopeIn({ candidates: (declared) => candidatesOf(declared, concrete), named, read });
    this.witnesses = new Witnesses(type, this.scope.heap.options.candidates);
    this.#facts = [assumptions(type, this.scope, this.read)];
  }

  scopeIn(options: HeapOptions): Scope {
    const heap = new SymbolicHeap(options);
    return { heap, component: heap.root(this.type, "self", ({ index }) => !this.read.has(index)) };
  }

  /** Tells whether the unknown with this path is a part of a component that some check reads. */
  isRead(path: string): boolean {
    const component = this.type.componentsByName.get(/^self\.(\w+)/.exec(path)?.[1] ?? "");
    return component !== undefined && this.read.has(component.index);
  }

  /** Returns what holds of every subject that gets as far as this check, or, for null, past them all. */
  knownAt(check: Check | null): Term[] {
    const fatal = fatalChecksOf(this.type);
    const count = check === null ? fatal.length : fatalChecksBefore(this.type, check);
    for (const earlier of fatal.slice(this.#facts.length - 1, count)) this.#facts.push(passes(earlier, this.scope));
    return this.#facts.slice(0, count + 1);
  }
}
