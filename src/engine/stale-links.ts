// Runs the rule `stale-link` on the files that need it. A file without stale links stays so while the models, and the
// files of the packages within its reach, are the same.

import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { hasPinTypes, staleFrozenLinks, staleLinksIn } from "../diff/stale-links.ts";
import { groupBy } from "../model/group-by.ts";
import { topLevelPackage } from "../model/package-index.ts";
import { contentHash } from "../model/type-hashes.ts";
import type { Source } from "../syntax/source.ts";
import { allModelsHash, textHash } from "./cache/hashes.ts";
import type { Analysis } from "./engine.ts";
import type { CheckOptions } from "./snapshot.ts";
import type { Summaries } from "./summaries/summaries.ts";

/** Maps a file without stale links to the hash of what it was checked against. */
const cleanFiles = new WeakMap<Source, string>();

export function staleLinks(
  { project, report }: Analysis,
  component: string,
  { errorRecovery }: CheckOptions,
  summaries: Summaries | undefined,
): Diagnostic[] {
  const { packageIndex } = project;
  if (packageIndex === null || !hasPinTypes(project, component)) return [];
  const unread = new Set(report.files.filter(({ role }) => role === "excluded").map(({ path }) => path));
  const sources = [...project.files.values()].flatMap(({ kind, path, source }) =>
    kind === "requirements" && !unread.has(path) ? source : [],
  );

  const byFamily = groupBy(sources, ({ syntax }) => topLevelPackage(syntax.preamble.package?.name ?? ""));
  const familyHashes = new Map(Array.from(byFamily, ([family, files]) => [family, contentHash(files.map(textHash))]));
  const inFile = (source: Source): readonly Diagnostic[] => {
    const run = (): Diagnostic[] => staleLinksIn(project, source, component);
    // Without recovery the run may have ended before the objects were read, so that finding nothing means nothing.
    if (!errorRecovery) return run();
    const { package: own, imports } = source.syntax.preamble;
    const reach = [...(own === null ? [] : [own]), ...imports].map(({ name }) =>
      familyHashes.get(topLevelPackage(name)),
    );
    const hash = contentHash([component, allModelsHash(packageIndex), reach]);
    const runOnce = (): Diagnostic[] => (cleanFiles.get(source) === hash ? [] : run());
    const found = summaries?.unlessClean(source, "stale-link", () => [hash], runOnce) ?? runOnce();
    if (found.length === 0) cleanFiles.set(source, hash);
    return found;
  };
  return [...staleFrozenLinks(project, component), ...sources.flatMap(inFile)];
}
