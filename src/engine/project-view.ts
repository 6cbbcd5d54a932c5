import { entryAt, slotOf } from "../objects/link.ts";
import type { FileEntry } from "../report/report.ts";
import type { Declared } from "./declared.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Files, InputFile } from "./phases/files.ts";
import type { ModelSet } from "./phases/models.ts";
import { unneededFiles } from "./phases/needs.ts";
import { inObjectOrder } from "./phases/object-errors.ts";
import type { ObjectSet } from "./phases/links.ts";
import type { Packages } from "./phases/packages.ts";
import type { PlacedObject, Project } from "../objects/project.ts";

export function projectOf(files: Files, packages?: Packages, models?: ModelSet, objects?: ObjectSet): Project {
  let byKey: Map<string, InputFile> | undefined;
  const filesByKey = (): Map<string, InputFile> =>
    (byKey ??= new Map(files.readable.map((file) => [file.source.key, file])));

  function objectsIn(key: string): PlacedObject[] {
    const file = filesByKey().get(key);
    if (file === undefined) return [];
    return objects?.files.get(file)?.entries.map(({ object, declaration }) => ({ object, file, declaration })) ?? [];
  }

  return {
    packages: [...(packages?.byName.values() ?? [])],
    types: models?.types ?? new Map(),
    packageIndex: models?.packageIndex ?? null,
    get files() {
      return filesByKey();
    },
    objects: () => inObjectOrder(files.requirements.flatMap(({ source }) => objectsIn(source.key))),
    objectsIn,
    findObject(packageName, name) {
      const members = objects?.packages.get(packageName);
      const slot = objects && slotOf(objects, { package: packageName, name });
      if (members === undefined || slot === undefined) return undefined;
      const { file: read, entry } = entryAt(members, slot);
      const file = filesByKey().get(read.source.key);
      return file && { object: entry.object, file, declaration: entry.declaration };
    },
  };
}

/** Stands for a project that takes time to put together, and that most runs never ask for more than its types. */
export function lazyProject({ types, packageIndex }: ModelSet, build: () => Project): Project {
  let built: Project | undefined;
  const project = (): Project => (built ??= build());
  return {
    types,
    packageIndex,
    get packages() {
      return project().packages;
    },
    get files() {
      return project().files;
    },
    objects: () => project().objects(),
    objectsIn: (key) => project().objectsIn(key),
    findObject: (packageName, name) => project().findObject(packageName, name),
  };
}

/** What a report says of the project's files. An edit that leaves every preamble alone leaves this valid. */
export interface Overview {
  readonly fileList: readonly FileEntry[];
  readonly pathOf: (key: string) => string;
  /** Whether some included file would not be read without this import of a file, counted from 0. */
  readonly loadsFiles: (key: string, importIndex: number) => boolean;
}

/** A run that was aborted has declared nothing, and lists no files. */
export function overviewOf(snapshot: Snapshot, declared?: Declared): Overview {
  let paths: Map<string, string> | undefined;
  return {
    fileList: declared === undefined ? [] : fileList(declared),
    pathOf: (key) => (paths ??= new Map(snapshot.files.map((file) => [file.key, file.path]))).get(key) ?? key,
    loadsFiles(key, importIndex) {
      if (declared?.files.readable.some(({ include }) => include) !== true) return false;
      const { files, packages, unneeded } = declared;
      const clause = files.readable.find(({ source }) => source.key === key)?.source.syntax.preamble.imports[
        importIndex
      ];
      return unneededFiles(files, packages, clause).size > unneeded.size;
    },
  };
}

function fileList({ files: { models, requirements }, unneeded }: Declared): FileEntry[] {
  return [...models, ...requirements].map((file) => ({
    path: file.path,
    kind: file.kind,
    role: !file.include ? "primary" : unneeded.has(file) ? "excluded" : "included",
    package: file.source.syntax.preamble.package?.name ?? null,
  }));
}
