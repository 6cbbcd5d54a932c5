// The import linting phase finds the imports that a file does not need.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { lint } from "../../lint/lint.ts";
import type { ImportUse } from "../../model/model.ts";
import type { Cache, Revision } from "../cache/cache.ts";
import type { CacheRegistry } from "../cache/registry.ts";
import type { Files } from "./files.ts";
import type { ObjectSet } from "./links.ts";
import type { ModelSet } from "./models.ts";
import type { Packages } from "./packages.ts";

export class ImportLints {
  readonly #lints: Cache<ImportUse, null, readonly Diagnostic[]>;

  constructor(caches: CacheRegistry) {
    // The key is part of a resolved model or of a file's objects. Both are replaced when a package within the file's
    // reach comes or goes, and the lints look at nothing else.
    this.#lints = caches.weak({ name: "importLints", dependencies: {} });
  }

  /** Lints the files in discovery order. */
  run(files: Files, packages: Packages, models: ModelSet, objects: ObjectSet, revision: Revision): Diagnostic[] {
    const { names } = models.packageIndex;
    return files.readable.flatMap((file) => {
      const { source } = file;
      if (source.syntax.preamble.imports.length === 0) return [];
      const model = file.kind === "model" ? models.byPackage.get(packages.ofFile.get(file) ?? "") : undefined;
      const objectFile = objects.files.get(file);
      const use = (model ?? objectFile)?.importUse;
      if (use === undefined) return [];

      return this.#lints.get(use, null, revision, () => {
        const events = model?.events ?? objectFile?.diagnostics.map(({ diagnostic }) => diagnostic) ?? [];
        // A file with an error may use an import in the part that could not be read.
        if (events.some((event) => event.kind === "error" && event.soft !== true)) return [];
        const importable = model === undefined ? names : models.packageIndex.models;
        const imports = source.syntax.preamble.imports.filter(({ name }) => importable.has(name));
        return lint((rule) => rule.imports?.({ source, imports, use, packages: names }));
      });
    });
  }
}
