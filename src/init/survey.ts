// Finds every TRLC file under a folder, and what git thinks of it.

import path from "node:path";
import type { Engine } from "../engine/engine.ts";
import { ancestry } from "../workspace/inference/clashes.ts";
import { type PackageFile, packageFileOf } from "../workspace/inference/package-file.ts";
import { listTrlcFiles } from "../workspace/list-files.ts";
import { isWithin, relativePath } from "../workspace/paths.ts";
import type { FileSource } from "../workspace/source.ts";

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
  const found = listTrlcFiles(root, disk);
  const files = found.map((file) => ({ path: file.path, key: file.key, include: false, content: disk.read(file.key) }));
  const sources = await engine.parse({ project: root, files });
  const described = (isIgnored: boolean): PackageFile[] =>
    found.filter((file) => file.isIgnored === isIgnored).map(({ key }) => packageFileOf(key, sources.get(key)));

  const top = ancestry(disk.realPath(root)).find((folder) => disk.kind(path.join(folder, ".git")) !== "absent");
  const workTree = top === undefined ? null : disk.workTree?.(top);
  const isIgnored = (folder: string): boolean =>
    folder !== root &&
    isWithin(folder, root) &&
    workTree?.isIgnored(relativePath(top ?? root, disk.realPath(folder)), "folder") === true;
  return {
    root,
    files: described(false),
    ignored: described(true),
    ignoredAs: ({ key }) => ancestry(path.dirname(key)).findLast(isIgnored) ?? key,
    top,
  };
}
