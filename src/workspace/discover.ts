// Finds and reads the files of one project.

import path from "node:path";
import type { SnapshotFile } from "../engine/snapshot.ts";
import { type Content, unreadable } from "../syntax/content.ts";
import { type FileKind, fileKindOf, holdsObjects, isSkippedFolder, looksLikeTrlc } from "./file-names.ts";
import { copiesAmong, type IgnoredFile } from "./git/ignored-copies.ts";
import type { GitPath, WorkTrees } from "./git/work-trees.ts";
import { mayHoldUncheckedFiles } from "./linked-folders.ts";
import { isExcluded, type Root } from "./named-paths.ts";
import type { Omissions } from "./omissions.ts";
import { isWithin, relativePath } from "./paths.ts";
import { exclusionsBelow, type Scope } from "./scope.ts";
import { holdsTrlc } from "./side-files.ts";
import type { FileSource } from "./source.ts";
import { type Entry, type FileEntry, walk } from "./walk.ts";

/** Which files make up one project. */
export interface Selection extends Scope {
  /**
   * The excluded paths that cause an error if they lie in an include folder, as `--exclude` does in the reference
   * implementation.
   */
  readonly notIncluded: readonly string[];
  readonly modelsOnly: boolean;
  readonly gitignore: boolean;
  /** If set, every path is printed relative to this folder, whichever way the file was reached. */
  readonly printFrom: string | null;
}

/** What the projects of one load share. */
export interface Surroundings {
  readonly source: FileSource;
  /** A file is added here if its content decides whether it belongs to the project. */
  readonly inputs: string[];
  readonly workTrees: WorkTrees;
  readonly omissions: Omissions;
}

export interface Discovered {
  /** What cannot be walked or read is among them, as unreadable content. */
  readonly files: SnapshotFile[];
  /** The printed paths, by key, of those among them that `gitignore = true` would leave out. */
  readonly ignored: ReadonlyMap<string, string>;
}

const INCLUDABLE: readonly (FileKind | null)[] = ["model", "requirements"];

const OTHER_FILE = unreadable("this is not a TRLC file: its name must end in .rsl, .trlc or .trlc.md");
const CHECK_FILE = unreadable("the checks in a .check file are not run; move them into the package's .rsl file");
const CONFLICT = unreadable("this path is excluded, but lies in an include folder; change --exclude or -I");

export function discover(selection: Selection, surroundings: Surroundings): Discovered {
  return new Discovery(selection, surroundings).run();
}

class Discovery {
  readonly #selection: Selection;
  readonly #surroundings: Surroundings;
  readonly #source: FileSource;
  readonly #files = new Map<string, SnapshotFile>();
  /** The files that git ignores, unless a root has named them. */
  readonly #ignored = new Map<string, GitPath>();
  readonly #walked = new Set<string>();
  /** These are printed paths by key. Whether one needs a note is known only once all roots have been searched. */
  readonly #linkedFolders = new Map<string, string>();
  readonly #clones = new Map<string, string>();
  readonly #misnamed = new Map<string, string>();
  #conflict: SnapshotFile | undefined;
  #filesMet = 0;

  constructor(selection: Selection, surroundings: Surroundings) {
    this.#selection = selection;
    this.#surroundings = surroundings;
    this.#source = surroundings.source;
  }

  run(): Discovered {
    const { paths, include, exclude } = this.#selection;
    for (const root of paths) if (!isExcluded(root.absolute, exclude)) this.#take(root, false);
    for (const root of include) this.#take(root, true);
    if (this.#conflict !== undefined) return { files: [this.#conflict], ignored: new Map() };
    this.#noteOmissions();
    this.#dropCopies();
    const ignored = Array.from(this.#ignored.keys(), (key) => [key, this.#files.get(key)?.path ?? key] as const);
    return { files: [...this.#files.values()], ignored: new Map(ignored) };
  }

  #take(root: Root, include: boolean): void {
    const { typed, absolute } = root;
    if (this.#source.kind(absolute) === "folder") {
      this.#walk(root, include);
      return;
    }
    const name = path.basename(absolute);
    // Unlike a folder walk, an operand may name a file that is called just ".rsl".
    const fileKind = fileKindOf(`_${name}`);
    if (fileKind === null || fileKind === "checks") {
      const content = fileKind === null ? OTHER_FILE : CHECK_FILE;
      this.#files.set(absolute, { path: name, key: absolute, include: false, content });
    } else if (!(this.#selection.modelsOnly && holdsObjects(fileKind))) {
      if (include) this.#findConflict("", [{ name: typed, key: absolute }]);
      this.#add(typed, absolute, include, null);
    }
  }

  #walk(root: Root, include: boolean): void {
    const { typed, filter } = root;
    const { gitignore } = this.#selection;
    const rules = { ...this.#selection, ...this.#surroundings, exclude: exclusionsBelow(root, this.#selection) };
    const filesBefore = this.#filesMet;
    const hasMatched = walk(root, rules, {
      onFolder: (folder, inner, folders, files) => {
        this.#walked.add(folder);
        if (!include || this.#selection.notIncluded.length === 0) return;
        this.#findConflict(inner, [...folders, ...files.filter(({ fileKind }) => INCLUDABLE.includes(fileKind))]);
      },
      onFile: (file, printed, ignored) => this.#visit(file, printed, include, ignored),
      onUnreadable: (folder, printed, listing, isIgnored) => {
        this.#filesMet++;
        // A container's data folder, say, belongs to another user and to no commit.
        if (isIgnored) this.#surroundings.omissions.add("unreadableIgnoredFolder", printed);
        else this.#add(printed, folder, include, null, listing);
      },
      onClone: (folder, printed) => this.#clones.set(folder, printed),
    });
    if (filter !== undefined && !hasMatched) {
      const hint = gitignore ? "; with gitignore = true, what git ignores must be named without a wildcard" : "";
      filter.word.refuse(`${filter.word.text} matches no folder and no TRLC file${hint}`);
    }
    if (include || this.#filesMet > filesBefore) return;
    this.#surroundings.omissions.add("emptyFolder", filter?.word.text ?? typed);
  }

  #visit(file: FileEntry, printed: string, include: boolean, ignored: GitPath | null): void {
    const { name, key, fileKind } = file;
    const source = this.#source;
    if (file.isLink && source.kind(key) === "folder") {
      if (!isSkippedFolder(name, this.#selection.enterBazelFolders)) this.#linkedFolders.set(key, printed);
    } else if (fileKind === null) {
      if (looksLikeTrlc(name) && !this.#isSideFile(file, printed)) this.#misnamed.set(key, printed);
    } else if ((!include || INCLUDABLE.includes(fileKind)) && !this.#isSideFile(file, printed)) {
      if (fileKind !== "checks") this.#filesMet++;
      if (this.#selection.modelsOnly && holdsObjects(fileKind)) return;
      // Other tools use the ending .check too, so such a file is skipped unless it is text.
      if (fileKind !== "checks" || source.read(key).kind === "text") this.#add(printed, key, include, ignored);
    }
  }

  #isSideFile({ key, hasSideName }: FileEntry, printed: string): boolean {
    if (!hasSideName) return false;
    this.#surroundings.inputs.push(key);
    if (this.#source.kind(key) !== "file") return true;
    const isTrlc = holdsTrlc(this.#source.read(key));
    if (isTrlc !== null) return !isTrlc;
    const isNamed = this.#selection.paths.some(({ absolute }) => absolute === key);
    if (!isNamed) this.#surroundings.omissions.add("unreadableSideFile", printed);
    return true;
  }

  #add(printed: string, key: string, include: boolean, ignored: GitPath | null, content?: Content): void {
    const earlier = this.#files.get(key);
    if (ignored === null) this.#ignored.delete(key);
    else if (earlier === undefined) this.#ignored.set(key, ignored);
    if (earlier !== undefined && !earlier.include) return;
    content ??= earlier?.content ?? this.#source.read(key);
    this.#files.set(key, { path: printed, key, include, content });
  }

  #findConflict(prefix: string, entries: readonly Entry[]): void {
    const met = entries.find(({ key }) => this.#selection.notIncluded.some((each) => isWithin(key, each)));
    if (met) this.#conflict ??= { path: prefix + met.name, key: met.key, include: false, content: CONFLICT };
  }

  #dropCopies(): void {
    if (this.#ignored.size === 0) return;
    const all = [...this.#files.values()];
    const ignored = all.flatMap((file): IgnoredFile[] => {
      const inGit = this.#ignored.get(file.key);
      return inGit === undefined || file.key.endsWith(".check") ? [] : [{ ...inGit, file }];
    });
    for (const { file } of ignored) this.#surroundings.inputs.push(file.key);
    const others = all.filter(({ key }) => !this.#ignored.has(key));
    for (const { file } of copiesAmong(ignored, others, this.#source)) {
      this.#files.delete(file.key);
      this.#ignored.delete(file.key);
      this.#surroundings.omissions.add("copy", file.path);
    }
  }

  #noteOmissions(): void {
    const { omissions } = this.#surroundings;
    for (const [key, printed] of this.#misnamed) if (!this.#files.has(key)) omissions.add("misnamed", printed);
    for (const [key, printed] of this.#clones) if (!this.#walked.has(key)) omissions.add("clone", printed);
    if (this.#linkedFolders.size === 0) return;

    const { paths, include, exclude } = this.#selection;
    const roots = [...paths, ...include].map(({ absolute }) => [absolute, this.#source.realPath(absolute)] as const);
    const isDealtWith = (real: string): boolean =>
      roots.some(([root, realRoot]) => {
        if (!isWithin(real, realRoot)) return false;
        const key = path.join(root, relativePath(realRoot, real));
        return this.#walked.has(key) || this.#files.has(key) || isExcluded(key, exclude);
      });
    for (const [key, printed] of this.#linkedFolders) {
      if (mayHoldUncheckedFiles(key, this.#source, isDealtWith)) omissions.add("linkedFolder", printed);
    }
  }
}
