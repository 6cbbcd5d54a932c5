import path from "node:path";
import type { FileSource } from "../source.ts";
import { type GitPath, storedAmong } from "./work-trees.ts";

// The folder may hold a huge, unrelated repository, so its history is not read to the end.
const COMMITS_COMPARED = 1000;

/**
 * Whether a folder that has a `.git` is a linked worktree or a clone of the repository around it. It is if either
 * repository has one of the other's recent commits, which also holds for a shallow clone.
 */
export function isCloneOf({ tree, top, relative }: GitPath, source: FileSource): boolean {
  const gitFolder = path.join(top, relative, ".git");
  // Answers are kept by their arguments. This setting has no effect, but asks anew once another clone takes the place.
  const origin = source.read(source.kind(gitFolder) === "file" ? gitFolder : path.join(gitFolder, "config"));
  const stamp = origin.kind === "text" ? origin.text.length : 0;
  const inner = ["-c", `trlc.stamp=${stamp}`, `--git-dir=${gitFolder}`];
  const recent = (options: readonly string[]): string[] =>
    tree.ask([...options, "rev-list", `--max-count=${COMMITS_COMPARED}`, "HEAD", "--"])?.match(/\w+/g) ?? [];
  return storedAmong(recent(inner), tree).length > 0 || storedAmong(recent([]), tree, inner).length > 0;
}
