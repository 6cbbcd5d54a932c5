// This module builds the public view of a project: its packages, sections and objects.

import type * as Engine from "../objects/project.ts";
import { spanAt } from "../model/place.ts";
import type * as Model from "../model/types.ts";
import type { FileEntry } from "../report/report.ts";
import type { Declaration } from "../syntax/file.ts";
import type { Source, Span } from "../syntax/source.ts";
import { declared } from "./declared.ts";
import { PublicTypes } from "./model.ts";
import { createLocator, type Locate } from "./places.ts";
import type { NamedType, Package, Place, Project, RecordObject, Section } from "./types.ts";
import { namedValues, targetOf } from "./values.ts";

interface Contents {
  readonly sections: Section[];
  readonly objects: RecordObject[];
}
type MutablePackage = Package & Contents & { readonly types: NamedType[] };
type MutableObject = { -readonly [Key in keyof RecordObject]: RecordObject[Key] };

// The name of a section is two nodes after the section's own node, with the keyword between them.
const SECTION_NAME = 2;

/** Converts a project without errors into plain data that shares no object with the engine. */
export function publicProject(project: Engine.Project, files: readonly FileEntry[]): Project {
  const locate = createLocator(project);
  const publicTypes = new PublicTypes(project.types, locate);
  const packages = packagesOf(project, locate);

  const types = new Map<string, NamedType>();
  for (const [name, type] of project.types) {
    types.set(name, publicTypes.named(type));
    declared(packages, type.package).types.push(publicTypes.named(type));
  }

  const objects = new Map<string, RecordObject>();
  const unresolved: [MutableObject, Engine.PlacedObject, Model.RecordType][] = [];
  for (const source of requirementSources(project, files)) {
    const owner = declared(packages, source.syntax.preamble.package?.name ?? "");
    const sections = sectionsOf(source, owner, locate);
    for (const placed of project.objectsIn(source.key)) {
      const { object, declaration } = placed;
      const type = declared(project.types, object.type);
      if (type.kind !== "record") throw new Error(`${object.type} is no record type`);
      const section = sections.get(declaration.section);
      const result: MutableObject = {
        kind: "object",
        name: object.name,
        qualifiedName: `${object.package}.${object.name}`,
        type: publicTypes.record(type),
        section: section ?? null,
        place: locate(spanOf(source, declaration.base + object.nameAt)),
        values: new Map(),
        places: placesOf(placed, type, locate),
        references: [],
      };
      objects.set(result.qualifiedName, result);
      owner.objects.push(result);
      section?.objects.push(result);
      unresolved.push([result, placed, type]);
    }
  }

  for (const [result, { object }, type] of unresolved) {
    const references = [...object.references, ...[...type.frozen.values()].flatMap((frozen) => frozen.references)];
    result.values = namedValues(result.type.components, object.values, objects);
    result.references = [...new Set(references.map((reference) => targetOf(reference, objects)))];
  }
  return { packages, types, objects };
}

function requirementSources(project: Engine.Project, files: readonly FileEntry[]): Source[] {
  const sources = new Map([...project.files.values()].map(({ path, source }) => [path, source]));
  const read = files.filter(({ kind, role }) => kind === "requirements" && role !== "excluded");
  return read.map(({ path }) => declared(sources, path));
}

function packagesOf(project: Engine.Project, locate: Locate): Map<string, MutablePackage> {
  return new Map(
    project.packages.map(({ name, file: { source } }) => {
      const place = locate({ source, start: 0, end: 0, ...source.syntax.preamble.package });
      return [name, { name, place, types: [], objects: [], sections: [] }];
    }),
  );
}

function sectionsOf(source: Source, owner: Contents, locate: Locate): Map<Declaration | null, Section & Contents> {
  const sections = new Map<Declaration | null, Section & Contents>();
  for (const declaration of source.syntax.declarations) {
    if (declaration.kind !== "section") continue;
    const node = declaration.base + SECTION_NAME;
    const parent = sections.get(declaration.section) ?? null;
    const name = source.syntax.nodes.stringOf(node);
    const section = { name, place: locate(spanOf(source, node)), parent, sections: [], objects: [] };
    (parent ?? owner).sections.push(section);
    sections.set(declaration, section);
  }
  return sections;
}

function placesOf(placed: Engine.PlacedObject, type: Model.RecordType, locate: Locate): Map<string, Place> {
  const { object, file, declaration } = placed;
  const places = new Map<string, Place>();
  for (const { name, index } of type.components) {
    if (object.values[index] === null) continue;
    const frozen = type.frozen.get(index);
    const span = frozen ? spanAt(frozen.at) : spanOf(file.source, declaration.base + (object.at[index] ?? 0));
    places.set(name, locate(span));
  }
  return places;
}

function spanOf(source: Source, node: number): Span {
  return { source, start: source.syntax.nodes.start(node), end: source.syntax.nodes.end(node) };
}
