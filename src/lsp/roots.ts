// Decides from which folders projects are loaded.

import path from "node:path";
import { createIdentities } from "../workspace/identity.ts";
import { isWithin } from "../workspace/paths.ts";
import { CONFIG_NAME, type Loaded, loadProjects } from "../workspace/projects.ts";
import type { Request } from "../workspace/request.ts";
import type { FileSource } from "../workspace/source.ts";
import { type Documents, withDocuments } from "./documents.ts";

/** A folder, with the projects that `trlc` would load if it were run there. */
export interface Root {
  readonly folder: string;
  readonly loaded: Loaded;
  /** If the folder has no configuration, these are its subfolders that have one, and so are roots too. */
  readonly configured: readonly string[];
  /** The identity of each file whose key is another path, as it is if a link leads to the file. */
  readonly identities: ReadonlyMap<string, string>;
}

/** Finds a root for each folder of the workspace, and for each open file that belongs to none of those. */
export function findRoots(request: Request, documents: Documents, disk: FileSource): Root[] {
  const identities = createIdentities(disk);
  const source = withDocuments(identities, documents);
  const reached = new Set<string>();

  function rootOf(folder: string, loaded: Loaded, configured: readonly string[]): Root {
    const linked = new Map<string, string>();
    for (const key of filesOf(loaded)) {
      const identity = identities.of(key);
      if (documents.has(identity)) reached.add(identity);
      if (identity !== key) linked.set(key, identity);
    }
    return { folder, loaded, configured, identities: linked };
  }

  if (request.config !== null) return [rootOf(identities.of(request.cwd), loadProjects(request, source), [])];

  const roots = new Map<string, Root>();
  const unconfigured: string[] = [];
  const boundaryOf = boundaryFinder(source);
  const load = (folder: string, from = source): Loaded => loadProjects(movedTo(request, folder), from);

  function addConfigured(folder: string): void {
    if (!roots.has(folder)) roots.set(folder, rootOf(folder, load(folder), []));
  }

  /** A repository that the outer folder's walk has left out, such as an ignored worktree, stands by itself. */
  function isPartOf(folder: string, outer: string): boolean {
    const loaded = roots.get(outer)?.loaded;
    if (loaded === undefined || !isWithin(folder, outer)) return false;
    return boundaryOf(folder)?.folder !== folder || filesOf(loaded).some((file) => isWithin(file, folder));
  }

  function addUnconfigured(folder: string, from = source): void {
    if (roots.has(folder) || unconfigured.some((outer) => isPartOf(folder, outer))) return;
    if (from === source) unconfigured.push(folder);
    const loaded = load(folder, from);
    const own = filesOf(loaded).filter((file) => isWithin(file, folder));
    const boundaries = Array.from(new Set(own.map((file) => path.dirname(file))), boundaryOf);
    const configured = [
      ...new Set(boundaries.flatMap((boundary) => (boundary?.hasConfig === true ? [boundary.folder] : []))),
    ];
    roots.set(folder, rootOf(folder, loaded, configured));
    configured.forEach(addConfigured);
  }

  for (const folder of [...documents.folders.keys()].sort()) {
    const boundary = boundaryOf(folder);
    if (boundary?.hasConfig === true) addConfigured(boundary.folder);
    else addUnconfigured(folder);
  }

  for (const [file, document] of documents) {
    // A configuration may name a link that leads out of its folder, so the editor's own spelling is tried first.
    const asOpened = reached.has(file) ? null : boundaryOf(path.dirname(document.path));
    if (asOpened?.hasConfig === true) addConfigured(identities.of(asOpened.folder));
    if (reached.has(file)) continue;
    const boundary = boundaryOf(path.dirname(file));
    if (boundary?.hasConfig === true) addConfigured(boundary.folder);
    else if (boundary !== null) addUnconfigured(boundary.folder);
    // A file outside any repository may lie in the home folder, whose subfolders are too many to search.
    else addUnconfigured(path.dirname(file), withoutSubfolders(source, path.dirname(file)));
  }
  return [...roots.values()];
}

interface SearchBoundary {
  readonly folder: string;
  /** A boundary without a configuration is the root of a git repository. */
  readonly hasConfig: boolean;
}

/** Returns a memoised function that finds the folder in which the upward search for a configuration ends. */
function boundaryFinder(source: FileSource): (folder: string) => SearchBoundary | null {
  const known = new Map<string, SearchBoundary | null>();
  return function boundaryOf(folder): SearchBoundary | null {
    let boundary = known.get(folder);
    if (boundary !== undefined) return boundary;
    const hasConfig = source.kind(path.join(folder, CONFIG_NAME)) !== "absent";
    if (hasConfig || source.kind(path.join(folder, ".git")) !== "absent") boundary = { folder, hasConfig };
    else boundary = folder === path.dirname(folder) ? null : boundaryOf(path.dirname(folder));
    known.set(folder, boundary);
    return boundary;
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
