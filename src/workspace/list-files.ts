import { createWorkTrees } from "./git/work-trees.ts";
import { holdsTrlc } from "./side-files.ts";
import type { FileSource } from "./source.ts";
import { walk } from "./walk.ts";

export interface ListedFile {
  /** The absolute path. */
  readonly key: string;
  /** The path from the folder that was searched, with forward slashes. */
  readonly path: string;
  readonly isIgnored: boolean;
}

const BAZEL_FOLDER = /(?:^|\/)bazel-[^/]*\//;
const BAZEL_OUTPUT = /(?:^|\/)bazel-(?:bin|out|testlogs|genfiles)\//;

/**
 * Lists the TRLC files under a folder, whatever a configuration says, and tells which of them git ignores. Side files
 * are left out, and so are ignored worktrees and clones of the repository, and what Bazel has built.
 */
export function listTrlcFiles(folder: string, source: FileSource): ListedFile[] {
  const files: ListedFile[] = [];
  const exclude = { paths: new Set<string>(), patterns: [] };
  const rules = { source, workTrees: createWorkTrees(source), exclude, enterBazelFolders: true, gitignore: false };
  walk(
    { typed: ".", absolute: folder },
    { ...rules, printFrom: folder },
    {
      onFile({ key, fileKind, isLink, hasSideName }, path, ignored) {
        if (fileKind === null || fileKind === "checks" || (isLink && source.kind(key) === "folder")) return;
        if ((ignored === null ? BAZEL_OUTPUT : BAZEL_FOLDER).test(path)) return;
        if (hasSideName && holdsTrlc(source.read(key)) !== true) return;
        files.push({ key, path, isIgnored: ignored !== null });
      },
    },
  );
  return files;
}
