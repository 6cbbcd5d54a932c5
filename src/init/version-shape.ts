import { pinFields, versionComponent } from "../diff/pins.ts";
import type { NamedType } from "../model/types.ts";

/**
 * Finds the Integer component that holds the version of an object: one that a tuple pairs with a reference, as in
 * `Req@2`, or else one that is called "version".
 */
export function versionComponentOf(types: readonly NamedType[]): string | null {
  const pinned = types.flatMap((type) =>
    type.kind === "tuple" ? type.components.filter(({ name }) => pinFields(type, name) !== null) : [],
  );
  const isComponent = (name: string): boolean =>
    types.some((type) => type.kind === "record" && versionComponent(type, name) !== undefined);
  return [...pinned.map(({ name }) => name), "version"].find(isComponent) ?? null;
}
