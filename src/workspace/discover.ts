import path from "node:path";
import type { SnapshotFile } from "../engine/snapshot.ts";
import { compareCodePoints } from "../report/order.ts";
import { type Content, unreadable } from "../syntax/content.ts";
import { asPrefix, isWithin, type NamedPath, relativePath } from "./paths.ts";
import type { FileSource, FolderEntry } from "./source.ts";

/** Which files make up one project. */
export interface Selection {
  readonly paths: readonly NamedPath[];
  readonly include: readonly NamedPath[];
  /** Absolute paths. */
  readonly exclude: ReadonlySet<string>;
  /**
   * The excluded paths that cause an error if they lie in an include folder, as `--exclude` does in the reference
   * implementation.
   */
  readonly notIncluded: readonly string[];
  readonly modelsOnly: boolean;
  readonly enterBazelFolders: boolean;
  /** If set, every path is printed relative to this folder, whichever way the file was reached. */
  readonly printFrom: string | null;
}

type FileKind = "model" | "requirements" | "markdown" | "checks";

/** The entries of a folder that matter to a walk, in its order. */
interface WalkPlan {
  readonly folder: string;
  readonly files: readonly (FolderEntry & { readonly key: string; readonly fileKind: FileKind })[];
  readonly folders: readonly { readonly name: string; readonly key: string }[];
}

const plans = new WeakMap<readonly FolderEntry[], WalkPlan>();

/** Returns the kind of file that a folder walk takes this name for, or null if the walk ignores the name. */
export function fileKindOf(name: string): FileKind | null {
  if (name.endsWith(".trlc.md")) return "markdown";
  // Dots at the start begin no extension.
  const extension = /^\.*[^.].*\.(rsl|trlc|check)$/s.exec(name)?.[1];
  if (extension === undefined) return null;
  return extension === "rsl" ? "model" : extension === "trlc" ? "requirements" : "checks";
}

/** Whether a walk passes a subfolder of this name by. It is still entered if it is named. */
export function isSkippedFolder(name: string, enterBazelFolders: boolean): boolean {
  return name === ".git" || name === "node_modules" || (!enterBazelFolders && name.startsWith("bazel-"));
}

/** Finds and reads the files. What cannot be walked or read is among them, as unreadable content. */
export function discover(selection: Selection, source: FileSource): SnapshotFile[] {
  const { exclude, modelsOnly, printFrom } = selection;
  const files = new Map<string, SnapshotFile>();
  const conflicts: SnapshotFile[] = [];

  function add(printed: string, key: string, include: boolean, content?: Content): void {
    const earlier = files.get(key);
    if (earlier !== undefined && !earlier.include) return;
    files.set(key, { path: printed, key, include, content: content ?? earlier?.content ?? source.read(key) });
  }

  function walk(typed: string, folder: string, include: boolean): void {
    const printed = printFrom === null ? typed : relativePath(printFrom, folder);
    const listing = source.list(folder);
    if (listing.kind === "unreadable") {
      add(printed, folder, include, listing);
      return;
    }
    const prefix = printFrom === null ? asPrefix(printed) : printed === "." ? "" : `${printed}/`;
    const plan = planOf(folder, listing.entries);
    const folders = plan.folders.filter(({ name }) => !isSkippedFolder(name, selection.enterBazelFolders));
    const wanted = include ? plan.files.filter(({ fileKind }) => INCLUDABLE.includes(fileKind)) : plan.files;
    if (include && selection.notIncluded.length > 0) {
      const met = [...folders, ...wanted].find(({ key }) => selection.notIncluded.some((each) => isWithin(key, each)));
      if (met !== undefined)
        conflicts.push({ path: prefix + met.name, key: met.key, include: false, content: CONFLICT });
    }
    for (const { name, key, kind, fileKind } of wanted) {
      if (exclude.has(key) || (modelsOnly && holdsObjects(fileKind))) continue;
      if (kind === "link" && source.kind(key) === "folder") continue;
      // Other tools use the ending .check too, so such a file is skipped unless it is text.
      if (fileKind !== "checks" || source.read(key).kind === "text") add(prefix + name, key, include);
    }
    for (const { name, key } of folders) if (!exclude.has(key)) walk(prefix + name, key, include);
  }

  const exclusions = [...exclude];
  for (const { typed, absolute } of selection.paths) {
    if (exclusions.some((outer) => isWithin(absolute, outer))) continue;
    const name = path.basename(absolute);
    // Unlike a folder walk, an operand may name a file that is called just ".rsl".
    const fileKind = fileKindOf(`_${name}`);
    if (source.kind(absolute) === "folder") walk(typed, absolute, false);
    else if (fileKind === null || fileKind === "checks") {
      files.set(absolute, { path: name, key: absolute, include: false, content: fileKind ? CHECK_FILE : OTHER_FILE });
    } else if (!(modelsOnly && holdsObjects(fileKind))) add(typed, absolute, false);
  }
  for (const { typed, absolute } of selection.include) walk(typed, absolute, true);
  return conflicts.length > 0 ? conflicts.slice(0, 1) : [...files.values()];
}

const INCLUDABLE: readonly FileKind[] = ["model", "requirements"];

const OTHER_FILE = unreadable("this is not a TRLC file: its name must end in .rsl, .trlc or .trlc.md");
const CHECK_FILE = unreadable("the checks in a .check file are not run; move them into the package's .rsl file");
const CONFLICT = unreadable("this path is excluded, but lies in an include folder; change --exclude or -I");

function holdsObjects(kind: FileKind): boolean {
  return kind === "requirements" || kind === "markdown";
}

function planOf(folder: string, entries: readonly FolderEntry[]): WalkPlan {
  const kept = plans.get(entries);
  if (kept?.folder === folder) return kept;
  const prefix = asPrefix(folder);
  const byName = (a: FolderEntry, b: FolderEntry): number => compareCodePoints(a.name, b.name);
  const files = entries.flatMap(({ name, kind }) => {
    const fileKind = kind === "folder" ? null : fileKindOf(name);
    return fileKind === null ? [] : [{ name, kind, key: prefix + name, fileKind }];
  });
  const folders = entries.filter(({ kind }) => kind === "folder").sort(byName);
  const plan = {
    folder,
    files: files.sort(byName),
    folders: folders.map(({ name }) => ({ name, key: prefix + name })),
  };
  plans.set(entries, plan);
  return plan;
}
