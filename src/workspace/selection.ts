import path from "node:path";
import { fileKindOf, holdsObjects } from "./file-names.ts";
import { createWorkTrees, gitPathIn, isIgnored } from "./git/work-trees.ts";
import { isWithin, locate } from "./paths.ts";
import type { LoadedProject } from "./projects.ts";
import { wouldReach } from "./scope.ts";
import type { FileSource } from "./source.ts";

export type Selected =
  | { readonly kind: "projects"; readonly projects: readonly LoadedProject[] }
  | { readonly kind: "error"; readonly message: string };

/** Keeps the projects that hold the typed files and folders, and has them report on those alone. */
export function selectPaths(
  projects: readonly LoadedProject[],
  typedPaths: readonly string[],
  cwd: string,
  source: FileSource,
): Selected {
  const keys = [...new Set(projects.flatMap(({ snapshot }) => snapshot.files.map(({ key }) => key)))];
  // A project and the command line may reach one file through different links.
  const realPaths = new Map(keys.map((key) => [key, source.realPath(key)]));
  const selection = new Set<string>();
  for (const typed of typedPaths) {
    if (typed === "") return { kind: "error", message: "a path cannot be empty" };
    const { absolute } = locate(cwd, typed, source);
    if (source.kind(absolute) === "absent") return { kind: "error", message: `${typed} does not exist` };
    const real = source.realPath(absolute);
    const within = keys.filter((key) => isWithin(key, absolute) || isWithin(realPaths.get(key) ?? key, real));
    if (within.length === 0) {
      return { kind: "error", message: `${typed} is in no project; ${whyInNoProject(absolute, projects, source)}` };
    }
    for (const key of within) selection.add(key);
  }

  const isPrimary = new Set(
    projects.flatMap(({ snapshot }) => snapshot.files.flatMap(({ key, include }) => (include ? [] : key))),
  );
  return {
    kind: "projects",
    projects: projects.flatMap((project) => {
      if (!project.snapshot.files.some(({ key }) => selection.has(key))) return [];
      // A selected file that is only ever included has to be read, whether or not something needs it.
      const files = project.snapshot.files.map((file) =>
        selection.has(file.key) && !isPrimary.has(file.key) ? { ...file, include: false } : file,
      );
      return [{ ...project, selection, snapshot: { ...project.snapshot, files } }];
    }),
  };
}

/** Says why no project holds a path that exists. */
function whyInNoProject(absolute: string, projects: readonly LoadedProject[], source: FileSource): string {
  const reaching = projects.filter(({ scope }) => wouldReach(source.realPath(absolute), scope, source));
  const isFolder = source.kind(absolute) === "folder";
  const kind = fileKindOf(path.basename(absolute));
  if (!isFolder && kind === null) return "its name must end in .rsl, .trlc or .trlc.md, in lower case";
  if (reaching.length === 0) {
    return projects.some(({ config }) => config !== null)
      ? "see paths and exclude in trlc.toml"
      : "without a trlc.toml, the project is the TRLC files in the working folder";
  }
  if (isFolder) return "it holds no TRLC file that is checked";
  if (kind !== null && holdsObjects(kind) && reaching.every(({ options }) => options.modelsOnly)) {
    return "--skip-trlc-files leaves it out";
  }
  const folder = createWorkTrees(source).pathOf(path.dirname(absolute));
  const reason =
    folder !== null && isIgnored(gitPathIn(folder, path.basename(absolute)), "file")
      ? "git ignores it"
      : "the search for files passes over it";
  return `${reason}, so name it in the paths of trlc.toml to have it checked`;
}
