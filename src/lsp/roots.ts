// Decides from which folders projects are loaded.

import path from "node:path";
import { isWithin } from "../workspace/paths.ts";
import { CONFIG_NAME, type Loaded, loadProjects } from "../workspace/projects.ts";
import type { Request } from "../workspace/request.ts";
import type { FileSource } from "../workspace/source.ts";

/** What `trlc` would load if it were run in the folder. */
export interface Root {
  readonly folder: string;
  readonly loaded: Loaded;
  /** For a folder without a configuration: those of its folders that have one, and so are roots too. */
  readonly configured: readonly string[];
}

/** A root for each folder of the workspace, and for each open file that none of those reaches. */
export function findRoots(
  request: Request,
  folders: readonly string[],
  openFiles: Iterable<string>,
  source: FileSource,
): Root[] {
  if (request.config !== null) return [{ folder: request.cwd, loaded: loadProjects(request, source), configured: [] }];

  const roots = new Map<string, Root>();
  const unconfigured: string[] = [];
  const topOf = topFinder(source);
  const load = (folder: string, from = source): Loaded => loadProjects(movedTo(request, folder), from);

  function addConfigured(folder: string): void {
    if (!roots.has(folder)) roots.set(folder, { folder, loaded: load(folder), configured: [] });
  }

  function addUnconfigured(folder: string, from = source): void {
    if (roots.has(folder) || unconfigured.some((outer) => isWithin(folder, outer))) return;
    if (from === source) unconfigured.push(folder);
    const loaded = load(folder, from);
    const own = filesOf(loaded).filter((file) => isWithin(file, folder));
    const tops = Array.from(new Set(own.map((file) => path.dirname(file))), topOf);
    const configured = [...new Set(tops.flatMap((top) => (top?.hasConfig === true ? [top.folder] : [])))];
    roots.set(folder, { folder, loaded, configured });
    configured.forEach(addConfigured);
  }

  for (const folder of folders.toSorted()) {
    const top = topOf(folder);
    if (top?.hasConfig === true) addConfigured(top.folder);
    else addUnconfigured(folder);
  }

  const reached = new Set([...roots.values()].flatMap(({ loaded }) => filesOf(loaded)));
  for (const file of openFiles) {
    if (reached.has(file)) continue;
    const top = topOf(path.dirname(file));
    if (top?.hasConfig === true) addConfigured(top.folder);
    else if (top !== null) addUnconfigured(top.folder);
    // This may be the home folder, or /tmp.
    else addUnconfigured(path.dirname(file), withoutSubfolders(source, path.dirname(file)));
  }
  return [...roots.values()];
}

interface Top {
  readonly folder: string;
  /** If not, it is the root of a repository. */
  readonly hasConfig: boolean;
}

/** Finds the folder in which the search for a configuration ends. */
function topFinder(source: FileSource): (folder: string) => Top | null {
  const known = new Map<string, Top | null>();
  return function topOf(folder): Top | null {
    let top = known.get(folder);
    if (top !== undefined) return top;
    const hasConfig = source.kind(path.join(folder, CONFIG_NAME)) !== "absent";
    if (hasConfig || source.kind(path.join(folder, ".git")) !== "absent") top = { folder, hasConfig };
    else top = folder === path.dirname(folder) ? null : topOf(path.dirname(folder));
    known.set(folder, top);
    return top;
  };
}

/** The paths in the flags stay relative to the folder in which the server was started. */
function movedTo(request: Request, cwd: string): Request {
  if (cwd === request.cwd) return request;
  const absolute = (paths: readonly string[]): string[] => paths.map((each) => path.resolve(request.cwd, each));
  const { include, exclude, excludeLists } = request;
  return {
    ...request,
    cwd,
    include: absolute(include),
    exclude: absolute(exclude),
    excludeLists: absolute(excludeLists),
  };
}

function filesOf(loaded: Loaded): string[] {
  return loaded.kind === "error" ? [] : loaded.projects.flatMap(({ snapshot }) => snapshot.files.map(({ key }) => key));
}

function withoutSubfolders(source: FileSource, only: string): FileSource {
  return {
    ...source,
    list(folder) {
      const listing = source.list(folder);
      if (folder !== only || listing.kind !== "entries") return listing;
      return { kind: "entries", entries: listing.entries.filter(({ kind }) => kind !== "folder") };
    },
  };
}
