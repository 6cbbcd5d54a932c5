import { isSameFile, type SnapshotFile } from "../engine/snapshot.ts";
import type { Content } from "../syntax/content.ts";
import type { Loaded, LoadedProject } from "../workspace/projects.ts";

/**
 * Returns the printed paths of the files that differ. The list is empty if only the settings or the order differ, and
 * the result is null if nothing does.
 */
export function changesBetween(before: Loaded, after: Loaded): string[] | null {
  if (before.kind === "error" || after.kind === "error") {
    return before.kind === "error" && after.kind === "error" && before.message === after.message ? null : [];
  }
  const changed = new Set<string>();
  let isSame = true;
  for (let index = 0; index < Math.max(before.projects.length, after.projects.length); index++) {
    const [old, fresh] = [before.projects[index], after.projects[index]];
    const paths = changedFiles(old?.snapshot.files ?? [], fresh?.snapshot.files ?? []);
    if (paths !== null || settingsOf(old) !== settingsOf(fresh) || old?.baseline !== fresh?.baseline) isSame = false;
    for (const path of paths ?? []) changed.add(path);
  }
  return isSame ? null : [...changed];
}

/**
 * Gives the projects with new contents for some files. It returns undefined if a content may change which files belong
 * to them, or their settings.
 */
export function withContents(loaded: Loaded, contents: ReadonlyMap<string, Content>): Loaded | undefined {
  if (loaded.kind === "error" || loaded.inputs.some((input) => contents.has(input))) return undefined;
  const unplaced = new Set(contents.keys());
  const replace = (file: SnapshotFile): SnapshotFile => {
    const content = contents.get(file.key);
    if (content?.kind !== "text" || file.content.kind !== "text") return file;
    unplaced.delete(file.key);
    return { ...file, content };
  };
  const projects = loaded.projects.map((project) => ({
    ...project,
    snapshot: { ...project.snapshot, files: project.snapshot.files.map(replace) },
  }));
  return unplaced.size === 0 ? { ...loaded, projects } : undefined;
}

function settingsOf(project: LoadedProject | undefined): string {
  const { component, ignore, since, base } = project?.versions ?? {};
  return JSON.stringify([
    project?.name,
    project?.options,
    project?.errorOnWarnings,
    [...(project?.ignored?.keys() ?? [])],
    component,
    ignore,
    since,
    base?.commits,
  ]);
}

function changedFiles(before: readonly SnapshotFile[], after: readonly SnapshotFile[]): string[] | null {
  if (before.length === after.length && after.every(({ key }, index) => key === before[index]?.key)) {
    const changed = after.filter((file, index) => !isSameFile(before[index], file));
    return changed.length === 0 ? null : changed.map(({ path }) => path);
  }
  const gone = new Map(before.map((file) => [file.key, file]));
  const changed = after.filter((file) => !isSameFile(gone.get(file.key), file));
  for (const { key } of after) gone.delete(key);
  return [...changed, ...gone.values()].map(({ path }) => path);
}
