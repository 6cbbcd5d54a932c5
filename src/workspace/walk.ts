// Goes through a folder tree in a fixed order, and tells a visitor what matters in it.

import path from "node:path";
import { compareCodePoints } from "../report/order.ts";
import { type FileKind, fileKindOf, isSkippedFolder, looksLikeTrlc } from "./file-names.ts";
import { isCloneOf } from "./git/ignored-clones.ts";
import { type GitPath, gitPathIn, isIgnored, type WorkTrees } from "./git/work-trees.ts";
import type { Exclusions, Root } from "./named-paths.ts";
import { asPrefix, relativePath } from "./paths.ts";
import type { Pattern } from "./patterns.ts";
import { hasSideName } from "./side-files.ts";
import type { FileSource, FolderEntry, Listing } from "./source.ts";

export interface WalkRules {
  readonly source: FileSource;
  readonly workTrees: WorkTrees;
  /** They are tested on what lies below the root, and not on the root itself. */
  readonly exclude: Exclusions;
  readonly enterBazelFolders: boolean;
  /** Whether to pass by all that git ignores. Otherwise only ignored clones of the repository are passed by. */
  readonly gitignore: boolean;
  /** If set, every path is printed relative to this folder. Otherwise it is printed as the root was typed. */
  readonly printFrom: string | null;
}

export interface Entry {
  readonly name: string;
  /** The absolute path. */
  readonly key: string;
}

export interface FileEntry extends Entry {
  /** It is null for a link with any other name, and for a name that only looks like that of a TRLC file. */
  readonly fileKind: FileKind | null;
  readonly isLink: boolean;
  readonly hasSideName: boolean;
}

export interface Visitor {
  /** Called before the entries of a folder are visited. The lists also hold the excluded ones. */
  readonly onFolder?: (folder: string, prefix: string, folders: readonly Entry[], files: readonly FileEntry[]) => void;
  /** `ignored` is set for a file that git ignores, unless it ignores the root as well. */
  readonly onFile: (file: FileEntry, printed: string, ignored: GitPath | null) => void;
  readonly onUnreadable?: (
    folder: string,
    printed: string,
    listing: Listing & { kind: "unreadable" },
    isIgnored: boolean,
  ) => void;
  readonly onClone?: (folder: string, printed: string) => void;
}

/** The entries of a folder that matter to a walk, in its order. */
interface WalkPlan {
  readonly folder: string;
  readonly files: readonly FileEntry[];
  readonly folders: readonly Entry[];
  readonly isRepository: boolean;
}

const plans = new WeakMap<readonly FolderEntry[], WalkPlan>();

/**
 * The result tells whether the root's pattern matched
 * anything. Links to folders are not followed.
 */
export function walk(root: Root, rules: WalkRules, visitor: Visitor): boolean {
  const { source, workTrees, exclude, gitignore, printFrom } = rules;
  const pattern = root.filter?.pattern;
  const isExcluded = (key: string): boolean => exclude.paths.has(key) || exclude.patterns.some((p) => p.matches(key));
  let hasMatched = false;

  /** `isTaken` is false while the pattern has matched neither the folder nor one that it lies in. */
  function enter(folder: string, typed: string, outer: GitPath | null, isTaken: boolean): void {
    const printed = printFrom === null ? typed : relativePath(printFrom, folder);
    const listing = source.list(folder, gitignore && outer !== null);
    if (listing.kind === "unreadable") {
      hasMatched = true;
      visitor.onUnreadable?.(folder, printed, listing, outer !== null && isIgnored(outer, "folder"));
      return;
    }
    const plan = planOf(folder, listing.entries);
    let place = outer;
    if (plan.isRepository && folder !== root.absolute) {
      if (outer === null || !isIgnored(outer, "folder")) place = workTrees.topAt(source.realPath(folder));
      else if (isCloneOf(outer, source)) {
        visitor.onClone?.(folder, printed);
        return;
      }
    }
    const prefix = printFrom === null ? asPrefix(printed) : printed === "." ? "" : `${printed}/`;
    const folders = plan.folders.filter(({ name }) => !isSkippedFolder(name, rules.enterBazelFolders));
    visitor.onFolder?.(folder, prefix, folders, plan.files);

    for (const file of plan.files) {
      const takes = isTaken || pattern?.matches(file.key) === true;
      if (!takes && !(pattern !== undefined && isNearMiss(file, pattern))) continue;
      if (isExcluded(file.key)) {
        hasMatched ||= takes;
        continue;
      }
      // Most links are no TRLC files, and to ask about an untracked one starts git.
      const inGit = place !== null && (gitignore || file.fileKind !== null) ? gitPathIn(place, file.name) : null;
      const ignored = inGit !== null && isIgnored(inGit, "file") ? inGit : null;
      if (gitignore && ignored !== null) continue;
      hasMatched ||= takes;
      visitor.onFile(file, prefix + file.name, ignored);
    }
    for (const { name, key } of folders) {
      const takes = isTaken || pattern?.matches(key) === true;
      if (!takes && pattern?.reachesInto(key) !== true) continue;
      const inner = place && gitPathIn(place, name);
      const isLeftOut = isExcluded(key);
      if (!isLeftOut && gitignore && inner !== null && isIgnored(inner, "folder")) continue;
      hasMatched ||= takes;
      if (!isLeftOut) enter(key, prefix + name, inner, takes);
    }
  }

  // To name a folder that git ignores is to ask for all that is in it.
  const start = workTrees.pathOf(root.absolute);
  const outer = start === null || isIgnored(start, "folder") ? null : start;
  enter(root.absolute, root.typed, outer, pattern === undefined);
  return hasMatched;
}

/** Whether the pattern may be meant to match the entry, or files behind it. The visitor then says why it does not. */
function isNearMiss({ key, fileKind, isLink }: FileEntry, pattern: Pattern): boolean {
  if (fileKind !== null) return false;
  const withLowerEnding = key.replace(/(?:\.trlc)?\.\w+$/i, (ending) => ending.toLowerCase());
  return pattern.matches(withLowerEnding) || (isLink && !looksLikeTrlc(key) && pattern.reachesInto(key));
}

function planOf(folder: string, entries: readonly FolderEntry[]): WalkPlan {
  const kept = plans.get(entries);
  if (kept?.folder === folder) return kept;
  const [prefix, folderName] = [asPrefix(folder), path.basename(folder)];
  const files: FileEntry[] = [];
  const folders: Entry[] = [];
  for (const { name, kind } of entries) {
    if (kind === "folder") folders.push({ name, key: prefix + name });
    else if (kind === "link" || looksLikeTrlc(name) || name.endsWith(".check")) {
      const [fileKind, isLink] = [fileKindOf(name), kind === "link"];
      files.push({ name, key: prefix + name, fileKind, isLink, hasSideName: hasSideName(name, folderName) });
    }
  }
  const byName = (a: Entry, b: Entry): number => compareCodePoints(a.name, b.name);
  const isRepository = entries.some(({ name }) => name === ".git");
  const plan = { folder, files: files.sort(byName), folders: folders.sort(byName), isRepository };
  plans.set(entries, plan);
  return plan;
}
