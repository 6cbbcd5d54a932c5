// Chooses the projects and exclusions of a new trlc.toml.

import path from "node:path";
import { stopsReading } from "../engine/baseline.ts";
import type { Engine } from "../engine/engine.ts";
import { pairsOf } from "../engine/filter.ts";
import { withoutFollowOns } from "../engine/visibility.ts";
import { analyseExhaustively } from "../workspace/check.ts";
import { ancestry } from "../workspace/inference/clashes.ts";
import { type InferredProject, inferProjects } from "../workspace/inference/infer.ts";
import { type PackageFile, packagesOf } from "../workspace/inference/package-file.ts";
import { type Entry, printTables, type ProjectTable, tablesOf } from "../workspace/inference/tables.ts";
import { isWithin } from "../workspace/paths.ts";
import type { FileSource } from "../workspace/source.ts";
import { loadDraft } from "./draft.ts";
import type { Survey } from "./survey.ts";
import { clashingTestData, exclusionsOf, mayBeBrokenOnPurpose, type TestData, withNeighbours } from "./test-data.ts";

export interface Plan {
  readonly projects: readonly InferredProject[];
  /** There is one table for each project, in order. */
  readonly tables: readonly ProjectTable[];
  readonly excluded: readonly Entry[];
}

/** Test data that cannot be read may hide more of its kind, so the projects are checked until none is left. */
export async function planProjects(survey: Survey, disk: FileSource, engine: Engine): Promise<Plan> {
  const { root, files } = survey;
  const known = clashingTestData(root, files);
  for (;;) {
    const plan = planWithout(withNeighbours(root, files, known), survey);
    const suspects = plan.projects.flatMap((each) => each.files).filter((file) => mayBeBrokenOnPurpose(root, file));
    const folders = suspects.length === 0 ? new Set() : await unreadableFolders(plan, root, disk, engine);
    const broken = suspects.filter(({ key }) => folders.has(path.dirname(key)));
    if (broken.length === 0) return plan;
    for (const file of broken) known.set(file, "broken");
  }
}

function planWithout(testData: TestData, { root, files, ignored, ignoredAs }: Survey): Plan {
  const kept = files.filter((file) => !testData.has(file));
  const real = kept.filter((file) => !mayBeBrokenOnPurpose(root, file));
  const imported = new Set(real.flatMap(({ imports }) => imports.map(({ name }) => name)));
  const spare = [...ignored, ...[...testData.keys()].filter((file) => imported.has(file.package ?? ""))];
  const { projects } = inferProjects({ root, files: kept, spare, splitsOnObjects: true });

  const borrowed = projects.flatMap((project) => project.borrowed);
  const needed = new Set(borrowed.flatMap(({ key }) => ancestry(key)));
  const nameOf = (file: PackageFile): string => {
    const folder = ignoredAs(file);
    return ancestry(file.key).findLast((each) => isWithin(each, folder) && !needed.has(each)) ?? file.key;
  };
  const unused = new Set(ignored.filter((file) => !borrowed.includes(file)).map(nameOf));
  const excluded = [
    ...exclusionsOf(root, files, testData),
    ...[...unused].map((each) => ({ path: each, reason: "git ignores it, and nothing imports it" })),
  ];
  const surroundings = { files: [...files, ...ignored], ignored: new Set(ignored.map(({ key }) => key)), excluded };
  return { projects, tables: tablesOf(projects, surroundings), excluded };
}

/** Lists the folders with an error that no baseline could hold. */
async function unreadableFolders(plan: Plan, root: string, disk: FileSource, engine: Engine): Promise<Set<string>> {
  const draft = ["gitignore = true", ...printTables(plan.tables, root)].join("\n");
  const waiting = filesAwaitingModel(plan, root);
  const folders = new Set<string>();
  for (const project of loadDraft(root, draft, disk)) {
    const analysis = await analyseExhaustively(engine, project);
    const blockers = pairsOf(analysis).filter(({ diagnostic }) => stopsReading(diagnostic, analysis.project));
    for (const { reported } of withoutFollowOns(blockers, ({ diagnostic }) => diagnostic)) {
      const key = path.resolve(root, reported.file);
      if (reported.code !== "unknown-package" || !waiting.has(key)) folders.add(path.dirname(key));
    }
  }
  return folders;
}

/** Lists the files that lack only packages that real requirements lack too. Those live in another repository. */
function filesAwaitingModel({ projects }: Plan, root: string): Set<string> {
  const lacking = projects.flatMap(({ files, missing }) =>
    files.map((file) => ({ file, names: packagesOf(file).filter((name) => missing.includes(name)) })),
  );
  const elsewhere = new Set(lacking.flatMap(({ file, names }) => (mayBeBrokenOnPurpose(root, file) ? [] : names)));
  const waiting = lacking.filter(({ names }) => names.length > 0 && names.every((name) => elsewhere.has(name)));
  return new Set(waiting.map(({ file }) => file.key));
}
