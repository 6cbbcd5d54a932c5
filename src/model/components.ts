// An extension has all the components of its parent. Copying them for each type would take time and space with the
// square of a chain's length, so the types of a chain share one list, and each sees a beginning of it.

import { simplifiedName } from "./names.ts";

interface Named {
  readonly name: string;
  readonly index: number;
}

interface SharedList<Component extends Named> {
  /** The components before those of this list. */
  readonly base: ComponentTable<Component> | null;
  readonly components: Component[];
  readonly byName: Map<string, Component>;
  readonly bySimplifiedName: Map<string, Component>;
}

// Up to so many inherited components are copied, which keeps every lookup in a usual type to one step.
const MOST_COPIED = 64;

/** The components of one record type, inherited ones first. */
export class ComponentTable<Component extends Named> {
  #list: SharedList<Component> = listAfter(null);
  #size = 0;
  #all: readonly Component[] | undefined;

  get size(): number {
    return this.#size;
  }

  /** Starts with the components of the parent. Its list is continued only if `mayShare` is set and no sibling has done so. */
  inherit(parent: ComponentTable<Component>, mayShare: boolean): void {
    if (parent.#size <= MOST_COPIED) {
      for (const component of parent.all()) this.add(component);
      return;
    }
    this.#list = mayShare && parent.#isAtEnd() ? parent.#list : listAfter(parent);
    this.#size = parent.#size;
    this.#all = undefined;
  }

  /** The index of the component must be the size so far. Components are added before any extension inherits them. */
  add(component: Component): void {
    const { components, byName, bySimplifiedName } = this.#list;
    components.push(component);
    byName.set(component.name, component);
    bySimplifiedName.set(simplifiedName(component.name), component);
    this.#size++;
    this.#all = undefined;
  }

  get(name: string): Component | undefined {
    return ComponentTable.#find(this, "byName", name);
  }

  /** Finds the component whose name is too like this one for both to be declared. */
  similarTo(name: string): Component | undefined {
    return ComponentTable.#find(this, "bySimplifiedName", simplifiedName(name));
  }

  at(index: number): Component {
    const { base, components } = this.#list;
    const inherited = base?.size ?? 0;
    const component = index < inherited ? this.all()[index] : components[index - inherited];
    if (component === undefined || index >= this.#size) throw new Error(`no component at index ${index}`);
    return component;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  keys(): string[] {
    return this.all().map(({ name }) => name);
  }

  /** The first call takes time with the number of components, so it is not for every type of a model. */
  all(): readonly Component[] {
    return (this.#all ??= ComponentTable.#collect(this));
  }

  #isAtEnd(): boolean {
    const { base, components } = this.#list;
    return (base?.size ?? 0) + components.length === this.#size;
  }

  static #find<Component extends Named>(
    start: ComponentTable<Component>,
    index: "byName" | "bySimplifiedName",
    key: string,
  ): Component | undefined {
    for (let table: typeof start | null = start; table !== null; table = table.#list.base) {
      const component = table.#list[index].get(key);
      if (component !== undefined && component.index < table.#size) return component;
    }
    return undefined;
  }

  static #collect<Component extends Named>(start: ComponentTable<Component>): Component[] {
    const parts = [];
    for (let table: typeof start | null = start; table !== null; table = table.#list.base) {
      const { base, components } = table.#list;
      parts.push(components.slice(0, table.#size - (base?.size ?? 0)));
    }
    return parts.reverse().flat();
  }
}

function listAfter<Component extends Named>(base: ComponentTable<Component> | null): SharedList<Component> {
  return { base, components: [], byName: new Map(), bySimplifiedName: new Map() };
}
