import type { RecordType } from "../model/types.ts";
import { qualifiedNameOf } from "../objects/object.ts";
import type { PlacedObject, Project } from "../objects/project.ts";
import { groupBy } from "../model/group-by.ts";

/** A side is all the projects of one revision, of the index or of the work tree. */
export type Side = readonly NamedProject[];

export interface NamedProject {
  /** The name is null unless the project is a `[[project]]` of the configuration. */
  readonly name: string | null;
  readonly project: Project;
}

/** A type or a record object, with what tells it from one of the same name in another project. */
export interface Declared {
  /** The qualified name. */
  readonly name: string;
  readonly fileKey: string;
  readonly owner: NamedProject;
}

export interface DeclaredObject extends Declared, PlacedObject {
  /** The type is undefined if the object names none that exists. */
  readonly type: RecordType | undefined;
}

export interface Pair<Item> {
  readonly before: Item;
  readonly after: Item;
}

export interface Pairing<Item> {
  readonly pairs: Pair<Item>[];
  readonly removed: Item[];
  readonly added: Item[];
}

export function declaredObject(owner: NamedProject, placed: PlacedObject): DeclaredObject {
  return {
    ...placed,
    name: qualifiedNameOf(placed.object),
    fileKey: placed.file.source.key,
    owner,
    type: recordTypeOf(owner.project, placed),
  };
}

export function recordTypeOf(project: Project, { object }: PlacedObject): RecordType | undefined {
  const type = project.types.get(object.type);
  return type?.kind === "record" ? type : undefined;
}

/**
 * Pairs the declarations of the same name. Projects may be added, renamed or split between the sides, so the project
 * matters only where a name is declared several times.
 */
export function pairByName<Item extends Declared>(before: readonly Item[], after: readonly Item[]): Pairing<Item> {
  const pairing: Pairing<Item> = { pairs: [], removed: [], added: [] };
  const [olds, news] = [groupBy(before, ({ name }) => name), groupBy(after, ({ name }) => name)];
  for (const name of new Set([...olds.keys(), ...news.keys()])) {
    const [old, fresh] = [[...(olds.get(name) ?? [])], [...(news.get(name) ?? [])]];
    for (const belongTogether of MATCHERS) {
      for (const item of [...old]) {
        const index = fresh.findIndex((other) => belongTogether(item, other));
        const [partner] = index < 0 ? [] : fresh.splice(index, 1);
        if (partner === undefined) continue;
        old.splice(old.indexOf(item), 1);
        pairing.pairs.push({ before: item, after: partner });
      }
    }
    pairing.removed.push(...old);
    pairing.added.push(...fresh);
  }
  return pairing;
}

const MATCHERS: readonly ((one: Declared, other: Declared) => boolean)[] = [
  (one, other) => one.fileKey === other.fileKey,
  (one, other) => one.owner.name === other.owner.name,
  () => true,
];
