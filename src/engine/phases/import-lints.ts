import { lint } from "../../lint/lint.ts";
import type { ImportUse } from "../../model/model.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Files } from "./files.ts";
import type { ModelSet } from "./models.ts";
import type { ObjectSet } from "./objects.ts";
import type { Packages } from "./packages.ts";

const known = new WeakMap<
  ImportUse,
  { readonly packageIndexKey: string; readonly diagnostics: readonly Diagnostic[] }
>();

/** Stage 10, in discovery order. A file with an error may use an import in the part that could not be read. */
export function importLints(files: Files, packages: Packages, models: ModelSet, objects: ObjectSet): Diagnostic[] {
  const { key, names } = models.packageIndex;
  return files.readable.flatMap((file) => {
    const { source } = file;
    if (source.syntax.preamble.imports.length === 0) return [];
    const model = file.kind === "model" ? models.byPackage.get(packages.ofFile.get(file) ?? "") : undefined;
    const read = objects.files.get(file);
    const use = (model ?? read)?.importUse;
    if (use === undefined) return [];

    let entry = known.get(use);
    if (entry?.packageIndexKey !== key) {
      const own = model?.events ?? read?.diagnostics.map(({ diagnostic }) => diagnostic) ?? [];
      const isWhole = !own.some((event) => event.kind === "error" && event.soft !== true);
      const importable = model === undefined ? names : models.packageIndex.models;
      const imports = source.syntax.preamble.imports.filter(({ name }) => importable.has(name));
      const site = { source, imports, use, packages: names };
      entry = { packageIndexKey: key, diagnostics: isWhole ? lint((rule) => rule.imports?.(site)) : [] };
      known.set(use, entry);
    }
    return entry.diagnostics;
  });
}
