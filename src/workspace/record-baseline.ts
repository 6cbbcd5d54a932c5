import { type Baseline, type BaselineEntry, entriesOf, prune } from "../diagnostics/baseline.ts";
import { isTag } from "../diagnostics/codes.ts";
import { baselineKeyOf, stopsReading } from "../engine/baseline.ts";
import type { Analysis } from "../engine/engine.ts";
import { pairsOf } from "../engine/filter.ts";
import { isEnabled, withoutFollowOns } from "../engine/visibility.ts";
import type { ReportedDiagnostic } from "../report/report.ts";
import type { LoadedProject } from "./projects.ts";

export interface Recording {
  readonly entries: Baseline;
  /** The errors that no baseline can hold. */
  readonly unrecordable: readonly ReportedDiagnostic[];
  /** Some model or file could not be read, so the project's old entries stay as they are. */
  readonly isBlocked: boolean;
}

/** Gives the new entries of one project from an exhaustive analysis. With `onlyPrune` it adds none. */
export function recordProject(
  project: LoadedProject,
  analysis: Analysis,
  old: Baseline,
  onlyPrune: boolean,
): Recording {
  const own = old.filter((entry) => entry.project === project.name);
  const pairs = pairsOf(analysis);
  const blockers = pairs.filter(({ diagnostic }) => stopsReading(diagnostic, analysis.project));
  if (blockers.length > 0) {
    const unrecordable = withoutFollowOns(blockers, ({ diagnostic }) => diagnostic).map(({ reported }) => reported);
    return { entries: own, unrecordable, isBlocked: true };
  }

  const keyed = pairs.map(({ diagnostic, reported }) => ({
    reported,
    key: baselineKeyOf(diagnostic, reported, analysis.project, project.name),
  }));
  const keys = keyed.flatMap(({ key }) => key ?? []);
  if (!onlyPrune) {
    const unrecordable = keyed.flatMap(({ key, reported }) => (key === null ? reported : []));
    return { entries: entriesOf(keys), unrecordable, isBlocked: false };
  }
  // Nothing shows that the diagnostics of a rule are mended unless that rule has run.
  const hasRun = ({ code }: BaselineEntry): boolean => {
    const { options } = project;
    if (code.startsWith("vcg-") || code === "not-verified") {
      if (!options.verify || !options.lint) return false;
    }
    return !isTag(code) || isEnabled(code, options);
  };
  const entries = [...prune(own.filter(hasRun), keys), ...own.filter((entry) => !hasRun(entry))];
  return { entries, unrecordable: [], isBlocked: false };
}
