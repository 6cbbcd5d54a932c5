// Splits a folder without a configuration into the projects that it seems to hold.

import type { Snapshot } from "../engine/snapshot.ts";
import type { Source } from "../syntax/source.ts";
import { findClashes } from "../workspace/inference/clashes.ts";
import { inferProjects } from "../workspace/inference/infer.ts";
import { type PackageFile, packageFileOf } from "../workspace/inference/package-file.ts";
import type { Root } from "./roots.ts";

export interface InferredSnapshots {
  readonly snapshots: readonly Snapshot[];
  /** The packages that have models in several folders. */
  readonly duplicatePackages: readonly string[];
}

/** What a project needs from another is included, as if through `-I`. */
export function splitSnapshot(
  snapshot: Snapshot,
  { folder: root, configured }: Root,
  sources: ReadonlyMap<string, Source>,
): InferredSnapshots {
  const primary = new Map(snapshot.files.filter(({ include }) => !include).map((file) => [file.key, file]));
  const describe = (key: string): PackageFile => packageFileOf(key, sources.get(key));
  const models = [...primary.keys()].filter((key) => key.endsWith(".rsl")).map(describe);
  if (configured.length === 0 && findClashes(models).length === 0) {
    return { snapshots: [snapshot], duplicatePackages: [] };
  }

  // An object that was just given a taken name must be reported, so objects never split a project here.
  const files = [...primary.keys()].map(describe);
  const { projects, clashes } = inferProjects({ root, files, configured, splitsOnObjects: false });
  const included = snapshot.files.filter(({ include }) => include);
  const snapshots = projects
    .filter((project) => project.files.length > 0)
    .map((project) => ({
      project: `${snapshot.project} ${project.folder}`,
      files: [
        ...project.files.flatMap(({ key }) => primary.get(key) ?? []),
        ...project.borrowed.flatMap(({ key }) => primary.get(key) ?? []).map((file) => ({ ...file, include: true })),
        ...included,
      ],
    }));
  return { snapshots, duplicatePackages: clashes.map((clash) => clash.package) };
}
