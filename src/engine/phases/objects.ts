// The object reading phase turns each requirement file into record objects.

import { type ObjectFile, readObjectFile } from "../../objects/file.ts";
import type { Source } from "../../syntax/source.ts";
import type { Cache } from "../cache/cache.ts";
import { allModelsHash, scopeHash } from "../cache/hashes.ts";
import type { CacheRegistry } from "../cache/registry.ts";
import type { CheckContext } from "../context.ts";
import type { InputFile } from "./files.ts";
import type { ModelSet } from "./models.ts";
import { sizeOf } from "./sources.ts";

interface FileInputs {
  readonly source: Source;
  readonly models: ModelSet;
}

export class Objects {
  readonly #files: Cache<string, FileInputs, ObjectFile>;

  constructor(caches: CacheRegistry) {
    this.#files = caches.bounded<FileInputs, ObjectFile>({
      name: "objectFiles",
      share: 0.42,
      sizeOf: ({ source }) => sizeOf(source),
      dependencies: {
        source: ({ source }) => source,
        reachablePackages: ({ source, models }) => scopeHash(source, models.packageIndex),
        typeLayouts: ({ models }, file) =>
          [...file.layoutHashes.keys()].map((name) => models.types.get(name)?.layoutHash),
        allModels: ({ models }, file) => (file.diagnostics.length > 0 ? allModelsHash(models.packageIndex) : null),
      },
    });
  }

  /** `inputs` gives the package of each file to read, in path order. The result has the same order. */
  async read(
    inputs: ReadonlyMap<InputFile, string>,
    models: ModelSet,
    context: CheckContext,
  ): Promise<Map<InputFile, ObjectFile>> {
    const files = new Map<InputFile, ObjectFile>();
    const { packageIndex, types, byPackage } = models;
    for (const [input, name] of inputs) {
      const { source } = input;
      let file = this.#files.find(source.key, { source, models }, context.revision);
      if (file === undefined) {
        const scope = {
          package: name,
          packageIndex,
          models: byPackage,
          types,
          scopeHash: scopeHash(source, packageIndex),
        };
        file = readObjectFile(source, scope, this.#files.latest(source.key));
        this.#files.add(source.key, { source, models }, context.revision, file);
        await context.advance({ step: "reading", done: files.size + 1, total: inputs.size });
      }
      files.set(input, file);
    }
    return files;
  }
}
