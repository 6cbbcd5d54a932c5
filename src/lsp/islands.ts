// Without a configuration, a folder may hold several projects. Two models of one package are the sign of that.

import path from "node:path";
import type { Snapshot, SnapshotFile } from "../engine/snapshot.ts";
import { covers, parentPackage } from "../model/names.ts";
import type { Preamble } from "../syntax/file.ts";
import type { Source } from "../syntax/source.ts";
import { isWithin } from "../workspace/paths.ts";
import type { Root } from "./roots.ts";

export interface Split {
  readonly snapshots: readonly Snapshot[];
  /** The packages that have models in several folders. */
  readonly contested: readonly string[];
}

interface Island {
  readonly folder: string;
  readonly files: SnapshotFile[];
  readonly packages: Map<string, SnapshotFile[]>;
}

/**
 * Each such model gets the largest folder that holds none of its rivals, and the files left over stay together.
 * The packages that an island lacks come from the nearest one that has them, as if through `-I`.
 */
export function splitIntoIslands(
  snapshot: Snapshot,
  { folder: root, configured }: Root,
  sources: ReadonlyMap<string, Source>,
): Split {
  const preambleOf = ({ key }: SnapshotFile): Preamble | undefined => sources.get(key)?.syntax.preamble;
  const primary = snapshot.files.filter(({ include }) => !include);
  const homes = new Map<string, Set<string>>();
  for (const file of primary.filter(isModel)) {
    const name = preambleOf(file)?.package?.name;
    if (name === undefined || configured.some((folder) => isWithin(file.key, folder))) continue;
    homes.set(name, (homes.get(name) ?? new Set<string>()).add(path.dirname(file.key)));
  }
  const contested = [...homes].filter(([, folders]) => folders.size > 1);
  if (contested.length === 0 && configured.length === 0) return { snapshots: [snapshot], contested: [] };

  const shores = contested.flatMap(([, folders]) => apartFromRivals([...folders]));
  const islands = new Map<string, Island>();
  for (const folder of [root, ...configured, ...shores])
    islands.set(folder, { folder, files: [], packages: new Map() });
  for (const file of primary) {
    let folder = file.key;
    while (!islands.has(folder) && folder !== path.dirname(folder)) folder = path.dirname(folder);
    const island = islands.get(folder);
    const name = preambleOf(file)?.package?.name;
    island?.files.push(file);
    if (name !== undefined) island?.packages.set(name, [...(island.packages.get(name) ?? []), file]);
  }

  const all = [...islands.values()];
  const included = snapshot.files.filter(({ include }) => include);
  const snapshots = all
    .filter(({ folder, files }) => files.length > 0 && !configured.includes(folder))
    .map((island) => ({
      project: `${snapshot.project} ${island.folder}`,
      files: [...island.files, ...borrowed(island, all, preambleOf), ...included],
    }));
  return { snapshots, contested: contested.map(([name]) => name) };
}

function isModel({ key }: SnapshotFile): boolean {
  return key.endsWith(".rsl");
}

function apartFromRivals(homes: readonly string[]): string[] {
  const holders = new Map<string, number>();
  for (const home of homes) for (const folder of ancestry(home)) holders.set(folder, (holders.get(folder) ?? 0) + 1);
  return homes.map((home) => ancestry(home).findLast((folder) => holders.get(folder) === 1) ?? home);
}

/** The folder and all above it, the nearest first. */
function ancestry(folder: string): string[] {
  return folder === path.dirname(folder) ? [folder] : [folder, ...ancestry(path.dirname(folder))];
}

function borrowed(
  island: Island,
  all: readonly Island[],
  preambleOf: (file: SnapshotFile) => Preamble | undefined,
): SnapshotFile[] {
  const around = ancestry(island.folder);
  const distance = (other: Island): number => around.findIndex((folder) => isWithin(other.folder, folder));
  const hasModel = (other: Island, name: string): boolean => other.packages.get(name)?.some(isModel) === true;
  const files = [...island.files];
  const settled = new Set<string>();

  function need(name: string): void {
    if (settled.has(name) || hasModel(island, name)) return;
    settled.add(name);
    const owners = all.filter((other) => hasModel(other, name));
    const lenders =
      owners.length > 0 || island.packages.has(name) ? owners : all.filter(({ packages }) => packages.has(name));
    const [nearest] = lenders.sort((a, b) => distance(a) - distance(b));
    // The lender's objects could be copies of the island's own, if it has any in this package.
    const lent = nearest?.packages.get(name)?.filter((file) => isModel(file) || !island.packages.has(name)) ?? [];
    for (const file of lent) files.push({ ...file, include: true });
  }

  // An array's iterator also visits what is added on the way.
  for (const file of files) {
    const preamble = preambleOf(file);
    for (let name = preamble?.package?.name ?? null; name !== null; name = parentPackage(name)) need(name);
    for (const clause of preamble?.imports ?? []) {
      need(clause.name);
      if (!clause.wildcard || island.packages.has(clause.name)) continue;
      for (const { packages } of all) for (const name of packages.keys()) if (covers(clause, name)) need(name);
    }
  }
  return files.slice(island.files.length);
}
