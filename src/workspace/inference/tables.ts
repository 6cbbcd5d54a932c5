// Turns inferred projects into the settings of trlc.toml, and prints those.

import path from "node:path";
import { groupBy } from "../../model/group-by.ts";
import { simplifiedName } from "../../model/names.ts";
import { escapeControls, unicodeEscape } from "../../report/display.ts";
import { isSkippedFolder } from "../file-names.ts";
import { isWithin, relativePath } from "../paths.ts";
import { ancestry } from "./clashes.ts";
import type { InferredProject } from "./infer.ts";
import type { PackageFile } from "./package-file.ts";

/** An absolute path in a list of the configuration, with the comment to put beside it. */
export interface Entry {
  readonly path: string;
  readonly reason?: string;
}

export interface ProjectTable {
  readonly folder: string;
  readonly paths: readonly Entry[];
  readonly include: readonly Entry[];
  readonly exclude: readonly Entry[];
  /** The packages that the project needs, and that no file declares. */
  readonly missing: readonly string[];
}

export interface Surroundings {
  /** Every TRLC file under the root, whether or not a project has it. */
  readonly files: readonly PackageFile[];
  /** The keys of the files that git ignores, which are read only if they are named one by one. */
  readonly ignored: ReadonlySet<string>;
  /** What no project is to check. */
  readonly excluded: readonly Entry[];
}

export function tablesOf(projects: readonly InferredProject[], surroundings: Surroundings): ProjectTable[] {
  const ownerOf = (inner: string): InferredProject | undefined =>
    projects.findLast(({ folder }) => folder !== inner && isWithin(inner, folder));
  const nested = projects.map(({ folder }) => ({ path: folder, reason: "a project of its own" }));
  const exclusions = groupBy([...nested, ...surroundings.excluded], (entry) => ownerOf(entry.path));
  return projects.map((project) => {
    // Markdown files cannot be included.
    const markdown = project.borrowed.filter(({ key }) => key.endsWith(".md"));
    return {
      folder: project.folder,
      paths: [project.folder, ...skippedFolders(project.folder, project.files), ...markdown.map(({ key }) => key)].map(
        (each) => ({ path: each }),
      ),
      include: includesOf(project, surroundings),
      exclude: exclusions.get(project) ?? [],
      missing: project.missing,
    };
  });
}

/** Lists the folders such as `bazel-rules` that keep a search of `folder` from the files. Each must be named. */
function skippedFolders(folder: string, files: readonly PackageFile[]): Set<string> {
  const isSkipped = (each: string): boolean => !isWithin(folder, each) && isSkippedFolder(path.basename(each), false);
  return new Set(files.flatMap(({ key }) => ancestry(path.dirname(key)).find(isSkipped) ?? []));
}

/** Names a folder in place of its files where that is harmless, so that files added to it are found too. */
function includesOf(project: InferredProject, { files, ignored, excluded }: Surroundings): Entry[] {
  const used = new Set([...project.files, ...project.borrowed]);
  const packages = new Set([...used].map((file) => simplifiedName(file.package ?? "")));
  const entries: Entry[] = [];
  for (const file of project.borrowed.filter(({ key }) => !key.endsWith(".md"))) {
    const findsFile = (entry: Entry): boolean =>
      isWithin(file.key, entry.path) && skippedFolders(entry.path, [file]).size === 0;
    if (entries.some(findsFile) && !ignored.has(file.key)) continue;
    const folder = path.dirname(file.key);
    const unused = files.filter((other) => isWithin(other.key, folder) && !used.has(other));
    const further = new Set(unused.map((other) => simplifiedName(other.package ?? "")));
    const isHarmless = (other: PackageFile): boolean =>
      other.package !== null &&
      !packages.has(simplifiedName(other.package)) &&
      other.imports.every(({ name }) => packages.has(simplifiedName(name)) || further.has(simplifiedName(name)));
    const isWholeFolder =
      !ignored.has(file.key) &&
      !isWithin(project.folder, folder) &&
      !excluded.some((entry) => isWithin(entry.path, folder) || isWithin(folder, entry.path)) &&
      further.size === unused.length &&
      unused.every(isHarmless);
    if (isWholeFolder) for (const name of further) packages.add(name);
    const reason = ignored.has(file.key) ? { reason: "git ignores it, so generate it before checking" } : {};
    entries.push({ path: isWholeFolder ? folder : file.key, ...reason });
  }
  return entries;
}

/** Prints the tables as lines of a trlc.toml that lies in `base`. A single project needs no `[[project]]`. */
export function printTables(tables: readonly ProjectTable[], base: string): string[] {
  return tables.flatMap(({ folder, paths, include, exclude, missing }) => [
    "",
    ...(tables.length > 1 ? ["[[project]]", `name = ${tomlString(projectName(folder, base))}`] : []),
    ...printList("paths", paths, base),
    ...(missing.length === 0 ? [] : [`# No file here declares ${missing.join(", ")}. Add the model to \`include\`.`]),
    ...(missing.length > 0 && include.length === 0 ? ['# include = ["../other-repository/model"]'] : []),
    ...printList("include", include, base),
    ...printList("exclude", exclude, base),
  ]);
}

/** A baseline records this name, so the main project's does not depend on what the working copy is called. */
export function projectName(folder: string, base: string): string {
  if (isWithin(base, folder)) return "main";
  const name = relativePath(base, folder);
  return name === "main" ? "./main" : name;
}

function printList(key: string, entries: readonly Entry[], base: string): string[] {
  const quoted = (entry: Entry): string => tomlString(relativePath(base, entry.path));
  if (entries.length === 0) return [];
  if (entries.length <= 3 && entries.every(({ reason }) => reason === undefined)) {
    return [`${key} = [${entries.map(quoted).join(", ")}]`];
  }
  const comment = ({ reason }: Entry): string => (reason === undefined ? "" : ` # ${escapeControls(reason)}`);
  return [`${key} = [`, ...entries.map((entry) => `  ${quoted(entry)},${comment(entry)}`), "]"];
}

/** A JSON string is a TOML string too, unless it holds the control character DEL. */
export function tomlString(text: string): string {
  return JSON.stringify(text).replace(/\u007f/g, unicodeEscape);
}
