// The linking phase lists the objects of each package by name, and finds the references that do not hold.

import { groupBy } from "../../model/group-by.ts";
import type { PackageModel } from "../../model/model.ts";
import type { PackageNames } from "../../model/package-index.ts";
import { contentHash } from "../../model/type-hashes.ts";
import type { TypeTable } from "../../model/types.ts";
import type { Reference } from "../../model/value.ts";
import { nearestObjectName } from "../../objects/dangling.ts";
import type { ObjectFile } from "../../objects/file.ts";
import { danglingEntries, type Linkage, type PackageObjects } from "../../objects/link.ts";
import { createTable, type ObjectTable } from "../../objects/table.ts";
import type { Cache } from "../cache/cache.ts";
import { allModelsHash, exportsHash, objectFileHash } from "../cache/hashes.ts";
import { memoize } from "../cache/memoize.ts";
import { PatchedMap } from "../cache/patched-map.ts";
import type { CacheRegistry } from "../cache/registry.ts";
import { type CheckContext, packageKey } from "../context.ts";
import { SummarizedFile } from "../summaries/summarized-file.ts";
import type { InputFile } from "./files.ts";
import type { ModelSet } from "./models.ts";

/** All the objects of a project. */
export interface ObjectSet extends Linkage {
  readonly packages: ReadonlyMap<string, LinkedPackage>;
  /** The files that the run looks at, in path order. After an edit, these may be only some of the project's. */
  readonly files: ReadonlyMap<InputFile, ObjectFile>;
  /** Tells whether one file of the project comes before another in path order. */
  readonly isBefore: (a: ObjectFile, b: ObjectFile) => boolean;
  /** The packages in which the name of some object is not free, in the order of their first files. */
  readonly clashing: readonly (readonly [string, PackageObjects])[];
  /** The ordinals of the entries with a reference that does not hold, for each file that has any. */
  readonly dangling: ReadonlyMap<ObjectFile, readonly number[]>;
  /** Suggests the object that a reference to an unknown name may have meant. */
  readonly nearestName: (reference: Reference) => string | undefined;
}

type Unlinked = Pick<ObjectSet, "files" | "packages" | "isBefore">;

interface LinkedPackage extends PackageObjects {
  readonly table: HashedTable;
  /** Returns a hash of all that a check can read from the package's objects. */
  readonly valuesHash: () => string;
}

interface HashedTable extends ObjectTable {
  /** The hash covers which names have a slot, and the type of each. */
  readonly hash: string;
}

interface TableInputs {
  readonly name: string;
  readonly files: readonly ObjectFile[];
  readonly models: ModelSet;
}

type PackageInputs = Pick<LinkedPackage, "table" | "files">;

interface LinkInputs extends Pick<ObjectSet, "types" | "packages"> {
  readonly hierarchyHash: string;
}

interface SuggestionInputs extends LinkInputs {
  readonly reference: Reference;
}

interface Suggestion {
  readonly name: string | undefined;
}

// These are rough sizes in bytes, by which the caches keep within their space.
const SLOT_SIZE = 150;
const FILE_SIZE = 50;
const SUGGESTION_SIZE = 1000;

export class Links {
  readonly #tables: Cache<string, TableInputs, HashedTable>;
  readonly #packages: Cache<string, PackageInputs, LinkedPackage>;
  readonly #links: Cache<ObjectFile, LinkInputs, readonly number[]>;
  readonly #suggestions: Cache<string, SuggestionInputs, Suggestion>;

  constructor(caches: CacheRegistry) {
    this.#tables = caches.bounded<TableInputs, HashedTable>({
      name: "objectTables",
      share: 0.05,
      sizeOf: ({ slots }) => SLOT_SIZE * slots.size,
      dependencies: {
        exports: ({ files }) => files.map(({ exports }) => exportsHash(exports)),
        typeNames: ({ name, models }) => {
          const model = models.byPackage.get(name);
          return model && typeNamesOf(model);
        },
        subPackages: ({ name, models }) => models.packageIndex.children.get(name),
        clashingPackages: ({ models }, table) => globalsNamedIn(models.packageIndex.globals)(table),
      },
    });
    this.#packages = caches.bounded<PackageInputs, LinkedPackage>({
      name: "packageObjects",
      share: 0.024,
      sizeOf: ({ files }) => FILE_SIZE * files.length,
      dependencies: { table: ({ table }) => table, files: ({ files }) => files },
    });
    this.#links = caches.weak<ObjectFile, LinkInputs, readonly number[]>({
      name: "links",
      dependencies: {
        targetTables: ({ packages }, _, file) => [...file.targets].map((name) => packages.get(name)?.table.hash),
        // A layout hash covers the ancestors of its type, which decide whether an object fits a reference.
        targetTypes: ({ packages, types }, _, file) =>
          [...file.targets].map((name) => {
            const table = packages.get(name)?.table;
            return table && layoutHashesIn(types)(table);
          }),
      },
    });
    this.#suggestions = caches.bounded<SuggestionInputs, Suggestion>({
      name: "suggestions",
      share: 0.001,
      sizeOf: () => SUGGESTION_SIZE,
      dependencies: {
        typeHierarchy: ({ hierarchyHash }) => hierarchyHash,
        table: ({ packages, reference }) => packages.get(reference.package)?.table.hash,
      },
    });
  }

  link(files: ObjectSet["files"], models: ModelSet, context: CheckContext): ObjectSet {
    const packages = this.#linkPackages(files.values(), models, context);
    let ranks: Map<string, number> | undefined;
    const rankOf = ({ source: { key } }: ObjectFile): number =>
      (ranks ??= new Map(Array.from(files.keys(), ({ source }, rank) => [source.key, rank]))).get(key) ?? 0;
    return this.#linkFiles({ files, packages, isBefore: (a, b) => rankOf(a) < rankOf(b) }, models, context);
  }

  /** Links some files of a project after an edit. They must include all files of the `changed` packages. */
  relink(
    { files, packages, isBefore }: Unlinked,
    changed: ReadonlySet<string>,
    models: ModelSet,
    context: CheckContext,
  ): ObjectSet {
    const members = [...files.values()].filter((file) => changed.has(file.package));
    const patched = new PatchedMap(packages, this.#linkPackages(members, models, context));
    return this.#linkFiles({ files, packages: patched, isBefore }, models, context);
  }

  #linkPackages(files: Iterable<ObjectFile>, models: ModelSet, context: CheckContext): Map<string, LinkedPackage> {
    const packages = new Map<string, LinkedPackage>();
    for (const [name, members] of groupBy(files, (file) => file.package)) {
      packages.set(name, this.#linkPackage({ name, files: members, models }, context));
    }
    return packages;
  }

  #linkFiles(unlinked: Unlinked, { types, hierarchyHash }: ModelSet, context: CheckContext): ObjectSet {
    const { files, packages } = unlinked;
    const inputs = { types, packages, hierarchyHash };
    const dangling = new Map<ObjectFile, readonly number[]>();
    for (const file of files.values()) {
      const ordinals = this.#links.get(file, inputs, context.revision, () =>
        file instanceof SummarizedFile && file.referencesHold(inputs) ? [] : danglingEntries(inputs, file),
      );
      if (ordinals.length > 0) dangling.set(file, ordinals);
    }

    const nearestName = (reference: Reference): string | undefined => {
      const key = JSON.stringify([context.project, reference.package, reference.name, reference.expects]);
      const suggest = (): Suggestion => ({ name: nearestObjectName(inputs, reference) });
      return this.#suggestions.get(key, { ...inputs, reference }, context.revision, suggest).name;
    };
    return { ...unlinked, types, dangling, clashing: clashingPackages(unlinked), nearestName };
  }

  #linkPackage(inputs: TableInputs, context: CheckContext): LinkedPackage {
    const { name, files, models } = inputs;
    const key = packageKey(context, name);
    const table = this.#tables.get(key, inputs, context.revision, () => createHashedTable(inputs));
    return this.#packages.get(key, { table, files }, context.revision, () => {
      // What is read from a file with a diagnostic may depend on any model.
      const hasDiagnostics = files.some(({ diagnostics }) => diagnostics.length > 0);
      return createLinkedPackage(table, files, hasDiagnostics ? allModelsHash(models.packageIndex) : null);
    });
  }
}

function clashingPackages({ files, packages, isBefore }: Unlinked): ObjectSet["clashing"] {
  const firstFiles = new Map<PackageObjects, ObjectFile>();
  for (const file of files.values()) {
    const members = packages.get(file.package);
    if (members === undefined || members.table.clashes.length + members.table.shadows.length === 0) continue;
    firstFiles.set(members, members.files[0] ?? file);
  }
  const sorted = [...firstFiles].sort(([, a], [, b]) => (isBefore(a, b) ? -1 : 1));
  return sorted.map(([members, file]) => [file.package, members]);
}

const typeNamesOf = memoize(({ types }: PackageModel) => [...types.keys()]);

const typeNamesIn = memoize(({ slots }: ObjectTable) => {
  const names = new Set<string>();
  for (const { listed } of slots.values()) names.add(listed.type);
  return [...names];
});

/** Lists the layout hashes of the types that the objects of a table have. */
const layoutHashesIn = memoize((types: TypeTable) =>
  memoize((table: ObjectTable) => typeNamesIn(table).map((name) => types.get(name)?.layoutHash)),
);

/** Lists the top-level packages and builtins whose names are too like that of an object of the table. */
const globalsNamedIn = memoize((globals: PackageNames["globals"]) =>
  memoize(({ slots, clashes }: ObjectTable) =>
    [...slots.values(), ...clashes.map(({ slot }) => slot)]
      .filter(({ simplified }) => globals.has(simplified))
      .map(({ simplified }) => globals.get(simplified)?.name),
  ),
);

function createHashedTable({ name, files, models }: TableInputs): HashedTable {
  const fileExports = files.map(({ exports }) => exports);
  const table = createTable(name, fileExports, models.byPackage.get(name), models.packageIndex);
  const withoutSlot = table.clashes.map(({ slot }) => [slot.file, slot.ordinal]);
  return { ...table, hash: contentHash([fileExports.map(exportsHash), withoutSlot]) };
}

function createLinkedPackage(
  table: HashedTable,
  files: readonly ObjectFile[],
  modelsHash: string | null,
): LinkedPackage {
  let hash: string | undefined;
  return {
    table,
    files,
    valuesHash: () => (hash ??= contentHash([table.hash, files.map(objectFileHash), modelsHash])),
  };
}
