// Infers the projects in a folder without a configuration. Two models of one package show that there are several.

import path from "node:path";
import type { Snapshot, SnapshotFile } from "../engine/snapshot.ts";
import { covers, parentPackage } from "../model/names.ts";
import type { Preamble } from "../syntax/file.ts";
import type { Source } from "../syntax/source.ts";
import { isWithin } from "../workspace/paths.ts";
import type { Root } from "./roots.ts";

export interface InferredProjects {
  readonly snapshots: readonly Snapshot[];
  /** The packages that have models in several folders. */
  readonly duplicatePackages: readonly string[];
}

interface InferredProject {
  readonly folder: string;
  readonly files: SnapshotFile[];
  readonly packages: Map<string, SnapshotFile[]>;
}

/**
 * Each model of a duplicated package gets a project: the largest folder that holds no other model of that package.
 * The remaining files form one more. A package that a project lacks is included from the nearest project that has
 * it, as if through `-I`.
 */
export function inferProjects(
  snapshot: Snapshot,
  { folder: root, configured }: Root,
  sources: ReadonlyMap<string, Source>,
): InferredProjects {
  const preambleOf = ({ key }: SnapshotFile): Preamble | undefined => sources.get(key)?.syntax.preamble;
  const primary = snapshot.files.filter(({ include }) => !include);
  const modelFolders = new Map<string, Set<string>>();
  for (const file of primary.filter(isModel)) {
    const name = preambleOf(file)?.package?.name;
    if (name === undefined || configured.some((folder) => isWithin(file.key, folder))) continue;
    modelFolders.set(name, (modelFolders.get(name) ?? new Set<string>()).add(path.dirname(file.key)));
  }
  const duplicatePackages = [...modelFolders].filter(([, folders]) => folders.size > 1);
  if (duplicatePackages.length === 0 && configured.length === 0)
    return { snapshots: [snapshot], duplicatePackages: [] };

  const projectRoots = duplicatePackages.flatMap(([, folders]) => disjointRoots([...folders]));
  const inferredProjects = new Map<string, InferredProject>();
  for (const folder of [root, ...configured, ...projectRoots])
    inferredProjects.set(folder, { folder, files: [], packages: new Map() });
  for (const file of primary) {
    let folder = file.key;
    while (!inferredProjects.has(folder) && folder !== path.dirname(folder)) folder = path.dirname(folder);
    const project = inferredProjects.get(folder);
    const name = preambleOf(file)?.package?.name;
    project?.files.push(file);
    if (name !== undefined) project?.packages.set(name, [...(project.packages.get(name) ?? []), file]);
  }

  const all = [...inferredProjects.values()];
  const included = snapshot.files.filter(({ include }) => include);
  const snapshots = all
    .filter(({ folder, files }) => files.length > 0 && !configured.includes(folder))
    .map((project) => ({
      project: `${snapshot.project} ${project.folder}`,
      files: [...project.files, ...includedFromOthers(project, all, preambleOf), ...included],
    }));
  return { snapshots, duplicatePackages: duplicatePackages.map(([name]) => name) };
}

function isModel({ key }: SnapshotFile): boolean {
  return key.endsWith(".rsl");
}

/** Returns, for each folder, its highest ancestor that contains none of the other folders. */
function disjointRoots(modelFolders: readonly string[]): string[] {
  const holders = new Map<string, number>();
  for (const home of modelFolders)
    for (const folder of ancestry(home)) holders.set(folder, (holders.get(folder) ?? 0) + 1);
  return modelFolders.map((home) => ancestry(home).findLast((folder) => holders.get(folder) === 1) ?? home);
}

/** Lists the folder and all its ancestors, the nearest first. */
function ancestry(folder: string): string[] {
  return folder === path.dirname(folder) ? [folder] : [folder, ...ancestry(path.dirname(folder))];
}

/** Lists the files of other projects that this one needs, directly or through their imports. */
function includedFromOthers(
  project: InferredProject,
  all: readonly InferredProject[],
  preambleOf: (file: SnapshotFile) => Preamble | undefined,
): SnapshotFile[] {
  const around = ancestry(project.folder);
  const distance = (other: InferredProject): number => around.findIndex((folder) => isWithin(other.folder, folder));
  const hasModel = (other: InferredProject, name: string): boolean => other.packages.get(name)?.some(isModel) === true;
  const files = [...project.files];
  const settled = new Set<string>();

  function includePackage(name: string): void {
    if (settled.has(name) || hasModel(project, name)) return;
    settled.add(name);
    const owners = all.filter((other) => hasModel(other, name));
    const providers =
      owners.length > 0 || project.packages.has(name) ? owners : all.filter(({ packages }) => packages.has(name));
    const [nearest] = providers.sort((a, b) => distance(a) - distance(b));
    // If this project has objects in the package, the other's may be copies of them, so only models are included.
    const provided = nearest?.packages.get(name)?.filter((file) => isModel(file) || !project.packages.has(name)) ?? [];
    for (const file of provided) files.push({ ...file, include: true });
  }

  // An array's iterator also visits what is added on the way.
  for (const file of files) {
    const preamble = preambleOf(file);
    for (let name = preamble?.package?.name ?? null; name !== null; name = parentPackage(name)) includePackage(name);
    for (const clause of preamble?.imports ?? []) {
      includePackage(clause.name);
      if (!clause.wildcard || project.packages.has(clause.name)) continue;
      for (const { packages } of all)
        for (const name of packages.keys()) if (covers(clause, name)) includePackage(name);
    }
  }
  return files.slice(project.files.length);
}
