// The import linting phase finds the imports that a file does not need.

import type { Source } from "../../syntax/source.ts";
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
  run(
    files: Files,
    packages: Packages,
    models: ModelSet,
    objects: ObjectSet,
    revision: Revision,
    exhaustive: boolean,
  ): Diagnostic[] {
    const { names } = models.packageIndex;
    return files.readable.flatMap((file) => {
      const { source } = file;
      if (source.syntax.preamble.imports.length === 0) return [];
      const model = file.kind === "model" ? models.byPackage.get(packages.ofFile.get(file) ?? "") : undefined;
      const objectFile = objects.files.get(file);
      const use = (model ?? objectFile)?.importUse;
      if (use === undefined) return [];

      const lintWith = (use: ImportUse): Diagnostic[] => {
        const importable = model === undefined ? names : models.packageIndex.models;
        const imports = source.syntax.preamble.imports.filter(({ name }) => importable.has(name));
        return lint((rule) => rule.imports?.({ source, imports, use, packages: names }));
      };
      const events = model?.events ?? objectFile?.diagnostics.map(({ diagnostic }) => diagnostic) ?? [];
      const hasError = (): boolean => events.some((event) => event.kind === "error" && event.soft !== true);
      // A file with an error may use an import in the part that could not be read.
      if (exhaustive && model === undefined && hasError()) return lintWith(possibleUse(source, use, names));
      return this.#lints.get(use, null, revision, () => (hasError() ? [] : lintWith(use)));
    });
  }
}

/** Adds every package whose name is written before a dot, wherever that stands. */
function possibleUse(
  { syntax: { nodes, preamble, markdown } }: Source,
  use: ImportUse,
  names: ReadonlySet<string>,
): ImportUse {
  const body = nodes.text
    .slice(preamble.end)
    .split(".")
    .map((part) => part.trim())
    .join(".");
  // In Markdown, a type name without a prefix can come from an import.
  const mentioned = [...names].filter((name) => markdown !== undefined || body.includes(`${name}.`));
  return { ...use, prefixes: new Set([...use.prefixes, ...mentioned]) };
}
