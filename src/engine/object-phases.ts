// Runs the phases that judge linked objects, as far as the errors found on the way allow.

import { type Diagnostic, isHard } from "../diagnostics/diagnostic.ts";
import type { Source } from "../syntax/source.ts";
import type { CheckContext } from "./context.ts";
import type { Declared } from "./declared.ts";
import { allObjectErrors } from "./phases/all-object-errors.ts";
import type { CheckResults, Checks } from "./phases/checks.ts";
import type { ImportLints } from "./phases/import-lints.ts";
import type { ObjectSet } from "./phases/links.ts";
import { objectErrors } from "./phases/object-errors.ts";
import type { CheckOptions } from "./snapshot.ts";
import { hasHardError, isClean, recovered } from "./visibility.ts";

/** The phases after which an error may end a run, in order. */
export const LAST_PHASES = ["models", "linking", "checking", "linting"] as const;

export interface ObjectDiagnostics {
  readonly diagnostics: readonly Diagnostic[];
  /** Says whether the imports of a file were linted with all of the file in view. */
  readonly hasLinted: (source: Source) => boolean;
  /** A phase that is skipped because of what was found in other files must be told apart here. */
  readonly lastPhase: (typeof LAST_PHASES)[number];
  /** The result of the checks of each file. It is empty if they did not run. */
  readonly checked: CheckResults["byFile"];
}

export interface ObjectPhases {
  readonly checks: Checks;
  readonly importLints: ImportLints;
}

export const NO_OBJECT_DIAGNOSTICS: ObjectDiagnostics = {
  diagnostics: [],
  hasLinted: () => false,
  lastPhase: "models",
  checked: new Map(),
};

/** Lists the errors of the linked objects, runs their checks, then lints the imports. */
export async function checkObjects(
  { checks, importLints }: ObjectPhases,
  { files, packages, models, early }: Declared,
  objects: ObjectSet,
  options: CheckOptions,
  context: CheckContext,
): Promise<ObjectDiagnostics> {
  const exhaustive = options.exhaustive === true;
  let results, diagnostics;
  if (exhaustive) {
    results = await checks.run(objects, models, context, true);
    diagnostics = [...allObjectErrors(objects, models.packageIndex, results.unresolved), ...results.diagnostics];
  } else {
    const errors = objectErrors(objects, models.packageIndex);
    const reading = recovered(errors.reading, options);
    const references = options.staged && hasHardError(reading) ? [] : errors.references;
    const linked = [...reading, ...errors.shadows, ...references];
    if (options.staged && hasHardError([...early, ...linked])) {
      return { ...NO_OBJECT_DIAGNOSTICS, diagnostics: linked, lastPhase: "linking" };
    }
    results = await checks.run(objects, models, context, false);
    diagnostics = [...linked, ...results.diagnostics];
  }
  const checked = results.byFile;
  if (!options.lint || (options.staged && !isClean(diagnostics))) {
    return { ...NO_OBJECT_DIAGNOSTICS, diagnostics, lastPhase: "checking", checked };
  }

  const withErrors = new Set(diagnostics.filter(isHard).map(({ span }) => span.source));
  const lints = importLints.run(files, packages, models, objects, context.revision, exhaustive);
  return {
    diagnostics: [...diagnostics, ...lints],
    hasLinted: (source) => !withErrors.has(source),
    lastPhase: "linting",
    checked,
  };
}
