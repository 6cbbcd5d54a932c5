import type { PackageIndex } from "../model/package-index.ts";
import { clashMessage, lastSegment, simplifiedName } from "../model/names.ts";
import type { PackageTypes } from "../model/scope.ts";
import type { Exports } from "./file.ts";

/** The names of one package's objects. It holds no values and no positions, so editing those leaves it valid. */
export interface ObjectTable {
  readonly slots: ReadonlyMap<string, Slot>;
  /** The objects whose names are not free. They have no slot. */
  readonly clashes: readonly Clash[];
  /** The objects whose names are too like that of a sub-package. They keep their slots. */
  readonly shadows: readonly Clash[];
}

export interface Slot {
  /** The index of the object's file among those of its package, in path order. */
  readonly file: number;
  /** The index of the object among the entries of its file. */
  readonly ordinal: number;
  readonly listed: Exports[number];
  readonly simplified: string;
}

export interface Clash {
  readonly slot: Slot;
  readonly message: string;
  /** The object or type that has the name. */
  readonly earlier?: Slot | { readonly type: string };
}

export function createTable(
  name: string,
  fileExports: readonly Exports[],
  model: PackageTypes | undefined,
  packageIndex: PackageIndex,
): ObjectTable {
  const types = new Map(Array.from(model?.types.values() ?? [], (type) => [simplifiedName(type.name), type]));
  const taken = new Map<string, Slot>();
  const slots = new Map<string, Slot>();
  const clashes: Clash[] = [];
  fileExports.forEach((exports, file) => {
    exports.forEach((listed, ordinal) => {
      const key = simplifiedName(listed.name);
      const slot = { file, ordinal, listed, simplified: key };
      const earlier = taken.get(key);
      const type = types.get(key);
      const global = packageIndex.globals.get(key);
      if (earlier !== undefined) {
        clashes.push({ slot, earlier, message: clashMessage(listed.name, earlier.listed.name, "an object") });
      } else if (type !== undefined) {
        clashes.push({
          slot,
          earlier: { type: type.qualifiedName },
          message: clashMessage(listed.name, type.name, "a type"),
        });
      } else if (global !== undefined) {
        clashes.push({ slot, message: clashMessage(listed.name, global.name, global.what) });
      } else {
        taken.set(key, slot);
        slots.set(listed.name, slot);
      }
    });
  });

  const children = packageIndex.children.get(name) ?? [];
  const shadows = children.flatMap((child) => {
    const slot = taken.get(simplifiedName(lastSegment(child)));
    return slot === undefined
      ? []
      : [{ slot, message: clashMessage(slot.listed.name, lastSegment(child), `the sub-package ${child}`) }];
  });
  return { slots, clashes, shadows };
}
