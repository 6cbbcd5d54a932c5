// Gathers what `trlc export` prints, in any format.

import { groupBy } from "../model/group-by.ts";
import type { NamedType, RecordType } from "../model/types.ts";
import { targetsOf } from "../objects/describe.ts";
import { qualifiedNameOf } from "../objects/object.ts";
import type { PlacedObject, Project } from "../objects/project.ts";

export interface Export {
  readonly kind: "export";
  /** The keys are qualified names. */
  readonly types: ReadonlyMap<string, { readonly type: NamedType; readonly project: Project }>;
  /** The keys are qualified names, in the order of files and then of the text. */
  readonly objects: ReadonlyMap<string, ExportedObject>;
}

export interface ExportedObject extends PlacedObject {
  readonly project: Project;
  readonly type: RecordType;
  readonly links: readonly string[];
  readonly backlinks: readonly string[];
}

/** Joins projects without errors. They may share files, but a name that two files declare is a clash. */
export function collectExport(
  projects: readonly Project[],
): Export | { readonly kind: "clash"; readonly name: string } {
  const types = new Map<string, { type: NamedType; project: Project }>();
  const objects = new Map<string, Omit<ExportedObject, "backlinks">>();
  for (const project of projects) {
    for (const [name, type] of project.types) {
      const earlier = types.get(name)?.type;
      if (earlier === undefined) types.set(name, { type, project });
      else if (earlier.at.unit.source.key !== type.at.unit.source.key) return { kind: "clash", name };
    }
    for (const key of project.files.keys()) {
      for (const placed of project.objectsIn(key)) {
        const name = qualifiedNameOf(placed.object);
        const type = project.types.get(placed.object.type);
        if (type?.kind !== "record") throw new Error(`${name} has no record type`);
        const earlier = objects.get(name);
        if (earlier === undefined)
          objects.set(name, { ...placed, project, type, links: targetsOf(placed.object, type) });
        else if (earlier.file.source.key !== key) return { kind: "clash", name };
      }
    }
  }

  const edges = [...objects].flatMap(([from, { links }]) => links.map((to) => ({ from, to })));
  const incoming = groupBy(edges, ({ to }) => to);
  const linked = Array.from(objects, ([name, object]) => {
    const backlinks = incoming.get(name)?.map(({ from }) => from) ?? [];
    return [name, { ...object, backlinks }] as const;
  });
  return { kind: "export", types, objects: new Map(linked) };
}
