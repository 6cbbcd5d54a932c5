// Reports the objects whose checks cannot run because of an error elsewhere. Usually that error fails the run and says
// enough. An exhaustive check needs these too, because its caller may leave that error out.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Reference } from "../../model/value.ts";
import { entryAt, slotOf } from "../../objects/link.ts";
import { qualifiedNameOf, type RecordObject } from "../../objects/object.ts";
import type { Span } from "../../syntax/source.ts";
import { textOf } from "./all-object-errors.ts";
import type { ObjectSet } from "./links.ts";
import { nameSpan } from "./object-errors.ts";

export function textOfObject(object: RecordObject, objects: ObjectSet): Span | undefined {
  const found = find(object, objects);
  return found && textOf(found.file.source, found.entry.declaration.base);
}

/** Writes the error for an object whose checks read through a reference that leads to no sound object. */
export function unreadableTarget(object: RecordObject, reference: Reference, objects: ObjectSet): Diagnostic {
  const [own, target] = [find(object, objects), find(reference, objects)];
  if (own === undefined) throw new Error(`${object.name} was checked, but is in no file`);
  const cause = target?.entry.object.broken === true ? "has an error" : "cannot be found with the right type";
  return {
    span: nameSpan(own),
    kind: "error",
    code: "unchecked-object",
    message: `the checks of ${object.name} cannot all be run, because they read ${reference.name}, which ${cause}`,
    related: target && nameSpan(target),
    followOn: true,
    object: qualifiedNameOf(object),
    member: qualifiedNameOf(reference),
    unchecked: textOfObject(object, objects),
  };
}

/** Gives one error for each file that has objects of a type whose declaration or checks have an error. */
export function withUnusableTypes({ files, types }: ObjectSet): Diagnostic[] {
  const isUnusable = (name: string): boolean => {
    const type = types.get(name);
    return type?.kind === "record" && (type.broken || type.incomplete);
  };
  if (![...types.keys()].some(isUnusable)) return [];
  return [...files.values()].flatMap((file): Diagnostic[] => {
    if (![...file.layoutHashes.keys()].some(isUnusable)) return [];
    const entry = file.entries.find(({ object }) => isUnusable(object.type));
    if (entry === undefined) return [];
    const { object } = entry;
    return [
      {
        span: nameSpan({ file, entry }),
        kind: "error",
        code: "unchecked-object",
        message: `the checks of ${object.name} cannot be run, because the model of its type ${object.type} has an error`,
        followOn: true,
        object: qualifiedNameOf(object),
        member: object.type,
      },
    ];
  });
}

function find(name: Pick<Reference, "package" | "name">, objects: ObjectSet): ReturnType<typeof entryAt> | undefined {
  const [members, slot] = [objects.packages.get(name.package), slotOf(objects, name)];
  return members && slot && entryAt(members, slot);
}
