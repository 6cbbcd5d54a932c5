// Runs the phases between parsing and object reading: package declaration and model resolution.

import type { Parser } from "../syntax/parser.ts";
import type { Source } from "../syntax/source.ts";
import type { CheckContext } from "./context.ts";
import type { AnyDiagnostic, Files, InputFile } from "./phases/files.ts";
import { cycleErrors, subPackageClashes } from "./phases/model-errors.ts";
import type { Models, ModelSet } from "./phases/models.ts";
import { unneededFiles } from "./phases/needs.ts";
import { declarePackages, type Packages } from "./phases/packages.ts";
import type { CheckOptions } from "./snapshot.ts";
import { recovered } from "./visibility.ts";

/** What the preambles and the models declare. It does not depend on the bodies of requirement files. */
export interface Declared {
  /** The files that the run looks at. After an edit, these may be only some of the project's: see last-run.ts. */
  readonly files: Files;
  readonly packages: Packages;
  readonly unneeded: ReadonlySet<InputFile>;
  readonly models: ModelSet;
  /** The diagnostics of the phases so far, for the whole project. */
  readonly early: readonly AnyDiagnostic[];
}

export function declare(
  files: Files,
  resolver: Models,
  parser: Parser,
  options: CheckOptions,
  context: CheckContext,
): Declared {
  const packages = declarePackages(files);
  const unneeded = unneededFiles(files, packages);
  const needed = neededOf(files.models, { packages, unneeded });
  const sources = new Map<string, Source>(Array.from(needed, ([{ source }, name]) => [name, source]));
  const models = resolver.resolve(
    { names: [...packages.byName.keys()], models: sources, incomplete: packages.incomplete },
    parser,
    context,
  );
  const early = [
    ...files.errors,
    ...packages.diagnostics,
    ...recovered(models.diagnostics, options),
    ...cycleErrors(models, packages),
    ...subPackageClashes(models, packages),
  ];
  return { files, packages, unneeded, models, early };
}

/** Lists those of the files whose bodies are read, with their packages. */
export function neededOf(
  inputs: readonly InputFile[],
  { packages: { ofFile }, unneeded }: Pick<Declared, "packages" | "unneeded">,
): Map<InputFile, string> {
  const needed = new Map<InputFile, string>();
  for (const file of inputs) {
    const name = ofFile.get(file);
    if (name !== undefined && !unneeded.has(file)) needed.set(file, name);
  }
  return needed;
}
