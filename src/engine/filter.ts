// Narrows the result of an exhaustive check: to the diagnostics that a baseline does not hold, or to some of the files.

import { type Baseline, createMatcher } from "../diagnostics/baseline.ts";
import { covers, lastSegment, parentPackage } from "../model/names.ts";
import type { Project } from "../objects/project.ts";
import { baselineKeyOf, stopsReading } from "./baseline.ts";
import type { Analysis } from "./engine.ts";
import type { DiagnosticPair } from "./reporting.ts";
import type { Snapshot } from "./snapshot.ts";
import { withoutFollowOns } from "./visibility.ts";

export interface Filter {
  readonly name: string | null;
  readonly snapshot: Snapshot;
  readonly baseline: Baseline | null;
  /** The keys of the only files to report on. */
  readonly selection?: ReadonlySet<string> | undefined;
}

export function pairsOf({ diagnostics, report }: Analysis): DiagnosticPair[] {
  return report.diagnostics.flatMap((reported, index) => {
    const diagnostic = diagnostics[index];
    return diagnostic === undefined ? [] : [{ diagnostic, reported }];
  });
}

export function applyFilter(analysis: Analysis, { name, snapshot, baseline, selection }: Filter): Analysis {
  const { project } = analysis;
  let pairs = pairsOf(analysis);
  let { files } = analysis.report;
  let baselined: DiagnosticPair[] = [];
  if (baseline !== null) {
    const isKnown = createMatcher(baseline);
    baselined = pairs.filter(({ diagnostic, reported }) => {
      const key = baselineKeyOf(diagnostic, reported, project, name);
      return key !== null && isKnown(key);
    });
    const known = new Set(baselined);
    pairs = pairs.filter((pair) => !known.has(pair));
  }

  let causes: DiagnosticPair[] = [];
  if (selection !== undefined) {
    const paths = new Set(snapshot.files.filter(({ key }) => selection.has(key)).map(({ path }) => path));
    const isSelected = (pair: DiagnosticPair): boolean => concerns(pair, paths, selection, project);
    const [own, others] = [pairs.filter(isSelected), pairs.filter((pair) => !isSelected(pair))];
    causes = causesAmong(others, own, selection, project);
    [pairs, baselined, files] = [own, baselined.filter(isSelected), files.filter(({ path }) => paths.has(path))];
  }

  const shown = [causes, pairs].flatMap((list) => withoutFollowOns(list, ({ diagnostic }) => diagnostic));
  return {
    ...analysis,
    diagnostics: shown.map(({ diagnostic }) => diagnostic),
    report: { ...analysis.report, files, diagnostics: shown.map(({ reported }) => reported) },
    baselined: baseline === null ? undefined : baselined,
    blockingPaths: [...new Set(causes.map(({ reported }) => reported.file))],
  };
}

/** A diagnostic concerns the file that it stands in, the file of its object, and both files of a duplicate. */
function concerns(
  { diagnostic, reported }: DiagnosticPair,
  paths: ReadonlySet<string>,
  keys: ReadonlySet<string>,
  project: Project,
): boolean {
  if (paths.has(reported.file)) return true;
  if ("path" in diagnostic) return false;
  const { code, related, object, span } = diagnostic;
  if (code.startsWith("duplicate-") && related !== undefined && keys.has(related.source.key)) return true;
  if (object === undefined || code === "duplicate-object" || diagnostic.unchecked?.source === span.source) return false;
  const placed = project.findObject(parentPackage(object) ?? "", lastSegment(object));
  return placed !== undefined && paths.has(placed.file.path);
}

/** Finds the errors in other files that keep the selected files from being checked in full. */
function causesAmong(
  others: readonly DiagnosticPair[],
  own: readonly DiagnosticPair[],
  selection: ReadonlySet<string>,
  project: Project,
): DiagnosticPair[] {
  const selected = [...selection].flatMap((key) => project.files.get(key) ?? []);
  const packagesOfModels = selected.flatMap(({ kind, source }) =>
    kind === "model" ? (source.syntax.preamble.package?.name ?? []) : [],
  );
  const isAffected =
    own.some(({ diagnostic }) => diagnostic.followOn === true) ||
    [...project.types.values()].some(
      (type) => type.kind !== "enum" && type.incomplete && packagesOfModels.includes(type.package),
    );
  const reachable = reachablePackages(selection, project);
  const packageOfPath = new Map(
    Array.from(project.files.values(), ({ path, source }) => [path, source.syntax.preamble.package?.name]),
  );
  const unreadTargets = new Set(
    own.flatMap(({ diagnostic }) =>
      diagnostic.code === "unchecked-object" && "span" in diagnostic ? (diagnostic.member ?? []) : [],
    ),
  );

  return others.filter(({ diagnostic, reported }) => {
    if (diagnostic.kind !== "error") return false;
    if (reported.object !== null && unreadTargets.has(reported.object)) return true;
    if (!stopsReading(diagnostic, project)) return false;
    const owner = packageOfPath.get(reported.file);
    if (owner === undefined) return isAffected;
    // A model in a cycle is not read at all, so it has no type or error that would show the effect.
    return reachable.has(owner) && (isAffected || diagnostic.code === "import-cycle");
  });
}

/** Lists the packages of the selected files, and those that they import or lie in, directly or through models. */
function reachablePackages(selection: ReadonlySet<string>, project: Project): Set<string> {
  const reachable = new Set<string>();
  const declaringFiles = new Map(project.packages.map(({ name, file }) => [name, file.source.key]));
  // A set's iterator also visits what is added on the way.
  const keys = new Set(selection);
  for (const key of keys) {
    const preamble = project.files.get(key)?.source.syntax.preamble;
    if (preamble === undefined || preamble.package === null) continue;
    const own = preamble.package.name;
    const imported = preamble.imports.flatMap((clause) =>
      clause.wildcard ? [...declaringFiles.keys()].filter((name) => covers(clause, name)) : [clause.name],
    );
    for (const name of [own, parentPackage(own) ?? own, ...imported]) {
      reachable.add(name);
      keys.add(declaringFiles.get(name) ?? key);
    }
  }
  return reachable;
}
