import { entryAt, slotOf } from "../objects/link.ts";
import type { FileEntry } from "../report/report.ts";
import type { Files, InputFile } from "./phases/files.ts";
import type { ModelSet } from "./phases/models.ts";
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

export function fileList({ models, requirements }: Files, unneeded: ReadonlySet<InputFile>): FileEntry[] {
  return [...models, ...requirements].map((file) => ({
    path: file.path,
    kind: file.kind,
    role: !file.include ? "primary" : unneeded.has(file) ? "excluded" : "included",
    package: file.source.syntax.preamble.package?.name ?? null,
  }));
}
