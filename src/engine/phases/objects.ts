// The object reading phase turns each requirement file into record objects.

import { type FileContext, type ObjectFile, readObjectFile } from "../../objects/file.ts";
import type { Source } from "../../syntax/source.ts";
import type { Cache } from "../cache/cache.ts";
import { adviceHash, scopeHash } from "../cache/hashes.ts";
import type { CacheRegistry } from "../cache/registry.ts";
import type { CheckContext } from "../context.ts";
import { isUnread, SummarizedFile } from "../summaries/summarized-file.ts";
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
        allModels: ({ models }, file) => (file.diagnostics.length > 0 ? adviceHash(models.packageIndex) : null),
      },
    });
  }

  /** `inputs` gives the package of each file to read, in path order. The result has the same order. */
  async read(
    inputs: ReadonlyMap<InputFile, string>,
    models: ModelSet,
    context: CheckContext,
  ): Promise<Map<InputFile, ObjectFile>> {
    const { packageIndex, types, byPackage } = models;
    const contextOf = (source: Source, name: string): FileContext => ({
      package: name,
      packageIndex,
      models: byPackage,
      types,
      scopeHash: scopeHash(source, packageIndex),
    });
    const keep = (file: ObjectFile): ObjectFile =>
      this.#files.add(file.source.key, { source: file.source, models }, context.revision, file);
    const fromSummary = (source: Source, name: string): ObjectFile | undefined => {
      const summary = context.summaries.of(source);
      const file = summary && SummarizedFile.of(source, summary.objects, contextOf(source, name));
      return file && keep(file);
    };

    const known = Array.from(inputs, ([input, name]) => {
      const { source } = input;
      const file = this.#files.find(source.key, { source, models }, context.revision) ?? fromSummary(source, name);
      return { input, name, file };
    });
    await context.parseAhead(known.filter(({ file }) => file === undefined).map(({ input }) => input.source));

    const files = new Map<InputFile, ObjectFile>();
    for (const { input, name, file } of known) {
      const { source } = input;
      files.set(input, file ?? keep(readObjectFile(source, contextOf(source, name), this.#previous(source))));
      if (file === undefined) await context.advance({ step: "reading", done: files.size, total: inputs.size });
    }
    return files;
  }

  /** Returns the last version of the file, if it has objects that can be used again. */
  #previous({ key }: Source): ObjectFile | undefined {
    const file = this.#files.latest(key);
    return isUnread(file) ? undefined : file;
  }
}
