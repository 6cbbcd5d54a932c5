/**
 * What one request knows of the index. It starts from the entries that always matter, and grows as the projects ask for
 * more. So a repository's other files cost next to nothing, however many they are.
 */
import path from "node:path";
import type { Content } from "../../syntax/content.ts";
import { isWithin, relativePath } from "../paths.ts";
import type { FileSource, WorkTree } from "../source.ts";
import { createIndexSource, type IndexSource } from "./index-source.ts";
import { placeholdersAmong } from "./placeholders.ts";
import { type GitContext, gitSync, isGitFailure } from "./run.ts";
import { findEntry, hasTrlcName, type IndexEntry, indexEntries, listIndex } from "./staged.ts";
import { type Enters, Strays } from "./strays.ts";
import { buildTree, childOf, type Folder } from "./tree.ts";

export interface Reader {
  contentOf(entry: IndexEntry): Content;
  linkTarget(entry: IndexEntry): string;
}

export class IndexView {
  readonly strays: Strays;
  /** The entries that are known so far and will be committed, by path. */
  readonly entries = new Map<string, IndexEntry>();
  readonly #repository: GitContext;
  readonly #disk: FileSource;
  readonly #foldsCase: boolean;
  readonly #placeholders = new Set<string>();
  /** The real paths that a load asked for in vain, and whether each has been looked into since. */
  readonly #missed = new Map<string, boolean>();
  /** The folders of the index that a load has listed, by real path. */
  readonly #listed = new Map<string, Folder>();
  #listing: string | undefined;

  constructor(repository: GitContext, disk: FileSource) {
    this.#repository = repository;
    this.#disk = disk;
    this.#foldsCase = disk.kind(path.join(repository.cwd, ".GIT")) !== "absent";
    this.strays = new Strays(repository, disk, (relative) => this.#find(relative) !== null);
  }

  async add(entries: readonly IndexEntry[]): Promise<void> {
    const fresh = entries.filter((entry) => !this.entries.has(entry.path) && !this.#placeholders.has(entry.path));
    for (const entry of await placeholdersAmong(fresh, this.#repository)) {
      this.#placeholders.add(entry.path);
      this.strays.untracked.add(entry.path);
    }
    for (const entry of fresh) if (!this.#placeholders.has(entry.path)) this.entries.set(entry.path, entry);
  }

  /** Adds all the other entries. The result tells whether there were any. */
  async addAll(): Promise<boolean> {
    const before = this.entries.size;
    await this.add(indexEntries((this.#listing ??= listIndex(this.#repository))));
    return this.entries.size > before;
  }

  /** Presents what is known as a source of files, which records what it is asked for. */
  source(cwd: string, reader: Reader): IndexSource {
    const top = this.#repository.cwd;
    const root = buildTree(
      [...this.entries.values()],
      (entry) => reader.linkTarget(entry),
      [".git", ...this.strays.ignored],
      isWithin(cwd, top) ? this.#relative(cwd) : "",
    );
    const onMiss = (real: string): void => {
      if (!this.#missed.has(real) && isWithin(real, top) && path.basename(real) !== ".git")
        this.#missed.set(real, false);
    };
    const onList = (real: string, folder: Folder): void => void this.#listed.set(real, folder);
    const tree = { top, root, foldsCase: this.#foldsCase, onMiss, onList };
    return {
      ...createIndexSource(tree, this.#disk, (entry) => reader.contentOf(entry)),
      workTree: (other) => (other === top ? this.#workTree() : (this.#disk.workTree?.(other) ?? null)),
    };
  }

  /** Looks for what the last load missed, in the index and among ignored files. The result tells whether it found any. */
  async grow(enters: Enters, entersNamed: Enters): Promise<boolean> {
    const size = (): number => this.entries.size + this.strays.ignored.size;
    const before = size();
    const missed = [...this.#missed].flatMap(([real, isDone]) => (isDone ? [] : real));
    for (const real of missed) this.#missed.set(real, true);

    const [tracked, onDisk]: [IndexEntry[], string[]] = [[], []];
    for (const real of missed) {
      const [relative, kind] = [this.#relative(real), this.#disk.kind(real)];
      // Every file with a TRLC name is known from the start. A folder may have such a name too.
      const entry = hasTrlcName(relative) && kind !== "folder" ? null : this.#find(relative);
      if (entry !== null) tracked.push(entry);
      else if (kind !== "absent") onDisk.push(relative);
    }
    await this.add(tracked);

    const found = [...this.#listed].flatMap(([real, folder]) =>
      this.strays.search(this.#relative(real), (name) => childOf(folder, name, this.#foldsCase)[1] !== null, enters),
    );
    this.#listed.clear();
    await this.strays.classify([...onDisk, ...found]);

    // A folder that is neither tracked nor ignored still exists if it holds something that is ignored.
    const folders = onDisk.filter((each) => this.strays.untracked.has(each) && this.#isFolder(each));
    for (const folder of folders) this.strays.untracked.delete(folder);
    await this.strays.classify(folders.flatMap((folder) => this.strays.search(folder, () => false, entersNamed)));
    return size() > before;
  }

  #workTree(): WorkTree {
    return {
      isIgnored: (relative) => this.strays.isIgnored(relative),
      ask: (args, input) => {
        try {
          return gitSync(this.#repository, args, input);
        } catch (error) {
          if (isGitFailure(error)) return null;
          throw error;
        }
      },
    };
  }

  #find(relative: string): IndexEntry | null {
    return findEntry((this.#listing ??= listIndex(this.#repository)), relative, this.#foldsCase);
  }

  #isFolder(relative: string): boolean {
    return this.#disk.kind(path.join(this.#repository.cwd, relative)) === "folder";
  }

  #relative(real: string): string {
    return real === this.#repository.cwd ? "" : relativePath(this.#repository.cwd, real);
  }
}
