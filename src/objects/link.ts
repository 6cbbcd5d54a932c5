import { isSubtype, type TypeTable } from "../model/types.ts";
import type { Reference } from "../model/value.ts";
import type { Entry, ObjectFile } from "./file.ts";
import type { RecordObject } from "./object.ts";
import type { ObjectTable, Slot } from "./table.ts";

export interface PackageObjects {
  readonly table: ObjectTable;
  /** The files are in path order. */
  readonly files: readonly ObjectFile[];
}

/** All the objects of a project, as references see them. */
export interface Linkage {
  readonly types: TypeTable;
  readonly packages: ReadonlyMap<string, PackageObjects>;
}

export function slotOf({ packages }: Linkage, name: Pick<Reference, "package" | "name">): Slot | undefined {
  return packages.get(name.package)?.table.slots.get(name.name);
}

export function entryAt({ files }: PackageObjects, slot: Slot): { readonly file: ObjectFile; readonly entry: Entry } {
  const file = files[slot.file];
  const entry = file?.entries[slot.ordinal];
  if (file === undefined || entry === undefined) throw new Error(`${slot.listed.name} is in no file of its package`);
  return { file, entry };
}

/** Tells whether a reference may lead to an object of this type. A broken type fits, as it has its own error. */
export function fits(types: TypeTable, { expects }: Pick<Reference, "expects">, typeName: string): boolean {
  if (expects.length === 0 || expects.includes(typeName)) return true;
  const type = types.get(typeName);
  if (type?.kind !== "record" || type.broken) return true;
  return expects.some((name) => {
    const expected = types.get(name);
    return expected?.kind === "record" && isSubtype(type, expected);
  });
}

export function holds(linkage: Linkage, reference: Reference): boolean {
  const slot = slotOf(linkage, reference);
  return slot !== undefined && fits(linkage.types, reference, slot.listed.type);
}

/** Returns the object that a check may read through the reference, if there is one. */
export function resolve(linkage: Linkage, reference: Reference): RecordObject | undefined {
  const objects = linkage.packages.get(reference.package);
  const slot = objects?.table.slots.get(reference.name);
  if (objects === undefined || slot === undefined || slot.listed.broken) return undefined;
  return fits(linkage.types, reference, slot.listed.type) ? entryAt(objects, slot).entry.object : undefined;
}

/** Lists the ordinals of a file's entries that have a reference which does not hold. */
export function danglingEntries(linkage: Linkage, file: ObjectFile): number[] {
  const isSound = (reference: Reference): boolean => holds(linkage, reference);
  const withBadFrozen = new Set<string>();
  for (const name of file.layoutHashes.keys()) {
    const type = linkage.types.get(name);
    const frozen = type?.kind === "record" ? [...type.frozen.values()] : [];
    if (!frozen.every(({ references }) => references.every(isSound))) withBadFrozen.add(name);
  }
  const ordinals: number[] = [];
  file.entries.forEach(({ object }, ordinal) => {
    if (!object.references.every(isSound) || withBadFrozen.has(object.type)) ordinals.push(ordinal);
  });
  return ordinals;
}
