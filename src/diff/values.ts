// Compares the values of record objects by their meaning, across two versions of a model.

import { type Component, MARKUP_STRING, type Type } from "../model/types.ts";
import type { Value } from "../model/value.ts";
import { pinFields } from "./pins.ts";
import type { DeclaredObject, Pair } from "./side.ts";

export interface KeyOptions {
  /** Gives the name under which the target of a reference or a markup link is compared. */
  readonly targetName: (qualifiedName: string) => string;
  /** If set, the version of each pin is left out. It is the name of that field. */
  readonly pinField?: string | undefined;
}

/** One component of one object. */
export interface Setting {
  readonly component: Component;
  readonly value: Value;
}

export interface ValueChange {
  readonly name: string;
  /** A side is null if the component is not set there. */
  readonly before: Setting | null;
  readonly after: Setting | null;
}

const LINK_LIST = /\[\[([^[\]]*)\]\]/g;

/** Lists the components whose values differ. `newNames` maps the old name of each renamed object to its new one. */
export function changedValues(
  { before, after }: Pair<DeclaredObject>,
  newNames: ReadonlyMap<string, string>,
  pinField?: string,
): ValueChange[] {
  const oldKeys = { targetName: (name: string) => newNames.get(name) ?? name, pinField };
  const newKeys = { targetName: (name: string) => name, pinField };
  const components = [...(after.type?.components ?? []), ...(before.type?.components ?? [])];
  return [...new Set(components.map(({ name }) => name))].flatMap((name) => {
    const [old, fresh] = [settingOf(before, name), settingOf(after, name)];
    if (old === null || fresh === null) {
      // What an error has kept from being read is not known to be unset.
      if ((old === null ? before : after).object.broken) return [];
      const isChange = old !== fresh && !comesWithType(before, after, name) && !comesWithType(after, before, name);
      return isChange ? { name, before: old, after: fresh } : [];
    }
    const isSame =
      (old.value === fresh.value && old.component.type !== fresh.component.type && typeof old.value === "string") ||
      valueKey(old.value, old.component.type, before.object.package, oldKeys) ===
        valueKey(fresh.value, fresh.component.type, after.object.package, newKeys);
    return isSame ? [] : { name, before: old, after: fresh };
  });
}

export function settingOf({ object, type }: DeclaredObject, name: string): Setting | null {
  const component = type?.componentsByName.get(name);
  const value = component && object.values[component.index];
  return component === undefined || value === undefined || value === null ? null : { component, value };
}

/** Lists the values that an object sets itself, which are all but the frozen ones. */
export function ownSettings(declared: DeclaredObject): Setting[] {
  const { components = [], frozen } = declared.type ?? {};
  return components.flatMap(({ name, index }) => (frozen?.has(index) ? [] : (settingOf(declared, name) ?? [])));
}

/** A frozen component that only one side declares is a change of the model, and not of each object. */
function comesWithType(one: DeclaredObject, other: DeclaredObject, name: string): boolean {
  const component = one.type?.componentsByName.get(name);
  const isFrozen = component !== undefined && one.type?.frozen.has(component.index) === true;
  return isFrozen && other.type?.componentsByName.has(name) !== true;
}

/** Returns a text that is equal for values of equal meaning. `owner` is the package that the value is written in. */
export function valueKey(value: Value, type: Type, owner: string, options: KeyOptions): string {
  if (typeof value === "string") return JSON.stringify(type === MARKUP_STRING ? qualify(value, owner, options) : value);
  if (typeof value !== "object") return String(value);
  switch (value.kind) {
    case "decimal":
      return `${value.numerator}/${value.denominator}`;
    case "enum":
      return `.${value.literal}`;
    case "reference":
      return options.targetName(`${value.package}.${value.name}`);
    case "array": {
      const element = type.kind === "array" ? type.element : type;
      return `[${value.values.map((each) => valueKey(each, element, owner, options)).join()}]`;
    }
    case "tuple": {
      if (type.kind !== "tuple") throw new Error("a tuple does not fit its type");
      const pinned = options.pinField === undefined ? undefined : pinFields(type, options.pinField)?.version;
      const fields = type.components.flatMap((field) => {
        const held = value.values[field.index] ?? null;
        return held === null || field === pinned ? [] : `${field.name}=${valueKey(held, field.type, owner, options)}`;
      });
      return `(${fields.sort().join()})`;
    }
  }
}

/** Spells each link of a Markup_String in one way. */
function qualify(text: string, owner: string, { targetName }: KeyOptions): string {
  return text.replace(LINK_LIST, (_, list: string) => {
    const names = list.replace(/\s/g, "").split(",");
    return `[[${names.map((name) => targetName(name.includes(".") ? name : `${owner}.${name}`)).join()}]]`;
  });
}
