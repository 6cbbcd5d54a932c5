// Narrows the result of an exhaustive check: to the diagnostics that a baseline does not hold, or to some of the files.

import { groupBy } from "../model/group-by.ts";
import { type Baseline, type BaselineKey, createMatcher } from "../diagnostics/baseline.ts";
import { lastSegment, parentPackage } from "../model/names.ts";
import type { Project } from "../objects/project.ts";
import { baselineKeyOf } from "./baseline.ts";
import type { Analysis } from "./engine.ts";
import type { DiagnosticPair } from "./reporting.ts";
import { causesAmong, concerns } from "./selection.ts";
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
  if (baseline !== null) [baselined, pairs] = splitByBaseline(pairs, baseline, project, name);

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

/** Returns the known diagnostics, and the others. Those that the baseline nearly holds say why it does not. */
function splitByBaseline(
  pairs: readonly DiagnosticPair[],
  baseline: Baseline,
  project: Project,
  name: string | null,
): [known: DiagnosticPair[], others: DiagnosticPair[]] {
  const { take, unused } = createMatcher(baseline);
  const known: DiagnosticPair[] = [];
  const others: (DiagnosticPair & { readonly key: BaselineKey | null })[] = [];
  for (const pair of pairs) {
    const key = baselineKeyOf(pair.diagnostic, pair.reported, project, name);
    if (key !== null && take(key)) known.push(pair);
    else others.push({ ...pair, key });
  }
  if (others.length === 0) return [known, []];

  const ownUnused = unused().filter((entry) => entry.project === name);
  const similar = groupBy(ownUnused, ({ code, member }) => `${code} ${member ?? ""}`);
  const explained = others.map(({ diagnostic, reported, key }): DiagnosticPair => {
    const reason = key && whyNotHeld(key, similar.get(`${key.code} ${key.member ?? ""}`) ?? [], project);
    if (reason === null || "path" in diagnostic) return { diagnostic, reported };
    const details = [reported.details ?? [], reason].flat().join("\n");
    return { diagnostic: { ...diagnostic, details }, reported: { ...reported, details } };
  });
  return [known, explained];
}

/** `similar` has the unused entries with the code and the member of the key. */
function whyNotHeld({ declaration }: BaselineKey, similar: Baseline, project: Project): string | null {
  const advice = "Mend it, or run trlc baseline to record it again.";
  if (similar.some((entry) => entry.declaration === declaration)) {
    return `The baseline held this only while the object, and those that it names, were unchanged.\n${advice}`;
  }
  const exists = (name: string): boolean =>
    project.types.has(name) ||
    project.packages.some((each) => each.name === name) ||
    project.findObject(parentPackage(name) ?? "", lastSegment(name)) !== undefined;
  // With several candidates, any of them would be a guess.
  const [entry, ...further] = similar;
  if (entry === undefined || further.length > 0 || exists(entry.declaration)) return null;
  return `The baseline holds such an error for ${entry.declaration}, which is gone or renamed.\n${advice}`;
}
