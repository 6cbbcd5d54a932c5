/**
 * A stray is a file on disk that is not in the index. If git ignores it, the hook reads it from the disk, as it can never
 * be staged. Otherwise it is untracked, and the hook leaves it out.
 *
 * Strays are looked for only where a project can reach, through the disk's cached listings. Git is asked only about
 * those that are found, and so usually not at all.
 */
import path from "node:path";
import { memoize } from "../../engine/cache/memoize.ts";
import { asPrefix } from "../paths.ts";
import type { FileSource, FolderEntry } from "../source.ts";
import { git, type GitContext, isGitFailure, records } from "./run.ts";
import { hasTrlcName } from "./staged.ts";

/** Tells whether a search goes into a folder that holds no TRLC file of the index. */
export type Enters = (absolute: string, name: string) => boolean;

const candidatesAmong = memoize((entries: readonly FolderEntry[]) =>
  entries.filter(({ name, kind }) => kind !== "file" || hasTrlcName(name) || name === ".git"),
);

/** All paths are relative to the top of the work tree, with forward slashes. */
export class Strays {
  /** The outermost files and folders that git ignores, and in which nothing is tracked. */
  readonly ignored = new Set<string>();
  readonly untracked = new Set<string>();
  readonly #repository: GitContext;
  readonly #disk: FileSource;
  readonly #isTracked: (relative: string) => boolean;
  readonly #searched = new Set<string>();

  /** `isTracked` tells whether the index has an entry at or below a path. */
  constructor(repository: GitContext, disk: FileSource, isTracked: (relative: string) => boolean) {
    this.#repository = repository;
    this.#disk = disk;
    this.#isTracked = isTracked;
  }

  isIgnored(relative: string): boolean {
    return withAncestors(relative).some((each) => this.ignored.has(each));
  }

  /**
   * Lists the strays in a folder that can matter to a walk, unless an earlier search did. `isIndexed` is asked about the
   * names in the folder itself.
   */
  search(folder: string, isIndexed: (name: string) => boolean, enters: Enters): string[] {
    const found: string[] = [];
    const visit = (relative: string, absolute: string): void => {
      if (this.#searched.has(relative)) return;
      this.#searched.add(relative);
      const listing = this.#disk.list(absolute);
      const isStart = relative === folder;
      if (listing.kind === "unreadable") {
        if (!isStart) found.push(relative);
        return;
      }
      const candidates = candidatesAmong(listing.entries);
      // Git ignores another repository as a whole or not at all.
      if (!isStart && candidates.some(({ name }) => name === ".git") && !this.#isTracked(relative)) {
        found.push(relative);
        return;
      }
      for (const { name, kind } of candidates) {
        if (name === ".git" || (isStart && isIndexed(name))) continue;
        const [inner, innerAbsolute] = [relative === "" ? name : `${relative}/${name}`, asPrefix(absolute) + name];
        if (kind !== "folder") found.push(inner);
        else if (enters(innerAbsolute, name)) visit(inner, innerAbsolute);
      }
    };
    visit(folder, this.#absolute(folder));
    return found;
  }

  /** Sorts strays into the ignored and the untracked. */
  async classify(strays: readonly string[]): Promise<void> {
    const fresh = strays.filter((each) => !this.untracked.has(each) && !this.isIgnored(each));
    if (fresh.length === 0) return;
    const boundaries = new Map<string, boolean>();
    const isBoundary = (relative: string): boolean => {
      const known = boundaries.get(relative) ?? this.#isBoundary(relative);
      boundaries.set(relative, known);
      return known;
    };
    const chains = fresh.map((stray) => {
      const chain = withAncestors(stray);
      const end = chain.findIndex(isBoundary);
      return end < 0 ? chain : chain.slice(0, end + 1);
    });
    const matched = await this.#matchingIgnoreRules(new Set(chains.flat()));
    const isStray = new Set(fresh);
    for (const each of matched) {
      if (this.#isBaselineOfTrackedConfig(each)) continue;
      if (!this.isIgnored(each) && (isStray.has(each) || !this.#isTracked(each))) this.ignored.add(each);
    }
    for (const stray of fresh) if (!this.isIgnored(stray)) this.untracked.add(stray);
  }

  /** Such a baseline counts as untracked even if it is ignored. It would let in errors that fail in every other clone. */
  #isBaselineOfTrackedConfig(relative: string): boolean {
    const config = relative.replace(/(?<=^|\/)trlc-baseline\.json$/, "trlc.toml");
    return config !== relative && this.#isTracked(config);
  }

  /** Git looks neither through a symbolic link nor into another repository. */
  #isBoundary(relative: string): boolean {
    const absolute = this.#absolute(relative);
    if (this.#disk.kind(absolute) !== "folder" || this.#disk.realPath(absolute) !== absolute) return true;
    return this.#disk.kind(path.join(absolute, ".git")) !== "absent" && !this.#isTracked(relative);
  }

  /** The answer keeps the order of the question, in which a folder comes before what it holds. */
  async #matchingIgnoreRules(paths: ReadonlySet<string>): Promise<string[]> {
    // Without --no-index, git compares each path with every entry of the index. A leading ./ disarms a leading colon.
    const input = Array.from(paths, (each) => `./${each}\0`).join("");
    try {
      const output = await git(this.#repository, ["check-ignore", "--no-index", "-z", "--stdin"], input);
      return records(output).map((each) => each.slice("./".length));
    } catch (error) {
      // Git ends with 1, and says nothing, if no path is ignored.
      if (isGitFailure(error) && error.status === 1) return [];
      throw error;
    }
  }

  #absolute(relative: string): string {
    return path.join(this.#repository.cwd, relative);
  }
}

/** Returns the folders that hold a path, from the outermost, and then the path itself. */
function withAncestors(relative: string): string[] {
  const paths = [];
  for (let end = relative.indexOf("/"); end >= 0; end = relative.indexOf("/", end + 1))
    paths.push(relative.slice(0, end));
  return [...paths, relative];
}
