// Finds every TRLC file under a folder, and what git thinks of it.

import path from "node:path";
import type { Engine } from "../engine/engine.ts";
import type { SnapshotFile } from "../engine/snapshot.ts";
import { ancestry } from "../workspace/inference/clashes.ts";
import { type PackageFile, packageFileOf } from "../workspace/inference/package-file.ts";
import { isWithin, relativePath } from "../workspace/paths.ts";
import type { FileSource } from "../workspace/source.ts";
import { loadDraft } from "./draft.ts";

export interface Survey {
  readonly root: string;
  /** The files that git does not ignore. */
  readonly files: readonly PackageFile[];
  readonly ignored: readonly PackageFile[];
  /** The highest folder around an ignored file that git ignores as a whole, or else the file itself. */
  readonly ignoredAs: (file: PackageFile) => string;
  /** The real path of the top of the repository, if there is one. */
  readonly top: string | undefined;
}

export async function survey(root: string, disk: FileSource, engine: Engine): Promise<Survey> {
  const filesWith = (config: string): readonly SnapshotFile[] => loadDraft(root, config, disk)[0]?.snapshot.files ?? [];
  const wanted = new Set(filesWith("gitignore = true").map(({ key }) => key));
  const found = filesWith("");
  const sources = await engine.parse({ project: root, files: found });
  const all = found.map(({ key }) => packageFileOf(key, key.endsWith(".check") ? undefined : sources.get(key)));

  const top = ancestry(disk.realPath(root)).find((folder) => disk.kind(path.join(folder, ".git")) !== "absent");
  const workTree = top === undefined ? null : disk.workTree?.(top);
  const isIgnored = (folder: string): boolean =>
    folder !== root &&
    isWithin(folder, root) &&
    workTree?.isIgnored(relativePath(top ?? root, disk.realPath(folder)), "folder") === true;
  return {
    root,
    files: all.filter(({ key }) => wanted.has(key)),
    ignored: all.filter(({ key }) => !wanted.has(key)),
    ignoredAs: ({ key }) => ancestry(path.dirname(key)).findLast(isIgnored) ?? key,
    top,
  };
}
