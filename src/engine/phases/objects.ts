// Stage 6: reading the requirement files, and linking them.

import type { PackageIndex } from "../../model/package-index.ts";
import { isWithin } from "../../model/names.ts";
import { type ObjectFile, readObjectFile, type Exports } from "../../objects/file.ts";
import { danglingEntries, type Linkage, type PackageObjects } from "../../objects/link.ts";
import { createTable, type ObjectTable } from "../../objects/table.ts";
import type { Preamble } from "../../syntax/file.ts";
import type { InputFile } from "./files.ts";
import { areIdentical, Memo, type Stamped } from "../cache/memo.ts";
import type { ModelSet } from "./models.ts";
import type { CheckContext } from "../context.ts";
import { sizeOf } from "./sources.ts";

/** All the objects of a project. */
export interface ObjectSet extends Linkage {
  readonly packages: ReadonlyMap<string, PackageObjects & Stamped>;
  /** In path order. */
  readonly files: ReadonlyMap<InputFile, ObjectFile>;
  /** For each file that has any: the entries with a reference that does not hold. */
  readonly dangling: ReadonlyMap<ObjectFile, readonly number[]>;
}

interface Read {
  readonly file: ObjectFile;
  readonly packageIndexKey: string;
  /** The advice in an error looks at every model, so a file with one holds only for the set that it was read with. */
  readonly modelsStamp: symbol;
}

interface Tabled extends Stamped {
  readonly hierarchyHash: string;
  readonly fileExports: readonly Exports[];
  readonly table: ObjectTable;
}

interface Linked {
  readonly hierarchyHash: string;
  /** Of the table of each of the file's targets. */
  readonly stamps: readonly (symbol | undefined)[];
  readonly dangling: readonly number[];
}

// Rough sizes in bytes, for the caches' accounts.
const SLOT_SIZE = 150;
const FILE_SIZE = 50;

export class Objects {
  readonly files: Memo<Read>;
  private readonly tables: Memo<Tabled>;
  private readonly packages: Memo<PackageObjects & Stamped>;
  private readonly links = new WeakMap<ObjectFile, Linked>();

  constructor(bytes: number) {
    this.files = new Memo(bytes * 0.85, ({ file }) => sizeOf(file.source));
    this.tables = new Memo(bytes * 0.1, ({ table }) => SLOT_SIZE * table.slots.size);
    this.packages = new Memo(bytes * 0.05, ({ files }) => FILE_SIZE * files.length);
  }

  /** `inputs` gives the package of each file to read, in path order. */
  async read(inputs: ReadonlyMap<InputFile, string>, models: ModelSet, context: CheckContext): Promise<ObjectSet> {
    const files = new Map<InputFile, ObjectFile>();
    const byPackage = new Map<string, ObjectFile[]>();
    const { packageIndex, types, byPackage: resolved } = models;
    for (const [input, name] of inputs) {
      const { source } = input;
      const { key } = source;
      let file = this.files.find(key, (known) => known.file.source === source && isCurrent(known, models))?.file;
      if (file === undefined) {
        const scopeKey = scopeKeyOf(name, source.syntax.preamble, packageIndex);
        const fileContext = { package: name, packageIndex, models: resolved, types, scopeKey };
        file = readObjectFile(source, fileContext, this.files.latest(key)?.file);
        this.files.add(key, { file, packageIndexKey: packageIndex.key, modelsStamp: models.stamp });
        await context.advance({ step: "reading", done: files.size + 1, total: inputs.size });
      }
      files.set(input, file);
      const siblings = byPackage.get(name) ?? [];
      siblings.push(file);
      byPackage.set(name, siblings);
    }

    const tables = new Map<string, Tabled>();
    const packages = new Map<string, PackageObjects & Stamped>();
    for (const [name, members] of byPackage) {
      const key = `${context.project}\0${name}`;
      const tabled = this.tableOf(key, name, members, models);
      const { table } = tabled;
      const isValid = (known: PackageObjects): boolean => known.table === table && areIdentical(known.files, members);
      tables.set(name, tabled);
      packages.set(
        name,
        this.packages.recall(key, isValid, () => ({ table, files: members, stamp: Symbol() })),
      );
    }
    return {
      types,
      packages,
      files,
      dangling: this.link(files.values(), { types, packages }, tables, models.hierarchyHash),
    };
  }

  private tableOf(key: string, name: string, members: readonly ObjectFile[], models: ModelSet): Tabled {
    const { hierarchyHash, packageIndex, byPackage } = models;
    const fileExports = members.map(({ exports }) => exports);
    return this.tables.recall(
      key,
      (known) => known.hierarchyHash === hierarchyHash && areIdentical(known.fileExports, fileExports),
      () => ({
        hierarchyHash,
        fileExports,
        table: createTable(name, fileExports, byPackage.get(name), packageIndex),
        stamp: Symbol(),
      }),
    );
  }

  private link(
    files: Iterable<ObjectFile>,
    linkage: Linkage,
    tables: ReadonlyMap<string, Tabled>,
    hierarchyHash: string,
  ): ObjectSet["dangling"] {
    const dangling = new Map<ObjectFile, readonly number[]>();
    for (const file of files) {
      const stamps = [];
      for (const name of file.targets) stamps.push(tables.get(name)?.stamp);
      let linked = this.links.get(file);
      if (linked?.hierarchyHash !== hierarchyHash || !areIdentical(linked.stamps, stamps)) {
        linked = { hierarchyHash, stamps, dangling: danglingEntries(linkage, file) };
        this.links.set(file, linked);
      }
      if (linked.dangling.length > 0) dangling.set(file, linked.dangling);
    }
    return dangling;
  }
}

function isCurrent({ file, packageIndexKey, modelsStamp }: Read, models: ModelSet): boolean {
  if (modelsStamp === models.stamp) return true;
  if (file.diagnostics.length > 0) return false;
  for (const [name, layoutHash] of file.layoutHashes)
    if (models.types.get(name)?.layoutHash !== layoutHash) return false;
  const { packageIndex } = models;
  return (
    packageIndexKey === packageIndex.key ||
    file.scopeKey === scopeKeyOf(file.package, file.source.syntax.preamble, packageIndex)
  );
}

/** A name that resolves can only pass through the packages around the file's own and those that it imports. */
function scopeKeyOf(name: string, { imports }: Preamble, { names }: PackageIndex): string {
  const roots = [name, ...imports.map((clause) => clause.name)].map((each) => each.replace(/\..*/, ""));
  const reachable = [...names].filter((each) => roots.some((root) => isWithin(each, root))).sort();
  return [name, imports.map((clause) => `${clause.name}${clause.wildcard ? ".*" : ""}`).join(), reachable.join()].join(
    " ",
  );
}
