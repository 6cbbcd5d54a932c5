import { isWithin, locate } from "./paths.ts";
import type { LoadedProject } from "./projects.ts";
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
    if (within.length === 0) return { kind: "error", message: describeOutsider(typed, projects) };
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

function describeOutsider(typed: string, projects: readonly LoadedProject[]): string {
  const place = projects.some(({ config }) => config !== null)
    ? "see paths and exclude in trlc.toml"
    : "without a trlc.toml, the project is the TRLC files in the working folder";
  return `${typed} is in no project; ${place}`;
}
